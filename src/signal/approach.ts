import { toDegrees, toRadians } from '../geo/units.js';
import { HALF_SECTOR, HALF_SECTOR_UA } from './antennas.js';
import { fitLine, type LinePoint } from './line-fit.js';
import {
  COVERAGE_FT,
  onDesignPath,
  pathOrigin,
  POINT_A_FT,
  POINT_B_FT,
  pointCFt,
  type SignalSite,
} from './site.js';

/** What an aircraft on the straight design path sees, this far before the threshold. Positive is fly up. */
export interface ApproachPoint {
  distanceFt: number;
  deviationUa: number;
}

const ARDH_START_FT = 6000;

/** About `count` distances from 10 NM to the threshold, closer together close in, with every named point among them. */
export function approachDistancesFt(site: SignalSite, count: number): number[] {
  const marks = [...new Set([COVERAGE_FT, POINT_A_FT, ARDH_START_FT, POINT_B_FT, pointCFt(site), 0])];
  marks.sort((a, b) => b - a);
  const warp = (distanceFt: number): number => Math.log(distanceFt + 2000);
  const step = (warp(COVERAGE_FT) - warp(0)) / (count - 1);
  const distances = marks.slice(1).flatMap((toFt, i) => {
    const fromFt = marks[i]!;
    const span = warp(fromFt) - warp(toFt);
    const steps = Math.max(1, Math.round(span / step));
    return Array.from({ length: steps }, (_, j) =>
      j === 0 ? fromFt : Math.round(Math.exp(warp(fromFt) - (span * j) / steps) - 2000),
    );
  });
  return [...distances, 0];
}

export function between(approach: readonly ApproachPoint[], farFt: number, nearFt: number): ApproachPoint[] {
  return approach.filter(({ distanceFt }) => distanceFt <= farFt && distanceFt >= nearFt);
}

/** The mean angle of the path from point A to point B, and the heights of 3-7a's best-fit lines at the threshold. */
export function pathFigures(
  site: SignalSite,
  approach: readonly ApproachPoint[],
): { angleDeg: number; rdhFt: number; ardhFt: number } {
  const radiansPerUa = toRadians(HALF_SECTOR * site.angleDeg) / HALF_SECTOR_UA;
  // As in flight inspection, the path's place is worked out from the deflection and the nominal width.
  const path = (farFt: number, nearFt: number): LinePoint[] =>
    between(approach, farFt, nearFt).map(({ distanceFt, deviationUa }) => {
      const rangeFt = Math.hypot(distanceFt + site.mast.alongFt, site.mast.rightFt);
      return { x: distanceFt, y: onDesignPath(site, distanceFt).zFt + deviationUa * radiansPerUa * rangeFt };
    });
  const zone2 = path(POINT_A_FT, POINT_B_FT);
  const origin = pathOrigin(site);
  const angles = zone2.map(({ x, y }) => ({ x, y: Math.atan2(y - origin.zFt, x + origin.alongFt) }));
  return {
    angleDeg: toDegrees(fitLine(angles).mean),
    rdhFt: fitLine(zone2).intercept - site.thresholdElevationFt,
    ardhFt: fitLine(path(ARDH_START_FT, pointCFt(site))).intercept - site.thresholdElevationFt,
  };
}
