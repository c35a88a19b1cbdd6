// Where an object must be tested. A flat top is worst at a vertex, where an edge crosses from one facet to
// another, or under a facet's corner; a top that follows the ground needs samples as well.
import type { Surface } from '../criteria/surfaces/surface.js';
import { indexByBox } from '../geo/box-index.js';
import { clipSegment, EDGE_TOLERANCE_FT, sidesCrossing, type Linear } from '../geo/convex.js';
import type { FacetIndex } from '../geo/facets.js';
import {
  between,
  boundsOf,
  boundsOverlap,
  boundsRing,
  contains,
  distanceBetween,
  pathsOf,
  spread,
  verticesOf,
} from '../geo/plane.js';
import type { Point, Shape, Vertex } from '../geo/shapes.js';

const MOST_SAMPLES_ACROSS = 100;

/** Vertices carry the shape's Z, interpolated, where it has one. `stepFt` is Infinity where no samples are wanted. */
export function probesOf(
  shape: Shape,
  indexes: readonly FacetIndex<Surface>[],
  stepFt: number,
): readonly Vertex[] {
  if (shape.type === 'points') return shape.points;
  const vertices = verticesOf(shape);
  const probes = [...vertices];
  const bounds = boundsOf(vertices);
  const facets = indexes.flatMap((index) => index.near(boundsRing(bounds), bounds));
  if (facets.length === 0) return probes;

  const around = boundsRing(boundsOf(vertices, 1));
  // Half the tolerance, so that a crossing is found again inside its facet.
  const clips = facets.map((facet) => ({
    bounds: facet.bounds,
    sides: sidesCrossing(facet.sides, around).map(([c0, c1, c2]): Linear => [
      c0 - EDGE_TOLERANCE_FT / 2,
      c1,
      c2,
    ]),
  }));
  // One feature may have a hundred thousand parts, so each part meets only the facets near it.
  const clipsNear = indexByBox(clips, (clip) => clip.bounds);
  for (const path of pathsOf(shape)) {
    const near = clipsNear(boundsOf(path));
    for (let i = 1; i < path.length; i++) {
      const [a, b] = [path[i - 1]!, path[i]!];
      const box = boundsOf([a, b]);
      const fractions: number[] = [];
      for (const clip of near) {
        const ends = boundsOverlap(clip.bounds, box) && clipSegment(a, b, clip.sides);
        if (ends) fractions.push(ends[0], ends[1]);
      }
      if (fractions.length === 0) continue;
      const steps = Math.ceil(distanceBetween(a, b) / stepFt);
      for (let step = 1; step < steps; step++) fractions.push(step / steps);
      for (const fraction of fractions)
        if (fraction > 0 && fraction < 1) probes.push(vertexBetween(a, b, fraction));
    }
  }
  if (shape.type === 'lines') return probes;

  // Between its edges a roof is taken to be as high as its highest corner.
  const highestFt = vertices.reduce(
    (highest, vertex) => Math.max(highest, vertex[2] ?? -Infinity),
    -Infinity,
  );
  const across = (min: number, max: number): number[] =>
    spread(min, max, Math.min(Math.ceil((max - min) / stepFt), MOST_SAMPLES_ACROSS) + 1).slice(1, -1);
  const rights = across(bounds[1], bounds[3]);
  const grid = across(bounds[0], bounds[2]).flatMap((alongFt) =>
    rights.map((rightFt): Point => [alongFt, rightFt]),
  );
  const partsNear = indexByBox(shape.polygons, ([outline]) => boundsOf(outline!));
  const isInBox = (point: Point): boolean =>
    point[0] >= bounds[0] && point[0] <= bounds[2] && point[1] >= bounds[1] && point[1] <= bounds[3];
  for (const point of [...facets.flatMap(({ ring }) => ring.filter(isInBox)), ...grid]) {
    if (partsNear([...point, ...point]).some((rings) => contains(rings, point)))
      probes.push(highestFt > -Infinity ? [...point, highestFt] : point);
  }
  return probes;
}

function vertexBetween(a: Vertex, b: Vertex, fraction: number): Vertex {
  const point = between(a, b, fraction);
  return a[2] === undefined || b[2] === undefined ? point : [...point, a[2] + (b[2] - a[2]) * fraction];
}
