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
      const ends: Point[] = [];
      for (let i = 0; i < ring.length; i++) {
        const next = (i + 1) % ring.length;
        const [here, there] = [elevationsFt[i]! - levelFt, elevationsFt[next]! - levelFt];
        if (here < 0 !== there < 0) ends.push(between(ring[i]!, ring[next]!, here / (here - there)));
      }
      if (ends.length !== 2 || distanceBetween(ends[0]!, ends[1]!) < 0.1) continue;
      if (!segments.has(levelFt)) segments.set(levelFt, []);
      segments.get(levelFt)!.push(ends as [Point, Point]);
    }
  }
  return [...segments]
    .sort(([a], [b]) => a - b)
    .map(([elevationFt, pieces]) => ({ elevationFt, lines: chain(pieces).map(dropStraightPoints) }));
}

const meets = (a: Point, b: Point): boolean => Math.abs(a[0] - b[0]) < 0.05 && Math.abs(a[1] - b[1]) < 0.05;

/** Joins segments that share an end into lines. They come mostly in order, so few lines are open at once. */
function chain(segments: readonly [Point, Point][]): Point[][] {
  const lines: Point[][] = [];
  /** Takes out the line with an end at this point, turned to finish there. */
  const takeAt = (point: Point): Point[] | undefined => {
    const at = lines.findLastIndex((line) => meets(line[line.length - 1]!, point) || meets(line[0]!, point));
    const line = at < 0 ? undefined : lines.splice(at, 1)[0]!;
    return line && !meets(line[line.length - 1]!, point) ? line.reverse() : line;
  };
  for (const [a, b] of segments) {
    const [toA, toB] = [takeAt(a), takeAt(b)];
    if (toA && toB) lines.push(toA.concat(toB.reverse()));
    else {
      const line = toA ?? toB ?? [a];
      line.push(toB ? a : b);
      lines.push(line);
    }
  }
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
