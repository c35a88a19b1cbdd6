// Samples of distant terrain, taken only where they add little to a scan.
import { sumBy } from '../base/collections.js';
import { boundsOf } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { cornersOf } from './affine.js';
import { FINE_CELL_FT, type Dem } from './dem.js';

/** A fine DEM of no more cells than this is quickly decoded whole. */
const SMALL_CELLS = 10_000_000;

/** Which of the points to ask a DEM for, by their places in the list, and whether any that it may cover are left out. */
export function affordableIn(
  { lattice, tiles }: Dem,
  points: readonly Point[],
  isScanned: (point: Point) => boolean,
): { indexes: number[]; isPartial: boolean } {
  if (points.length === 0) return { indexes: [], isPartial: false };
  const [minCol, minRow, maxCol, maxRow] = boundsOf(tiles.flatMap(({ window }) => cornersOf(window)));
  const outline = [minCol, (minCol + maxCol) / 2, maxCol].flatMap((col) =>
    [minRow, (minRow + maxRow) / 2, maxRow].map((row) => lattice.exactly(col, row)),
  );
  const [minAlong, minRight, maxAlong, maxRight] = boundsOf(outline, 10 * lattice.cellFt);
  const isCheap =
    lattice.cellFt > FINE_CELL_FT ||
    sumBy(tiles, ({ raster }) => raster.width * raster.height) <= SMALL_CELLS;
  const indexes: number[] = [];
  let isPartial = false;
  points.forEach((point, i) => {
    if (point[0] < minAlong || point[0] > maxAlong || point[1] < minRight || point[1] > maxRight) return;
    if (isCheap || isScanned(point)) indexes.push(i);
    else isPartial = true;
  });
  return { indexes, isPartial };
}
