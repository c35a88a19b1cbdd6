// The ground of a sheet: as a DEM, as the floor that things stand on, and as the area that it covers.
import { maxBy, sumBy } from '../../base/collections.js';
import { difference } from '../../geo/overlay.js';
import { boundsOf, densify, rectangle } from '../../geo/plane.js';
import type { Point, Polygon } from '../../geo/shapes.js';
import { gatherDems, PASSABLE_ACCURACY_FT, type DemMosaic } from '../../terrain/dem.js';
import type { Raster } from '../../terrain/raster.js';
import { traceRegions } from '../../terrain/regions.js';
import type { Run } from '../../terrain/scan-block.js';
import { scanTerrain } from '../../terrain/scan.js';
import type { Top } from './canopy.js';
import { cellOf, colOf, HAS_LEAVES, IS_BUILT, NEIGHBORS, ROW, rowOf, SIDE } from './cells.js';
import type { LidarContext, Sheet } from './sheets.js';

/** Ground is carried this many cells under a roof or a crown. */
const WIDEST_FILL = 40;
const FIT_REACHES = [2, 6, 14];
/** Blocks of the DEM hold this many blocks of cells a side. */
const DEM_BLOCKS = 8;
const MOST_GAP_VERTICES = 40_000;
/** Two surveys of the same ground differ by less than this. */
const MOUND_FT = 5;
/** No slope or bank lifts a return this far over the mean of its own cell and of every cell beside it. */
const SPIKE_FT = 3;
/** A mound on a hillside is told by how far it rises over the ground this many cells away. */
const MOUND_REACH = 6;

export class SheetGround {
  /** Undefined where no return is classed as ground. Its `feetPerUnit` is not settled yet. */
  readonly dem: DemMosaic | undefined;
  /** From columns and rows, with whole numbers at the corners of cells, to the airport's frame. */
  readonly place: (col: number, row: number) => Point;
  /** The first column and row of its blocks, and the ones past the last. */
  private readonly window: readonly [number, number, number, number];

  constructor(
    private readonly sheet: Sheet,
    private readonly context: LidarContext,
  ) {
    const { blocks } = sheet.cells;
    const [left, top, right, bottom] = boundsOf(blocks.map(({ corner }) => [colOf(corner), rowOf(corner)]));
    this.window = [left, top, right + SIDE, bottom + SIDE];
    const hasGround = blocks.some(({ groundPoints }) => groundPoints.some((points) => points > 0));
    this.fillGround(hasGround);
    const dem = gatherDems([{ raster: this.raster() }], context.frame)[0]!;
    const { fromCol, fromRow } = dem.tiles[0]!.window;
    this.place = (col, row) => dem.lattice.toFrame(col - left + fromCol - 0.5, row - top + fromRow - 0.5);
    this.dem = hasGround ? dem : undefined;
  }

  /** Draws the ground straight across the cells that have returns, but none from the ground. The rest become NaN. */
  private fillGround(hasGround: boolean): void {
    const { cells } = this.sheet;
    const { blocks } = cells;
    for (const { ground, groundPoints } of blocks)
      for (let i = 0; i < ground.length; i++) if (groundPoints[i] === 0) ground[i] = NaN;
    if (!hasGround) return;
    const measuredAt = cells.reader(
      blocks.map(({ ground }) => ground),
      NaN,
    );
    const pointsAt = cells.reader(
      blocks.map(({ points }) => points),
      0,
    );
    const stepsToGround = (cell: number, step: number): number => {
      for (let steps = 1; steps <= WIDEST_FILL; steps++)
        if (!Number.isNaN(measuredAt(cell + steps * step))) return steps;
      return Infinity;
    };
    const between = (cell: number): number => {
      let [sum, weights] = [0, 0];
      for (const step of [1, ROW]) {
        const [before, after] = [stepsToGround(cell, -step), stepsToGround(cell, step)];
        if (before + after === Infinity) continue;
        sum += measuredAt(cell - before * step) / before + measuredAt(cell + after * step) / after;
        weights += 1 / before + 1 / after;
      }
      return weights > 0 ? sum / weights : fittedAround(cell, measuredAt);
    };
    // A sparse cloud leaves a cell empty here and there by chance.
    const isSeen = (cell: number): boolean =>
      pointsAt(cell) > 0 || NEIGHBORS.filter((step) => pointsAt(cell + step) > 0).length >= 4;
    const filled = blocks.map((block) =>
      block.ground.map((value, i) =>
        Number.isNaN(value) && isSeen(cellOf(block, i)) ? between(cellOf(block, i)) : value,
      ),
    );
    blocks.forEach((block, i) => (block.ground = filled[i]!));
  }

  /** It holds only the ground, so that the rest of the cells can be let go. */
  private raster(): Raster {
    const { name, crs, verticalUnit, verticalDatum, cells } = this.sheet;
    const [left, top, right, bottom] = this.window;
    const { west, north, width, height } = cells.axes;
    const grounds = new Map(cells.blocks.map(({ corner, ground }) => [corner, ground]));
    return groundRaster(grounds, top * ROW + left, {
      name,
      crs,
      verticalUnit,
      verticalDatum,
      width: right - left,
      height: bottom - top,
      geoTransform: [west + left * width, width, 0, north - top * height, 0, -height],
    });
  }
  middleOf(cell: number): Point {
    return this.place(colOf(cell) + 0.5, rowOf(cell) + 0.5);
  }

  private async groundOfDems(dems: readonly DemMosaic[], cells: number[]): Promise<ArrayLike<number>> {
    const fine = dems.filter(({ accuracyFt }) => accuracyFt < PASSABLE_ACCURACY_FT);
    if (fine.length === 0 || cells.length === 0) return cells.map(() => NaN);
    const points = cells.map((cell) => this.middleOf(cell));
    return (await scanTerrain(fine, this.context.store, { layers: [], points, keepsBlocks: true })).groundFt;
  }

  /** In feet, for each block: the sheet's own ground, or else a fine DEM's less `sunkFt`. NaN where neither has any. */
  async floors(feetPerUnit: number, dems: readonly DemMosaic[], sunkFt: number): Promise<Float32Array[]> {
    const { cells } = this.sheet;
    const floors = cells.blocks.map(({ ground }) => ground.map((value) => value * feetPerUnit));
    const write = cells.writer(floors);
    for (let from = 0; from < floors.length && dems.length > 0; from += 100) {
      const bare: number[] = [];
      cells.blocks.slice(from, from + 100).forEach((block) => {
        for (let i = 0; i < SIDE * SIDE; i++)
          if (Number.isNaN(block.ground[i]) && block.points[i]! > 0) bare.push(cellOf(block, i));
      });
      const groundFt = await this.groundOfDems(dems, bare);
      bare.forEach((cell, n) => write(cell, groundFt[n]! - sunkFt));
    }
    return floors;
  }

  /** What the file classes as ground, and no DEM would show: it may be a tower or a stockpile. */
  async mounds(feetPerUnit: number, dems: readonly DemMosaic[], aboveFt: number): Promise<Top[]> {
    if (!this.dem) return [];
    const { cells } = this.sheet;
    const groundAt = cells.reader(
      cells.blocks.map(({ ground }) => ground),
      NaN,
    );
    const spikes = this.spikes(feetPerUnit, groundAt);
    const demFt = await this.groundOfDems(
      dems,
      spikes.map(({ cell }) => cell),
    );
    // It may top a wider pile, all of which is in doubt.
    for (const [n, top] of spikes.entries()) if (demFt[n]! < top.groundFt) top.groundFt = demFt[n]!;
    const spiked = new Set(spikes.flatMap(({ cell }) => [cell, ...NEIGHBORS.map((step) => cell + step)]));
    const overDem = dems.length === 0 ? [] : await this.overDems(feetPerUnit, groundAt, dems, aboveFt);
    return spikes.concat(overDem.filter(({ cell }) => !spiked.has(cell)));
  }

  /** The returns that the mean of a cell would hide. */
  private spikes(feetPerUnit: number, groundAt: (cell: number) => number): Top[] {
    const spikes: Top[] = [];
    for (const block of this.sheet.cells.blocks)
      for (let i = 0; i < SIDE * SIDE; i++) {
        const under = block.groundTop[i]! - SPIKE_FT / feetPerUnit;
        if (!(block.ground[i]! < under)) continue;
        const cell = cellOf(block, i);
        const around = [cell, ...NEIGHBORS.map((step) => cell + step)].map(groundAt).filter(Number.isFinite);
        if (Math.max(...around) >= under) continue;
        const [elevationFt, groundFt] = [
          block.groundTop[i]! * feetPerUnit,
          Math.min(...around) * feetPerUnit,
        ];
        spikes.push({ cell, point: [...this.middleOf(cell), elevationFt], elevationFt, groundFt, marks: 0 });
      }
    // One tower may stand in several cells.
    const topsFt = new Map(spikes.map(({ cell, elevationFt }) => [cell, elevationFt]));
    return spikes.filter(({ cell, elevationFt }) =>
      NEIGHBORS.every((step) => {
        const nextFt = topsFt.get(cell + step) ?? -Infinity;
        return nextFt < elevationFt || (nextFt === elevationFt && step > 0);
      }),
    );
  }

  /** The highest ground of each block, and the most prominent, where a fine DEM lies well under it. */
  private async overDems(
    feetPerUnit: number,
    groundAt: (cell: number) => number,
    dems: readonly DemMosaic[],
    aboveFt: number,
  ): Promise<Top[]> {
    const riseAlong = (cell: number, step: number): number =>
      2 * groundAt(cell) - groundAt(cell - MOUND_REACH * step) - groundAt(cell + MOUND_REACH * step) || 0;
    const highest = this.sheet.cells.blocks.flatMap((block) => {
      const best = (scoreOf: (cell: number) => number): number =>
        cellOf(block, maxBy(block.ground.keys(), (i) => scoreOf(cellOf(block, i))) ?? 0);
      const top = best(groundAt);
      const proud = best((cell) => riseAlong(cell, 1) + riseAlong(cell, ROW));
      const isApart = Math.hypot(colOf(top) - colOf(proud), rowOf(top) - rowOf(proud)) > MOUND_REACH;
      return (isApart ? [top, proud] : [top]).map((cell) => ({
        cell,
        elevationFt: groundAt(cell) * feetPerUnit,
      }));
    });
    const demFt = await this.groundOfDems(
      dems,
      highest.map(({ cell }) => cell),
    );
    return highest.flatMap(({ cell, elevationFt }, n): Top[] =>
      elevationFt - aboveFt > demFt[n]! + MOUND_FT
        ? [{ cell, point: [...this.middleOf(cell), elevationFt], elevationFt, groundFt: demFt[n]!, marks: 0 }]
        : [],
    );
  }

  /** The squares of two cells a side that have a return, and ground to measure it from. */
  cover(floors: readonly Float32Array[]): Polygon[] {
    const { cells } = this.sheet;
    const floorAt = cells.reader(floors, NaN);
    const pointsAt = cells.reader(
      cells.blocks.map(({ points }) => points),
      0,
    );
    const isKnown = (cell: number): boolean => pointsAt(cell) > 0 && !Number.isNaN(floorAt(cell));
    // Where pulses met something and none of it is there, the file was filtered down to bare earth.
    const whole = new Set(
      cells.blocks.filter(
        ({ isSheltered, top, marks }) =>
          !isSheltered ||
          top.some((topFt, i) => topFt > -Infinity && (!(marks[i]! & IS_BUILT) || marks[i]! & HAS_LEAVES)),
      ),
    );
    const [left, top, right, bottom] = this.window;
    const gaps: Run[] = [];
    for (let row = top; row < bottom; row += 2)
      for (let col = left, step: number; col < right; col += step) {
        const cell = row * ROW + col;
        step = whole.has(cells.blockAt(cell)!) ? 2 : SIDE;
        if (
          step === 2 &&
          (isKnown(cell) || isKnown(cell + 1) || isKnown(cell + ROW) || isKnown(cell + ROW + 1))
        )
          continue;
        const last = gaps.at(-1);
        if (last?.row === row / 2 && last.end === col / 2) last.end += step / 2;
        else gaps.push({ row: row / 2, start: col / 2, end: (col + step) / 2 });
      }
    return difference(
      [[rectangle([left / 2, right / 2], [top / 2, bottom / 2])]],
      traceRegions(gaps, MOST_GAP_VERTICES).map(({ rings }) => rings),
    ).map((rings) =>
      // Long sides bend a little in the frame.
      rings.map((ring) =>
        densify([...ring, ring[0]!], 100)
          .slice(1)
          .map(([x, y]) => this.place(2 * x, 2 * y)),
      ),
    );
  }
}

/** A plane through the nearest ground, for a cell at an edge or among sparse returns. NaN where there is none. */
function fittedAround(cell: number, measuredAt: (cell: number) => number): number {
  for (const reach of FIT_REACHES) {
    const near: [x: number, y: number, z: number][] = [];
    for (let y = -reach; y <= reach; y++)
      for (let x = -reach; x <= reach; x++) {
        const z = measuredAt(cell + y * ROW + x);
        if (!Number.isNaN(z)) near.push([x, y, z]);
      }
    if (near.length < 6) continue;
    const means = [0, 1, 2].map((axis) => sumBy(near, (point) => point[axis]!) / near.length);
    const spread = (a: number, b: number): number =>
      sumBy(near, (point) => (point[a]! - means[a]!) * (point[b]! - means[b]!));
    const [xx, xy, yy, xz, yz] = [spread(0, 0), spread(0, 1), spread(1, 1), spread(0, 2), spread(1, 2)];
    const determinant = xx * yy - xy * xy;
    if (determinant < near.length) continue;
    return means[2]! - (means[0]! * (xz * yy - yz * xy) + means[1]! * (yz * xx - xz * xy)) / determinant;
  }
  return NaN;
}

function groundRaster(
  grounds: ReadonlyMap<number, Float32Array>,
  corner: number,
  labels: Omit<Raster, 'blockWidth' | 'blockHeight' | 'readBlock'>,
): Raster {
  const side = DEM_BLOCKS * SIDE;
  const partsOf = (blockCol: number, blockRow: number): { at: number; ground: Float32Array }[] =>
    Array.from({ length: DEM_BLOCKS ** 2 }, (_, i) => {
      const [col, row] = [SIDE * (i % DEM_BLOCKS), SIDE * Math.floor(i / DEM_BLOCKS)];
      const ground = grounds.get(corner + (blockRow * side + row) * ROW + blockCol * side + col);
      return ground ? [{ at: row * side + col, ground }] : [];
    }).flat();
  return {
    ...labels,
    blockWidth: side,
    blockHeight: side,
    isEmpty: (blockCol, blockRow) => partsOf(blockCol, blockRow).length === 0,
    async readBlock(blockCol, blockRow) {
      const values = new Float32Array(side * side).fill(NaN);
      for (const { at, ground } of partsOf(blockCol, blockRow))
        for (let row = 0; row < SIDE; row++)
          values.set(ground.subarray(row * SIDE, (row + 1) * SIDE), at + row * side);
      return values;
    },
  };
}
