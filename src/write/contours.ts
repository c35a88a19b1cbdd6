// Level lines of a grid of elevations.
import { contours } from 'd3-contour';
import type { Point } from '../geo/shapes.js';

/** Keeps ground that is level on a contour from being drawn as a maze. */
const NUDGE_FT = 0.002;

/** In columns and rows, with a cell's middle at whole numbers. `isInside` is false at the edge of the data. */
export function contourLines(
  { width, height }: { width: number; height: number },
  groundFt: Float32Array,
  levelsFt: readonly number[],
  isInside: (cell: number) => boolean,
): { levelFt: number; line: Point[] }[] {
  const tracer = contours().size([width, height]);
  return levelsFt.flatMap((levelFt) => {
    const lines: Point[][] = [];
    // The library closes each line along the edge of the data, and those stretches are no contours.
    for (const ring of tracer
      .contour(groundFt as unknown as number[], levelFt + NUDGE_FT)
      .coordinates.flat()) {
      lines.push([]);
      for (const [x, y] of ring as [number, number][]) {
        if (isInside(Math.floor(y) * width + Math.floor(x))) lines.at(-1)!.push([x - 0.5, y - 0.5]);
        else if (lines.at(-1)!.length > 0) lines.push([]);
      }
    }
    return lines.flatMap((line) => (line.length > 1 ? { levelFt, line } : []));
  });
}
