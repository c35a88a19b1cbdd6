import type { Raster } from './raster.js';
import { scanBlock, type BlockJob, type BlockScan } from './scan-block.js';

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

  constructor(readonly workers: BlockWorkers = IN_THIS_THREAD) {}

  read(raster: Raster, blockCol: number, blockRow: number): Promise<Float32Array> {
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

  /** With `keeps`, the block is read whole, for ground that will be asked for again. */
  async scan(
    raster: Raster,
    blockCol: number,
    blockRow: number,
    job: BlockJob,
    keeps = false,
  ): Promise<BlockScan> {
    const values = keeps
      ? this.read(raster, blockCol, blockRow)
      : this.kept.get(raster)?.get(`${blockCol} ${blockRow}`);
    return values ? scanBlock(await values, job) : this.workers.scan(raster, blockCol, blockRow, job);
  }
}
