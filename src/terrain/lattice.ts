import type { RunwayFrame } from '../geo/frame.js';
import { boundsOf, boundsRing, densify, distanceBetween, type Bounds } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { apply, cornersOf, invert, type Affine, type Window } from './affine.js';
import { cellAt, centreOf } from './bilinear.js';
import type { Raster } from './raster.js';

/** Half of the 0.05 ft that we promise, since it is probed and not checked in every chunk. */
const MAX_ERROR_FT = 0.025;
const PROBE_RANGE_FT = 60_000;
const MAX_CHUNK_CELLS = 256;

/** A square of cells, small enough that one affine map places them all. */
export interface Chunk extends Window {
  key: number;
  toFrame: Affine;
  toCell: Affine;
}

/**
 * The endless grid that a DEM is cut from, numbered from a cell near the threshold. Tiles on one lattice act as
 * one DEM, and no result depends on how a file is cut into tiles, blocks or strips.
 */
export class Lattice {
  /** The longer side of a cell on the ground. */
  readonly cellFt: number;
  readonly cellAreaSqFt: number;
  readonly chunkCells: number;
  private originCol: number;
  private originRow: number;
  private readonly chunks = new Map<number, Chunk>();
  private readonly home: Chunk;
  private recent: Chunk;

  /** With `like`, it has the same cells and chunks as that lattice, in another frame. */
  constructor(
    private readonly raster: Raster,
    private readonly frame: RunwayFrame,
    like?: Lattice,
  ) {
    // Not a half: made-up places often fall on a cell's center or edge, where rounding could go either way.
    const cellUnder = (x: number, y: number): [number, number] =>
      cellAt(raster.geoTransform, x, y).map((cell) => Math.floor(cell + 0.25)) as [number, number];
    [this.originCol, this.originRow] = like
      ? [like.originCol, like.originRow]
      : cellUnder(...raster.crs.fromLonLat(frame.origin.lon, frame.origin.lat));
    const [[, a1, a2], [, b1, b2]] = this.fit(0, 0, 2).toFrame;
    this.cellFt = like?.cellFt ?? Math.max(Math.hypot(a1, b1), Math.hypot(a2, b2));
    this.cellAreaSqFt = Math.abs(a1 * b2 - a2 * b1);
    this.chunkCells = like?.chunkCells ?? MAX_CHUNK_CELLS;
    while (!like && this.chunkCells > 1 && !(this.errorFt(this.chunkCells) <= MAX_ERROR_FT))
      this.chunkCells /= 2;
    // Noise is measured chunk by chunk, so the chunks must not depend on which runway was loaded first.
    const [zeroCol, zeroRow] = cellUnder(0, 0);
    const aligned = (cell: number, zero: number): number =>
      zero + this.chunkCells * Math.round((cell - zero) / this.chunkCells);
    [this.originCol, this.originRow] = [aligned(this.originCol, zeroCol), aligned(this.originRow, zeroRow)];
    this.home = this.recent = this.fit(0, 0, this.chunkCells);
  }

  seenFrom(frame: RunwayFrame): Lattice {
    return new Lattice(this.raster, frame, this);
  }

  /** The cells that a raster covers, or undefined when it is cut from another grid. */
  windowOf(raster: Raster): Window | undefined {
    if (raster.crs.definition !== this.raster.crs.definition) return undefined;
    const place = (col: number, row: number): Point =>
      cellAt(this.raster.geoTransform, ...centreOf(raster.geoTransform, col, row));
    const [col, row] = place(0, 0).map(Math.round) as [number, number];
    const probes: Point[] = [
      [0, 0],
      [raster.width, 0],
      [0, raster.height],
    ];
    if (probes.some(([c, r]) => distanceBetween(place(c, r), [col + c, row + r]) > 0.002)) return undefined;
    const [fromCol, fromRow] = [col - this.originCol, row - this.originRow];
    return { fromCol, toCol: fromCol + raster.width, fromRow, toRow: fromRow + raster.height };
  }

  /** By projection, with no approximation. */
  exactly(col: number, row: number): Point {
    const [x, y] = centreOf(this.raster.geoTransform, col + this.originCol, row + this.originRow);
    return this.frame.toFrame(...this.raster.crs.toLonLat(x, y));
  }

  chunkAt(col: number, row: number): Chunk {
    const { recent, chunkCells } = this;
    if (col >= recent.fromCol && col < recent.toCol && row >= recent.fromRow && row < recent.toRow)
      return recent;
    const [fromCol, fromRow] = [
      Math.floor(col / chunkCells) * chunkCells,
      Math.floor(row / chunkCells) * chunkCells,
    ];
    let chunk = this.chunks.get(keyOf(fromCol, fromRow));
    if (!chunk) this.chunks.set(keyOf(fromCol, fromRow), (chunk = this.fit(fromCol, fromRow, chunkCells)));
    return (this.recent = chunk);
  }

  toFrame(col: number, row: number): Point {
    return apply(this.chunkAt(col, row).toFrame, col, row);
  }

  toCell(alongFt: number, rightFt: number): Point {
    const guess = apply(this.home.toCell, alongFt, rightFt);
    const chunk = this.chunkAt(guess[0], guess[1]);
    const cell = apply(chunk.toCell, alongFt, rightFt);
    const better = this.chunkAt(cell[0], cell[1]);
    return better === chunk ? cell : apply(better.toCell, alongFt, rightFt);
  }

  /** A window that holds every cell touching these bounds. */
  windowOver(bounds: Bounds): Window {
    const ring = boundsRing(bounds);
    const cells = densify([...ring, ring[0]!], 20_000).map(([alongFt, rightFt]) =>
      this.toCell(alongFt, rightFt),
    );
    const [minCol, minRow, maxCol, maxRow] = boundsOf(cells, 2 + 20 / this.cellFt);
    return {
      fromCol: Math.floor(minCol),
      toCol: Math.ceil(maxCol),
      fromRow: Math.floor(minRow),
      toRow: Math.ceil(maxRow),
    };
  }

  chunksIn(window: Window): Chunk[] {
    const size = this.chunkCells;
    const chunks: Chunk[] = [];
    for (let row = Math.floor(window.fromRow / size) * size; row < window.toRow; row += size) {
      for (let col = Math.floor(window.fromCol / size) * size; col < window.toCol; col += size)
        chunks.push(this.chunkAt(col, row));
    }
    return chunks;
  }

  private fit(fromCol: number, fromRow: number, size: number): Chunk {
    const [col, row, half] = [fromCol + (size - 1) / 2, fromRow + (size - 1) / 2, size / 2];
    const [centre, across, down] = [
      this.exactly(col, row),
      this.exactly(col + half, row),
      this.exactly(col, row + half),
    ];
    const toFrame = [0, 1].map((axis) => {
      const [perCol, perRow] = [(across[axis]! - centre[axis]!) / half, (down[axis]! - centre[axis]!) / half];
      return [centre[axis]! - perCol * col - perRow * row, perCol, perRow];
    }) as unknown as Affine;
    return {
      key: keyOf(fromCol, fromRow),
      fromCol,
      toCol: fromCol + size,
      fromRow,
      toRow: fromRow + size,
      toFrame,
      toCell: invert(toFrame),
    };
  }

  private errorFt(size: number): number {
    const far = Math.round(PROBE_RANGE_FT / this.cellFt);
    const probes = [this.fit(0, 0, size), this.fit(far, far, size), this.fit(-far, -far, size)];
    return Math.max(
      ...probes.flatMap((chunk) =>
        cornersOf(chunk).map(([col, row]) =>
          distanceBetween(apply(chunk.toFrame, col, row), this.exactly(col, row)),
        ),
      ),
    );
  }
}

function keyOf(fromCol: number, fromRow: number): number {
  return fromCol * 2 ** 26 + fromRow;
}
