// Shapes that are stored as another kind than they stand for.
import { pathsOf, type Coordinate, type Geometry } from '../../read/features/layer.js';
import type { Role } from '../../study/schema.js';

/** A closed road, hedge or shoreline may run around the whole airport, so it stays a line. */
const AREA_ROLES: Role[] = ['building', 'apron', 'solar', 'parcel'];

const isSame = (a: Coordinate, b: Coordinate): boolean => a[0] === b[0] && a[1] === b[1];
const isClosed = (line: Coordinate[]): boolean => line.length > 3 && isSame(line[0]!, line.at(-1)!);

/** An outline that came from CAD as a closed line is an area, and a polygon with only one place is a point. */
export function asMeant(geometry: Geometry, role: Role): Geometry {
  if (geometry.type === 'points') return geometry;
  const { zAboveGround } = geometry;
  const paths = pathsOf(geometry);
  if (paths.every((path) => path.every((point) => isSame(point, path[0]!))))
    return { type: 'points', points: paths.flat(), zAboveGround };
  return geometry.type === 'lines' && AREA_ROLES.includes(role) && paths.every(isClosed)
    ? { type: 'polygons', polygons: paths.map((path) => [path]), zAboveGround }
    : geometry;
}
