// Where a part must be tested. A flat top is worst at a vertex, where an edge crosses from one facet to another,
// or under a facet's corner. A top that follows the ground may be worst wherever the ground was read.
import type { Footing } from '../../airport/footings.js';
import { boxOfPart, pathsOfPart, ringsOf, type Part } from '../../airport/parts.js';
import type { Surface } from '../../criteria/surfaces/surface.js';
import { indexByBox } from '../../geo/box-index.js';
import { clipSegment, EDGE_TOLERANCE_FT, type Linear } from '../../geo/convex.js';
import type { FacetIndex } from '../../geo/facets.js';
import { between, boundsOf, boundsOverlap, contains, stepsBetween } from '../../geo/plane.js';
import type { Vertex } from '../../geo/shapes.js';

export interface Spot {
  /** It carries an elevation where the shape's Z gives the top. */
  point: Vertex;
  /** NaN where no DEM has a value. */
  groundFt: number;
  accuracyFt: number;
}

/** `sample` counts along the footing, and falls between two samples where an edge crosses a facet's side. */
function spotOn(footing: Footing | undefined, point: Vertex, sample: number): Spot {
  if (!footing) return { point, groundFt: NaN, accuracyFt: 0 };
  const [before, after] = [Math.floor(sample + 1e-9), Math.ceil(sample - 1e-9)];
  const [fromFt, toFt] = [footing.groundFt[before]!, footing.groundFt[after]!];
  const accuracyFt = Math.max(footing.accuracyFt[before]!, footing.accuracyFt[after]!);
  return { point, groundFt: fromFt + (toFt - fromFt) * (sample - before), accuracyFt };
}

export function spotsOf(part: Part, indexes: readonly FacetIndex<Surface>[], footing?: Footing): Spot[] {
  const spotAt = (point: Vertex, sample: number): Spot => spotOn(footing, point, sample);
  if (part.type === 'points') return (part.outline as readonly Vertex[]).map(spotAt);

  const box = boxOfPart(part);
  const near = indexes
    .flatMap((index) => index.over(box))
    .filter(({ facet }) => boundsOverlap(facet.bounds, box));
  const cutting = indexByBox(
    near.filter(({ crossing }) => crossing.length > 0),
    ({ facet }) => facet.bounds,
  );
  const spots: Spot[] = [];
  let sample = 0;
  for (const path of pathsOfPart(part)) {
    spots.push(spotAt(path[0]!, sample));
    for (let i = 1; i < path.length; i++) {
      const [a, b] = [path[i - 1]!, path[i]!];
      const steps = stepsBetween(a, b, footing?.stepFt ?? Infinity);
      for (let step = 1; step <= steps; step++)
        spots.push(spotAt(vertexBetween(a, b, step / steps), sample + step));
      for (const { crossing } of cutting(boundsOf([a, b]))) {
        // Half the tolerance, so that a crossing is found again inside its facet.
        const sides = crossing.map(([c0, c1, c2]): Linear => [c0 - EDGE_TOLERANCE_FT / 2, c1, c2]);
        for (const share of clipSegment(a, b, sides) ?? [])
          if (share > 0 && share < 1) spots.push(spotAt(vertexBetween(a, b, share), sample + share * steps));
      }
      sample += steps;
    }
    sample++;
  }
  if (part.type === 'lines') return spots;

  const rings = ringsOf(part);
  const inside = { groundFt: footing?.isWhole ? footing.lowestFt : NaN, accuracyFt: spots[0]!.accuracyFt };
  for (const { facet, crossing } of near)
    for (const point of crossing.length > 0 ? facet.ring : [])
      if (boundsOverlap(box, [point[0], point[1], point[0], point[1]]) && contains(rings, point))
        spots.push({ point, ...inside });
  for (const { point, elevationFt, accuracyFt } of footing?.peaks ?? [])
    spots.push({ point, groundFt: elevationFt, accuracyFt });
  // Nothing is known of a void inside, wherever it lies.
  if (footing?.isWhole === false) spots.push({ point: rings[0]![0]!, ...inside });

  // A roof is taken to be as high as its highest corner.
  const roofFt = rings[0]!.reduce(
    (highest, vertex: Vertex) => Math.max(highest, vertex[2] ?? -Infinity),
    -Infinity,
  );
  if (roofFt > -Infinity) for (const spot of spots) spot.point = [spot.point[0], spot.point[1], roofFt];
  return spots;
}

function vertexBetween(a: Vertex, b: Vertex, fraction: number): Vertex {
  const point = between(a, b, fraction);
  return a[2] === undefined || b[2] === undefined ? point : [...point, a[2] + (b[2] - a[2]) * fraction];
}
