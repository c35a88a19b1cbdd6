import { IN_THIS_THREAD, type BlockWorkers } from '../terrain/blocks.js';
import type { Raster } from '../terrain/raster.js';
import { scanBlock } from '../terrain/scan-block.js';

/** Enough for a large airfield in square blocks. */
const MOST_KEPT_CELLS = 32 * 2 ** 20;

/** Each system opens the DEMs in its own frame. Through these workers, a block that one has read is not decoded for another. */
export function sharingBlocks(workers: BlockWorkers = IN_THIS_THREAD): BlockWorkers {
  const kept = new Map<string, Promise<Float32Array>>();
  let keptCells = 0;
  const keyOf = ({ name, width }: Raster, blockCol: number, blockRow: number): string =>
    `${blockCol} ${blockRow} ${width} ${name}`;
  return {
    depthFor: (raster) => workers.depthFor(raster),
    expect: (cells) => workers.expect?.(cells),
    read(raster, blockCol, blockRow) {
      const key = keyOf(raster, blockCol, blockRow);
      const values = kept.get(key) ?? workers.read(raster, blockCol, blockRow);
      if (!kept.has(key) && keptCells < MOST_KEPT_CELLS) {
        kept.set(key, values);
        keptCells += raster.blockWidth * raster.blockHeight;
      }
      return values;
    },
    async scan(raster, blockCol, blockRow, job) {
      const values = kept.get(keyOf(raster, blockCol, blockRow));
      return values ? scanBlock(await values, job) : workers.scan(raster, blockCol, blockRow, job);
    },
  };
}
