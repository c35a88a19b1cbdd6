// The inner loops of the terrain scan. Jobs and results are plain data, since they cross to worker threads.
import { LEVEL_TOLERANCE_FT } from '../base/weigh.js';
import type { Linear } from '../geo/convex.js';
import { apply, cellsIn, narrowSpan, type Affine, type Window } from './affine.js';
import { survey } from './kernel.js';
import { pickCells, type OverviewPick } from './overview.js';
import { findPeaks, type BlockPeaks, type PeakRuns } from './peaks.js';

/** A facet, as functions of a cell's column and row on the lattice. */
export interface CellFacet {
  /** Facets of one layer share their outlines. A patch lists them layer by layer. */
  layer: number;
  plane: Linear;
  sides: Linear[];
}

/** Where a file listed earlier overlaps this patch. The earlier file wins, so its cells hide those beneath them. */
export interface EarlierOverlap {
  /** The cells of this patch that it may hide. */
  over: Window;
  /** From this lattice to the earlier file's. */
  toEarlier: Affine;
  earlier: Window;
  /** 1 for each cell with a value; left out when all have one. */
  valid?: Uint8Array;
}

/** The cells that a block and a chunk share. */
export interface ScanPatch {
  window: Window;
  facets: CellFacet[];
  earlierOverlaps: EarlierOverlap[];
}

export interface BlockJob {
  /** Cell (col, row) of the lattice is at `offset + row * stride + col` in the block. */
  offset: number;
  stride: number;
  feetPerUnit: number;
  /** Outlines are drawn on squares of 2 ** squareShift cells a side. */
  squareShift: number;
  patches: ScanPatch[];
  /** Whether other files follow this one. They will need to know which of its cells have a value. */
  hasLaterFiles: boolean;
  /** Places in the block whose values are wanted. */
  samples: Int32Array;
  peakRuns?: PeakRuns;
  /** Ground that comes this near to a layer, from below, is told of in `nearLayers`. */
  nearFt?: number;
  overview?: OverviewPick;
}

/** Neighbouring squares of one row. The end is not included. */
export interface Run {
  row: number;
  start: number;
  end: number;
}

export interface PenetratingRun extends Run {
  layer: number;
  penetrationFt: number;
  /** The worst cell. */
  cellCol: number;
  cellRow: number;
  elevationFt: number;
}

export interface BlockScan {
  penetrations: PenetratingRun[];
  voids: Run[];
  /** For each patch: how many cells have a value, and which. */
  patches: { validCells: number; valid?: Uint8Array }[];
  samplesFt: Float32Array;
  peaks?: BlockPeaks;
  nearLayers: number[];
  overview?: Float32Array;
}

export function scanBlock(block: Float32Array, job: BlockJob): BlockScan {
  const samplesFt = Float32Array.from(job.samples, (index) => block[index]! * job.feetPerUnit);
  const scan: BlockScan = { penetrations: [], voids: [], patches: [], samplesFt, nearLayers: [] };
  if (job.peakRuns) scan.peaks = findPeaks(block, job, job.peakRuns);
  if (job.overview) scan.overview = pickCells(block, job.stride, job.overview);
  // The block may be a kept one, so hidden cells are blanked in a copy.
  const values = job.patches.some(({ earlierOverlaps }) => earlierOverlaps.length > 0)
    ? block.slice()
    : block;
  for (const { window, facets, earlierOverlaps } of job.patches) {
    const cells = cellsIn(window);
    const { highest, voids } = survey(
      values.subarray(job.offset + window.fromRow * job.stride + window.fromCol),
      job.stride,
      window.toCol - window.fromCol,
      window.toRow - window.fromRow,
    );
    const valid = voids > 0 ? markVoids(values, job, window, scan.voids) : undefined;
    let usedCells = cells - voids;
    for (const overlap of earlierOverlaps) usedCells -= hide(values, job, overlap);
    scan.patches.push({
      validCells: cells - voids,
      valid: job.hasLaterFiles && voids < cells ? valid : undefined,
    });

    const reached = facets.filter(
      ({ plane }) =>
        highest * job.feetPerUnit - lowestOver(plane, window) > LEVEL_TOLERANCE_FT - (job.nearFt ?? 0),
    );
    if (usedCells === 0 || reached.length === 0) continue;
    const squares = new Squares(window, job.squareShift);
    reached.forEach((facet, i) => {
      if (squares.measure(values, job, facet) > -(job.nearFt ?? 0)) scan.nearLayers.push(facet.layer);
      if (reached[i + 1]?.layer !== facet.layer) squares.drain(values, job, facet.layer, scan.penetrations);
    });
  }
  return scan;
}

function lowestOver([c0, c1, c2]: Linear, { fromCol, toCol, fromRow, toRow }: Window): number {
  return c0 + c1 * (c1 > 0 ? fromCol : toCol - 1) + c2 * (c2 > 0 ? fromRow : toRow - 1);
}

function markVoids(
  values: Float32Array,
  { offset, stride, squareShift }: BlockJob,
  window: Window,
  runs: Run[],
): Uint8Array {
  const { fromCol, toCol, fromRow, toRow } = window;
  const valid = new Uint8Array(cellsIn(window));
  const first = fromCol >> squareShift;
  const hasVoid = new Uint8Array(((toCol - 1) >> squareShift) - first + 1);
  for (let row = fromRow, cell = 0; row < toRow; row++) {
    for (let col = fromCol; col < toCol; col++, cell++) {
      if (Number.isNaN(values[offset + row * stride + col])) hasVoid[(col >> squareShift) - first] = 1;
      else valid[cell] = 1;
    }
    if (row + 1 < toRow && (row + 1) >> squareShift === row >> squareShift) continue;
    for (let start = hasVoid.indexOf(1); start >= 0;) {
      let end = start;
      while (hasVoid[end] === 1) hasVoid[end++] = 0;
      runs.push({ row: row >> squareShift, start: first + start, end: first + end });
      start = hasVoid.indexOf(1, end);
    }
  }
  return valid;
}

/** Blanks the cells whose centres lie in a valid cell of the earlier file, and counts them. */
function hide(
  values: Float32Array,
  { offset, stride }: BlockJob,
  { over, toEarlier, earlier, valid }: EarlierOverlap,
): number {
  const width = earlier.toCol - earlier.fromCol;
  let hidden = 0;
  for (let row = over.fromRow; row < over.toRow; row++) {
    for (let col = over.fromCol; col < over.toCol; col++) {
      const there = apply(toEarlier, col, row);
      const x = Math.round(there[0]) - earlier.fromCol;
      const y = Math.round(there[1]) - earlier.fromRow;
      if (
        x < 0 ||
        x >= width ||
        y < 0 ||
        y >= earlier.toRow - earlier.fromRow ||
        valid?.[y * width + x] === 0
      )
        continue;
      if (!Number.isNaN(values[offset + row * stride + col])) hidden++;
      values[offset + row * stride + col] = NaN;
    }
  }
  return hidden;
}

/** The worst cell in each square of one patch. */
class Squares {
  private readonly firstCol: number;
  private readonly firstRow: number;
  private readonly width: number;
  private readonly worstFt: Float64Array;
  private readonly worstCell: Int32Array;
  private readonly span = new Int32Array(2);

  constructor(
    private readonly window: Window,
    private readonly shift: number,
  ) {
    this.firstCol = window.fromCol >> shift;
    this.firstRow = window.fromRow >> shift;
    this.width = ((window.toCol - 1) >> shift) - this.firstCol + 1;
    const count = this.width * (((window.toRow - 1) >> shift) - this.firstRow + 1);
    this.worstFt = new Float64Array(count).fill(LEVEL_TOLERANCE_FT);
    this.worstCell = new Int32Array(count);
  }

  /** Gives the most that any cell stands above the facet. */
  measure(
    values: Float32Array,
    { offset, stride, feetPerUnit }: BlockJob,
    { plane, sides }: CellFacet,
  ): number {
    let mostFt = -Infinity;
    const { window, shift, span, worstFt, worstCell } = this;
    const perCol = plane[1];
    for (let row = window.fromRow; row < window.toRow; row++) {
      span[0] = window.fromCol;
      span[1] = window.toCol - 1;
      narrowSpan(span, row, sides);
      const surfaceFt = plane[0] + plane[2] * row;
      const rowStart = (offset + row * stride) | 0;
      const squareRow = ((row >> shift) - this.firstRow) * this.width - this.firstCol;
      for (let col = span[0]!, last = span[1]!; col <= last; col++) {
        const aboveFt = values[rowStart + col]! * feetPerUnit - (surfaceFt + perCol * col);
        const square = squareRow + (col >> shift);
        if (aboveFt > mostFt) mostFt = aboveFt;
        if (aboveFt > worstFt[square]!) {
          worstFt[square] = aboveFt;
          worstCell[square] = rowStart + col;
        }
      }
    }
    return mostFt;
  }

  /** Hands over what has been measured as runs, and starts afresh. */
  drain(
    values: Float32Array,
    { offset, stride, feetPerUnit }: BlockJob,
    layer: number,
    runs: PenetratingRun[],
  ): void {
    const { window, width, worstFt, worstCell } = this;
    for (let square = 0; square < worstFt.length; square++) {
      if (worstFt[square]! <= LEVEL_TOLERANCE_FT) continue;
      const start = square;
      let worst = square;
      while ((square + 1) % width !== 0 && worstFt[square + 1]! > LEVEL_TOLERANCE_FT) {
        if (worstFt[++square]! > worstFt[worst]!) worst = square;
      }
      const cellRow = Math.floor((worstCell[worst]! - offset - window.fromCol) / stride);
      runs.push({
        row: this.firstRow + Math.floor(start / width),
        start: this.firstCol + (start % width),
        end: this.firstCol + (square % width) + 1,
        layer,
        penetrationFt: worstFt[worst]!,
        cellCol: worstCell[worst]! - offset - cellRow * stride,
        cellRow,
        elevationFt: values[worstCell[worst]!]! * feetPerUnit,
      });
    }
    worstFt.fill(LEVEL_TOLERANCE_FT);
  }
}
