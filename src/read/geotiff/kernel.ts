// The caller of wasm/, which holds LZW and the floating-point predictor. They are our own because geotiff.js's
// take over twenty times as long as GDAL's, and are WebAssembly for its 16-byte copies and shuffles.
import { instantiate, roomFor, type Kernel } from '../../base/wasm.js';
import { KERNEL_BASE64 } from './kernel-binary.js';
import { HIGHEST_HEIGHT, LOWEST_HEIGHT } from './voids.js';

interface Decoder extends Kernel {
  decodeLzw(input: number, inputBytes: number, output: number, maxBytes: number): number;
  undoFloatPredictor(input: number, output: number, scratch: number, width: number, rows: number): void;
  markVoids(cells: number, count: number, lowest: number, highest: number, low: number, high: number): void;
}

/** Rows of single-band float32 cells: little-endian, or under the floating-point predictor. */
export interface FloatRows {
  bytes: Uint8Array;
  /** If `bytes` are still packed by LZW, the most they may unpack to. */
  lzwMaxBytes: number | undefined;
  predicted: boolean;
  width: number;
  voidRanges: [low: number, high: number][];
}

/** The loops read and write a little past their buffers' ends. */
const SLACK_BYTES = 2 ** 13;
/** WebAssembly's memory never shrinks, so a larger job gets an instance that is then dropped. */
const MAX_KEPT_BYTES = 2 ** 25;

let kept: Decoder | undefined;

/** A kernel that holds `bytes` at the first address, and has room for each size at the others. */
function load(bytes: Uint8Array, ...sizes: number[]): [Decoder, ...addresses: number[]] {
  const spans = [bytes.length, ...sizes].map((size) => size + SLACK_BYTES);
  const isLarge = spans.reduce((a, b) => a + b) > MAX_KEPT_BYTES;
  const kernel = isLarge
    ? instantiate<Decoder>(KERNEL_BASE64)
    : (kept ??= instantiate<Decoder>(KERNEL_BASE64));
  const addresses = roomFor(kernel, spans);
  new Uint8Array(kernel.memory.buffer).set(bytes, addresses[0]);
  return [kernel, ...addresses];
}

function checkedLength(length: number, minBytes: number): number {
  if (length < minBytes)
    throw new Error(length < 0 ? 'the LZW codes make no sense' : 'the LZW codes end early');
  return length;
}

export function decodeLzw(packed: Uint8Array, maxBytes: number): Uint8Array {
  const [kernel, input = 0, output = 0] = load(packed, maxBytes);
  const length = checkedLength(kernel.decodeLzw(input, packed.length, output, maxBytes), 0);
  const bytes = new Uint8Array(kernel.memory.buffer, output, length);
  return kernel === kept ? bytes.slice() : bytes;
}

/** Fills `target` with the cells, and NaN for voids. */
export function decodeFloatRows(rows: FloatRows, target: Float32Array): void {
  const { bytes, lzwMaxBytes, predicted, width, voidRanges } = rows;
  const [kernel, input = 0, unpacked = 0, output = 0, scratch = 0] = load(
    bytes,
    lzwMaxBytes ?? 0,
    predicted ? target.byteLength : 0,
    4 * width,
  );
  let cells = input;
  if (lzwMaxBytes !== undefined) {
    checkedLength(kernel.decodeLzw(input, bytes.length, unpacked, lzwMaxBytes), target.byteLength);
    cells = unpacked;
  }
  if (predicted) {
    kernel.undoFloatPredictor(cells, output, scratch, width, target.length / width);
    cells = output;
  }
  for (const range of voidRanges)
    kernel.markVoids(cells, target.length, LOWEST_HEIGHT, HIGHEST_HEIGHT, ...range);
  target.set(new Float32Array(kernel.memory.buffer, cells, target.length));
}
