import type { Compression } from './block.js';
import { decodeLzw } from './kernel.js';

/** Unpacks a zlib stream and verifies its checksum. Throws if it holds more than `maxBytes`. */
export type Inflate = (packed: Uint8Array, maxBytes: number) => Uint8Array | Promise<Uint8Array>;

let inflate: Inflate = async (packed, maxBytes) => (await import('./inflate.js')).inflate(packed, maxBytes);

export function setInflate(replacement: Inflate): void {
  inflate = replacement;
}

/** From `minBytes` to `maxBytes` in a plain Uint8Array of their own, or an Error that says what is wrong. */
export async function decompress(
  compression: Compression,
  packed: Uint8Array,
  minBytes: number,
  maxBytes: number,
): Promise<Uint8Array> {
  let bytes;
  if (compression === 'lzw') bytes = decodeLzw(packed, maxBytes);
  else if (compression === 'deflate') bytes = await inflate(packed, maxBytes);
  else if (compression === 'zstd') bytes = await decodeZstd(packed, maxBytes);
  else if (compression === 'packbits') bytes = decodePackBits(packed, maxBytes);
  else bytes = packed.slice(0, maxBytes);
  if (bytes.length < minBytes) throw new Error(`${bytes.length} bytes unpacked where ${minBytes} should be`);
  return bytes;
}

async function decodeZstd(packed: Uint8Array, maxBytes: number): Promise<Uint8Array> {
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  return decoder.decode(packed, maxBytes);
}

function decodePackBits(packed: Uint8Array, maxBytes: number): Uint8Array {
  const bytes = new Uint8Array(maxBytes);
  let filled = 0;
  for (let at = 0; at < packed.length && filled < maxBytes;) {
    const header = packed[at++]!;
    if (header === 128) continue;
    const literal = header < 128;
    const length = literal ? header + 1 : 257 - header;
    const next = at + (literal ? length : 1);
    if (next > packed.length || filled + length > maxBytes) throw new Error('a PackBits run overflows');
    if (literal) while (at < next) bytes[filled++] = packed[at++]!;
    else bytes.fill(packed[at++]!, filled, (filled += length));
  }
  return bytes.subarray(0, filled);
}
