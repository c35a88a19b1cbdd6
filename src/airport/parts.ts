// The parts of a thing's shape. Each stands on its own ground.
import { minBy } from '../base/collections.js';
import { oncePerObject } from '../base/tasks.js';
import { indexByBox } from '../geo/box-index.js';
import { boundsOf, distanceToShape, type Bounds } from '../geo/plane.js';
import type { Polygon, Shape, Vertex } from '../geo/shapes.js';

export interface Part {
  type: Shape['type'];
  /** Its points, its line or its rings, as the shape holds them. So it also tells one part from another. */
  outline: readonly Vertex[] | readonly (readonly Vertex[])[];
}

export function partsOf(shape: Shape): Part[] {
  const outlines =
    shape.type === 'points' ? [shape.points] : shape.type === 'lines' ? shape.lines : shape.polygons;
  return outlines.map((outline) => ({ type: shape.type, outline }));
}

export const lonePointOf = (shape: Shape): Vertex | undefined =>
  shape.type === 'points' && shape.points.length === 1 ? shape.points[0] : undefined;

export const ringsOf = ({ outline }: Part): Polygon => outline as Polygon;

/** Its line, or its rings with the first point repeated. Each lone point is a path of its own. */
export function pathsOfPart(part: Part): (readonly Vertex[])[] {
  if (part.type === 'polygons') return ringsOf(part).map((ring) => [...ring, ring[0]!]);
  const vertices = part.outline as readonly Vertex[];
  return part.type === 'lines' ? [vertices] : vertices.map((point) => [point]);
}

export const boxOfPart = (part: Part): Bounds =>
  boundsOf(part.type === 'polygons' ? ringsOf(part)[0]! : (part.outline as readonly Vertex[]));

const searchOf = oncePerObject((polygons: readonly (readonly (readonly Vertex[])[])[]) =>
  indexByBox([...polygons.keys()], (i) => boundsOf(polygons[i]![0]!, 1)),
);

/** The place in a shape of the part that a point lies on. One feature may have a hundred thousand parts. */
export function partUnder(shape: Shape, point: Vertex): number {
  if (shape.type !== 'polygons' || shape.polygons.length === 1) return 0;
  const { polygons } = shape;

  const awayFt = (i: number): number =>
    distanceToShape([point[0], point[1]], { type: 'polygons', polygons: [polygons[i]!] });
  return minBy(searchOf(polygons)(boundsOf([point])), awayFt) ?? 0;
}
