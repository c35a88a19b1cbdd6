import { clipLine, intersection } from '../geo/overlay.js';
import { boundsOf, contains, verticesOf, type Bounds } from '../geo/plane.js';
import type { Polygon, Shape } from '../geo/shapes.js';
import type { Thing } from '../airport/thing.js';
import type { Role } from '../study/schema.js';

/** Four numbers for each object. Many rules ask, and there may be a million. */
const boxesByList = new WeakMap<readonly Thing[], Float64Array>();

function boxesOf(objects: readonly Thing[]): Float64Array {
  const boxes = new Float64Array(4 * objects.length);
  for (let i = 0; i < objects.length; i++) {
    const vertices = verticesOf(objects[i]!.shape);
    if (vertices.length > 1) boxes.set(boundsOf(vertices), 4 * i);
    else {
      boxes[4 * i] = boxes[4 * i + 2] = vertices[0]![0];
      boxes[4 * i + 1] = boxes[4 * i + 3] = vertices[0]![1];
    }
  }
  return boxes;
}

/** A quick first cut: the objects of these roles whose boxes meet the bounds. */
export function objectsNear(
  objects: readonly Thing[],
  roles: readonly Role[],
  [minAlong, minRight, maxAlong, maxRight]: Bounds,
): Thing[] {
  if (!boxesByList.has(objects)) boxesByList.set(objects, boxesOf(objects));
  const boxes = boxesByList.get(objects)!;
  const near: Thing[] = [];
  for (let i = 0; i < boxes.length; i += 4) {
    const meets =
      boxes[i]! <= maxAlong &&
      boxes[i + 2]! >= minAlong &&
      boxes[i + 1]! <= maxRight &&
      boxes[i + 3]! >= minRight;
    if (meets && roles.includes(objects[i / 4]!.role)) near.push(objects[i / 4]!);
  }
  return near;
}

/** What lies inside an area, as a shape of the same type; undefined when nothing does. */
export function partInside(shape: Shape, area: readonly Polygon[]): Shape | undefined {
  if (shape.type === 'points') {
    const points = shape.points.filter((point) => area.some((rings) => contains(rings, point)));
    return points.length > 0 ? { type: 'points', points } : undefined;
  }
  if (shape.type === 'lines') {
    const lines = shape.lines.flatMap((line) => clipLine(line, area));
    return lines.length > 0 ? { type: 'lines', lines } : undefined;
  }
  const polygons = intersection(shape.polygons, area).map((rings) => rings.map((ring) => [...ring]));
  return polygons.length > 0 ? { type: 'polygons', polygons } : undefined;
}

export interface Entry {
  object: Thing;
  part: Shape;
}

/** The objects of these roles that enter an area, each with its part inside. */
export function objectsIn(
  objects: readonly Thing[],
  roles: readonly Role[],
  area: readonly Polygon[],
): Entry[] {
  return objectsNear(objects, roles, boundsOf(area.flat(2))).flatMap((object) => {
    const part = partInside(object.shape, area);
    return part ? [{ object, part }] : [];
  });
}
