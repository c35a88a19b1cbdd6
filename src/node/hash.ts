import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';

/** Small enough to stay in the processor's cache between the read and the hash. */
const STEP_BYTES = 2 ** 18;

export function hashFile(path: string): string {
  const [hash, bytes, file] = [createHash('sha256'), Buffer.allocUnsafe(STEP_BYTES), openSync(path, 'r')];
  try {
    for (let count; (count = readSync(file, bytes)) > 0;) hash.update(bytes.subarray(0, count));
  } finally {
    closeSync(file);
  }
  return hash.digest('hex');
}
