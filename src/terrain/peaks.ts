// The highest ground inside outlines. Every cell is looked at, and the highest of each small square is kept.
import { densify } from '../geo/plane.js';
import type { Point, Polygon } from '../geo/shapes.js';
import { overlapOf, type Window } from './affine.js';
import { windowOfTiles, type DemMosaic, type Tile } from './dem.js';

export interface Peak {
  point: Point;
  elevationFt: number;
  accuracyFt: number;
}

export interface AreaGround {
  peaks: Peak[];
  /** Whether one DEM has a value for every cell inside. */
  isWhole: boolean;
}

/** Cells of one row that lie inside one area. */
interface AreaRun {
  area: number;
  row: number;
  start: number;
  /** It is not included. */
  end: number;
}

interface PeakCell {
  area: number;
  col: number;
  row: number;
  elevationFt: number;
}

export interface BlockPeaks {
  cells: PeakCell[];
  voids: AreaRun[];
}

/** For a block's job, since it crosses to a worker. They come area by area, and then row by row. */
export type PeakRuns = readonly AreaRun[];

interface BlockLayout {
  offset: number;
  stride: number;
  feetPerUnit: number;
  squareShift: number;
}

export function findPeaks(
  block: Float32Array,
  { offset, stride, feetPerUnit, squareShift }: BlockLayout,
  runs: PeakRuns,
): BlockPeaks {
  const found: BlockPeaks = { cells: [], voids: [] };
  const bySquare = new Map<number, PeakCell>();
  runs.forEach(({ area, row, start, end }, i) => {
    if (area !== runs[i - 1]?.area || row >> squareShift !== runs[i - 1]!.row >> squareShift)
      bySquare.clear();
    let peak: PeakCell | undefined;
    for (let col = start; col < end; col++) {
      const elevationFt = block[offset + row * stride + col]! * feetPerUnit;
      if (Number.isNaN(elevationFt)) {
        const last = found.voids.at(-1);
        if (last?.area === area && last.row === row && last.end === col) last.end++;
        else found.voids.push({ area, row, start: col, end: col + 1 });
        continue;
      }
      if (!peak || peak.col >> squareShift !== col >> squareShift) peak = bySquare.get(col >> squareShift);
      if (!peak) {
        bySquare.set(col >> squareShift, (peak = { area, col, row, elevationFt }));
        found.cells.push(peak);
      } else if (elevationFt > peak.elevationFt) Object.assign(peak, { col, row, elevationFt });
    }
  });
  return found;
}

/** Gathers the peaks inside many areas as one DEM's blocks go by. Among its tiles, the first with a value wins. */
export class DemPeaks {
  /** By row: the cells that no tile has given a value yet. */
  private readonly wanted = new Map<number, AreaRun[]>();
  private readonly cells: PeakCell[] = [];
  private readonly window: Window;
  /** The areas that reach past the DEM. */
  private readonly cutOff = new Set<number>();

  /** An area that is undefined is not looked for. */
  constructor(
    private readonly dem: DemMosaic,
    areas: readonly (Polygon | undefined)[],
    private readonly squareShift: number,
  ) {
    this.window = windowOfTiles(dem);
    areas.forEach((rings, area) => rings && this.ask(rings, area));
  }

  /** By `blockRow * blocksAcross + blockCol`. */
  requestsIn({ raster, window }: Tile): Map<number, AreaRun[]> {
    const { blockWidth, blockHeight } = raster;
    const requests = new Map<number, AreaRun[]>();
    for (let row = window.fromRow; row < window.toRow && this.wanted.size > 0; row++) {
      const runs = this.wanted.get(row) ?? [];
      this.wanted.delete(row);
      const firstKey =
        Math.floor((row - window.fromRow) / blockHeight) * Math.ceil(raster.width / blockWidth);
      for (const run of runs) {
        if (run.start < window.fromCol) this.want({ ...run, end: Math.min(run.end, window.fromCol) });
        if (run.end > window.toCol) this.want({ ...run, start: Math.max(run.start, window.toCol) });
        for (let start = Math.max(run.start, window.fromCol); start < Math.min(run.end, window.toCol);) {
          const blockCol = Math.floor((start - window.fromCol) / blockWidth);
          const end = Math.min(run.end, window.toCol, window.fromCol + (blockCol + 1) * blockWidth);
          if (!requests.has(firstKey + blockCol)) requests.set(firstKey + blockCol, []);
          requests.get(firstKey + blockCol)!.push({ ...run, start, end });
          start = end;
        }
      }
    }
    for (const runs of requests.values()) runs.sort((a, b) => a.area - b.area || a.row - b.row);
    return requests;
  }

  answer({ cells, voids }: BlockPeaks): void {
    for (const cell of cells) this.cells.push(cell);
    for (const run of voids) this.want(run);
  }

  /** Once every tile has been read. `earlier` are the DEMs that stand over this one. */
  addTo(grounds: readonly AreaGround[], earlier: readonly DemPeaks[]): void {
    const { dem, squareShift } = this;
    const squareOrder = (a: PeakCell, b: PeakCell): number =>
      a.area - b.area ||
      (a.row >> squareShift) - (b.row >> squareShift) ||
      (a.col >> squareShift) - (b.col >> squareShift);
    // A square that two blocks share gives one peak, so that how a file is cut changes nothing.
    this.cells
      .sort((a, b) => squareOrder(a, b) || b.elevationFt - a.elevationFt || a.row - b.row || a.col - b.col)
      .forEach((cell, i, cells) => {
        if (i > 0 && squareOrder(cells[i - 1]!, cell) === 0) return;
        const point = dem.lattice.toFrame(cell.col, cell.row);
        if (earlier.every((other) => other.lacks(cell.area, point)))
          grounds[cell.area]!.peaks.push({
            point,
            elevationFt: cell.elevationFt,
            accuracyFt: dem.accuracyFt,
          });
      });
    const gapped = new Set([...this.cutOff, ...[...this.wanted.values()].flat().map(({ area }) => area)]);
    grounds.forEach((ground, area) => (ground.isWhole ||= !gapped.has(area)));
  }

  private lacks(area: number, point: Point): boolean {
    const [col, row] = this.dem.lattice.toCell(...point).map(Math.round) as [number, number];
    return (
      !overlapOf(this.window, { fromCol: col, toCol: col + 1, fromRow: row, toRow: row + 1 }) ||
      (this.wanted.get(row) ?? []).some((run) => run.area === area && run.start <= col && col < run.end)
    );
  }

  private want(run: AreaRun): void {
    if (!this.wanted.get(run.row)?.push(run)) this.wanted.set(run.row, [run]);
  }

  /** Fills the outline row by row, between the places where its edges cross the row. */
  private ask(rings: Polygon, area: number): void {
    const { fromCol, toCol, fromRow, toRow } = this.window;
    const crossings = new Map<number, number[]>();
    for (const ring of rings) {
      const cells = densify([...ring, ring[0]!], 1000).map((point) => this.dem.lattice.toCell(...point));
      cells.forEach(([col, row], i) => {
        if (col < fromCol - 1 || col > toCol || row < fromRow - 1 || row > toRow) this.cutOff.add(area);
        const [lastCol, lastRow] = cells[i - 1] ?? [col, row];
        const endRow = Math.min(toRow, Math.max(row, lastRow));
        for (let at = Math.max(fromRow, Math.ceil(Math.min(row, lastRow))); at < endRow; at++) {
          const crossing = col + ((lastCol - col) * (at - row)) / (lastRow - row);
          if (!crossings.get(at)?.push(crossing)) crossings.set(at, [crossing]);
        }
      });
    }
    for (const [row, cols] of crossings) {
      cols.sort((a, b) => a - b);
      for (let i = 0; i + 1 < cols.length; i += 2) {
        const [start, end] = [
          Math.max(fromCol, Math.ceil(cols[i]!)),
          Math.min(toCol, Math.ceil(cols[i + 1]!)),
        ];
        if (start < end) this.want({ area, row, start, end });
      }
    }
  }
}
