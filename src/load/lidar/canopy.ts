// Which cells hold something that stands, and which of those belong together. All heights here are in feet.
import type { Point, Vertex } from '../../geo/shapes.js';
import { blend } from '../../terrain/bilinear.js';
import {
  cellOf,
  colOf,
  HAS_LEAVES,
  IS_BUILT,
  IS_PLANT,
  NEIGHBORS,
  ROW,
  rowOf,
  SIDE,
  type Cells,
} from './cells.js';

/** Anything lower cannot be told from the ground. */
export const LOWEST_THING_FT = 2;
/** A return is lone when nothing in its cell or the next comes within this of it, or within half its height. */
const LONE_DROP_FT = 15;
/** A roof bends by less than this from cell to cell, and its edges and ridges lie within a step of it. */
const [ROOF_BEND_FT, ROOF_STEP_FT] = [1, 6];
/** Marks that put a top in the middle of its cell. */
const MIDDLE = 0x8080;

export interface Top {
  cell: number;
  /** With its elevation. */
  point: Vertex;
  elevationFt: number;
  /** NaN where no ground is known. */
  groundFt: number;
  marks: number;
}

export interface Clump {
  kind: 'structure' | 'crown';
  /** The highest comes first. */
  cells: number[];
}

export class Canopy {
  readonly lone: Top[] = [];
  readonly topAt: (cell: number) => number;
  readonly marksAt: (cell: number) => number;
  readonly pointsAt: (cell: number) => number;
  private readonly floorAt: (cell: number) => number;
  /** 0 where nothing stands. Otherwise a higher cell of the same crown, or the cell itself, or TAKEN. */
  private readonly linkAt: (cell: number) => number;
  private readonly link: (cell: number, to: number) => void;

  /** `mayMatter` tells whether a top over unknown ground is near enough to a surface to be kept in any case. */
  constructor(
    private readonly cells: Cells,
    floors: readonly Float32Array[],
    private readonly place: (col: number, row: number) => Point,
    mayMatter: (top: Top) => boolean,
  ) {
    const { blocks } = cells;
    this.topAt = cells.reader(
      blocks.map(({ top }) => top),
      -Infinity,
    );
    this.marksAt = cells.reader(
      blocks.map(({ marks }) => marks),
      0,
    );
    this.pointsAt = cells.reader(
      blocks.map(({ points }) => points),
      0,
    );
    this.floorAt = cells.reader(floors, NaN);
    const links = blocks.map(() => new Int32Array(SIDE * SIDE));
    [this.linkAt, this.link] = [cells.reader(links, 0), cells.writer(links)];
    blocks.forEach((block, k) => {
      for (let i = 0; i < SIDE * SIDE; i++) {
        const cell = cellOf(block, i);
        for (let heightFt; (heightFt = this.heightOf(cell, mayMatter)) > 0;) {
          const belowFt = block.top[i]! - Math.min(LONE_DROP_FT, heightFt / 2);
          if (block.second[i]! >= belowFt || NEIGHBORS.some((step) => this.topAt(cell + step) >= belowFt)) {
            links[k]![i] = cell;
            break;
          }
          // A bird may hide a tree.
          this.lone.push(this.topOf(cell));
          [block.top[i], block.second[i]] = [block.second[i]!, -Infinity];
          block.marks[i] = (block.marks[i]! & HAS_LEAVES) | MIDDLE;
        }
      }
    });
  }

  topOf(cell: number): Top {
    const [marks, elevationFt] = [this.marksAt(cell), this.topAt(cell)];
    const [alongFt, rightFt] = this.place(colOf(cell) + across(marks), rowOf(cell) + down(marks));
    return {
      cell,
      point: [alongFt, rightFt, elevationFt],
      elevationFt,
      groundFt: this.groundOf(cell),
      marks,
    };
  }

  stands(cell: number): boolean {
    return this.linkAt(cell) !== 0;
  }

  /** Roofs, and then crowns. A crown is all the cells from which the way uphill ends at one top. */
  *clumps(): Iterable<Clump> {
    const { blocks } = this.cells;
    const standingIn = (k: number): number[] => {
      const own: number[] = [];
      for (let i = 0; i < SIDE * SIDE; i++)
        if (this.linkAt(cellOf(blocks[k]!, i)) > 0) own.push(cellOf(blocks[k]!, i));
      return own;
    };
    const groundPointsAt = this.cells.reader(
      blocks.map(({ groundPoints }) => groundPoints),
      0,
    );
    const isRoof = (cell: number): boolean =>
      (this.marksAt(cell) & IS_BUILT) > 0 ||
      (!(this.marksAt(cell) & (IS_PLANT | HAS_LEAVES)) &&
        groundPointsAt(cell) === 0 &&
        this.isFlat(cell, 1) &&
        this.isFlat(cell, ROW));
    for (let k = 0; k < blocks.length; k++)
      for (const cell of standingIn(k)) {
        const roof = this.linkAt(cell) > 0 && isRoof(cell) && this.roofFrom(cell, isRoof);
        if (roof) yield { kind: 'structure', cells: roof };
      }
    for (let k = 0; k < blocks.length; k++)
      for (const cell of standingIn(k)) this.link(cell, this.uphillOf(cell));
    for (let k = 0; k < blocks.length; k++)
      for (const cell of standingIn(k)) {
        if (this.linkAt(cell) !== cell) continue;
        const crown = [cell];
        for (const each of crown)
          for (const step of NEIGHBORS) if (this.linkAt(each + step) === each) crown.push(each + step);
        yield { kind: 'crown', cells: crown };
      }
  }

  private groundOf(cell: number): number {
    const marks = this.marksAt(cell);
    const [x, y] = [across(marks) - 0.5, down(marks) - 0.5];
    const first = cell - (x < 0 ? 1 : 0) - (y < 0 ? ROW : 0);
    const { floorAt } = this;
    return blend(
      floorAt(first),
      floorAt(first + 1),
      floorAt(first + ROW),
      floorAt(first + ROW + 1),
      (x + 1) % 1,
      (y + 1) % 1,
    );
  }

  /** 0 where nothing stands. */
  private heightOf(cell: number, mayMatter: (top: Top) => boolean): number {
    const topFt = this.topAt(cell);
    if (topFt === -Infinity) return 0;
    const heightFt = topFt - this.groundOf(cell);
    if (heightFt < LOWEST_THING_FT) return 0;
    // On a bank, a return from the ground may be classed as none.
    if (heightFt < 10 && NEIGHBORS.some((step) => this.floorAt(cell + step) > topFt - 1)) return 0;
    if (heightFt > 0) return heightFt;
    // With no ground, it stands if it rises above the mean of two opposite places, which no even slope does.
    const risesFt = NEIGHBORS.slice(4).flatMap((step) =>
      [3, 8].map((far) => topFt - (this.topAt(cell - far * step) + this.topAt(cell + far * step)) / 2),
    );
    const riseFt = Math.max(0, ...risesFt.filter(Number.isFinite));
    return riseFt >= 2 * LOWEST_THING_FT ? riseFt : mayMatter(this.topOf(cell)) ? Infinity : 0;
  }

  private isFlat(cell: number, step: number): boolean {
    const bendFt = this.topAt(cell - step) - 2 * this.topAt(cell) + this.topAt(cell + step);
    return Math.abs(bendFt) < ROOF_BEND_FT && this.stands(cell - step) && this.stands(cell + step);
  }

  /** It takes the cells, unless only one is flat, as one in a wood may be by chance. */
  private roofFrom(first: number, isRoof: (cell: number) => boolean): number[] | undefined {
    const isBuilt = (cell: number): boolean => (this.marksAt(cell) & IS_BUILT) > 0;
    const isFree = (cell: number): boolean => this.linkAt(cell) > 0;
    if (!isBuilt(first) && !NEIGHBORS.some((step) => isFree(first + step) && isRoof(first + step)))
      return undefined;
    const roof = [first];
    this.link(first, TAKEN);
    for (const cell of roof)
      for (const step of NEIGHBORS) {
        const next = cell + step;
        if (!isFree(next) || this.marksAt(next) & IS_PLANT) continue;
        const isLevel = Math.abs(this.topAt(next) - this.topAt(cell)) <= ROOF_STEP_FT;
        if (!(isBuilt(cell) ? isBuilt(next) : isLevel && (isRoof(cell) || isRoof(next)))) continue;
        this.link(next, TAKEN);
        roof.push(next);
      }
    return roof.sort((a, b) => this.topAt(b) - this.topAt(a) || a - b);
  }

  private uphillOf(cell: number): number {
    let highest = cell;
    for (const step of NEIGHBORS) {
      const riseFt = this.topAt(cell + step) - this.topAt(highest);
      if ((riseFt > 0 || (riseFt === 0 && cell + step < highest)) && this.linkAt(cell + step) > 0)
        highest = cell + step;
    }
    return highest;
  }
}

/** The link of a cell that belongs to a roof. */
const TAKEN = -1;

const across = (marks: number): number => ((marks & 255) + 0.5) / 256;
const down = (marks: number): number => (((marks >> 8) & 255) + 0.5) / 256;
