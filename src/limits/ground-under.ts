// The ground at places that no measurement has read, such as under a proposal.
import type { Airport } from '../airport/airport.js';
import { boundsOf, boundsRing, clamp, verticesOf } from '../geo/plane.js';
import type { Point, Shape } from '../geo/shapes.js';
import type { GroundSamples } from '../measure/clearance.js';
import { scanTerrain } from '../terrain/scan.js';

/** The ground of a smaller box is kept in memory, so that a drag decodes nothing twice. */
const MOST_KEPT_SQ_FT = 3000 ** 2;
const MARGIN_FT = 5;

const SAMPLES_ACROSS = 6;
const WIDEST_STEP_FT = 25;

/** How far apart the ground is read under something that is yet to be built, and whose site would be graded. */
export function groundStepFt(shape: Shape): number {
  const [minAlong, minRight, maxAlong, maxRight] = boundsOf(verticesOf(shape));
  return clamp(Math.max(maxAlong - minAlong, maxRight - minRight) / SAMPLES_ACROSS, 1, WIDEST_STEP_FT);
}

/** Gives the ground at each point, or NaN where no DEM has any. */
export type GroundReader = (points: readonly Point[]) => Promise<GroundSamples>;

export function groundReaderOf({ ground }: Airport): GroundReader {
  return async (points) => {
    if (points.length > 0) {
      const bounds = boundsOf(points, MARGIN_FT);
      if ((bounds[2] - bounds[0]) * (bounds[3] - bounds[1]) > MOST_KEPT_SQ_FT)
        return scanTerrain(ground.dems, ground.store, { layers: [], points });
      await ground.load([boundsRing(bounds)]);
    }
    return {
      groundFt: Float64Array.from(points, (point) => ground.elevationFt(...point)),
      groundAccuracyFt: Float32Array.from(points, (point) => ground.demAt(...point)?.accuracyFt ?? 0),
    };
  };
}
