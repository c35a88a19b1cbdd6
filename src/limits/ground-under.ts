// The ground at places that no measurement has read, such as under a proposal.
import type { Airport } from '../airport/airport.js';
import { boundsOf, boundsRing } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import type { GroundSamples } from '../measure/clearance.js';
import { scanTerrain } from '../terrain/scan.js';

/** The ground of a smaller box is kept in memory, so that a drag decodes nothing twice. */
const MOST_KEPT_SQ_FT = 3000 ** 2;
const MARGIN_FT = 5;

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
