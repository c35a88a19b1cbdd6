import { Axes } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { tanDeg, toDegrees, toRadians } from '../geo/units.js';
import type { Reader } from './dimensions.js';
import type { LocalizerArray } from './vocabulary.js';

interface ArrayFacts {
  elements: 8 | 14 | 20;
  apertureFt: number;
  dualFrequency: boolean;
  bidirectional: boolean;
  /** Has the conventional distribution unit that 2-7b(4) limits. */
  conventional: boolean;
}

const single = { dualFrequency: false, bidirectional: false, conventional: true };
const dual = { dualFrequency: true, bidirectional: false, conventional: false };

/** Table 2-1. It leaves out the bidirectional arrays, which 2-4d calls narrow: they take the narrow apertures. */
export const ARRAY_FACTS: Record<LocalizerArray, ArrayFacts> = {
  '8-narrow': { ...single, elements: 8, apertureFt: 46 },
  '14-narrow': { ...single, elements: 14, apertureFt: 86 },
  '8-wide': { ...single, elements: 8, apertureFt: 50, conventional: false },
  '14-wide': { ...single, elements: 14, apertureFt: 100, conventional: false },
  '14/6': { ...dual, elements: 14, apertureFt: 86 },
  '14/10': { ...dual, elements: 14, apertureFt: 100 },
  '20/10': { ...dual, elements: 20, apertureFt: 150 },
  '14-redlich': { ...dual, elements: 14, apertureFt: 126 },
  'v-ring-8': { ...single, elements: 8, apertureFt: 46, bidirectional: true },
  'v-ring-14': { ...single, elements: 14, apertureFt: 86, bidirectional: true },
  'bidirectional-lpd': { ...single, elements: 14, apertureFt: 86, bidirectional: true },
};

/** 2-1c: 700 ft wide at the threshold, capped at 6°. */
export function tailoredCourseWidthDeg(dim: Reader, thresholdDistanceFt: number): number {
  const widthDeg =
    2 * toDegrees(Math.atan2(dim('localizer.course.tailoredWidthFt') / 2, thresholdDistanceFt));
  return Math.min(widthDeg, dim('localizer.course.maxWidthDeg'));
}

export function courseWidthFt(widthDeg: number, distanceFt: number): number {
  return 2 * distanceFt * tanDeg(widthDeg / 2);
}

/** 2-5e(2). An array under half a wavelength high has no null below the zenith. */
export function firstNullDeg(frequencyMhz: number, heightFt: number): number {
  return toDegrees(Math.asin(Math.min(1, 490 / (frequencyMhz * heightFt))));
}

/** Axes at the array, with x out along the course toward the approach. `offsetDeg` is clockwise. */
export function courseAxes(array: Point, offsetDeg: number): Axes {
  return new Axes(array, Math.PI + toRadians(offsetDeg));
}

/** The course offset that meets the centreline `interceptFt` before the threshold. */
export function offsetToInterceptDeg(array: Point, interceptFt: number): number {
  return toDegrees(Math.atan2(array[1], array[0] + interceptFt));
}

/** How far before the threshold an offset course meets the centreline. */
export function interceptDistanceFt(array: Point, offsetDeg: number): number {
  return array[1] / tanDeg(offsetDeg) - array[0];
}
