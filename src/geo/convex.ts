import { between, signedArea } from './plane.js';
import type { Point, Ring, Vertex } from './shapes.js';

/** c0 + c1 along + c2 right: a sloping plane, or a half-plane where it is not negative. */
export type Linear = readonly [number, number, number];

export function valueAt(linear: Linear, point: Vertex): number {
  return linear[0] + linear[1] * point[0] + linear[2] * point[1];
}

export function minus(a: Linear, b: Linear): Linear {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

/** The plane through three points that are not in line. */
export function planeThrough(
  points: readonly [Point, Point, Point],
  elevationsFt: readonly number[],
): Linear {
  const [p, q, r] = points;
  const [zp, zq, zr] = elevationsFt as [number, number, number];
  const determinant = (q[0] - p[0]) * (r[1] - p[1]) - (r[0] - p[0]) * (q[1] - p[1]);
  const perAlong = ((zq - zp) * (r[1] - p[1]) - (zr - zp) * (q[1] - p[1])) / determinant;
  const perRight = ((zr - zp) * (q[0] - p[0]) - (zq - zp) * (r[0] - p[0])) / determinant;
  return [zp - perAlong * p[0] - perRight * p[1], perAlong, perRight];
}

/** A convex ring's sides, each giving the distance inside it in feet. */
export function sidesOf(ring: Ring): Linear[] {
  const turn = Math.sign(signedArea(ring));
  const sides: Linear[] = [];
  for (let i = 0; i < ring.length; i++) {
    const a = ring[i]!;
    const b = ring[(i + 1) % ring.length]!;
    const lengthFt = Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
    if (lengthFt < 1e-6) continue;
    const perAlong = (turn * (a[1] - b[1])) / lengthFt;
    const perRight = (turn * (b[0] - a[0])) / lengthFt;
    sides.push([-perAlong * a[0] - perRight * a[1], perAlong, perRight]);
  }
  return sides;
}

/** Keeps points on a shared edge from falling between two neighbours. */
export const EDGE_TOLERANCE_FT = 1e-4;

export function isInside(sides: readonly Linear[], point: Vertex): boolean {
  for (let i = 0; i < sides.length; i++) if (valueAt(sides[i]!, point) < -EDGE_TOLERANCE_FT) return false;
  return true;
}

/** Whether some one side has all these points well outside it. */
export function isBeyond(sides: readonly Linear[], points: Ring): boolean {
  for (let i = 0; i < sides.length; i++) {
    let outside = 0;
    while (outside < points.length && valueAt(sides[i]!, points[outside]!) < -0.01) outside++;
    if (outside === points.length) return true;
  }
  return false;
}

/** Whether every point is inside one half-plane. */
function holdsAll(side: Linear, points: Ring): boolean {
  let inside = 0;
  while (inside < points.length && valueAt(side, points[inside]!) >= 0) inside++;
  return inside === points.length;
}

/** The only sides that matter within these corners. The horizontal surface has 720. */
export function sidesCrossing(sides: readonly Linear[], corners: Ring): Linear[] {
  const crossing: Linear[] = [];
  for (let i = 0; i < sides.length; i++) if (!holdsAll(sides[i]!, corners)) crossing.push(sides[i]!);
  return crossing;
}

/** The part of a convex ring inside every half-plane (Sutherland and Hodgman); empty when there is none. */
export function clipRing(ring: Ring, sides: readonly Linear[]): Ring {
  let points = ring;
  for (const side of sides) {
    if (holdsAll(side, points)) continue;
    const kept: Point[] = [];
    for (let i = 0; i < points.length; i++) {
      const a = points[i]!;
      const b = points[(i + 1) % points.length]!;
      const atA = valueAt(side, a);
      const atB = valueAt(side, b);
      if (atA >= 0) kept.push(a);
      if (atA * atB < 0) kept.push(between(a, b, atA / (atA - atB)));
    }
    if (kept.length < 3) return [];
    points = kept;
  }
  return points;
}

/** The fractions of the way from `a` to `b` between which the segment is inside every half-plane. */
export function clipSegment(
  a: Vertex,
  b: Vertex,
  sides: readonly Linear[],
): [from: number, to: number] | undefined {
  let [from, to] = [0, 1];
  for (const side of sides) {
    const atA = valueAt(side, a) + EDGE_TOLERANCE_FT;
    const atB = valueAt(side, b) + EDGE_TOLERANCE_FT;
    if (atA < 0 && atB < 0) return undefined;
    if (atA < 0) from = Math.max(from, atA / (atA - atB));
    else if (atB < 0) to = Math.min(to, atA / (atA - atB));
  }
  return from <= to ? [from, to] : undefined;
}

/** A rectangle about the line from `a` to `b`, reaching `marginFt` past it on all sides. */
export function corridor(a: Point, b: Point, marginFt: number): Ring {
  const angle = Math.atan2(b[1] - a[1], b[0] - a[0]);
  const [cos, sin] = [marginFt * Math.cos(angle), marginFt * Math.sin(angle)];
  return [
    [a[0] - cos + sin, a[1] - sin - cos],
    [b[0] + cos + sin, b[1] + sin - cos],
    [b[0] + cos - sin, b[1] + sin + cos],
    [a[0] - cos - sin, a[1] - sin + cos],
  ];
}
