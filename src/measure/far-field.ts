// 3-2: rising terrain beyond the reflecting ground, which decides between the image types.
import { corridor, valueAt } from '../geo/convex.js';
import { between, distanceBetween } from '../geo/plane.js';
import type { Point, Ring } from '../geo/shapes.js';
import { EARTH_RADIUS_FT, toDegrees } from '../geo/units.js';
import { POINT_A_FT } from '../signal/index.js';
import type { Quality } from '../terrain/dem.js';
import { sectionThrough } from '../terrain/sight-line.js';
import type { ImageGround } from './image-ground.js';

const POINT_A: Point = [-POINT_A_FT, 0];
const FROM_FT = 2000;

export interface FarField {
  /** The highest ground under the line to point A, as an angle above the ground plane; and how far out it is. */
  risingDeg: number;
  distanceFt: number;
  quality: Quality;
}

export function farFieldRing(mast: Point): Ring {
  return corridor(mast, POINT_A, 20);
}

export function farFieldOf({ layout: { mast, site }, plane }: ImageGround): FarField {
  const lengthFt = distanceBetween(mast, POINT_A);
  const start = between(mast, POINT_A, FROM_FT / lengthFt);
  const { samples, quality } = sectionThrough(site.airport.ground, start, POINT_A);
  const highest = { risingDeg: -Infinity, distanceFt: FROM_FT, quality };
  for (const sample of samples) {
    const distanceFt = FROM_FT + sample.distanceFt;
    const aboveFt =
      sample.elevationFt -
      distanceFt ** 2 / (2 * EARTH_RADIUS_FT) -
      valueAt(plane, between(mast, POINT_A, distanceFt / lengthFt));
    const risingDeg = toDegrees(Math.atan2(aboveFt, distanceFt));
    if (risingDeg > highest.risingDeg) Object.assign(highest, { risingDeg, distanceFt });
  }
  return highest;
}
