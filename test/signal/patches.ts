// Ground that changes across the approach, flown by the product and by the three-dimensional solver.
import type { ApproachPoint, Flight } from '../../src/signal/index.js';
import { needleUa } from './arrays.js';
import { solveParabolic, type Patch } from './parabolic.js';
import { RADIANS, flyAll, hash, siteWith, truePlaneOf } from './sites.js';

export const PATCH_TYPES = ['null-reference', 'capture-effect'] as const;
const SITE = siteWith({ mast: { alongFt: 1000, rightFt: 0 } });

export interface Mound {
  aheadFt: number;
  rightFt: number;
  lengthFt: number;
  widthFt: number;
  /** Negative for a pit or a ditch. */
  heightFt: number;
  /** How far ahead its crest runs for each foot to the right. */
  skew?: number;
}

export function mound({ aheadFt, rightFt, lengthFt, widthFt, heightFt, skew = 0 }: Mound): Patch {
  const bell = (share: number): number => (Math.abs(share) < 0.5 ? Math.cos(Math.PI * share) ** 2 : 0);
  const reachFt = (lengthFt + Math.abs(skew) * widthFt) / 2;
  return {
    heightFt: (x, y) =>
      heightFt * bell((x - aheadFt - skew * (y - rightFt)) / lengthFt) * bell((y - rightFt) / widthFt),
    fromFt: aheadFt - reachFt,
    toFt: aheadFt + reachFt,
    halfWidthFt: Math.abs(rightFt) + widthFt / 2,
  };
}

/** Mounds, pits, slanting ridges and lengthwise ditches, on the line to the aircraft and beside it. */
export function seededMound(seed: number): Mound {
  let draws = 0;
  const between = (least: number, most: number): number =>
    least + (most - least) * hash(seed, 5000 + draws++);
  const widthFt = 40 * 20 ** between(0, 1);
  const heightFt = Math.min(widthFt / 8, 1.5 * 14 ** between(0, 1));
  const lengthFt = Math.max(22 * heightFt, 100 * 10 ** between(0, 1));
  const skew = seed % 3 === 0 ? between(0.3, 1.5) : 0;
  const aheadFt = 150 * 10 ** between(0, 1) + (lengthFt + skew * widthFt) / 2;
  const rightFt = between(0, 1) ** 2 * (widthFt / 2 + 1.5 * Math.sqrt(SITE.wavelengthFt * aheadFt));
  return { aheadFt, rightFt, lengthFt, widthFt, skew, heightFt: seed % 2 === 0 ? heightFt : -heightFt };
}

export function flyPatch(patch: Patch): Flight[] {
  const plane = truePlaneOf(SITE);
  const ground = (alongFt: number, rightFt: number): number =>
    plane(alongFt, rightFt) + patch.heightFt(SITE.mast.alongFt - alongFt, rightFt);
  return flyAll(ground, SITE, { types: PATCH_TYPES });
}

export function parabolicApproaches(patch: Patch, distancesFt: readonly number[]): ApproachPoint[][] {
  const unitFt = SITE.wavelengthFt / (4 * Math.sin(3 * RADIANS));
  const spots = distancesFt.map((distanceFt) => {
    const xFt = SITE.mast.alongFt + distanceFt;
    return { xFt, zFt: xFt * Math.tan(3 * RADIANS) };
  });
  const fields = [1, 2, 3].map((height) => solveParabolic(patch, SITE.wavelengthFt, height * unitFt, spots));
  return PATCH_TYPES.map((type) =>
    distancesFt.map((distanceFt, i) => ({
      distanceFt,
      deviationUa: needleUa(type, (height) => fields[height - 1]![i]!),
    })),
  );
}
