import { Unzlib } from 'fflate';

/** Deflate expands at most 1,032 times, so a slice this long cannot exhaust memory. */
const SLICE_BYTES = 2 ** 16;
const ADLER_MODULUS = 65_521;

/** fflate checks neither the size nor the checksum, and without them damage would pass for terrain. */
export function inflate(packed: Uint8Array, maxBytes: number): Uint8Array {
  const bytes = new Uint8Array(maxBytes);
  let filled = 0;
  const stream = new Unzlib((chunk) => {
    if (filled + chunk.length > maxBytes) throw new Error('Deflate gives too many bytes');
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < packed.length; at += SLICE_BYTES) {
    stream.push(packed.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= packed.length);
  }
  const unpacked = bytes.subarray(0, filled);
  const checksum = adler32(unpacked);
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  // Some writers pad the stream, so the checksum need not be last.
  for (let at = packed.length - 4; at >= Math.max(0, packed.length - 20); at--) {
    if (view.getInt32(at) === checksum) return unpacked;
  }
  throw new Error("Deflate's checksum is wrong");
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length;) {
    for (const end = Math.min(bytes.length, at + 2048); at < end; at++) {
      low += bytes[at]!;
      high += low;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return (high << 16) | low;
}
