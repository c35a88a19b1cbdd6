// The ground of one plan, as contours at an interval that suits its relief and its DEM.
import { extent, range } from 'd3-array';
import type { Style } from '../../../layers/index.js';
import { feet } from '../../base/format.js';
import type { Bounds } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import type { Relief } from '../../results/scene.js';
import { niceStep } from '../chart.js';
import { contourLines } from '../contours.js';

const [COLUMNS, MOST_LEVELS] = [200, 16];
/** A shorter line is a speck on the page. */
const LEAST_VERTICES = 8;

export interface Contours {
  style: Style;
  /** In the runway frame. */
  lines: { levelFt: number; line: Point[] }[];
}

export function contoursIn(relief: Relief, [fromFt, leftFt, toFt, rightFt]: Bounds): Contours | undefined {
  const stepFt = (toFt - fromFt) / (COLUMNS - 1);
  const grid = { width: COLUMNS, height: Math.floor((rightFt - leftFt) / stepFt) + 1 };
  const placeOf = ([col, row]: Point): Point => [fromFt + col * stepFt, leftFt + row * stepFt];
  const groundFt = Float32Array.from({ length: COLUMNS * grid.height }, (_, i) =>
    relief.elevationFt(...placeOf([i % COLUMNS, Math.floor(i / COLUMNS)])),
  );
  const [lowFt, highFt] = extent(groundFt);
  if (lowFt === undefined) return undefined;
  // Contours that are closer than twice a DEM's error draw only that error.
  const errorFt = relief.accuracyFt((fromFt + toFt) / 2, (leftFt + rightFt) / 2);
  const intervalFt = niceStep(Math.max(1, 2 * errorFt, (highFt - lowFt) / MOST_LEVELS), 1);
  const levelsFt = range(Math.ceil(lowFt / intervalFt), highFt / intervalFt).map((step) => step * intervalFt);
  // The first and last columns are left out too, since each has a neighbor in another row.
  const isInside = (cell: number): boolean =>
    (cell + 1) % COLUMNS > 1 &&
    [0, -1, 1, -COLUMNS, COLUMNS].every((step) => groundFt[cell + step]! > -Infinity);
  const lines = contourLines(grid, groundFt, levelsFt, isInside)
    .filter(({ line }) => line.length >= LEAST_VERTICES)
    .map(({ levelFt, line }) => ({ levelFt, line: line.map(placeOf) }));
  const style = { title: `Contours, every ${feet(intervalFt)}`, colour: '#a58d6f', width: 0.6 };
  return lines.length > 0 ? { style, lines } : undefined;
}
