import { tanDeg, toDegrees } from '../geo/units.js';
import { HALF_SECTOR_UA } from './antennas.js';
import { pathOrigin, type Place, type SignalSite } from './site.js';

/** What an aircraft crossing the path in level flight sees, at this elevation angle. Positive is fly up. */
export interface LevelRunPoint {
  angleDeg: number;
  deviationUa: number;
}

/** The weakest fly-up signal well below the path. */
export interface BelowPathClearance {
  leastUa: number;
  angleDeg: number;
  /** Full-scale deflection, which 3-1f asks for. */
  limitUa: number;
}

const HEIGHT_FT = 1000;
/** Shares of the path angle. An ideal site gives 209 µA at `CLEARANCE_TOP`, and more below it. */
const LOWEST = 0.3;
export const CLEARANCE_TOP = 0.65;
const HIGHEST = 1.5;
const STEP = 0.025;
export const CLEARANCE_LIMIT_UA = 2 * HALF_SECTOR_UA;

export function levelRunAnglesDeg({ angleDeg, plane }: SignalSite): number[] {
  // Where the plane rises toward the approach, the lowest angles would skim it or pass under it.
  const riseDeg = Math.max(0, -toDegrees(Math.atan(plane.slopeAlong)));
  const lowest = LOWEST + ((1 - LOWEST) * riseDeg) / angleDeg;
  const first = Math.ceil(lowest / STEP - 1e-9);
  return Array.from(
    { length: Math.round(HIGHEST / STEP) - first + 1 },
    (_, i) => (first + i) * STEP * angleDeg,
  );
}

export function onLevelRun(site: SignalSite, angleDeg: number): Place {
  const { alongFt, zFt } = pathOrigin(site);
  return { alongFt: alongFt - HEIGHT_FT / tanDeg(angleDeg), rightFt: 0, zFt: zFt + HEIGHT_FT };
}

/** The angle between 75 µA fly up and 75 µA fly down; null if the run shows no such sector. */
export function pathWidthDeg(run: readonly LevelRunPoint[], pathDeg: number): number | null {
  const path = crossingDeg(run, 0, pathDeg);
  if (path === null) return null;
  const lower = crossingDeg(run, HALF_SECTOR_UA, path);
  const upper = crossingDeg(run, -HALF_SECTOR_UA, path);
  return lower !== null && upper !== null && lower < path && path < upper ? upper - lower : null;
}

export function clearanceBelowPath(run: readonly LevelRunPoint[], pathDeg: number): BelowPathClearance {
  const least = run
    .filter(({ angleDeg }) => angleDeg <= CLEARANCE_TOP * pathDeg)
    .reduce((a, b) => (b.deviationUa < a.deviationUa ? b : a), run[0]!);
  return { leastUa: least.deviationUa, angleDeg: least.angleDeg, limitUa: CLEARANCE_LIMIT_UA };
}

/** Of the angles at which the deflection falls through a level, the nearest to `nearDeg`. */
function crossingDeg(run: readonly LevelRunPoint[], levelUa: number, nearDeg: number): number | null {
  let best: number | null = null;
  for (let i = 1; i < run.length; i++) {
    const below = run[i - 1]!;
    const above = run[i]!;
    if (below.deviationUa < levelUa || above.deviationUa >= levelUa) continue;
    const share = (below.deviationUa - levelUa) / (below.deviationUa - above.deviationUa);
    const angleDeg = below.angleDeg + share * (above.angleDeg - below.angleDeg);
    if (best === null || Math.abs(angleDeg - nearDeg) < Math.abs(best - nearDeg)) best = angleDeg;
  }
  return best;
}
