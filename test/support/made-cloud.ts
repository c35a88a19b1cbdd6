// A point cloud on a made site, with things of known size planted in it.
import proj4 from 'proj4';
import { lasOf, type LasOptions, type LasPoint } from '../../data/las.js';
import type { Extent, Xy } from './made-site.js';

export interface MadeCloud extends LasOptions {
  extent: Extent;
  spacingFt?: number;
  groundFt?: (alongFt: number, rightFt: number) => number;
  /** Cones. Their tops are always among the points. */
  trees?: { at: Xy; heightFt: number; radiusFt?: number }[];
  /** Level roofs. */
  roofs?: { extent: Extent; topFt: number }[];
  holes?: Extent[];
  /** Single points, with the keys of a LasPoint. */
  more?: { at: Xy; topFt: number; kind?: number; isSecondOfTwo?: boolean; isWithheld?: boolean }[];
  unit?: 'm' | 'ft';
  /** Whether the ground has its class. */
  isClassified?: boolean;
}

const holds = ([a, b, c, d]: Extent, x: number, y: number) => x >= a && x <= c && y >= b && y <= d;

/** The site must lie in UTM zone 14, as the default one does. Its trees and roofs are unclassified, as in USGS's. */
export function madePoints(site, made: MadeCloud): LasPoint[] {
  const {
    extent,
    spacingFt = 4,
    groundFt = () => 1000,
    trees = [],
    roofs = [],
    holes = [],
    more = [],
  } = made;
  const toFile = (...at: Xy) =>
    made.epsg === 4269 ? site.lonLat(...at) : proj4('+proj=utm +zone=14 +datum=WGS84', site.lonLat(...at));
  const [left, bottom, right, top] = extent;
  const [a, b, c, d] = [toFile(left, bottom), toFile(right, bottom), toFile(left, top), toFile(right, top)];
  const points: LasPoint[] = [];
  const add = (alongFt: number, rightFt: number, topFt: number, keys = {}) => {
    const [u, v] = [(alongFt - left) / (right - left), (rightFt - bottom) / (top - bottom)];
    const [x, y] = [0, 1].map((i) => (1 - v) * (a[i] + u * (b[i] - a[i])) + v * (c[i] + u * (d[i] - c[i])));
    points.push({ x, y, z: topFt * (made.unit === 'ft' ? 1 : 0.3048), ...keys });
  };
  for (let alongFt = left; alongFt <= right; alongFt += spacingFt)
    for (let rightFt = bottom; rightFt <= top; rightFt += spacingFt) {
      if (holes.some((hole) => holds(hole, alongFt, rightFt))) continue;
      let topFt = roofs.find((roof) => holds(roof.extent, alongFt, rightFt))?.topFt ?? -Infinity;
      for (const { at, heightFt, radiusFt = 15 } of trees) {
        const share = Math.hypot(alongFt - at[0], rightFt - at[1]) / radiusFt;
        if (share < 1) topFt = Math.max(topFt, groundFt(...at) + heightFt * (1 - share / 2));
      }
      if (topFt > -Infinity) add(alongFt, rightFt, topFt);
      else add(alongFt, rightFt, groundFt(alongFt, rightFt), { kind: made.isClassified === false ? 1 : 2 });
    }
  for (const { at, heightFt } of trees) add(...at, groundFt(...at) + heightFt);
  for (const { at, topFt, ...keys } of more) add(...at, topFt, keys);
  return points;
}

export const madeCloud = (site, made: MadeCloud): Uint8Array =>
  lasOf(madePoints(site, made), { epsg: 26914, verticalUnitCode: made.unit === 'ft' ? 9002 : 9001, ...made });
