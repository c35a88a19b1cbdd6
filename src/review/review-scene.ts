// The third dimension and the rasters of a review, in the first system's frame.
import { placedFacet } from '../geo/reframe.js';
import type { HeightLimits } from '../limits/height-limits.js';
import type { Result } from '../results/result.js';
import { keptScene } from '../results/scene-cache.js';
import type { Scene } from '../results/scene.js';
import type { ReviewedSystem } from './systems.js';

export function reviewScene(
  systems: readonly (ReviewedSystem & { result: Result })[],
  limits: HeightLimits,
): Scene {
  const first = keptScene(systems[0]!.result)!;
  const { ceiling } = first;
  const isGroundTrusted = limits.site.airport.demOffsetFt === undefined;
  return {
    ...first,
    departure: undefined,
    surfaces: () =>
      systems.flatMap(({ result, axes }, i) =>
        keptScene(result)!
          .surfaces()
          .filter(({ kind }) => i === 0 || !kind.startsWith('part77'))
          .map((surface) => ({
            ...surface,
            facets: surface.facets.map((facet) => placedFacet(facet, axes)),
          })),
      ),
    ceiling: ceiling && {
      bounds: ceiling.bounds,
      async at(points) {
        const { groundFt } = await ceiling.at(points);
        if (!isGroundTrusted) groundFt.fill(NaN);
        return {
          groundFt,
          surfaceFt: Float64Array.from(points, (point, i) => limits.topAt(point, groundFt[i]!)),
        };
      },
    },
  };
}
