import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { crc32 } from 'node:zlib';

/** Small enough to stay in the processor's cache between the read and the hash. */
const STEP_BYTES = 2 ** 18;
/** A smaller file is hashed before a thread could start. */
export const THREAD_WORTHY_BYTES = 32 * 2 ** 20;

function* piecesOf(path: string): Iterable<Uint8Array> {
  const [bytes, file] = [Buffer.allocUnsafe(STEP_BYTES), openSync(path, 'r')];
  try {
    for (let count; (count = readSync(file, bytes)) > 0;) yield bytes.subarray(0, count);
  } finally {
    closeSync(file);
  }
}

export function hashFile(path: string): string {
  const hash = createHash('sha256');
  for (const piece of piecesOf(path)) hash.update(piece);
  return hash.digest('hex');
}

/** Enough to notice an edit, and far quicker than a hash. */
export function checksumOf(path: string): number {
  let checksum = 0;
  for (const piece of piecesOf(path)) checksum = crc32(piece, checksum);
  return checksum;
}
