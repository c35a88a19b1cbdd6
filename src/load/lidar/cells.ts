// Points reduced to cells of 10 ft, so that memory follows the area of a cloud and not the number of its points.
import { PASSED_THROUGH, UNDER_ANOTHER, WITHHELD, type Points } from '../../read/lidar/points.js';

export const CELL_FT = 10;
/** Cells along each side of a block. Only the blocks that hold points exist. */
export const SIDE = 32;
/** A cell is numbered `row * ROW + col`, so its neighbors lie at ±1 and ±ROW. Rows run south. */
export const ROW = 2 ** 15;
export const NEIGHBORS = [-ROW - 1, -ROW, -ROW + 1, -1, 1, ROW - 1, ROW, ROW + 1];
/** No point is kept this near the edge of the numbering, so that no neighbor wraps around. */
const EDGE = 2 * SIDE;

export const colOf = (cell: number): number => cell & (ROW - 1);
export const rowOf = (cell: number): number => cell >> 15;
const blockKeyOf = (cell: number): number => ((cell >> 20) << 10) | ((cell >> 5) & 1023);
const placeInBlock = (cell: number): number => ((cell >> 10) & 0x3e0) | (cell & 31);
export const cellOf = ({ corner }: Block, i: number): number => corner + (i >> 5) * ROW + (i & 31);

/** The corner of cell 0 and the size of a cell, in a file's units. */
export interface CellAxes {
  west: number;
  north: number;
  width: number;
  height: number;
}

/** The bits of `marks`. The low sixteen place the top within its cell, in 256ths across and down. */
export const [IS_PLANT, IS_BUILT, HAS_LEAVES] = [1 << 16, 1 << 17, 1 << 18];
const [IS_GROUND, IS_NOISE] = [1, 2];

/** By ASPRS class. USGS leaves most trees and buildings in class 1, which says nothing. */
const CLASS_MARKS = new Int32Array(256);
for (const code of [2, 8, 9, 10, 11, 20]) CLASS_MARKS[code] = IS_GROUND;
for (const code of [7, 18]) CLASS_MARKS[code] = IS_NOISE;
for (const code of [3, 4, 5]) CLASS_MARKS[code] = IS_PLANT;
for (const code of [6, 13, 14, 15, 16, 17]) CLASS_MARKS[code] = IS_BUILT;

/** Plain data, which can come from another thread. Heights are in the file's unit. */
export interface Block {
  corner: number;
  /** The highest return that is not ground, and the next. -Infinity where there is none. */
  top: Float32Array;
  second: Float32Array;
  marks: Int32Array;
  points: Int32Array;
  /** The mean of the ground's returns, and the highest of them. */
  ground: Float32Array;
  groundTop: Float32Array;
  groundPoints: Int32Array;
  /** The highest return that is noise or withheld. */
  noise?: Float32Array;
  /** Whether a pulse met something before it came to the ground. */
  isSheltered: boolean;
}

export const cellsOf = (value: number): Float32Array => new Float32Array(SIDE * SIDE).fill(value);

export class Cells {
  readonly blocks: Block[] = [];
  noisePoints = 0;
  /** One more than each block's place in `blocks`. */
  private readonly numbers = new Int32Array((ROW / SIDE) ** 2);

  constructor(readonly axes: CellAxes) {}

  blockAt(cell: number): Block | undefined {
    const number = this.numbers[blockKeyOf(cell)]!;
    return number > 0 ? this.blocks[number - 1] : undefined;
  }

  /** The cell that a place in the file's units lies in. */
  cellAt(x: number, y: number): number {
    const { west, north, width, height } = this.axes;
    return Math.floor((north - y) / height) * ROW + Math.floor((x - west) / width);
  }

  /** Reads by cell from arrays that lie in the order of `blocks`. */
  reader(arrays: readonly (Float32Array | Int32Array)[], missing: number): (cell: number) => number {
    const { numbers } = this;
    return (cell) => {
      const number = numbers[blockKeyOf(cell)]!;
      return number > 0 ? arrays[number - 1]![placeInBlock(cell)]! : missing;
    };
  }

  writer(arrays: readonly (Float32Array | Int32Array)[]): (cell: number, value: number) => void {
    return (cell, value) => void (arrays[this.numbers[blockKeyOf(cell)]! - 1]![placeInBlock(cell)] = value);
  }

  add({ length, x, y, z, classes, flags }: Points): void {
    const { west, north, width, height } = this.axes;
    const [perX, perY] = [1 / width, 1 / height];
    for (let n = 0; n < length; n++) {
      const col = (x[n]! - west) * perX;
      const row = (north - y[n]!) * perY;
      if (!(col > EDGE && row > EDGE && col < ROW - EDGE && row < ROW - EDGE)) continue;
      const cell = (row << 15) | col;
      const block = this.blockAt(cell) ?? this.keep(emptyBlock(cell));
      const i = placeInBlock(cell);
      const value = Math.fround(z[n]!);
      const kind = CLASS_MARKS[classes[n]!]!;
      if (kind === IS_NOISE || flags[n]! & WITHHELD) {
        this.noisePoints++;
        block.noise ??= cellsOf(-Infinity);
        if (value > block.noise[i]!) block.noise[i] = value;
        continue;
      }
      block.points[i]!++;
      if (kind === IS_GROUND) {
        block.ground[i]! += (value - block.ground[i]!) / ++block.groundPoints[i]!;
        if (value > block.groundTop[i]!) block.groundTop[i] = value;
        if (flags[n]! & UNDER_ANOTHER) block.isSheltered = true;
        continue;
      }
      if (flags[n]! & PASSED_THROUGH) block.marks[i]! |= HAS_LEAVES;
      if (value > block.second[i]!)
        raise(block, i, value, kind | ((col * 256) & 255) | (((row * 256) & 255) << 8));
    }
  }

  /** Adds a block of other cells with the same axes. */
  merge(other: Block): void {
    const block = this.blockAt(other.corner);
    if (!block) return void this.keep(other);
    for (let i = 0; i < SIDE * SIDE; i++) {
      if (other.points[i] === 0) continue;
      block.points[i]! += other.points[i]!;
      const groundPoints = other.groundPoints[i]!;
      if (groundPoints > 0)
        block.ground[i]! +=
          ((other.ground[i]! - block.ground[i]!) * groundPoints) / (block.groundPoints[i]! += groundPoints);
      block.groundTop[i] = Math.max(block.groundTop[i]!, other.groundTop[i]!);
      block.marks[i]! |= other.marks[i]! & HAS_LEAVES;
      raise(block, i, other.top[i]!, other.marks[i]!);
      raise(block, i, other.second[i]!, 0);
    }
    block.isSheltered ||= other.isSheltered;
    block.noise =
      other.noise?.map((value, i) => Math.max(value, block.noise?.[i] ?? -Infinity)) ?? block.noise;
  }

  private keep(block: Block): Block {
    this.numbers[blockKeyOf(block.corner)] = this.blocks.push(block);
    return block;
  }
}

function emptyBlock(cell: number): Block {
  const counts = (): Int32Array => new Int32Array(SIDE * SIDE);
  return {
    corner: cell & ~((SIDE - 1) * (ROW + 1)),
    top: cellsOf(-Infinity),
    second: cellsOf(-Infinity),
    marks: counts(),
    points: counts(),
    ground: cellsOf(0),
    groundTop: cellsOf(-Infinity),
    groundPoints: counts(),
    noise: undefined,
    isSheltered: false,
  };
}

/** Of two tops that are level, the marks choose, so that the order of the points decides nothing. */
function raise({ top, second, marks }: Block, i: number, value: number, own: number): void {
  if (value > top[i]!) second[i] = top[i]!;
  else if (value < top[i]!) return void (second[i] = Math.max(second[i]!, value));
  else if ((own | HAS_LEAVES) < (marks[i]! | HAS_LEAVES)) return;
  top[i] = value;
  marks[i] = own | (marks[i]! & HAS_LEAVES);
}
