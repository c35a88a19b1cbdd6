// Finds a runway among shapes that have no names, by the direction that its number gives.
import type { Crs } from '../../geo/crs.js';
import { RunwayFrame } from '../../geo/frame.js';
import type { Vertex } from '../../geo/shapes.js';
import { toDegrees, turnDeg } from '../../geo/units.js';
import { pathsOf, type Geometry } from '../../read/features/layer.js';
import { Placer, vertexPaths } from '../objects/place.js';
import { exactProjector, lonLatOf } from '../objects/projector.js';
import { farthestPair, onto, pavementStrip, through } from './axis.js';

/** A runway's number is magnetic and rounded. In the United States that leaves it within about 30° of true. */
export const USUAL_VARIATION_DEG = 35;
/** A shorter piece has no direction to speak of. */
const SHORTEST_FT = 500;
/** A piece of the runway stays this close to its centerline. Parallel runways are at least 300 ft apart. */
const HALF_WIDTH_FT = 125;

export type RowsAlong = { kind: 'one'; rows: Geometry[][] } | { kind: 'none' } | { kind: 'several' };

/** The rows that lie along the one line that runs the way of runway end `endId`. */
export function rowsAlong(rows: Geometry[][], crs: Crs, endId: string): RowsAlong {
  const [x, y] = pathsOf(rows[0]![0]!)[0]![0]!;
  const origin = lonLatOf(crs, x, y);
  if (!origin) return { kind: 'none' };
  const placer = new Placer(exactProjector(crs, new RunwayFrame({ lon: origin[0], lat: origin[1] }, 0)));
  const pieces = rows.flatMap((geometries) => {
    const shapes = geometries.flatMap((geometry) => placer.shape(geometry) ?? []);
    const paths = shapes.flatMap(vertexPaths);
    if (paths.length === 0) return [];
    const ends = shapes[0]!.type === 'polygons' ? pavementStrip(paths).ends : farthestPair(paths.flat());
    const [north, east] = [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]];
    const apartDeg = Math.abs(turnDeg(parseInt(endId) * 10, toDegrees(Math.atan2(east, north))));
    const lengthFt = Math.hypot(north, east);
    const runsThatWay = lengthFt >= SHORTEST_FT && Math.min(apartDeg, 180 - apartDeg) <= USUAL_VARIATION_DEG;
    return [{ geometries, vertices: paths.flat(), ends, lengthFt, runsThatWay }];
  });
  const running = pieces.filter(({ runsThatWay }) => runsThatWay).sort((a, b) => b.lengthFt - a.lengthFt);
  if (running.length === 0) return { kind: 'none' };
  const axis = through(...running[0]!.ends);
  const isOnAxis = (vertices: Vertex[]): boolean =>
    vertices.every((vertex) => Math.abs(onto(axis, vertex)[1]) <= HALF_WIDTH_FT);
  if (!running.every(({ ends }) => isOnAxis(ends))) return { kind: 'several' };
  const along = pieces.filter(({ runsThatWay, vertices }) => runsThatWay || isOnAxis(vertices));
  return { kind: 'one', rows: along.map(({ geometries }) => geometries) };
}
