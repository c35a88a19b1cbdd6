import type { BinnedPoints, PointsTask, PointWorkers } from '../load/lidar/bin-points.js';
import type { EncodedBlock } from '../read/geotiff/block.js';
import { decodeBlock } from '../read/geotiff/decode.js';
import type { GeoTiff } from '../read/geotiff/open.js';
import { IN_THIS_THREAD, type BlockWorkers } from '../terrain/blocks.js';
import type { Raster } from '../terrain/raster.js';
import { scanBlock, type BlockJob, type BlockScan } from '../terrain/scan-block.js';
import type { BlockTask } from './block-worker.js';
import { builtFile } from './package-files.js';
import { threadCount, WorkerPool } from './worker-pool.js';

/** This many cells are decoded before a thread could start, so a small job never starts one. */
const CELLS_IN_THIS_THREAD = 12_000_000;
/** Enough to keep the threads busy while this one predicts the glide path. */
const QUEUED_CELLS = 16_000_000;
const FETCHES_AT_ONCE = 6;
/** A small one is collected often, which frees the unpacked blocks. */
const YOUNG_HEAP_MB = 6;

/** Decodes and scans the blocks of large DEMs on worker threads. */
export class BlockThreads implements BlockWorkers, PointWorkers {
  private readonly pool = new WorkerPool<BlockTask | PointsTask, unknown>(
    builtFile('cli/block-worker.js'),
    threadCount(),
    YOUNG_HEAP_MB,
  );
  private readonly fetches: Promise<unknown>[] = [];
  private fetchCount = 0;
  private cells = 0;
  private isClosed = false;

  depthFor({ blockWidth, blockHeight }: Raster): number {
    return Math.min(64, Math.max(2 * this.pool.size, Math.floor(QUEUED_CELLS / (blockWidth * blockHeight))));
  }

  expect(cells: number): void {
    this.cells += cells;
    if (this.isWorthIt) this.pool.warm();
  }

  async read(raster: Raster, blockCol: number, blockRow: number): Promise<Float32Array> {
    if (!('fetchBlock' in raster)) return IN_THIS_THREAD.read(raster, blockCol, blockRow);
    this.cells += raster.blockWidth * raster.blockHeight;
    if (!this.isWorthIt) return decodeBlock(await this.fetch(raster, blockCol, blockRow));
    return this.send(await this.fetch(raster, blockCol, blockRow, true)) as Promise<Float32Array>;
  }

  async scan(raster: Raster, blockCol: number, blockRow: number, job: BlockJob): Promise<BlockScan> {
    if (!('fetchBlock' in raster)) return IN_THIS_THREAD.scan(raster, blockCol, blockRow, job);
    if (!this.isWorthIt)
      return scanBlock(await decodeBlock(await this.fetch(raster, blockCol, blockRow)), job);
    return this.send(await this.fetch(raster, blockCol, blockRow, true), job) as Promise<BlockScan>;
  }

  binPoints(task: PointsTask): Promise<BinnedPoints> {
    const buffers = task.chunks.map(({ bytes }) => bytes.buffer as ArrayBuffer);
    return this.pool.run(task, buffers) as Promise<BinnedPoints>;
  }

  /** An export may read more later. That is done in this thread, since nothing would stop new ones. */
  close(): void {
    this.isClosed = true;
    this.pool.close();
  }

  private get isWorthIt(): boolean {
    return !this.isClosed && this.cells > CELLS_IN_THIS_THREAD && this.pool.size > 1;
  }

  /** However long the queue, a server sees only a few requests at once. */
  private fetch(raster: Raster, blockCol: number, blockRow: number, mayLeave = false): Promise<EncodedBlock> {
    const lane = this.fetchCount++ % FETCHES_AT_ONCE;
    const block = Promise.resolve(this.fetches[lane]).then(() =>
      (raster as GeoTiff).fetchBlock(blockCol, blockRow, mayLeave),
    );
    this.fetches[lane] = block;
    return block;
  }

  private send(block: EncodedBlock, job?: BlockJob): Promise<unknown> {
    // A run may fail while a block is being fetched.
    if (this.isClosed) return Promise.reject(new Error('The threads have been stopped.'));
    return this.pool.run({ block, job }, [block.bytes.buffer as ArrayBuffer]);
  }
}
