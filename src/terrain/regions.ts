// Outlines of flagged cells. d3-contour needs the whole grid in memory and cuts corners off the cells;
// runs keep memory to the size of the outline, and every flagged cell stays inside it.
import { groupBy, sumBy } from '../base/collections.js';
import { densify } from '../geo/plane.js';
import type { Point, Polygon } from '../geo/shapes.js';
import type { Lattice } from './lattice.js';
import type { Run } from './scan-block.js';

export interface Region<T extends Run> {
  runs: T[];
  /** On the grid of the runs, with whole numbers at the corners of squares. */
  rings: Point[][];
}

interface Span<T> extends Run {
  members: T[];
  /** For union-find. */
  parent: number;
}

/** What a feature's properties weigh in a file, counted as vertices. */
const VERTICES_PER_REGION = 16;

/**
 * The connected regions of a set of runs, as valid polygons that touch neither themselves nor each other.
 * Where they would need over `maxVertices`, they are drawn on a coarser grid, which only ever adds area.
 */
export function traceRegions<T extends Run>(runs: readonly T[], maxVertices = Infinity): Region<T>[] {
  for (let scale = 1; ; scale *= 2) {
    const regions = trace(runs, scale);
    if (verticesIn(regions) <= maxVertices || scale > 2 ** 20) return regions;
  }
}

export const verticesIn = (regions: readonly Region<Run>[]): number =>
  sumBy(regions, ({ rings }) => VERTICES_PER_REGION + sumBy(rings, ({ length }) => length));

/** A region's outline in the runway frame, when its runs are squares of `cells` a side. */
export function placeRegion({ rings }: Region<Run>, lattice: Lattice, cells: number): Polygon {
  return rings.map((ring) =>
    // Long sides bend a little in the frame.
    densify([...ring, ring[0]!], 2000 / (lattice.cellFt * cells))
      .slice(1)
      .map(([x, y]) => lattice.toFrame(x * cells - 0.5, y * cells - 0.5)),
  );
}

function trace<T extends Run>(runs: readonly T[], scale: number): Region<T>[] {
  const byRow = groupBy(runs, ({ row }) => Math.floor(row / scale));
  const spans: Span<T>[] = [];
  const rowStarts = new Map<number, [first: number, end: number]>();
  for (const row of [...byRow.keys()].sort((a, b) => a - b)) {
    const pieces = byRow.get(row)!.map((run): Span<T> => ({
      row,
      start: Math.floor(run.start / scale),
      end: Math.ceil(run.end / scale),
      members: [run],
      parent: 0,
    }));
    const above = spans.slice(...(rowStarts.get(row - 1) ?? [0, 0]));
    const first = spans.length;
    for (const span of merge(bridgeCorners(merge(pieces), above)))
      spans.push({ ...span, parent: spans.length });
    rowStarts.set(row, [first, spans.length]);
  }

  const rootOf = (index: number): number => {
    while (spans[index]!.parent !== index) index = spans[index]!.parent = spans[spans[index]!.parent]!.parent;
    return index;
  };
  // Edge 2i is the left side of span i, walked upward; edge 2i + 1 is its right side, walked downward.
  const xOf = (edge: number): number => (edge & 1 ? spans[edge >> 1]!.end : spans[edge >> 1]!.start);
  const next = new Int32Array(2 * spans.length);
  const link = (upperRow: number): void => {
    const edges = [upperRow, upperRow + 1].flatMap((row) => {
      const [first, end] = rowStarts.get(row) ?? [0, 0];
      return Array.from({ length: 2 * (end - first) }, (_, i) => 2 * first + i);
    });
    edges.sort((a, b) => xOf(a) - xOf(b));
    for (let i = 0; i < edges.length; i += 2) {
      const [a, b] = [edges[i]!, edges[i + 1]!];
      const aEndsHere = (spans[a >> 1]!.row === upperRow) === ((a & 1) === 1);
      next[aEndsHere ? a : b] = aEndsHere ? b : a;
      spans[rootOf(a >> 1)]!.parent = rootOf(b >> 1);
    }
  };
  for (const row of rowStarts.keys()) {
    if (!rowStarts.has(row - 1)) link(row - 1);
    link(row);
  }

  // From the top down, the first ring met of each region is its outer one.
  const regions = new Map<number, Region<T>>();
  const walked = new Uint8Array(next.length);
  for (let first = 0; first < next.length; first++) {
    const root = rootOf(first >> 1);
    if (!regions.has(root)) regions.set(root, { runs: [], rings: [] });
    if (first % 2 === 0) for (const run of spans[first >> 1]!.members) regions.get(root)!.runs.push(run);
    if (walked[first]) continue;
    const ring: Point[] = [];
    for (let edge = first; !walked[edge]; edge = next[edge]!) {
      walked[edge] = 1;
      const y = (spans[edge >> 1]!.row + (edge & 1)) * scale;
      if (xOf(edge) !== xOf(next[edge]!)) ring.push([xOf(edge) * scale, y], [xOf(next[edge]!) * scale, y]);
    }
    regions.get(root)!.rings.push(ring);
  }
  return [...regions.values()];
}

function merge<T>(pieces: Span<T>[]): Span<T>[] {
  const merged: Span<T>[] = [];
  for (const piece of pieces.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (!last || piece.start > last.end) merged.push(piece);
    else {
      last.end = Math.max(last.end, piece.end);
      for (const member of piece.members) last.members.push(member);
    }
  }
  return merged;
}

/** Squares that meet only at a corner would make a ring touch itself, so one more square joins them. */
function bridgeCorners<T>(row: Span<T>[], above: readonly Span<T>[]): Span<T>[] {
  const [starts, ends] = [new Set(above.map(({ start }) => start)), new Set(above.map(({ end }) => end))];
  for (const span of row) {
    if (ends.has(span.start)) span.start--;
    if (starts.has(span.end)) span.end++;
  }
  return row;
}
