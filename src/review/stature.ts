// How high a proposal stands at each place on its footprint, within the errors of the data.
import type { Thing } from '../airport/thing.js';
import { verticesOf } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import type { FootprintGround } from '../limits/height-limits.js';
import { statedHeightFt, trafficHeightFt } from '../measure/tops.js';
import { assumedGround } from '../site/ground-level.js';
import type { Site } from '../site/site.js';

export interface Range {
  leastFt: number;
  mostFt: number;
}

export interface Stature {
  point: Point;
  /** Above sea level. */
  top: Range;
  /** Above its ground. */
  height: Range;
  isGroundAssumed: boolean;
}

const around = (valueFt: number, errorFt: number): Range => ({
  leastFt: valueFt - errorFt,
  mostFt: valueFt + errorFt,
});

/** Empty for a thing with no known top. `site` is the first system's, and its runway has elevations. */
export function staturesOf(
  site: Site,
  thing: Thing,
  { points, groundFt, groundAccuracyFt }: FootprintGround,
): Stature[] {
  const dim = site.criteria.reader();
  const addedFt = trafficHeightFt(dim, thing);
  const ownErrorFt = thing.accuracy?.verticalFt ?? 0;
  const highestZFt = verticesOf(thing.shape).reduce(
    (most, [, , z]) => Math.max(most, z ?? -Infinity),
    -Infinity,
  );
  const topFt = thing.elevationFt ?? (highestZFt > -Infinity ? highestZFt : undefined);
  const heightFt = topFt === undefined ? statedHeightFt(thing) : thing.heightFt;
  if (topFt === undefined && heightFt === undefined) return [];
  return points.map((point, i) => {
    const isGroundAssumed = Number.isNaN(groundFt[i]);
    // Open country may rise far above the runway, but is seldom far below it.
    const ground = isGroundAssumed
      ? {
          leastFt: lowestOf(assumedGround(site, point, 'graded', dim)),
          mostFt: highestOf(assumedGround(site, point, 'open', dim)),
        }
      : around(groundFt[i]!, groundAccuracyFt[i]! + Math.abs(site.airport.demOffsetFt ?? 0));
    const givenTop = topFt === undefined ? undefined : around(topFt + addedFt, ownErrorFt);
    const height =
      heightFt === undefined
        ? { leastFt: givenTop!.leastFt - ground.mostFt, mostFt: givenTop!.mostFt - ground.leastFt }
        : around(heightFt + addedFt, ownErrorFt);
    const top = givenTop ?? {
      leastFt: ground.leastFt + height.leastFt,
      mostFt: ground.mostFt + height.mostFt,
    };
    return { point, top, height, isGroundAssumed };
  });
}

const lowestOf = ({ elevationFt, errorFt }: { elevationFt: number; errorFt: number }): number =>
  elevationFt - errorFt;
const highestOf = ({ elevationFt, errorFt }: { elevationFt: number; errorFt: number }): number =>
  elevationFt + errorFt;
