// The tolerances that the glide path's charts draw, as lines.
import type { Category } from '../criteria/vocabulary.js';
import { CLEARANCE_LIMIT_UA, CLEARANCE_TOP } from '../signal/level-run.js';
import { COVERAGE_FT, POINT_A_FT, POINT_B_FT } from '../signal/site.js';
import { structureLimitUa } from '../signal/structure.js';

/** Category I has no tolerance inside point C, which is about this far out. */
const CATEGORY_I_END_FT = 900;

/** The most that the path may bend, by distance before the threshold. */
export function structureTolerance(category: Category): [distanceFt: number, limitUa: number][] {
  const distancesFt = [COVERAGE_FT, POINT_A_FT, POINT_B_FT, category === 'I' ? CATEGORY_I_END_FT : 0];
  return distancesFt.map((distanceFt) => [distanceFt, structureLimitUa(category, distanceFt)]);
}

/** The least fly-up signal allowed well below the path, by elevation angle. */
export function clearanceTolerance(pathDeg: number): [angleDeg: number, limitUa: number][] {
  return [0, CLEARANCE_TOP * pathDeg].map((angleDeg) => [angleDeg, CLEARANCE_LIMIT_UA]);
}
