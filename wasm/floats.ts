// Rows of float32 cells, 16 bytes at a time, in AssemblyScript. Every buffer needs 64 bytes of slack.

/**
 * Undoes TIFF's floating-point predictor. A row holds the highest byte of every cell, then the next
 * byte of every cell, and so on, each as its difference from the byte before. `scratch` holds one row.
 */
export function undoFloatPredictor(
  input: usize,
  output: usize,
  scratch: usize,
  width: usize,
  rows: usize,
): void {
  const rowBytes = width * 4;
  for (let row: usize = 0; row < rows; row++) {
    runningSum(input + row * rowBytes, scratch, rowBytes);
    interleave(scratch, output + row * rowBytes, width);
  }
}

function runningSum(input: usize, output: usize, length: usize): void {
  const zero = i8x16.splat(0);
  const eighthByteToUpperHalf = i8x16(-1, -1, -1, -1, -1, -1, -1, -1, 7, 7, 7, 7, 7, 7, 7, 7);
  const lastByte = i8x16.splat(15);
  let carry = zero;
  for (let i: usize = 0; i < length; i += 16) {
    let sums = v128.load(input + i);
    sums = i8x16.add(sums, i64x2.shl(sums, 8));
    sums = i8x16.add(sums, i64x2.shl(sums, 16));
    sums = i8x16.add(sums, i64x2.shl(sums, 32));
    sums = i8x16.add(sums, i8x16.swizzle(sums, eighthByteToUpperHalf));
    v128.store(output + i, i8x16.add(sums, carry));
    carry = i8x16.add(carry, i8x16.swizzle(sums, lastByte));
  }
}

function interleave(planes: usize, output: usize, width: usize): void {
  for (let i: usize = 0; i < width; i += 16) {
    const byte3 = v128.load(planes + i);
    const byte2 = v128.load(planes + i + width);
    const byte1 = v128.load(planes + i + 2 * width);
    const byte0 = v128.load(planes + i + 3 * width);
    const to = output + 4 * i;
    storeCells(to, zipFirstBytes(byte0, byte1), zipFirstBytes(byte2, byte3));
    storeCells(to + 32, zipLastBytes(byte0, byte1), zipLastBytes(byte2, byte3));
  }
}

function zipFirstBytes(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

function zipLastBytes(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

function storeCells(to: usize, lowHalves: v128, highHalves: v128): void {
  v128.store(to, v128.shuffle<u16>(lowHalves, highHalves, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(to, v128.shuffle<u16>(lowHalves, highHalves, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}

/** Keeps the cells strictly between `lowest` and `highest` and outside the nodata range; the rest become NaN. */
export function markVoids(
  cells: usize,
  count: usize,
  lowest: f32,
  highest: f32,
  nodataLow: f32,
  nodataHigh: f32,
): void {
  const floor = f32x4.splat(lowest);
  const ceiling = f32x4.splat(highest);
  const low = f32x4.splat(nodataLow);
  const high = f32x4.splat(nodataHigh);
  const voids = f32x4.splat(NaN);
  for (let at = cells, end = cells + 4 * count; at < end; at += 16) {
    const values = v128.load(at);
    const plausible = v128.and(f32x4.gt(values, floor), f32x4.lt(values, ceiling));
    const tagged = v128.and(f32x4.ge(values, low), f32x4.le(values, high));
    v128.store(at, v128.bitselect(values, voids, v128.andnot(plausible, tagged)));
  }
}
