import type { Raster } from '../../../src/terrain/raster.js';

type Grid = Pick<Raster, 'width' | 'height' | 'blockWidth' | 'blockHeight' | 'readBlock'>;

/** Every cell, row by row. */
export async function cellsOf(grid: Grid): Promise<Float32Array> {
  const { width, height, blockWidth, blockHeight } = grid;
  const cells = new Float32Array(width * height);
  for (let top = 0; top < height; top += blockHeight) {
    for (let left = 0; left < width; left += blockWidth) {
      const block = await grid.readBlock(left / blockWidth, top / blockHeight);
      const cols = Math.min(blockWidth, width - left);
      for (let row = 0; row < Math.min(blockHeight, height - top); row++) {
        cells.set(block.subarray(row * blockWidth, row * blockWidth + cols), (top + row) * width + left);
      }
    }
  }
  return cells;
}

/** Undefined for equal grids. Far quicker on large ones than a deep comparison, and its report is readable. */
export function firstDifference(actual: ArrayLike<number>, expected: ArrayLike<number>): string | undefined {
  if (actual.length !== expected.length) return `${actual.length} cells, not ${expected.length}`;
  for (let i = 0; i < actual.length; i++) {
    if (!Object.is(actual[i], expected[i])) return `cell ${i} is ${actual[i]}, not ${expected[i]}`;
  }
  return undefined;
}
