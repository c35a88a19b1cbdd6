import { number } from '../../base/format.js';
import type { Crs } from '../../geo/crs.js';
import type { RunwayFrame } from '../../geo/frame.js';
import { contains, verticesOf } from '../../geo/plane.js';
import type { Shape, Vertex } from '../../geo/shapes.js';
import type { Coordinate, Geometry } from '../../read/features/layer.js';
import { lonLatOf, type Project } from './projector.js';

/** Nothing farther than this from the threshold bears on any criterion. */
export const REACH_FT = 100_000;
const FEET_PER_MILE = 5280;

function withoutRepeat(ring: Coordinate[]): Coordinate[] {
  const [first, last] = [ring[0]!, ring.at(-1)!];
  return ring.length > 1 && first[0] === last[0] && first[1] === last[1] ? ring.slice(0, -1) : ring;
}

/** Puts geometries into the runway frame. */
export class Placer {
  private lost = false;

  constructor(private readonly project: Project) {}

  private path(points: Coordinate[]): Vertex[] {
    const path = new Array<Vertex>(points.length);
    for (let i = 0; i < points.length; i++) {
      const vertex = this.project(points[i]![0], points[i]![1]);
      if (vertex) path[i] = vertex;
      else this.lost = true;
    }
    return path;
  }

  /** Undefined when a vertex is nowhere on earth. */
  shape(geometry: Geometry): Shape | undefined {
    if (geometry.type === 'points' && geometry.points.length === 1) {
      // An array that is made whole has no spare room.
      const vertex = this.project(geometry.points[0]![0], geometry.points[0]![1]);
      return vertex && { type: 'points', points: [vertex] };
    }
    this.lost = false;
    let shape: Shape;
    if (geometry.type === 'points') shape = { type: 'points', points: this.path(geometry.points) };
    else if (geometry.type === 'lines')
      shape = { type: 'lines', lines: geometry.lines.map((l) => this.path(l)) };
    else {
      const polygons = geometry.polygons.map((rings) => rings.map((ring) => this.path(withoutRepeat(ring))));
      shape = { type: 'polygons', polygons };
    }
    return this.lost ? undefined : shape;
  }
}

const filled = (part: unknown[]): boolean => part.length > 0;

/** Without empty parts; undefined when nothing is left. */
export function withoutEmptyParts(geometry: Geometry): Geometry | undefined {
  if (geometry.type === 'points') return filled(geometry.points) ? geometry : undefined;
  if (geometry.type === 'lines') {
    const lines = geometry.lines.filter(filled);
    return filled(lines) ? { ...geometry, lines } : undefined;
  }
  const polygons = geometry.polygons.map((rings) => rings.filter(filled)).filter(filled);
  return filled(polygons) ? { ...geometry, polygons } : undefined;
}

export function vertexPaths(shape: Shape): Vertex[][] {
  if (shape.type === 'points') return [shape.points];
  return shape.type === 'lines' ? shape.lines : shape.polygons.flat();
}

/** Gives each vertex of a shape the Z of the coordinate it was made from. */
export function raise(shape: Shape, sources: Coordinate[][], feetPerZ: number): void {
  vertexPaths(shape).forEach((path, i) => {
    for (let j = 0; j < path.length; j++)
      path[j] = [path[j]![0], path[j]![1], sources[i]![j]![2]! * feetPerZ];
  });
}

/** Scales the elevations of a shape's vertices. With no scale, it takes them off. */
export function scaleZ(shape: Shape, scale: number | undefined): void {
  for (const path of vertexPaths(shape))
    path.forEach(
      ([x, y, z], i) => (path[i] = scale === undefined || z === undefined ? [x, y] : [x, y, z * scale]),
    );
}

const isNear = (point: Vertex): boolean => point[0] * point[0] + point[1] * point[1] <= REACH_FT * REACH_FT;

function passesNear(a: Vertex, b: Vertex): boolean {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const t = Math.min(1, Math.max(0, -(a[0] * dx + a[1] * dy) / (dx * dx + dy * dy) || 0));
  return isNear([a[0] + t * dx, a[1] + t * dy]);
}

/** Half a degree of latitude is over 180,000 ft. */
const REACH_DEG = 0.5;

export const isFarLatitude = (lat: number, { origin }: RunwayFrame): boolean =>
  Math.abs(lat - origin.lat) > REACH_DEG;

/** A point that latitude alone puts out of reach, as it does most of a national file. Spares it a geodesic. */
export function isPlainlyFar(geometry: Geometry, crs: Crs, frame: RunwayFrame): boolean {
  if (crs.unit !== 'degree' || geometry.type !== 'points' || geometry.points.length > 1) return false;
  const place = lonLatOf(crs, geometry.points[0]![0], geometry.points[0]![1]);
  return place !== undefined && isFarLatitude(place[1], frame);
}

/** Whether any part of a shape, and not just a vertex, is within reach. */
export function isWithinReach(shape: Shape): boolean {
  if (shape.type === 'points') return shape.points.some(isNear);
  if (shape.type === 'lines') {
    return shape.lines.some((line) => line.some((point, i) => passesNear(point, line[i + 1] ?? point)));
  }
  return shape.polygons.some(
    ([outline]) =>
      outline!.some((point, i) => passesNear(point, outline!.at(i - 1)!)) || contains([outline!], [0, 0]),
  );
}

/** The doubt about a proposal that is out of reach. `cause` is a slip that would explain it. */
export function whereFar(shape: Shape, cause?: string): string {
  const [alongFt, rightFt] = verticesOf(shape)[0]!;
  const slip = cause ? `, and would be at the airport if ${cause}` : '';
  return `it lies ${number(Math.hypot(alongFt, rightFt) / FEET_PER_MILE)} miles from the runway, beyond all of this airport's surfaces${slip}: check its position`;
}
