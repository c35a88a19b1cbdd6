// Turns arcs and splines into straight pieces that stay within a tolerance of them, in the entity's own units.
import type { DxfPoint, Tags } from './tags.js';

export const FULL_TURN = 2 * Math.PI;
/** A multiple of four, so that even a tiny circle keeps its width. */
const LEAST_PIECES_PER_TURN = 16;
const MOST_PIECES_PER_ARC = 20_000;
const MOST_SPLINE_DEGREE = 25;
const [LEAST_HALVINGS, MOST_HALVINGS] = [2, 12];

/** The points `center + major cos t + minor sin t`, in radians. A negative sweep runs backward. */
export interface EllipticArc {
  center: DxfPoint;
  major: DxfPoint;
  minor: DxfPoint;
  start: number;
  sweep: number;
}

/** The counterclockwise turn from one angle to another. Equal angles make a whole turn. */
export function sweepBetween(start: number, end: number): number {
  const sweep = (((end - start) % FULL_TURN) + FULL_TURN) % FULL_TURN;
  return sweep < 1e-12 ? FULL_TURN : sweep;
}

export function circularArc(center: DxfPoint, radius: number, start: number, sweep: number): EllipticArc {
  return { center, major: [radius, 0, 0], minor: [0, radius, 0], start, sweep };
}

export function arcPoints(
  { center, major, minor, start, sweep }: EllipticArc,
  tolerance: number,
): DxfPoint[] {
  const radius = Math.max(Math.hypot(...major), Math.hypot(...minor));
  // A chord across a small angle lies radius * angle² / 8 from its arc.
  const step = Math.min(Math.sqrt((8 * tolerance) / radius), FULL_TURN / LEAST_PIECES_PER_TURN);
  const pieces = Math.min(Math.ceil(Math.abs(sweep) / step) || 1, MOST_PIECES_PER_ARC);
  return Array.from({ length: pieces + 1 }, (_, i) => {
    const angle = start + (sweep * i) / pieces;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const along = (axis: 0 | 1 | 2): number => center[axis] + major[axis] * cos + minor[axis] * sin;
    return [along(0), along(1), along(2)];
  });
}

/** A polyline through these vertices, at one elevation. A vertex's bulge bends the piece that leaves it. */
export function bulgedPath(vertices: Tags[], z: number, isClosed: boolean, tolerance: number): DxfPoint[] {
  const corners = vertices.map((vertex): DxfPoint => [vertex.number(10), vertex.number(20), z]);
  const path: DxfPoint[] = [];
  corners.forEach((from, i) => {
    path.push(from);
    const to = corners[i + 1] ?? (isClosed ? corners[0] : undefined);
    if (!to) return;
    // A bulge is the tangent of a quarter of the arc's angle, and so its depth over half its chord.
    const bulge = vertices[i]!.number(42, 0);
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    if ((Math.abs(bulge) * Math.hypot(dx, dy)) / 2 <= tolerance) return;
    const toCenter = (1 / bulge - bulge) / 4;
    const [x, y] = [dx / 2 - dy * toCenter, dy / 2 + dx * toCenter];
    const center: DxfPoint = [from[0] + x, from[1] + y, z];
    const arc = circularArc(center, Math.hypot(x, y), Math.atan2(-y, -x), 4 * Math.atan(bulge));
    for (const point of arcPoints(arc, tolerance).slice(1, -1)) path.push(point);
  });
  return isClosed && path[0] ? [...path, path[0]] : path;
}

export interface Spline {
  degree: number;
  knots: number[];
  controls: DxfPoint[];
  /** Empty where all are 1. */
  weights: number[];
}

/** De Boor's algorithm, for a `t` between knots `span` and `span + 1`. */
function splineAt({ degree, knots, controls, weights }: Spline, span: number, t: number): DxfPoint {
  const first = span - degree;
  const points = controls.slice(first, span + 1).map(([x, y, z], i) => {
    const weight = weights[first + i] ?? 1;
    return [x * weight, y * weight, z * weight, weight];
  });
  for (let level = 1; level <= degree; level++) {
    for (let i = degree; i >= level; i--) {
      const share = (t - knots[first + i]!) / (knots[span + 1 + i - level]! - knots[first + i]!);
      points[i] = points[i]!.map((value, axis) => share * value + (1 - share) * points[i - 1]![axis]!);
    }
  }
  const [x, y, z, weight] = points[degree] as [...DxfPoint, number];
  return [x / weight, y / weight, z / weight];
}

function isWellFormed({ degree, knots, controls, weights }: Spline): boolean {
  return (
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= MOST_SPLINE_DEGREE &&
    controls.length > degree &&
    knots.length === controls.length + degree + 1 &&
    knots.every((knot, i) => i === 0 || knot >= knots[i - 1]!) &&
    knots[controls.length]! > knots[degree]! &&
    weights.every((weight) => weight > 0)
  );
}

/** Undefined for a spline without its control points and knots: programs draw different curves through fit points. */
export function splinePoints(spline: Spline, tolerance: number): DxfPoint[] | undefined {
  if (!isWellFormed(spline)) return undefined;
  const { degree, knots, controls } = spline;
  const path: DxfPoint[] = [];
  function extend(span: number, from: number, to: number, halvings: number): void {
    const [start, end, half] = [path.at(-1)!, splineAt(spline, span, to), (from + to) / 2];
    const stray = Math.hypot(...splineAt(spline, span, half).map((v, i) => v - (start[i]! + end[i]!) / 2));
    if (halvings >= LEAST_HALVINGS && (!(stray > tolerance) || halvings >= MOST_HALVINGS)) path.push(end);
    else {
      extend(span, from, half, halvings + 1);
      extend(span, half, to, halvings + 1);
    }
  }
  for (let span = degree; span < controls.length; span++) {
    const [from, to] = [knots[span]!, knots[span + 1]!];
    if (from === to) continue;
    if (path.length === 0) path.push(splineAt(spline, span, from));
    extend(span, from, to, 0);
    if (path.length > 50 * MOST_PIECES_PER_ARC) return undefined;
  }
  return path;
}
