import type { RunwayFrame } from '../geo/frame.js';
import { between, boundsOf, type Bounds } from '../geo/plane.js';
import { METRES_PER_FOOT } from '../geo/units.js';
import { cornersOf, overlapOf, type Window } from './affine.js';
import { Lattice } from './lattice.js';
import type { Raster } from './raster.js';

/** Larger cells can fail a site but never pass it. */
export const FINE_CELL_FT = 3.5 / METRES_PER_FOOT;

/** A DEM that is no better than this can pass a site only by a margin. */
export const PASSABLE_ACCURACY_FT = 3;

/** No criterion reaches this far from the threshold. */
const FARTHEST_FT = 200_000;

export function defaultAccuracyFt(cellFt: number): number {
  return cellFt <= FINE_CELL_FT ? 0.33 : cellFt <= 12 / METRES_PER_FOOT ? 3 : 10;
}

/** One file, placed on a lattice. */
export interface Tile {
  raster: Raster;
  window: Window;
  feetPerUnit: number;
}

/** Consecutive files of one grid and one accuracy. Among DEMs, and among a DEM's tiles, the first with a value wins. */
export interface DemMosaic {
  lattice: Lattice;
  tiles: Tile[];
  /** Of the cells that hold its detail: the lattice's own, or those of a coarser grid that was stretched to it. */
  cellFt: number;
  accuracyFt: number;
}

/** Tiles' `feetPerUnit` is NaN until the caller has settled the vertical unit. */
export function gatherDems(
  files: readonly { raster: Raster; accuracyFt?: number; cellFt?: number; feetPerUnit?: number }[],
  frame: RunwayFrame,
): DemMosaic[] {
  const dems: DemMosaic[] = [];
  for (const { raster, feetPerUnit = NaN, ...given } of files) {
    const mosaicOn = (lattice: Lattice): DemMosaic => {
      const { cellFt = lattice.cellFt, accuracyFt = defaultAccuracyFt(cellFt) } = given;
      return { lattice, tiles: [], cellFt, accuracyFt };
    };
    let dem = dems.at(-1);
    const own = dem?.lattice.windowOf(raster) && mosaicOn(dem.lattice);
    if (!dem || own?.cellFt !== dem.cellFt || own.accuracyFt !== dem.accuracyFt)
      dems.push((dem = mosaicOn(new Lattice(raster, frame))));
    dem.tiles.push({ raster, window: dem.lattice.windowOf(raster)!, feetPerUnit });
  }
  return dems;
}

/** The cells that hold all of a DEM's tiles. */
export function windowOfTiles({ tiles }: DemMosaic): Window {
  const [fromCol, fromRow, lastCol, lastRow] = boundsOf(
    tiles.flatMap(({ window }) => cornersOf(window, -0.5)),
  );
  return { fromCol, toCol: lastCol + 1, fromRow, toRow: lastRow + 1 };
}

/** A box in the frame that holds all of a DEM near the airport. */
export function boundsOfDem(dem: DemMosaic): Bounds {
  const { lattice } = dem;
  const window = overlapOf(windowOfTiles(dem), lattice.windowOver(boundsOf([[0, 0]], FARTHEST_FT)));
  const corners = window ? cornersOf(window) : [];
  const outline = corners.flatMap((corner, i) => [corner, between(corner, corners.at(i - 1)!, 0.5)]);
  return boundsOf(
    outline.map(([col, row]) => lattice.exactly(col, row)),
    10 * lattice.cellFt,
  );
}

export interface Block {
  blockCol: number;
  blockRow: number;
  /** Its cells on the lattice, without any padding past the image. */
  window: Window;
}

/** The blocks of a tile that hold any of these cells. */
export function blocksIn({ raster, window: whole }: Tile, cells: Window): Block[] {
  const wanted = overlapOf(whole, cells);
  if (!wanted) return [];
  const { blockWidth, blockHeight } = raster;
  const blocks: Block[] = [];
  for (
    let blockRow = Math.floor((wanted.fromRow - whole.fromRow) / blockHeight);
    whole.fromRow + blockRow * blockHeight < wanted.toRow;
    blockRow++
  ) {
    for (
      let blockCol = Math.floor((wanted.fromCol - whole.fromCol) / blockWidth);
      whole.fromCol + blockCol * blockWidth < wanted.toCol;
      blockCol++
    ) {
      const [fromCol, fromRow] = [
        whole.fromCol + blockCol * blockWidth,
        whole.fromRow + blockRow * blockHeight,
      ];
      const window = overlapOf(whole, {
        fromCol,
        toCol: fromCol + blockWidth,
        fromRow,
        toRow: fromRow + blockHeight,
      })!;
      blocks.push({ blockCol, blockRow, window });
    }
  }
  return blocks;
}

/** How good the terrain data under some area or line is. */
export class Quality {
  cells = 0;
  voidCells = 0;
  /** Of the coarsest and least accurate DEM that gave any of it. */
  cellFt = 0;
  accuracyFt = 0;
  /** The noise that is left in the mean over 10 ft, as a root mean square. It is 0 where it was not measured. */
  noiseFt = 0;

  /** Counts cells that came from `dem`, or from none. */
  add(dem: DemMosaic | undefined, cells = 1): this {
    this.cells += cells;
    if (!dem) this.voidCells += cells;
    else if (cells > 0) {
      this.cellFt = Math.max(this.cellFt, dem.cellFt);
      this.accuracyFt = Math.max(this.accuracyFt, dem.accuracyFt);
    }
    return this;
  }

  get isEmpty(): boolean {
    return this.voidCells === this.cells;
  }

  get isCoarse(): boolean {
    return this.cellFt > FINE_CELL_FT;
  }
}
