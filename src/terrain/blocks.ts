import type { Raster } from './raster.js';
import type { BlockJob, BlockScan } from './scan-block.js';

/** A study with no DEM never loads this code. */
const scanBlock = async (cells: Float32Array, job: BlockJob): Promise<BlockScan> =>
  (await import('./scan-block.js')).scanBlock(cells, job);

/** Decodes blocks, in this thread or on others. */
export interface BlockWorkers {
  /** How many requests to keep under way. */
  depthFor(raster: Raster): number;
  /** Tells of cells that are about to be scanned. */
  expect?(cells: number): void;
  read(raster: Raster, blockCol: number, blockRow: number): Promise<Float32Array>;
  /** Decodes and reduces in one place, so that the cells never travel. */
  scan(raster: Raster, blockCol: number, blockRow: number, job: BlockJob): Promise<BlockScan>;
}

export const IN_THIS_THREAD: BlockWorkers = {
  depthFor: () => 4,
  read: (raster, blockCol, blockRow) => raster.readBlock(blockCol, blockRow),
  scan: async (raster, blockCol, blockRow, job) => scanBlock(await raster.readBlock(blockCol, blockRow), job),
};

/** Enough for an airfield in square blocks. Long strips may exceed it, and are then decoded again. */
const MAX_KEPT_CELLS = 24 * 2 ** 20;

/** Keeps the blocks that were read whole, which are those near the airfield, so that none is decoded twice. */
export class BlockStore {
  private readonly kept = new Map<Raster, Map<string, Promise<Float32Array>>>();
  private keptCells = 0;
  /** It stands for every block that a sparse file leaves out. */
  private voids = new Float32Array();

  constructor(readonly workers: BlockWorkers = IN_THIS_THREAD) {}

  read(raster: Raster, blockCol: number, blockRow: number): Promise<Float32Array> {
    if (raster.isEmpty?.(blockCol, blockRow)) {
      const cells = raster.blockWidth * raster.blockHeight;
      if (this.voids.length < cells) this.voids = new Float32Array(cells).fill(NaN);
      return Promise.resolve(this.voids.subarray(0, cells));
    }
    if (!this.kept.has(raster)) this.kept.set(raster, new Map());
    const blocks = this.kept.get(raster)!;
    const key = `${blockCol} ${blockRow}`;
    const values = blocks.get(key) ?? this.workers.read(raster, blockCol, blockRow);
    if (!blocks.has(key) && this.keptCells < MAX_KEPT_CELLS) {
      blocks.set(key, values);
      this.keptCells += raster.blockWidth * raster.blockHeight;
    }
    return values;
  }

  /** For a few looks at one raster. Its last blocks are held by the reader, and only with `keeps` by the store. */
  passingReader(raster: Raster, keeps = false): Raster['readBlock'] {
    const held = new Map<string, Promise<Float32Array>>();
    return (blockCol, blockRow) => {
      const key = `${blockCol} ${blockRow}`;
      const isForStore = keeps || this.kept.get(raster)?.has(key) || raster.isEmpty?.(blockCol, blockRow);
      if (!held.has(key)) held.set(key, (isForStore ? this : this.workers).read(raster, blockCol, blockRow));
      if (held.size > 4 && held.size * raster.blockWidth * raster.blockHeight > MAX_KEPT_CELLS / 4)
        held.delete(held.keys().next().value!);
      return held.get(key)!;
    };
  }

  /** With `keeps`, the block is read whole, for ground that will be asked for again. */
  async scan(
    raster: Raster,
    blockCol: number,
    blockRow: number,
    job: BlockJob,
    keeps = false,
  ): Promise<BlockScan> {
    const values =
      keeps || raster.isEmpty?.(blockCol, blockRow)
        ? this.read(raster, blockCol, blockRow)
        : this.kept.get(raster)?.get(`${blockCol} ${blockRow}`);
    return values ? scanBlock(await values, job) : this.workers.scan(raster, blockCol, blockRow, job);
  }
}
