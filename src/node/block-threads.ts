import type { GeoTiff } from '../read/geotiff/open.js';
import { IN_THIS_THREAD, type BlockWorkers } from '../terrain/blocks.js';
import type { Raster } from '../terrain/raster.js';
import type { BlockJob, BlockScan } from '../terrain/scan-block.js';
import type { BlockTask } from './block-worker.js';
import { builtFile } from './package-files.js';
import { WorkerPool } from './worker-pool.js';

/** A smaller DEM is decoded before a thread could start. */
const FEWEST_CELLS = 8_000_000;

/** Decodes and scans the blocks of large DEMs on worker threads. */
export class BlockThreads implements BlockWorkers {
  private readonly pool = new WorkerPool<BlockTask, unknown>(builtFile('cli/block-worker.js'));
  readonly depth = 3 * this.pool.size;
  private readonly cellsByRaster = new Map<Raster, number>();
  private cells = 0;

  async read(raster: Raster, blockCol: number, blockRow: number): Promise<Float32Array> {
    return this.isWorthIt(raster)
      ? ((await this.send(raster, blockCol, blockRow)) as Float32Array)
      : IN_THIS_THREAD.read(raster, blockCol, blockRow);
  }

  async scan(raster: Raster, blockCol: number, blockRow: number, job: BlockJob): Promise<BlockScan> {
    return this.isWorthIt(raster)
      ? ((await this.send(raster, blockCol, blockRow, job)) as BlockScan)
      : IN_THIS_THREAD.scan(raster, blockCol, blockRow, job);
  }

  close(): void {
    this.pool.close();
  }

  private isWorthIt(raster: Raster): boolean {
    if (!this.cellsByRaster.has(raster)) {
      this.cellsByRaster.set(raster, raster.width * raster.height);
      this.cells += raster.width * raster.height;
    }
    return this.cells >= FEWEST_CELLS && this.pool.size > 1;
  }

  private async send(raster: Raster, blockCol: number, blockRow: number, job?: BlockJob): Promise<unknown> {
    const block = await (raster as GeoTiff).fetchBlock(blockCol, blockRow);
    return this.pool.run({ block, job }, [block.bytes.buffer as ArrayBuffer]);
  }
}
