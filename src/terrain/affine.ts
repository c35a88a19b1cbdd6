import type { Linear } from '../geo/convex.js';
import type { Point } from '../geo/shapes.js';

/** Two linear functions of a pair of numbers: cells to the frame, or back. */
export type Affine = readonly [Linear, Linear];

export function apply([first, second]: Affine, x: number, y: number): Point {
  return [first[0] + first[1] * x + first[2] * y, second[0] + second[1] * x + second[2] * y];
}

export function invert([[a0, a1, a2], [b0, b1, b2]]: Affine): Affine {
  const determinant = a1 * b2 - a2 * b1;
  return [
    [(a2 * b0 - b2 * a0) / determinant, b2 / determinant, -a2 / determinant],
    [(b1 * a0 - a1 * b0) / determinant, -b1 / determinant, a1 / determinant],
  ];
}

/** A function of the affine map's output, as a function of its input. */
export function pullBack([c0, c1, c2]: Linear, [a, b]: Affine): Linear {
  return [c0 + c1 * a[0] + c2 * b[0], c1 * a[1] + c2 * b[1], c1 * a[2] + c2 * b[2]];
}

/** A rectangle of cells; the ends are not included. */
export interface Window {
  fromCol: number;
  toCol: number;
  fromRow: number;
  toRow: number;
}

export const cellsIn = ({ fromCol, toCol, fromRow, toRow }: Window): number =>
  (toCol - fromCol) * (toRow - fromRow);

export function overlapOf(a: Window, b: Window): Window | undefined {
  const window = {
    fromCol: Math.max(a.fromCol, b.fromCol),
    toCol: Math.min(a.toCol, b.toCol),
    fromRow: Math.max(a.fromRow, b.fromRow),
    toRow: Math.min(a.toRow, b.toRow),
  };
  return window.fromCol < window.toCol && window.fromRow < window.toRow ? window : undefined;
}

/** The corners of a window's outer edge, moved `outward` cells farther. */
export function cornersOf({ fromCol, toCol, fromRow, toRow }: Window, outward = 0): Point[] {
  const [left, right, top, bottom] = [
    fromCol - 0.5 - outward,
    toCol - 0.5 + outward,
    fromRow - 0.5 - outward,
    toRow - 0.5 + outward,
  ];
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}

/** Narrows `span`, a first and a last column, to the cells of a row whose centres are inside every half-plane. */
export function narrowSpan(span: Int32Array, row: number, sides: readonly Linear[]): void {
  let first = span[0]!;
  let last = span[1]!;
  for (let i = 0; i < sides.length && first <= last; i++) {
    const side = sides[i]!;
    const atZero = side[0] + side[2] * row + 1e-4;
    if (side[1] > 0) first = Math.max(first, Math.ceil(-atZero / side[1]));
    else if (side[1] < 0) last = Math.min(last, Math.floor(-atZero / side[1]));
    else if (atZero < 0) last = -Infinity;
  }
  span[0] = first <= last ? first : 1;
  span[1] = first <= last ? last : 0;
}

/** The same cells in fewer windows: those side by side are joined, and then those one above another. */
export function joinWindows(windows: readonly Window[]): Window[] {
  const turned = ({ fromCol, toCol, fromRow, toRow }: Window): Window => ({
    fromCol: fromRow,
    toCol: toRow,
    fromRow: fromCol,
    toRow: toCol,
  });
  return joinAlongRows(joinAlongRows(windows).map(turned)).map(turned);
}

function joinAlongRows(windows: readonly Window[]): Window[] {
  const joined: Window[] = [];
  for (const next of windows.toSorted(
    (a, b) => a.fromRow - b.fromRow || a.toRow - b.toRow || a.fromCol - b.fromCol,
  )) {
    const last = joined.at(-1);
    if (last?.fromRow === next.fromRow && last.toRow === next.toRow && last.toCol >= next.fromCol)
      joined[joined.length - 1] = { ...last, toCol: Math.max(last.toCol, next.toCol) };
    else joined.push(next);
  }
  return joined;
}
