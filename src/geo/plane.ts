import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon';
import type { Position } from 'geojson';
import type { Point, Polygon, Ring, Shape, Vertex } from './shapes.js';

export type Bounds = readonly [
  minAlongFt: number,
  minRightFt: number,
  maxAlongFt: number,
  maxRightFt: number,
];

/** The corners may be given in either order. */
export function rectangle(along: readonly [number, number], right: readonly [number, number]): Ring {
  return [
    [along[0], right[0]],
    [along[1], right[0]],
    [along[1], right[1]],
    [along[0], right[1]],
  ];
}

/** Points on a circle from one angle to another, both included. Angles turn from along toward right. */
export function arc(centre: Point, radiusFt: number, fromRad: number, toRad: number): Point[] {
  // Enough chords that none falls more than 0.1 ft inside a small circle, and half a degree on a large one.
  const stepRad = Math.max(Math.sqrt(0.8 / radiusFt), Math.PI / 360);
  const steps = Math.max(2, 4 * Math.ceil(Math.abs(toRad - fromRad) / stepRad / 4));
  return spread(fromRad, toRad, steps + 1).map((angle) => [
    centre[0] + radiusFt * Math.cos(angle),
    centre[1] + radiusFt * Math.sin(angle),
  ]);
}

export function circle(centre: Point, radiusFt: number): Ring {
  return arc(centre, radiusFt, 0, 2 * Math.PI).slice(0, -1);
}

export function distanceBetween(a: Vertex, b: Vertex): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function between(a: Vertex, b: Vertex, fraction: number): Point {
  return [a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction];
}

export function signedArea(ring: readonly (readonly (number | undefined)[])[]): number {
  const [x0, y0] = ring[0] as Point;
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    twice += (ring[i - 1]![0]! - x0) * (ring[i]![1]! - y0) - (ring[i]![0]! - x0) * (ring[i - 1]![1]! - y0);
  }
  return twice / 2;
}

export function areaSqFt(polygons: readonly Polygon[]): number {
  let total = 0;
  for (const rings of polygons)
    rings.forEach((ring, i) => (total += (i === 0 ? 1 : -1) * Math.abs(signedArea(ring))));
  return total;
}

export function boundsOf(points: readonly Vertex[], marginFt = 0): Bounds {
  let [minAlong, minRight, maxAlong, maxRight] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    if (point[0] < minAlong) minAlong = point[0];
    if (point[1] < minRight) minRight = point[1];
    if (point[0] > maxAlong) maxAlong = point[0];
    if (point[1] > maxRight) maxRight = point[1];
  }
  return [minAlong - marginFt, minRight - marginFt, maxAlong + marginFt, maxRight + marginFt];
}

export function boundsOfPolygons(polygons: readonly Polygon[], marginFt = 0): Bounds {
  const corners: Point[] = [];
  for (const [outline = []] of polygons) {
    const box = boundsOf(outline);
    if (outline.length > 0) corners.push([box[0], box[1]], [box[2], box[3]]);
  }
  return boundsOf(corners, marginFt);
}

export function boundsRing(bounds: Bounds): Ring {
  return rectangle([bounds[0], bounds[2]], [bounds[1], bounds[3]]);
}

export function boundsOverlap(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

export function verticesOf(shape: Shape): Vertex[] {
  if (shape.type === 'points') return shape.points;
  // A loop, since `flat` takes several times as long on a shape of many parts.
  const vertices: Vertex[] = [];
  for (const paths of shape.type === 'lines' ? [shape.lines] : shape.polygons)
    for (const path of paths) for (const vertex of path) vertices.push(vertex);
  return vertices;
}

/** A shape's lines, or its rings with the first point repeated; a lone point is a line of no length. */
export function pathsOf(shape: Shape): Vertex[][] {
  if (shape.type === 'points') return shape.points.map((point) => [point, point]);
  return shape.type === 'lines' ? shape.lines : shape.polygons.flat().map((ring) => [...ring, ring[0]!]);
}

/** Whether a point lies in a polygon or on its edge. The rings need not repeat their first point. */
export function contains(rings: readonly (readonly Vertex[])[], [x, y]: Vertex): boolean {
  const closed = rings.filter((ring) => ring.length > 0).map((ring) => ring.concat([ring[0]!]));
  return booleanPointInPolygon([x, y], { type: 'Polygon', coordinates: closed as unknown as Position[][] });
}

export function nearestOnSegment(point: Vertex, a: Vertex, b: Vertex): Point {
  const lengthSq = (b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2;
  const dot = (point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1]);
  return between(a, b, lengthSq === 0 ? 0 : clamp(dot / lengthSq, 0, 1));
}

/** The point of a shape nearest to another; the point itself when it lies inside a polygon. */
export function nearestOnShape(point: Point, shape: Shape): Point {
  const here: Bounds = [point[0], point[1], point[0], point[1]];
  const isUnder = (rings: Vertex[][]): boolean =>
    boundsOverlap(here, boundsOf(rings[0]!)) && contains(rings, point);
  if (shape.type === 'polygons' && shape.polygons.some(isUnder)) return point;
  let nearest: Point = [Infinity, Infinity];
  let nearestFt = Infinity;
  const tryEdge = (a: Vertex, b: Vertex): void => {
    // Of a large shape, nearly every edge lies wholly to one side, farther than the nearest so far.
    if (Math.min(a[0], b[0]) - point[0] > nearestFt || point[0] - Math.max(a[0], b[0]) > nearestFt) return;
    if (Math.min(a[1], b[1]) - point[1] > nearestFt || point[1] - Math.max(a[1], b[1]) > nearestFt) return;
    const candidate = nearestOnSegment(point, a, b);
    const distanceFt = distanceBetween(point, candidate);
    if (distanceFt < nearestFt) [nearest, nearestFt] = [candidate, distanceFt];
  };
  if (shape.type === 'polygons') {
    for (const rings of shape.polygons)
      for (const ring of rings) ring.forEach((from, i) => tryEdge(from, ring[(i + 1) % ring.length]!));
  } else {
    for (const path of pathsOf(shape)) for (let i = 1; i < path.length; i++) tryEdge(path[i - 1]!, path[i]!);
  }
  return nearest;
}

export function distanceToShape(point: Point, shape: Shape): number {
  return distanceBetween(point, nearestOnShape(point, shape));
}

export const stepsBetween = (a: Vertex, b: Vertex, maxStepFt: number): number =>
  Math.max(1, Math.ceil(distanceBetween(a, b) / maxStepFt - 1e-9));

/** Adds points so that no step is longer than `maxStepFt`. */
export function densify(path: readonly Vertex[], maxStepFt: number): Point[] {
  const points: Point[] = [[path[0]![0], path[0]![1]]];
  for (let i = 1; i < path.length; i++) {
    const steps = stepsBetween(path[i - 1]!, path[i]!, maxStepFt);
    for (let step = 1; step <= steps; step++) points.push(between(path[i - 1]!, path[i]!, step / steps));
  }
  return points;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** `count` values from `first` to `last`, both included. */
export function spread(first: number, last: number, count: number): number[] {
  const values: number[] = [];
  for (let i = 0; i < count; i++) values.push(first + ((last - first) * i) / Math.max(1, count - 1));
  return values;
}

/** A second pair of axes laid on the runway frame, such as a localizer's course or another runway. */
export class Axes {
  private readonly cos: number;
  private readonly sin: number;

  /** `angleRad` turns from along toward right. */
  constructor(
    readonly origin: Point,
    readonly angleRad: number,
  ) {
    this.cos = Math.cos(angleRad);
    this.sin = Math.sin(angleRad);
  }

  static toward(origin: Point, target: Point): Axes {
    return new Axes(origin, Math.atan2(target[1] - origin[1], target[0] - origin[0]));
  }

  /** From these axes to the frame. */
  readonly place = ([x, y]: Vertex): Point => [
    this.origin[0] + x * this.cos - y * this.sin,
    this.origin[1] + x * this.sin + y * this.cos,
  ];

  /** Other axes that are laid on these, as they lie in the frame. */
  placeAxes({ origin, angleRad }: Axes): Axes {
    return new Axes(this.place(origin), this.angleRad + angleRad);
  }

  /** From the frame to these axes. */
  readonly measure = (point: Vertex): Point => {
    const along = point[0] - this.origin[0];
    const right = point[1] - this.origin[1];
    return [along * this.cos + right * this.sin, right * this.cos - along * this.sin];
  };
}

/** The axes of a frame in itself. */
export const SAME_AXES = /* @__PURE__ */ new Axes([0, 0], 0);

/** Keeps each vertex's elevation. */
export function movedShape(shape: Shape, move: (vertex: Vertex) => Point): Shape {
  const moved = (path: readonly Vertex[]): Vertex[] =>
    path.map((vertex) => (vertex[2] === undefined ? move(vertex) : [...move(vertex), vertex[2]]));
  if (shape.type === 'points') return { type: 'points', points: moved(shape.points) };
  if (shape.type === 'lines') return { type: 'lines', lines: shape.lines.map(moved) };
  return { type: 'polygons', polygons: shape.polygons.map((rings) => rings.map(moved)) };
}
