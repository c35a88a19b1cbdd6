import { bytesPerRow, SAMPLE_BITS, type Encoding } from './block.js';

export type Samples = ArrayLike<number>;

const ARRAYS = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** All bands' samples from unpacked rows, which it overwrites. The machine is taken to be little-endian. */
export function toSamples(unpacked: Uint8Array, encoding: Encoding, width: number, rows: number): Samples {
  const { sampleType, predictor, samplesPerCell } = encoding;
  const rowBytes = bytesPerRow(encoding, width);
  if (sampleType === 'bit') return unpackBits(unpacked, rowBytes, width, rows);
  const size = SAMPLE_BITS[sampleType] / 8;
  const count = width * samplesPerCell * rows;
  const bytes = unpacked.byteOffset % size === 0 ? unpacked : unpacked.slice();
  if (predictor === 3) undoFloatDifferences(bytes, size, samplesPerCell, rowBytes, rows);
  else if (!encoding.littleEndian) swapBytes(bytes, size, count);

  const [buffer, start] = [bytes.buffer as ArrayBuffer, bytes.byteOffset];
  if (predictor === 2) {
    const Words =
      size === 1 ? Uint8Array : size === 2 ? Uint16Array : size === 4 ? Uint32Array : BigUint64Array;
    undoDifferences(new Words(buffer, start, count) as Uint32Array, samplesPerCell, rowBytes / size);
  }
  if (sampleType === 'int64') return Float64Array.from(new BigInt64Array(buffer, start, count), Number);
  if (sampleType === 'uint64') return Float64Array.from(new BigUint64Array(buffer, start, count), Number);
  return new ARRAYS[sampleType](buffer, start, count);
}

function unpackBits(bytes: Uint8Array, rowBytes: number, width: number, rows: number): Uint8Array {
  const bits = new Uint8Array(width * rows);
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < width; col++) {
      bits[row * width + col] = (bytes[row * rowBytes + (col >> 3)]! >> (7 - (col & 7))) & 1;
    }
  }
  return bits;
}

function swapBytes(bytes: Uint8Array, size: number, count: number): void {
  for (let first = 0; first < count * size; first += size) {
    for (let i = first, j = first + size - 1; i < j; i++, j--) {
      const byte = bytes[i]!;
      bytes[i] = bytes[j]!;
      bytes[j] = byte;
    }
  }
}

function undoDifferences(words: Uint32Array, stride: number, rowLength: number): void {
  for (let first = 0; first < words.length; first += rowLength) {
    for (let i = first + stride; i < first + rowLength; i++) words[i]! += words[i - stride]!;
  }
}

/** Adobe's TIFF Technical Note 3: a row holds the differences of all its highest bytes, then of the next. */
function undoFloatDifferences(
  bytes: Uint8Array,
  size: number,
  stride: number,
  rowBytes: number,
  rows: number,
): void {
  const planes = new Uint8Array(rowBytes);
  const count = rowBytes / size;
  for (let first = 0; first < rows * rowBytes; first += rowBytes) {
    planes.set(bytes.subarray(first, first + rowBytes));
    for (let i = stride; i < rowBytes; i++) planes[i]! += planes[i - stride]!;
    for (let plane = 0; plane < size; plane++) {
      const to = first + size - 1 - plane;
      for (let i = 0; i < count; i++) bytes[to + i * size] = planes[plane * count + i]!;
    }
  }
}
