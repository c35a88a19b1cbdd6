// Straight cuts across a strip of pavement, square to it.
import { minBy } from '../base/collections.js';
import { clipLine } from './overlay.js';
import {
  between,
  boundsOf,
  boundsOverlap,
  contains,
  distanceBetween,
  distanceToShape,
  nearestOnSegment,
  pathsOf,
  spread,
  verticesOf,
  type Bounds,
} from './plane.js';
import type { Point, Polygon, Shape, Vertex } from './shapes.js';

export type Segment = [Point, Point];

export const moved = ([x, y]: Point, angleRad: number, distanceFt: number): Point => [
  x + distanceFt * Math.cos(angleRad),
  y + distanceFt * Math.sin(angleRad),
];
export const angleOf = ([a, b]: Segment): number => Math.atan2(b[1] - a[1], b[0] - a[0]);
export const middleOf = ([a, b]: Segment): Point => between(a, b, 0.5);
export const lengthOf = ([a, b]: Segment): number => distanceBetween(a, b);

export function edgesOf(polygons: readonly Polygon[]): Segment[] {
  return polygons
    .flat()
    .flatMap((ring) => ring.map((point, i): Segment => [point, ring[(i + 1) % ring.length]!]));
}

export const distanceToSegment = (point: Point, [a, b]: Segment): number =>
  distanceBetween(point, nearestOnSegment(point, a, b));

export class CrossStrips {
  private readonly edges: Segment[];

  /** Pavement that is more than `widestFt` across is no strip. */
  constructor(
    readonly polygons: readonly Polygon[],
    private readonly widestFt: number,
  ) {
    this.edges = edgesOf(polygons);
  }

  /** From edge to edge through a point on the pavement. Undefined off it, or where it is too wide. */
  cutThrough(point: Point, angleRad: number): Segment | undefined {
    return this.polygons.some((rings) => contains(rings, point))
      ? this.cutAmong(this.edges, point, angleRad)
      : undefined;
  }

  /** The cut that starts near a point on the pavement's edge. The shortest cut through a strip's middle is square to it. */
  cutFromEdge(point: Point): Segment | undefined {
    const near = this.edges.filter((edge) => distanceToSegment(point, edge) < 2 * this.widestFt);
    if (near.length === 0) return undefined;
    const acrossRad = angleOf(minBy(near, (edge) => distanceToSegment(point, edge))!) + Math.PI / 2;
    const first = [1, -1]
      .map((side) => this.cutThrough(moved(point, acrossRad, side), acrossRad))
      .find(Boolean);
    if (!first) return undefined;
    // Beside a fillet, the edge that is square to the strip is the far one.
    const anglesRad = [
      acrossRad,
      ...near.map((edge) => angleOf(edge) + Math.PI / 2),
      ...spread(0, Math.PI, 37),
    ];
    const cuts = anglesRad.flatMap((angleRad) => {
      const cut = this.cutAmong(near, middleOf(first), angleRad);
      return cut ? [cut] : [];
    });
    return minBy(cuts, lengthOf);
  }

  /** Moves a cut along the strip, by the least that takes it out of a zone. Undefined if `mostFt` is not enough. */
  cutClearOf(cut: Segment, zone: readonly Polygon[], mostFt: number): Segment | undefined {
    const angleRad = angleOf(cut);
    const clearAt = (shiftFt: number): Segment | undefined => {
      const shifted = this.cutThrough(moved(middleOf(cut), angleRad + Math.PI / 2, shiftFt), angleRad);
      return shifted && clipLine(shifted, zone).length === 0 ? shifted : undefined;
    };
    for (let shiftFt = 0; shiftFt <= mostFt; shiftFt += shiftFt < 100 ? 1 : 4) {
      const clear = clearAt(shiftFt) ?? clearAt(-shiftFt);
      if (clear) return clear;
    }
    return undefined;
  }

  private cutAmong(edges: readonly Segment[], point: Point, angleRad: number): Segment | undefined {
    const [cos, sin] = [Math.cos(angleRad), Math.sin(angleRad)];
    let [backFt, aheadFt] = [-Infinity, Infinity];
    for (const [a, b] of edges) {
      const asideA = (a[1] - point[1]) * cos - (a[0] - point[0]) * sin;
      const asideB = (b[1] - point[1]) * cos - (b[0] - point[0]) * sin;
      if (asideA > 0 === asideB > 0) continue;
      const [x, y] = between(a, b, asideA / (asideA - asideB));
      const atFt = (x - point[0]) * cos + (y - point[1]) * sin;
      if (atFt >= 0) aheadFt = Math.min(aheadFt, atFt);
      else backFt = Math.max(backFt, atFt);
    }
    return aheadFt - backFt > this.widestFt
      ? undefined
      : [moved(point, angleRad, backFt), moved(point, angleRad, aheadFt)];
  }
}

const sideOf = ([a, b]: readonly [Vertex, Vertex], p: Vertex): number =>
  Math.sign((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]));

export const segmentsOf = (shape: Shape): Segment[] =>
  shape.type === 'polygons'
    ? edgesOf(shape.polygons as unknown as Polygon[])
    : pathsOf(shape).flatMap((path) => path.slice(1).map((point, i) => [path[i], point] as Segment));

/** The least distance between two shapes, or Infinity where that is over `withinFt`. It is 0 where they meet. */
export function gapBetween(one: Shape, other: Shape, withinFt: number): number {
  const [a, b] = [one, other].map((shape) => boundsOf(verticesOf(shape), withinFt)) as [Bounds, Bounds];
  const nearestFt = (from: Shape, to: Shape, box: Bounds): number =>
    verticesOf(from).reduce(
      (leastFt, [x, y]) =>
        boundsOverlap(box, [x, y, x, y]) ? Math.min(leastFt, distanceToShape([x, y], to)) : leastFt,
      Infinity,
    );
  const gapFt = Math.min(nearestFt(one, other, b), nearestFt(other, one, a));
  const near = (shape: Shape, box: Bounds): Segment[] =>
    segmentsOf(shape).filter((each) => boundsOverlap(box, boundsOf(each)));
  const others = gapFt > 0 ? near(other, a) : [];
  const crosses = (p: Segment): boolean =>
    others.some((q) => sideOf(p, q[0]) !== sideOf(p, q[1]) && sideOf(q, p[0]) !== sideOf(q, p[1]));
  return others.length > 0 && near(one, b).some(crosses) ? 0 : gapFt <= withinFt ? gapFt : Infinity;
}
