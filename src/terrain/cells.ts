import { sumBy } from '../base/collections.js';
import { oncePerObject } from '../base/tasks.js';
import { sidesOf } from '../geo/convex.js';
import { boundsOf, type Bounds } from '../geo/plane.js';
import type { Ring } from '../geo/shapes.js';
import { apply, narrowSpan, pullBack } from './affine.js';
import { Quality, type DemMosaic } from './dem.js';
import { DenoisedGround } from './denoised-ground.js';
import type { Ground } from './ground.js';
import type { Chunk } from './lattice.js';

/** Neighboring cells in one row of a chunk. Its columns run from `start`, and stop before `end`. */
export class Strip {
  constructor(
    /** For a void of the first DEM, this names the DEM that fills it, or is -1. */
    readonly demIndex: number,
    readonly chunk: Chunk,
    /** The chunk's elevations. Undefined for a void. */
    readonly values: Float32Array | undefined,
    readonly row: number,
    readonly start: number,
    readonly end: number,
  ) {}

  /** Added to a column, gives the place in `values`. */
  get offset(): number {
    const { fromCol, toCol, fromRow } = this.chunk;
    return (this.row - fromRow) * (toCol - fromCol) - fromCol;
  }

  alongFt(col: number): number {
    const along = this.chunk.toFrame[0];
    return Math.fround(along[0] + along[2] * this.row + along[1] * col);
  }

  rightFt(col: number): number {
    const right = this.chunk.toFrame[1];
    return Math.fround(right[0] + right[2] * this.row + right[1] * col);
  }

  elevationFt(col: number): number {
    return this.values ? this.values[this.offset + col]! : NaN;
  }

  part(start: number, end: number): Strip {
    return new Strip(this.demIndex, this.chunk, this.values, this.row, start, end);
  }
}

export interface Area {
  /** True if it holds all of a box, and false if none. It may be undefined for any box but a point. */
  holds(box: Bounds): boolean | undefined;
}

/** A ring that is a rectangle square to the frame. Its far sides are not in it. */
export function rectangleArea(ring: Ring): Area {
  const own = boundsOf(ring);
  return {
    holds: (box) =>
      box[0] >= own[0] && box[1] >= own[1] && box[2] < own[2] && box[3] < own[3]
        ? true
        : box[2] < own[0] || box[3] < own[1] || box[0] >= own[2] || box[1] >= own[3]
          ? false
          : undefined,
  };
}

/** Some native cells of the DEMs. They stay where they were loaded, so a choice among them costs little. */
export class Cells {
  readonly count: number;

  private constructor(
    private readonly ground: Ground,
    readonly strips: readonly Strip[],
    /** For each DEM, the usual noise in the first ring. It is 0 unless the ground is a denoised one. */
    readonly typicalNoiseFt: readonly number[],
  ) {
    this.count = sumBy(strips, ({ start, end }) => end - start);
  }

  /** Those whose centers lie in a convex ring. */
  static inRing(ground: Ground, ring: Ring): Cells {
    const rows = ground.dems.map((_, demIndex) => rowsIn(ground, demIndex, ring));
    const strips: Strip[] = [];
    for (const row of rows.flat()) splitAtVoids(ground, row, strips);
    const typicalNoiseFt = rows.map((ofDem, demIndex) =>
      ground instanceof DenoisedGround
        ? ground.typicalNoiseFt(demIndex, new Set(ofDem.filter(hasValues).map(({ chunk }) => chunk)))
        : 0,
    );
    return new Cells(ground, strips, typicalNoiseFt);
  }

  get dems(): readonly DemMosaic[] {
    return this.ground.dems;
  }

  /** `strips` are parts of its own. */
  only(strips: readonly Strip[]): Cells {
    return new Cells(this.ground, strips, this.typicalNoiseFt);
  }

  withValues(): Cells {
    return this.only(this.strips.filter(hasValues));
  }

  /** Those whose centers lie in an area. A strip is halved until each part is wholly in or out. */
  within(area: Area): Cells {
    const kept: Strip[] = [];
    const box: [number, number, number, number] = [0, 0, 0, 0];
    let [keptFrom, keptTo] = [0, 0];
    const sort = (strip: Strip, start: number, end: number): void => {
      box[0] = Math.min(strip.alongFt(start), strip.alongFt(end - 1));
      box[1] = Math.min(strip.rightFt(start), strip.rightFt(end - 1));
      box[2] = Math.max(strip.alongFt(start), strip.alongFt(end - 1));
      box[3] = Math.max(strip.rightFt(start), strip.rightFt(end - 1));
      const isHeld = area.holds(box);
      if (isHeld === undefined) {
        sort(strip, start, (start + end) >> 1);
        sort(strip, (start + end) >> 1, end);
      } else if (isHeld) {
        if (keptTo < start) {
          if (keptTo > keptFrom) kept.push(strip.part(keptFrom, keptTo));
          keptFrom = start;
        }
        keptTo = end;
      }
    };
    for (const strip of this.strips) {
      keptFrom = keptTo = strip.start;
      sort(strip, strip.start, strip.end);
      if (keptTo > keptFrom) kept.push(strip.part(keptFrom, keptTo));
    }
    return this.only(kept);
  }

  /** Visits the cells with these numbers, which must not fall. The cells are numbered from 0, strip by strip. */
  visit(numbers: ArrayLike<number>, visitor: (strip: Strip, col: number, k: number) => void): void {
    let [k, before] = [0, 0];
    for (const strip of this.strips) {
      const after = before + strip.end - strip.start;
      for (; k < numbers.length && numbers[k]! < after; k++)
        visitor(strip, strip.start + numbers[k]! - before, k);
      before = after;
    }
  }

  /** The noise that is left in a strip's elevations, as a root mean square. */
  noiseFt({ demIndex, chunk, values }: Strip): number {
    return values && this.ground instanceof DenoisedGround
      ? Math.max(this.typicalNoiseFt[demIndex]!, this.ground.noiseIn(demIndex, chunk).meanFt)
      : 0;
  }

  quality(): Quality {
    const quality = new Quality();
    for (const { demIndex, start, end } of this.strips)
      quality.add(demIndex < 0 ? undefined : this.dems[demIndex], end - start);
    // Noise is the same throughout a chunk, so a few cells are enough.
    const step = 1 + (this.count >> 7);
    this.visit(
      Array.from({ length: Math.ceil(this.count / step) }, (_, k) => k * step),
      (strip) => (quality.noiseFt = Math.max(quality.noiseFt, this.noiseFt(strip))),
    );
    return quality;
  }
}

const hasValues = ({ values }: Strip): boolean => values !== undefined;

const hasVoids = oncePerObject((values: Float32Array) => values.includes(NaN));

/** Keeps every cell of the first DEM, and those of a later one that fill its voids. */
function splitAtVoids(ground: Ground, whole: Strip, strips: Strip[]): void {
  const { demIndex, chunk, values, row, start, end } = whole;
  if (demIndex === 0 && values && !hasVoids(values)) return void strips.push(whole);
  const [OWN, LEFT_OUT] = [-2, -3];
  const giverAt = (col: number): number => ground.demIndexAt(...apply(chunk.toFrame, col, row));
  const sourceAt = (col: number): number => {
    const isVoid = Number.isNaN(whole.elevationFt(col));
    if (demIndex > 0) return !isVoid && giverAt(col) === demIndex ? OWN : LEFT_OUT;
    if (!isVoid) return OWN;
    return ground.dems.length > 1 ? giverAt(col) : -1;
  };
  for (let from = start, source = sourceAt(start), col = start + 1; col <= end; col++) {
    const next = col < end ? sourceAt(col) : NaN;
    if (next === source) continue;
    if (source === OWN) strips.push(whole.part(from, col));
    else if (source !== LEFT_OUT) strips.push(new Strip(source, chunk, undefined, row, from, col));
    [from, source] = [col, next];
  }
}

/** Each row's cells in a convex ring, voids and all. */
function rowsIn(ground: Ground, demIndex: number, ring: Ring): Strip[] {
  const { lattice } = ground.dems[demIndex]!;
  const frameSides = sidesOf(ring);
  const rows: Strip[] = [];
  const span = new Int32Array(2);
  for (const chunk of lattice.chunksIn(lattice.windowOver(boundsOf(ring)))) {
    const sides = frameSides.map((side) => pullBack(side, chunk.toFrame));
    for (let row = chunk.fromRow; row < chunk.toRow; row++) {
      span[0] = chunk.fromCol;
      span[1] = chunk.toCol - 1;
      narrowSpan(span, row, sides);
      if (span[0]! > span[1]!) continue;
      const values = ground.cellsOf(demIndex, chunk);
      if (!values && demIndex > 0) break;
      rows.push(new Strip(demIndex, chunk, values, row, span[0]!, span[1]! + 1));
    }
  }
  return rows;
}
