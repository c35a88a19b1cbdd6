// The callers of wasm/terrain. Its loops are quick from the first cell, where JavaScript must warm up on every thread.
import { lazy } from '../base/tasks.js';
import { instantiate, roomFor, type Kernel } from '../base/wasm.js';
import { KERNEL_BASE64 } from './kernel-binary.js';

interface TerrainKernel extends Kernel {
  survey(first: number, stride: number, columns: number, rows: number, highest: number): number;
  moveTowardMean(
    bordered: number,
    moved: number,
    totals: number,
    size: number,
    reach: number,
    mostFt: number,
  ): void;
}

const terrainKernel = lazy(() => instantiate<TerrainKernel>(KERNEL_BASE64));

const floatsAt = (address: number, count: number): Float32Array =>
  new Float32Array(terrainKernel().memory.buffer, address, count);

/** Of a window whose first cell is `cells[0]`. Its rows are `stride` cells apart. */
export function survey(
  cells: Float32Array,
  stride: number,
  columns: number,
  rows: number,
): { highest: number; voids: number } {
  const kernel = terrainKernel();
  // A strip may be a hundred times as wide as the window, so then only the window is copied.
  const isPacked = stride > 4 * columns;
  const length = isPacked ? rows * columns : (rows - 1) * stride + columns;
  const [first = 0, highest = 0] = roomFor(kernel, [4 * length, 4]);
  const copy = floatsAt(first, length);
  if (!isPacked) copy.set(cells.subarray(0, length));
  else
    for (let row = 0; row < rows; row++)
      copy.set(cells.subarray(row * stride, row * stride + columns), row * columns);
  const voids = kernel.survey(first, isPacked ? columns : stride, columns, rows, highest);
  return { highest: floatsAt(highest, 1)[0]!, voids };
}

/** `bordered` is a square of `size` cells with `reach` more on every side. No cell moves by more than `mostFt`. */
export function towardMean(
  bordered: Float32Array,
  size: number,
  reach: number,
  mostFt: number,
): Float32Array {
  const kernel = terrainKernel();
  const [input = 0, moved = 0, totals = 0] = roomFor(kernel, [
    bordered.byteLength,
    4 * size * size,
    16 * (size + 2 * reach),
  ]);
  floatsAt(input, bordered.length).set(bordered);
  kernel.moveTowardMean(input, moved, totals, size, reach, mostFt);
  return floatsAt(moved, size * size).slice();
}
