import { toDegrees } from '../../geo/units.js';
import type { BendTrace } from '../reflectors/scene.js';
import { FULL_SCALE_UA } from './array.js';
import type { LocalizerSignalSite } from './site.js';
import { ORBIT_RADIUS_FT } from './tracks.js';

/** The weakest clearance in one sector of 2-1d, on either side. */
export interface SectorClearance {
  sector: 1 | 2;
  /** Toward the course. A negative clearance would send the pilot away from it. */
  leastUa: number;
  /** Where that is: positive to the right of the course, for a pilot on the approach. */
  angleDeg: number;
  limitUa: number;
}

/** The needle is still climbing at the edge of the course. Sector 1 is read from where an even climb would be this far past its limit. */
const CLIMB_MARGIN = 1.3;

export function orbitAngleDeg(flownFt: number): number {
  return toDegrees(flownFt / ORBIT_RADIUS_FT);
}

export function sectorClearances(
  { flownFt, bendsUa }: BendTrace,
  site: LocalizerSignalSite,
): SectorClearance[] {
  const { sector1Deg, sector1Ua, sector2Ua } = site.limits;
  const climbedDeg = Math.min(
    sector1Deg - 1,
    (CLIMB_MARGIN * sector1Ua * site.courseWidthDeg) / (2 * FULL_SCALE_UA),
  );
  const sectors: SectorClearance[] = [
    { sector: 1, leastUa: Infinity, angleDeg: 0, limitUa: sector1Ua },
    { sector: 2, leastUa: Infinity, angleDeg: 0, limitUa: sector2Ua },
  ];
  flownFt.forEach((atFt, i) => {
    const angleDeg = orbitAngleDeg(atFt);
    const leastUa = -Math.sign(angleDeg) * bendsUa[i]!;
    const sector = sectors[Math.abs(angleDeg) <= sector1Deg + 1e-9 ? 0 : 1]!;
    if (Math.abs(angleDeg) >= climbedDeg && leastUa < sector.leastUa)
      Object.assign(sector, { leastUa, angleDeg });
  });
  return sectors;
}
