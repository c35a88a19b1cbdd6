// The systems of one airport each build its Part 77 surfaces. Where they agree, one copy serves.
import type { Surface } from '../criteria/surfaces/surface.js';
import { valueAt } from '../geo/convex.js';
import { boundsOf, type Axes, type Bounds } from '../geo/plane.js';

const SAME_PLACE_FT = 3;
const SAME_ELEVATION_FT = 0.1;

export interface SurfaceSummary {
  kind: Surface['kind'];
  bounds: Bounds;
  lowestFt: number;
  highestFt: number;
}

/** `axes` lay the surface's frame on the one in which surfaces are compared. */
export function summaryOf({ kind, facets }: Surface, axes: Axes): SurfaceSummary {
  let [lowestFt, highestFt] = [Infinity, -Infinity];
  for (const { ring, plane } of facets)
    for (const point of ring) {
      lowestFt = Math.min(lowestFt, valueAt(plane, point));
      highestFt = Math.max(highestFt, valueAt(plane, point));
    }
  return { kind, lowestFt, highestFt, bounds: boundsOf(facets.flatMap(({ ring }) => ring.map(axes.place))) };
}

export function isSameSurface(a: SurfaceSummary, b: SurfaceSummary): boolean {
  return (
    a.kind === b.kind &&
    a.bounds.every((edgeFt, i) => Math.abs(edgeFt - b.bounds[i]!) <= SAME_PLACE_FT) &&
    Math.abs(a.lowestFt - b.lowestFt) <= SAME_ELEVATION_FT &&
    Math.abs(a.highestFt - b.highestFt) <= SAME_ELEVATION_FT
  );
}
