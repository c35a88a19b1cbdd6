// Samples of distant terrain, taken only where they add little to a scan.
import { sumBy } from '../base/collections.js';
import type { Point } from '../geo/shapes.js';
import { boundsOfDem, FINE_CELL_FT, type DemMosaic } from './dem.js';

/** A fine DEM of no more cells than this is quickly decoded whole. */
const SMALL_CELLS = 10_000_000;
const SQUARE_FT = 1000;

/** Which of the points to ask a DEM for, by their places in the list, and whether any that it may cover are left out. */
export function affordableIn(
  dem: DemMosaic,
  points: readonly Point[],
  isScanned: (point: Point) => boolean,
): { indexes: number[]; isPartial: boolean } {
  if (points.length === 0) return { indexes: [], isPartial: false };
  const { lattice, tiles } = dem;
  const [minAlong, minRight, maxAlong, maxRight] = boundsOfDem(dem);
  const isCheap =
    lattice.cellFt > FINE_CELL_FT ||
    sumBy(tiles, ({ raster }) => raster.width * raster.height) <= SMALL_CELLS;
  // Neighboring points share one answer, since there are thousands and a block is far larger than a square.
  const bySquare = new Map<number, boolean>();
  const isInScannedSquare = (point: Point): boolean => {
    const [col, row] = [Math.round(point[0] / SQUARE_FT), Math.round(point[1] / SQUARE_FT)];
    const key = 10_000 * col + row;
    if (!bySquare.has(key)) bySquare.set(key, isScanned([col * SQUARE_FT, row * SQUARE_FT]));
    return bySquare.get(key)!;
  };
  const indexes: number[] = [];
  let isPartial = false;
  points.forEach((point, i) => {
    if (point[0] < minAlong || point[0] > maxAlong || point[1] < minRight || point[1] > maxRight) return;
    if (isCheap || isInScannedSquare(point)) indexes.push(i);
    else isPartial = true;
  });
  return { indexes, isPartial };
}
