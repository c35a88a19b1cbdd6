// A thread that decodes DEM blocks or lidar points, and reduces them where they lie.
import type { PointsTask } from '../load/lidar/bin-points.js';
import type { EncodedBlock } from '../read/geotiff/block.js';
import { decodeBlock } from '../read/geotiff/decode.js';
import { scanBlock, type BlockJob } from '../terrain/scan-block.js';
import { useNativeInflate } from './inflate.js';
import { serve } from './worker-serve.js';

export interface BlockTask {
  block: EncodedBlock;
  /** Without one, the cells themselves come back. */
  job?: BlockJob;
}

useNativeInflate();
let spare: Float32Array | undefined;

serve<BlockTask | PointsTask>(async (task) => {
  if ('chunks' in task) return [await (await import('../load/lidar/bin-points.js')).binPoints(task)];
  const { block, job } = task;
  if (job) return [scanBlock((spare = await decodeBlock(block, spare)), job)];
  const cells = await decodeBlock(block);
  return [cells, [cells.buffer as ArrayBuffer]];
});
