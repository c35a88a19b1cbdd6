import { readSync } from 'node:fs';

/** Fills `bytes` from an open file, and gives how many it read. That is fewer only at the end of the file. */
export function readInto(file: number, bytes: Uint8Array, offset: number): number {
  let filled = 0;
  while (filled < bytes.length) {
    const count = readSync(file, bytes, filled, bytes.length - filled, offset + filled);
    if (count === 0) break;
    filled += count;
  }
  return filled;
}
