import { clipLine, intersection } from '../../geo/overlay.js';
import { boundsOf, boundsOverlap, contains, verticesOf, type Bounds } from '../../geo/plane.js';
import type { Polygon, Shape } from '../../geo/shapes.js';
import type { SiteObject } from '../objects.js';
import type { Role } from '../schema.js';

const boundsByShape = new WeakMap<Shape, Bounds>();

function touches(shape: Shape, bounds: Bounds): boolean {
  if (shape.type === 'points')
    return shape.points.some(
      (point) =>
        point[0] >= bounds[0] && point[0] <= bounds[2] && point[1] >= bounds[1] && point[1] <= bounds[3],
    );
  if (!boundsByShape.has(shape)) boundsByShape.set(shape, boundsOf(verticesOf(shape)));
  return boundsOverlap(boundsByShape.get(shape)!, bounds);
}

/** A quick first cut: the objects of these roles whose boxes meet the bounds. */
export function objectsNear(
  objects: readonly SiteObject[],
  roles: readonly Role[],
  bounds: Bounds,
): SiteObject[] {
  return objects.filter(({ role, shape }) => touches(shape, bounds) && roles.includes(role));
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
  object: SiteObject;
  part: Shape;
}

/** The objects of these roles that enter an area, each with its part inside. */
export function objectsIn(
  objects: readonly SiteObject[],
  roles: readonly Role[],
  area: readonly Polygon[],
): Entry[] {
  return objectsNear(objects, roles, boundsOf(area.flat(2))).flatMap((object) => {
    const part = partInside(object.shape, area);
    return part ? [{ object, part }] : [];
  });
}
