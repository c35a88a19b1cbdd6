import { valueAt } from './convex.js';
import type { Facet } from './facets.js';
import { between, distanceBetween, nearestOnSegment } from './plane.js';
import type { Point } from './shapes.js';

export interface Contour {
  elevationFt: number;
  lines: Point[][];
}

/** The level lines of a faceted surface at each multiple of `intervalFt`. */
export function contoursOf(facets: readonly Facet[], intervalFt: number): Contour[] {
  const segments = new Map<number, [Point, Point][]>();
  for (const { ring, plane } of facets) {
    // The nudge puts a level that runs along a shared edge in one facet only.
    const elevationsFt = ring.map((point) => valueAt(plane, point) + 1e-6);
    const highestFt = Math.max(...elevationsFt);
    for (
      let step = Math.ceil(Math.min(...elevationsFt) / intervalFt);
      step * intervalFt < highestFt;
      step++
    ) {
      const levelFt = step * intervalFt;
      const ends = ring.flatMap((point, i): Point[] => {
        const next = (i + 1) % ring.length;
        const [here, there] = [elevationsFt[i]! - levelFt, elevationsFt[next]! - levelFt];
        return here < 0 !== there < 0 ? [between(point, ring[next]!, here / (here - there))] : [];
      });
      if (ends.length !== 2 || distanceBetween(ends[0]!, ends[1]!) < 0.1) continue;
      if (!segments.has(levelFt)) segments.set(levelFt, []);
      segments.get(levelFt)!.push(ends as [Point, Point]);
    }
  }
  return [...segments]
    .sort(([a], [b]) => a - b)
    .map(([elevationFt, pieces]) => ({ elevationFt, lines: chain(pieces).map(dropStraightPoints) }));
}

/** Joins segments that share an end into lines. */
export function chain(segments: readonly [Point, Point][]): Point[][] {
  const keyOf = ([along, right]: Point): number =>
    Math.round(along * 10 + 0.123) * 2 ** 24 + Math.round(right * 10 + 0.123);
  const byEnd = new Map<number, [Point, Point][]>();
  for (const segment of segments) {
    for (const key of segment.map(keyOf)) byEnd.set(key, [...(byEnd.get(key) ?? []), segment]);
  }
  const unused = new Set(segments);
  const extend = (line: Point[]): Point[] => {
    for (;;) {
      const key = keyOf(line.at(-1)!);
      const next = byEnd.get(key)!.find((segment) => unused.has(segment));
      if (!next) return line;
      unused.delete(next);
      line.push(keyOf(next[0]) === key ? next[1] : next[0]);
    }
  };
  const lines: Point[][] = [];
  for (const segment of segments)
    if (unused.delete(segment)) lines.push(extend(extend([...segment]).reverse()));
  return lines;
}

function dropStraightPoints(line: Point[]): Point[] {
  const kept = [line[0]!];
  for (let i = 1; i < line.length - 1; i++) {
    if (distanceBetween(line[i]!, nearestOnSegment(line[i]!, kept.at(-1)!, line[i + 1]!)) > 0.01)
      kept.push(line[i]!);
  }
  return [...kept, line.at(-1)!];
}
