// TIFF's LZW. Written here because geotiff.js's is over twenty times slower than GDAL's.
// Every string in the table is a run of earlier output, so the table holds only where each begins.

const CLEAR = 256;
const END = 257;
const FIRST_CODE = 258;
const TABLE_SIZE = 4096;
const SLACK_BYTES = 16;

const starts = new Int32Array(TABLE_SIZE + 1);

/** At most `maxBytes` of output. */
export function decodeLzw(packed: Uint8Array, maxBytes: number): Uint8Array {
  const padded = new Uint8Array(packed.length + 4);
  padded.set(packed);
  const input = new DataView(padded.buffer);
  const bytes = new Uint8Array(maxBytes + TABLE_SIZE + SLACK_BYTES);
  const output = new DataView(bytes.buffer);
  let [at, bit, width, next, filled] = [0, 0, 9, FIRST_CODE, 0];
  while (filled < maxBytes) {
    const code = (input.getInt32(at) << bit) >>> (32 - width);
    bit += width;
    at += bit >> 3;
    bit &= 7;
    if (at + (bit ? 1 : 0) > packed.length || code === END) break;
    if (code === CLEAR) {
      width = 9;
      next = FIRST_CODE;
      continue;
    }
    if (code >= next) throw new Error('an LZW code is out of range');
    if (next <= TABLE_SIZE) starts[next++] = filled;
    if (code < CLEAR) bytes[filled++] = code;
    else {
      const from = starts[code]!;
      const last = starts[code + 1]!;
      for (let i = 0; i < last - from; i += 4)
        output.setInt32(filled + i, output.getInt32(from + i, true), true);
      filled += last - from;
      bytes[filled++] = bytes[last]!;
    }
    if (next === 1 << width && width < 12) width++;
  }
  return bytes.subarray(0, Math.min(filled, maxBytes));
}
