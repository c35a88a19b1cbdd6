import type { Encoding } from './block.js';
import { decompress } from './decompress.js';
import type { Samples } from './samples.js';

interface Lerc {
  decode(
    blob: ArrayBufferLike,
    options: { returnPixelInterleavedDims: boolean },
  ): { pixels: Samples[]; mask: Uint8Array | null };
}

const HEADER_BYTES = 34;

/** All bands' samples, with NaN where LERC's own mask marks a void. */
export async function decodeLerc(
  packed: Uint8Array,
  { compression, samplesPerCell }: Encoding,
  width: number,
  rows: number,
  maxRows: number,
): Promise<Samples> {
  const outer = compression === 'lerc-deflate' ? 'deflate' : compression === 'lerc-zstd' ? 'zstd' : 'none';
  const maxBytes = width * maxRows * samplesPerCell * 9 + 4096;
  const blob = (await decompress(outer, packed, HEADER_BYTES, maxBytes)).slice();

  // The decoder allocates whatever the header asks for, so that is checked first.
  const header = new DataView(blob.buffer);
  const version = header.getInt32(6, true);
  const at = version >= 3 ? 14 : 10;
  const [blobRows, blobWidth] = [header.getInt32(at, true), header.getInt32(at + 4, true)];
  const depth = version >= 4 ? header.getInt32(at + 8, true) : 1;
  const isLerc2 = String.fromCharCode(...blob.subarray(0, 6)) === 'Lerc2 ';
  if (!isLerc2 || blobWidth !== width || blobRows < rows || blobRows > maxRows || depth !== samplesPerCell) {
    throw new Error('the LERC header does not match the image');
  }

  // @ts-expect-error The package has no types.
  const lerc = ((await import('lerc')) as { default: Lerc }).default;
  const { pixels, mask } = lerc.decode(blob.buffer, { returnPixelInterleavedDims: true });
  if (!mask) return pixels[0]!;
  const samples = Float64Array.from(pixels[0]!);
  for (let cell = 0; cell < mask.length; cell++) {
    if (!mask[cell]) samples.fill(NaN, cell * depth, (cell + 1) * depth);
  }
  return samples;
}
