// A thread that decodes DEM blocks or lidar points, and reduces them where they lie.
import { closeSync, fstatSync, openSync } from 'node:fs';
import { InputError, messageOf } from '../base/errors.js';
import type { PointsTask } from '../load/lidar/bin-points.js';
import type { EncodedBlock } from '../read/geotiff/block.js';
import { decodeBlock } from '../read/geotiff/decode.js';
import { damaged } from '../read/geotiff/errors.js';
import { scanBlock, type BlockJob } from '../terrain/scan-block.js';
import { useNativeInflate } from './inflate.js';
import { readInto } from './read-into.js';
import { serve } from './worker-serve.js';

export interface BlockTask {
  block: EncodedBlock;
  /** Without one, the cells themselves come back. */
  job?: BlockJob;
}

useNativeInflate();
let spare: Float32Array | undefined;
let spareBytes = new Uint8Array();

/** They are good until the next call. New memory for each block would cost more than reading it does. */
function bytesOnDisk(file: string, { path, offset, length }: Required<EncodedBlock>['onDisk']): Uint8Array {
  let handle: number | undefined;
  try {
    handle = openSync(path, 'r');
    if (offset + length > fstatSync(handle).size) throw damaged('it ends early', file);
    if (spareBytes.length < length) spareBytes = new Uint8Array(length + 2 ** 16);
    const bytes = spareBytes.subarray(0, length);
    if (readInto(handle, bytes, offset) < length) throw damaged('it ends early', file);
    return bytes;
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(messageOf(error), { file });
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}

serve<BlockTask | PointsTask>(async (task) => {
  if ('chunks' in task) return [await (await import('../load/lidar/bin-points.js')).binPoints(task)];
  const { block, job } = task;
  if (block.onDisk) block.bytes = bytesOnDisk(block.file, block.onDisk);
  if (job) return [scanBlock((spare = await decodeBlock(block, spare)), job)];
  const cells = await decodeBlock(block);
  return [cells, [cells.buffer as ArrayBuffer]];
});
