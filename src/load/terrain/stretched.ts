// Where a fine tile is examined for the lattice of a coarser grid.
import { unique } from '../../base/collections.js';
import { clamp } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { FINE_CELL_FT } from '../../terrain/dem.js';
import { oldCellSize, PATCH_CELLS } from '../../terrain/old-lattice.js';
import type { Raster } from '../../terrain/raster.js';
import type { TerrainContext } from './open-dem.js';
import type { Sheet } from './seams.js';

/** The size that is read from a patch may be this many times the truth. */
const ESTIMATE_MARGIN = 1.2;
/** Sizes are rounded to 5 m, so that the tiles of one product stay one DEM. */
const USUAL_STEP_FT = 16.4;
/** Beside the runway, where a glide slope's ground is. */
const BESIDE_FT = 400;
/** A tile that is farther than this from those places is examined in its middle. */
const NEAR_FT = 500;
/** Cells are thinned to about 1 m, and again to 3 m, where old cells of 30 m show better. */
const SPACINGS_FT = [3.3, 10];

/** The size of the coarse cells that a fine tile was made from, if it shows any. */
export async function stretchedFromFt(
  { tile: { raster, window }, lattice }: Sheet,
  { frame, store, known, otherRunways = [] }: TerrainContext,
): Promise<number | undefined> {
  if (lattice.cellFt > FINE_CELL_FT) return undefined;
  const ends = [frame.origin, ...known, ...otherRunways.flat()].map(({ lon, lat }) =>
    frame.toFrame(lon, lat),
  );
  const places = [-1, 1].flatMap((side) => [
    ...[-500, 500].map((alongFt): Point => [alongFt, side * BESIDE_FT]),
    ...ends
      .filter((end) => Math.hypot(...end) > 100)
      .map(([alongFt, rightFt]): Point => [alongFt, rightFt + side * BESIDE_FT]),
  ]);
  const cells = places
    .map((place) => lattice.toCell(...place))
    .map(([col, row]): Point => [col - window.fromCol, row - window.fromRow]);
  const { width, height } = raster;
  const reach = NEAR_FT / lattice.cellFt;
  const near = cells.filter(
    ([col, row]) => col > -reach && row > -reach && col < width + reach && row < height + reach,
  );
  const read = store.passingReader(raster, near.length > 0);
  const strides = unique(SPACINGS_FT.map((spacingFt) => Math.max(1, Math.round(spacingFt / lattice.cellFt))));
  for (const stride of near.length > 0 ? strides : strides.slice(0, 1)) {
    for (const middle of near.length > 0 ? near : [middleOf(raster)]) {
      const sizeFt =
        (oldCellSize(await patchAround(raster, middle, stride, read)) ?? 0) * stride * lattice.cellFt;
      if (sizeFt > ESTIMATE_MARGIN * FINE_CELL_FT) return USUAL_STEP_FT * Math.round(sizeFt / USUAL_STEP_FT);
    }
  }
  return undefined;
}

/** The middle of a block near the tile's own, since a patch that lies in one block costs the least. */
function middleOf({ width, height, blockWidth, blockHeight }: Raster): Point {
  const middle = (cells: number, block: number): number => (Math.floor(cells / 2 / block) + 0.5) * block;
  return [middle(width, blockWidth), middle(height, blockHeight)];
}

/** It is moved inward where the tile's edge would cut it. */
async function patchAround(
  { width, height, blockWidth, blockHeight }: Raster,
  [col, row]: Point,
  stride: number,
  read: Raster['readBlock'],
): Promise<Float32Array> {
  const span = stride * PATCH_CELLS;
  const left = Math.round(clamp(col - span / 2, 0, Math.max(0, width - span)));
  const top = Math.round(clamp(row - span / 2, 0, Math.max(0, height - span)));
  const patch = new Float32Array(PATCH_CELLS ** 2).fill(NaN);
  for (let y = top, i = 0; y < Math.min(height, top + span); y += stride, i += PATCH_CELLS) {
    let block: Float32Array | undefined;
    for (let x = left, k = i; x < Math.min(width, left + span); x += stride, k++) {
      if (!block || x % blockWidth < stride)
        block = await read(Math.floor(x / blockWidth), Math.floor(y / blockHeight));
      patch[k] = block[(y % blockHeight) * blockWidth + (x % blockWidth)]!;
    }
  }
  return patch;
}
