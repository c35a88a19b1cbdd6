import Flatbush from 'flatbush';
import type { Point } from '../geo/shapes.js';
import type { Window } from './affine.js';
import { blend } from './bilinear.js';
import type { DemMosaic, Tile } from './dem.js';

/** The requests of one block: which of its cells, and where each answer belongs. */
export interface SampleRequests {
  cells: number[];
  slots: number[];
}

/** With fewer tiles than this, trying every point in each costs less than indexing the points. */
const TILES_WORTH_AN_INDEX = 16;

/** Gathers the four cells around each of many points as one DEM's blocks go by. */
export class DemSamples {
  private readonly cols: Float64Array;
  private readonly rows: Float64Array;
  private readonly cornersFt: Float32Array;
  private readonly index: Flatbush | undefined;

  constructor(dem: DemMosaic, points: readonly Point[]) {
    this.cols = new Float64Array(points.length);
    this.rows = new Float64Array(points.length);
    this.cornersFt = new Float32Array(4 * points.length).fill(NaN);
    points.forEach((point, i) => ([this.cols[i], this.rows[i]] = dem.lattice.toCell(point[0], point[1])));
    if (dem.tiles.length < TILES_WORTH_AN_INDEX || points.length === 0) return;
    this.index = new Flatbush(points.length);
    for (let i = 0; i < points.length; i++) this.index.add(this.cols[i]!, this.rows[i]!);
    this.index.finish();
  }

  /** The points that may have one of their four cells in the window. */
  private pointsNear({ fromCol, toCol, fromRow, toRow }: Window): Iterable<number> {
    return this.index?.search(fromCol - 1, fromRow - 1, toCol, toRow) ?? this.cols.keys();
  }

  /** By `blockRow * blocksAcross + blockCol`. */
  requestsIn({ raster, window }: Tile): Map<number, SampleRequests> {
    const { width, height, blockWidth, blockHeight } = raster;
    const requests = new Map<number, SampleRequests>();
    for (const point of this.pointsNear(window)) {
      for (let slot = 4 * point; slot < 4 * point + 4; slot++) {
        const col = Math.floor(this.cols[point]!) + (slot & 1) - window.fromCol;
        const row = Math.floor(this.rows[point]!) + ((slot >> 1) & 1) - window.fromRow;
        if (col < 0 || row < 0 || col >= width || row >= height || !Number.isNaN(this.cornersFt[slot]))
          continue;
        const key =
          Math.floor(row / blockHeight) * Math.ceil(width / blockWidth) + Math.floor(col / blockWidth);
        let block = requests.get(key);
        if (!block) requests.set(key, (block = { cells: [], slots: [] }));
        block.cells.push((row % blockHeight) * blockWidth + (col % blockWidth));
        block.slots.push(slot);
      }
    }
    return requests;
  }

  answer({ slots }: SampleRequests, valuesFt: Float32Array): void {
    slots.forEach((slot, i) => (this.cornersFt[slot] = valuesFt[i]!));
  }

  elevationFt(index: number): number {
    const [corners, at, col, row] = [this.cornersFt, 4 * index, this.cols[index]!, this.rows[index]!];
    return blend(
      corners[at]!,
      corners[at + 1]!,
      corners[at + 2]!,
      corners[at + 3]!,
      col - Math.floor(col),
      row - Math.floor(row),
    );
  }
}
