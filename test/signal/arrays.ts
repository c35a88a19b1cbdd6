import type { ImageType } from '../../src/criteria/vocabulary.js';
import { RADIANS } from './sites.js';

export type Field = [re: number, im: number];

/** Each antenna's height in units of λ / (4 sin θ), its carrier and its sidebands. */
export const ARRAYS: Record<ImageType, [height: number, carrier: number, sidebands: number][]> = {
  'null-reference': [
    [1, 1, 0],
    [2, 0, 1],
  ],
  'sideband-reference': [
    [0.5, 1, -1],
    [1.5, 0, 1],
  ],
  'capture-effect': [
    [1, 1, -0.5],
    [2, -0.5, 1],
    [3, 0, -0.5],
  ],
};

/** Far over a plane, sidebands / carrier = sin 2x / sin x, where x is 90° on the path. 75 µA is 0.12 θ off it. */
export function farFieldUa(angleDeg: number, pathDeg: number, planeDeg = 0): number {
  const ratio = (deg: number): number =>
    2 *
    Math.cos(
      ((Math.PI / 2) * Math.sin((deg - planeDeg) * RADIANS)) / Math.sin((pathDeg - planeDeg) * RADIANS),
    );
  return (150 * ratio(angleDeg)) / (ratio(0.88 * pathDeg) - ratio(1.12 * pathDeg));
}

/** The deflection, from the field of the antenna at each height. */
export function needleUa(
  type: ImageType,
  fieldOf: (height: number) => Field,
  pathDeg = 3,
  planeDeg = 0,
): number {
  let [cRe, cIm, sRe, sIm] = [0, 0, 0, 0];
  for (const [height, carrier, sidebands] of ARRAYS[type]) {
    const [re, im] = fieldOf(height);
    cRe += carrier * re;
    cIm += carrier * im;
    sRe += sidebands * re;
    sIm += sidebands * im;
  }
  // Along the plane the ratio is 2.
  const scaleUa = farFieldUa(planeDeg, pathDeg, planeDeg) / 2;
  return (scaleUa * (sRe * cRe + sIm * cIm)) / (cRe * cRe + cIm * cIm);
}
