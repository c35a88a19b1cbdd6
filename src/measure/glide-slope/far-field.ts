// 3-2 and 3-6a: rising terrain beyond the ground that forms the path, which decides between the types.
import { corridor, valueAt, type Linear } from '../../geo/convex.js';
import { between, distanceBetween } from '../../geo/plane.js';
import type { Point, Ring } from '../../geo/shapes.js';
import { EARTH_RADIUS_FT, FEET_PER_NM, tanDeg, toDegrees } from '../../geo/units.js';
import { POINT_A_FT } from '../../signal/index.js';
import type { Site } from '../../site/site.js';
import { Quality } from '../../terrain/dem.js';
import type { FarTerrain } from '../far-terrain.js';
import type { ImageGround } from './image-ground.js';

const POINT_A: Point = [-POINT_A_FT, 0];
const FROM_FT = 2000;
export const STEP_FT = 25;
/** Past here the step grows with the distance. */
const EVEN_TO_FT = 5000;

/** Ground as it is seen from the antenna's foot. */
export interface Rise {
  /** Above the plane that it is measured from. */
  risingDeg: number;
  /** How far the DEM's accuracy may put that out. */
  errorDeg: number;
  distanceFt: number;
  point: Point;
}

export interface FarField {
  /** The highest ground under the line to point A. Undefined where the DEM shows none of it. */
  highest: Rise | undefined;
  /** The most that any of it may rise, within the DEM's accuracy. NaN where there is a void. */
  mostDeg: number;
  quality: Quality;
}

export interface LineSample {
  distanceFt: number;
  point: Point;
  /** NaN in a void. */
  elevationFt: number;
  accuracyFt: number;
}

export function farFieldRing(mast: Point): Ring {
  return corridor(mast, POINT_A, 20);
}

/** The ground under the line to point A, and its quality from `fromFt` to `qualityToFt`. */
export function lineToPointA(
  { airport: { ground } }: Site,
  from: Point,
  [fromFt, qualityToFt]: readonly [number, number],
): { samples: LineSample[]; quality: Quality } {
  const lengthFt = distanceBetween(from, POINT_A);
  const [samples, quality]: [LineSample[], Quality] = [[], new Quality()];
  for (
    let distanceFt = fromFt;
    distanceFt <= lengthFt;
    distanceFt += STEP_FT * Math.max(1, distanceFt / EVEN_TO_FT)
  ) {
    const point = between(from, POINT_A, distanceFt / lengthFt);
    const dem = ground.demAt(point[0], point[1]);
    if (distanceFt <= qualityToFt) quality.add(dem);
    const elevationFt = dem ? ground.elevationFt(point[0], point[1]) : NaN;
    samples.push({ distanceFt, point, elevationFt, accuracyFt: dem?.accuracyFt ?? 0 });
  }
  return { samples, quality };
}

/** A plane's slope across the runway says nothing of ground miles to one side, so only its slope along is carried out. */
export function riseOf(
  from: Point,
  plane: Linear,
  { point, distanceFt, elevationFt, accuracyFt }: LineSample,
): Rise {
  const aboveFt = elevationFt - distanceFt ** 2 / (2 * EARTH_RADIUS_FT) - valueAt(plane, [point[0], from[1]]);
  const risingDeg = toDegrees(Math.atan(aboveFt / distanceFt));
  return { risingDeg, errorDeg: toDegrees(accuracyFt / distanceFt), distanceFt, point };
}

/** The one that is most surely highest. */
export function highestOf(rises: Iterable<Rise | undefined>): Rise | undefined {
  let highest: Rise | undefined;
  for (const rise of rises)
    if (rise && rise.risingDeg - rise.errorDeg > (highest ? highest.risingDeg - highest.errorDeg : -Infinity))
      highest = rise;
  return highest;
}

export function farFieldOf({ layout: { mast, site }, plane }: ImageGround): FarField {
  const { samples, quality } = lineToPointA(site, mast, [FROM_FT, Infinity]);
  const rises = samples.map((sample) => riseOf(mast, plane, sample));
  const mostDeg = Math.max(...rises.map(({ risingDeg, errorDeg }) => risingDeg + errorDeg));
  return { highest: highestOf(rises), mostDeg, quality };
}

export interface SectorRise {
  highest: Rise | undefined;
  /** The share of the samples in the service volume that no DEM gave. */
  missingShare: number;
}

/** The highest ground across the glide slope's service volume (3-1f). */
export function sectorRiseOf({ criteria }: Site, from: Point, plane: Linear, far: FarTerrain): SectorRise {
  const dim = criteria.reader();
  const rangeFt = dim('glideSlope.serviceVolume.rangeNm') * FEET_PER_NM;
  const flare = tanDeg(dim('glideSlope.serviceVolume.halfAngleDeg'));
  const rises: Rise[] = [];
  let missing = 0;
  far.points.forEach((point, i) => {
    const aheadFt = from[0] - point[0];
    if (aheadFt < FROM_FT || Math.abs(point[1]) > aheadFt * flare) return;
    const [distanceFt, elevationFt] = [distanceBetween(from, point), far.groundFt[i]!];
    if (distanceFt > rangeFt) return;
    if (Number.isNaN(elevationFt)) missing++;
    else rises.push(riseOf(from, plane, { point, distanceFt, elevationFt, accuracyFt: far.accuracyFt[i]! }));
  });
  return {
    highest: highestOf(rises),
    missingShare: rises.length === 0 ? 1 : missing / (missing + rises.length),
  };
}
