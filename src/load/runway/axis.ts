import { median } from '../../base/collections.js';
import type { Point, Vertex } from '../../geo/shapes.js';

const STATIONS = 200;

/** A straight line: `start`, and a unit vector along it. */
interface StraightLine {
  start: Point;
  direction: Point;
}

export interface DrawnRunway {
  ends: [Vertex, Vertex];
  widthFt?: number;
  /** How far the drawing strays from a straight line, beyond its own width. */
  strayFt: number;
  /** The longest stretch between the ends on which nothing is drawn. */
  gapFt: number;
}

const distance = (a: Vertex, b: Vertex): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const least = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

export function through(a: Vertex, b: Vertex): StraightLine {
  const length = distance(a, b);
  return { start: [a[0], a[1]], direction: [(b[0] - a[0]) / length, (b[1] - a[1]) / length] };
}

export function onto({ start, direction }: StraightLine, point: Vertex): Point {
  const [x, y] = [point[0] - start[0], point[1] - start[1]];
  return [x * direction[0] + y * direction[1], y * direction[0] - x * direction[1]];
}

function from({ start, direction }: StraightLine, along: number, across: number): Point {
  return [
    start[0] + along * direction[0] - across * direction[1],
    start[1] + along * direction[1] + across * direction[0],
  ];
}

export function farthestPair(points: Vertex[]): [Vertex, Vertex] {
  const farthest = (origin: Vertex): Vertex =>
    points.reduce((a, b) => (distance(origin, b) > distance(origin, a) ? b : a));
  const first = farthest(points[0]!);
  return [first, farthest(first)];
}

/** Where the outlines cross the line on which coordinate `fixed` is `at`. */
function crossings(rings: Point[][], fixed: 0 | 1, at: number): number[] {
  const free = 1 - fixed;
  const found: number[] = [];
  for (const ring of rings) {
    ring.forEach((b, i) => {
      const a = ring.at(i - 1)!;
      if (a[fixed] > at === b[fixed] > at) return;
      found.push(a[free]! + ((at - a[fixed]) / (b[fixed] - a[fixed])) * (b[free]! - a[free]!));
    });
  }
  return found;
}

function longestGap(paths: Point[][]): number {
  const spans = paths
    .map((path) => path.map((point) => point[0]))
    .map((all) => [least(all), most(all)] as const);
  spans.sort((a, b) => a[0] - b[0]);
  let [reached, gap] = [spans[0]![1], 0];
  for (const [start, end] of spans) [gap, reached] = [Math.max(gap, start - reached), Math.max(reached, end)];
  return gap;
}

export function centerlineStrip(lines: Vertex[][]): DrawnRunway {
  const ends = farthestPair(lines.flat());
  const axis = through(...ends);
  const paths = lines.map((line) => line.map((point) => onto(axis, point)));
  return { ends, strayFt: most(paths.flat().map((point) => Math.abs(point[1]))), gapFt: longestGap(paths) };
}

/**
 * The centerline of a pavement. Fillets, turn pads and crossings would skew a bounding rectangle, so the line is
 * fitted through the middles of those cross-sections that have the usual width.
 */
export function pavementStrip(outlines: Vertex[][]): DrawnRunway {
  let axis = through(...farthestPair(outlines.flat()));
  const project = (): Point[][] => outlines.map((ring) => ring.map((point) => onto(axis, point)));
  let [widthFt, strayFt] = [NaN, NaN];
  for (let pass = 0; pass < 3; pass++) {
    const rings = project();
    const stations = rings.flat().map((point) => point[0]);
    const [first, last] = [least(stations), most(stations)];
    const sections = Array.from(
      { length: STATIONS },
      (_, i) => first + ((i + 0.5) / STATIONS) * (last - first),
    )
      .map((along) => ({ along, edges: crossings(rings, 0, along) }))
      .filter(({ edges }) => edges.length > 1)
      .map(({ along, edges }) => ({
        along,
        middle: (least(edges) + most(edges)) / 2,
        width: most(edges) - least(edges),
      }));
    widthFt = median(sections.map((section) => section.width));
    const usual = sections.filter((section) => Math.abs(section.width - widthFt) <= widthFt * 0.05);
    // Medians of slopes over half the length shrug off the odd section that a stub has shifted.
    const half = usual.length >> 1;
    const slope = median(
      usual
        .slice(0, half)
        .map((a, i) => (usual[i + half]!.middle - a.middle) / (usual[i + half]!.along - a.along)),
    );
    const offset = median(usual.map((section) => section.middle - slope * section.along));
    const strays = usual.map((section) => Math.abs(section.middle - offset - slope * section.along));
    strayFt = strays.sort((a, b) => a - b)[Math.floor(strays.length * 0.9)] ?? NaN;
    axis = through(from(axis, first, offset + slope * first), from(axis, last, offset + slope * last));
  }
  const rings = project();
  const onAxis = crossings(rings, 1, 0);
  return {
    ends: [from(axis, least(onAxis), 0), from(axis, most(onAxis), 0)],
    widthFt,
    strayFt,
    gapFt: longestGap(rings),
  };
}

/** A displaced part lies this near the centerline, and its end this near the runway's. */
const ON_RUNWAY_FT = 110;

/** Where the pavement starts, and how far in from there the threshold is, given the pieces that are marked as displaced. */
export function displacedEnd(
  start: Vertex,
  end: Vertex,
  pieces: Vertex[][],
): { at: Vertex; displacedFt: number } {
  const axis = through(start, end);
  const spans = pieces
    .map((piece) => piece.map((point) => onto(axis, point)))
    .filter((piece) => piece.every(([, across]) => Math.abs(across) <= ON_RUNWAY_FT))
    .map((piece) => piece.map(([along]) => along));
  // They may lie before the runway's own line or on top of it, and may be split at taxiways.
  let joined: number[] = [];
  for (const span of spans.sort((a, b) => least(a.map(Math.abs)) - least(b.map(Math.abs)))) {
    const reached = [0, ...joined];
    if (least(span) <= most(reached) + ON_RUNWAY_FT && most(span) >= least(reached) - ON_RUNWAY_FT)
      joined = [...joined, ...span];
  }
  const [first, last] = [least([0, ...joined]), most([0, ...joined])];
  return { at: first < -0.5 ? from(axis, first, 0) : start, displacedFt: last - first };
}
