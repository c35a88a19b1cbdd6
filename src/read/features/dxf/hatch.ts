// The areas that a HATCH or an MPOLYGON fills, in its own plane.
import { toRadians } from '../../../geo/units.js';
import { nestRings } from '../rings.js';
import { arcPoints, bulgedPath, splinePoints, sweepBetween } from './curves.js';
import type { DxfPoint, Tags } from './tags.js';

const LOOP_FLAG = { polyline: 2, aroundText: 8 };
const EDGE = { line: 1, arc: 2, ellipse: 3, spline: 4 };
/** The "outer" style stops at the first holes, and the "ignore" style fills them too. */
const DEEPEST_LOOP_BY_STYLE: Record<number, number> = { 1: 1, 2: 0 };
/** Sorting loops or edges may compare every pair of them. */
const MOST_SORTED = 5000;

function arcEdge(edge: Tags, tolerance: number): DxfPoint[] {
  const isEllipse = edge.number(72) === EDGE.ellipse;
  const major: DxfPoint = isEllipse ? edge.point(11) : [edge.number(40), 0, 0];
  const ratio = isEllipse ? edge.number(40) : 1;
  // An edge gives true angles, where an ELLIPSE gives parameters. A clockwise edge measures them clockwise.
  const parameter = (code: number): number => {
    const angle = toRadians(edge.number(code));
    return Math.atan2(Math.sin(angle), ratio * Math.cos(angle));
  };
  const minorScale = edge.number(73, 1) === 0 ? -ratio : ratio;
  const minor: DxfPoint = [-major[1] * minorScale, major[0] * minorScale, 0];
  const [start, end] = [parameter(50), parameter(51)];
  return arcPoints(
    { center: edge.point(10), major, minor, start, sweep: sweepBetween(start, end) },
    tolerance,
  );
}

function edgePoints(edge: Tags, tolerance: number): DxfPoint[] | undefined {
  const kind = edge.number(72);
  if (kind === EDGE.line) return [edge.point(10), edge.point(11)];
  if (kind === EDGE.arc || kind === EDGE.ellipse) return arcEdge(edge, tolerance);
  if (kind !== EDGE.spline) return undefined;
  const controls = edge.groups(10, 96).map((control) => control.point(10));
  const spline = { degree: edge.number(94), knots: edge.numbers(40), controls, weights: edge.numbers(42) };
  return splinePoints(spline, tolerance);
}

/** Joins edges end to end. Some programs write them out of order, or backward. */
function joinEdges([first = [], ...edges]: DxfPoint[][], tolerance: number): DxfPoint[] | undefined {
  const ring = [...first];
  const gapTo = ([x, y]: DxfPoint): number => Math.hypot(x - ring.at(-1)![0], y - ring.at(-1)![1]);
  const gapOf = (edge: DxfPoint[]): number => Math.min(gapTo(edge[0]!), gapTo(edge.at(-1)!));
  for (let i = 0; i < edges.length; i++) {
    if (gapOf(edges[i]!) > tolerance && edges.length > MOST_SORTED) return undefined;
    for (let j = i + 1; j < edges.length && gapOf(edges[i]!) > tolerance; j++) {
      if (gapOf(edges[j]!) < gapOf(edges[i]!)) [edges[i], edges[j]] = [edges[j]!, edges[i]!];
    }
    const edge = edges[i]!;
    if (gapTo(edge.at(-1)!) < gapTo(edge[0]!)) edge.reverse();
    for (const point of gapTo(edge[0]!) <= tolerance ? edge.slice(1) : edge) ring.push(point);
  }
  return ring;
}

function ringOf(loop: Tags, tolerance: number): DxfPoint[] | undefined {
  if (loop.hasFlag(LOOP_FLAG.polyline, 92)) return bulgedPath(loop.groups(10, 93), 0, true, tolerance);
  const edges = loop.groups(72, 93).map((edge) => edgePoints(edge, tolerance));
  return edges.every((edge) => edge !== undefined) ? joinEdges(edges, tolerance) : undefined;
}

/** Undefined where any part of the boundary cannot be read. */
export function hatchPolygons(hatch: Tags, tolerance: number, isOffset: boolean): DxfPoint[][][] | undefined {
  const z = hatch.before(91).number(30, 0);
  // An MPOLYGON's corners are measured from a point that follows its pattern.
  const [east = 0, north = 0] = isOffset ? [11, 21].map((code) => hatch.numbers(code).at(-1)) : [];
  // The pattern and the seed points, which follow the boundary, reuse its codes.
  const loops = hatch.before(75, 76, 98, 99).groups(92, 91);
  if (loops.length > MOST_SORTED) return undefined;
  const rings = loops
    .filter((loop) => !loop.hasFlag(LOOP_FLAG.aroundText, 92))
    .map((loop) => ringOf(loop, tolerance)?.map(([x, y]): DxfPoint => [x + east, y + north, z]));
  if (!rings.every((ring) => ring !== undefined)) return undefined;
  const deepest = DEEPEST_LOOP_BY_STYLE[hatch.number(75, 0)];
  return nestRings(
    rings.filter((ring) => ring.length > 0),
    { deepest },
  );
}
