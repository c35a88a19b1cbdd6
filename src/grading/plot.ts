// The ground around one antenna, on the DEM's own cells, as it is and as it is being graded.
import { InputError } from '../base/errors.js';
import { number } from '../base/format.js';
import { isInside, sidesOf } from '../geo/convex.js';
import { boundsOf, clamp, contains } from '../geo/plane.js';
import type { Point, Polygon, Ring } from '../geo/shapes.js';
import type { Window } from '../terrain/affine.js';
import { blend } from '../terrain/bilinear.js';
import { FINE_CELL_FT, PASSABLE_ACCURACY_FT, type DemMosaic } from '../terrain/dem.js';
import { withoutNoise } from '../terrain/denoised-ground.js';
import type { Ground } from '../terrain/ground.js';
import type { Lattice } from '../terrain/lattice.js';
import { traceRegions, type Region } from '../terrain/regions.js';
import type { Run } from '../terrain/scan-block.js';

/** What one rule asks of the ground. */
export interface Aim {
  /** How far a spot must be raised; negative to be lowered. */
  moveFt(alongFt: number, rightFt: number, elevationFt: number): number;
  /** Only ground that is joined to one of these is moved. Without them, all of it is. */
  spots?: readonly Point[];
}

/** A smaller change cannot be built. */
const LEAST_MOVE_FT = 0.01;
/** A side slope that runs out of room ends at this rise per foot. */
const STEEPEST_AT_EDGE = 1;
const MOST_CELLS = 16_000_000;
/** A path by steps between neighbors is at most this much longer than a straight line. */
const LONGEST_DETOUR = 1.0824;

/** Each array has one value for each cell of the window, row by row. Elevations are NaN where there is no fine ground. */
export class Plot {
  readonly window: Window;
  readonly width: number;
  readonly height: number;
  readonly oldFt: Float32Array;
  /** The same without the DEM's noise. */
  readonly smoothFt: Float32Array;
  readonly newFt: Float32Array;
  /** Of the least accurate DEM that gave any of it. */
  accuracyFt = 0;
  /** Whether a side slope ran out of room before it met the ground. */
  isCutShort = false;
  private readonly alongFt: Float32Array;
  private readonly rightFt: Float32Array;
  private readonly isPaved: Uint8Array;
  /** How far each cell may be raised and lowered, so that it slopes to any pavement. */
  private readonly mostFillFt: Float32Array;
  private readonly mostCutFt: Float32Array;
  /** How far it may move either way and still meet the ground at the plot's edge. */
  private readonly edgeRoomFt: Float32Array;

  /** `ring` is convex, and `sideSlope` is a rise per foot. It may throw `Unread`. */
  constructor(
    ground: Ground,
    readonly lattice: Lattice,
    ring: Ring,
    pavement: readonly Polygon[],
    private readonly sideSlope: number,
  ) {
    this.window = lattice.windowOver(boundsOf(ring));
    this.width = this.window.toCol - this.window.fromCol;
    this.height = this.window.toRow - this.window.fromRow;
    const count = this.width * this.height;
    if (count > MOST_CELLS)
      throw new InputError(
        `the ground to grade has ${number(count)} cells, and the limit is ${number(MOST_CELLS)}. Resample the DEM to cells of 1 ft or more.`,
        { place: 'dem' },
      );
    const filled = (value: number): Float32Array => new Float32Array(count).fill(value);
    [this.oldFt, this.smoothFt, this.alongFt, this.rightFt] = [
      filled(NaN),
      filled(NaN),
      filled(0),
      filled(0),
    ];
    [this.isPaved, this.edgeRoomFt] = [new Uint8Array(count), filled(0)];
    const [sides, smooth] = [sidesOf(ring), withoutNoise(ground)];
    const paved = pavement.map((rings) => ({ rings, bounds: boundsOf(rings[0]!) }));
    for (let i = 0; i < count; i++) {
      const point = this.pointOf(i);
      const [alongFt, rightFt] = ([this.alongFt[i], this.rightFt[i]] = point);
      if (!isInside(sides, point)) continue;
      this.edgeRoomFt[i] = Infinity;
      const dem = ground.demAt(alongFt, rightFt);
      if (!dem || !isFine(dem)) continue;
      this.accuracyFt = Math.max(this.accuracyFt, dem.accuracyFt);
      this.oldFt[i] = ground.elevationFt(alongFt, rightFt);
      this.smoothFt[i] = smooth.elevationFt(alongFt, rightFt);
      for (const { rings, bounds } of paved)
        if (
          alongFt >= bounds[0] &&
          rightFt >= bounds[1] &&
          alongFt <= bounds[2] &&
          rightFt <= bounds[3] &&
          contains(rings, point)
        )
          this.isPaved[i] = 1;
    }
    this.newFt = this.oldFt.slice();
    [this.mostFillFt, this.mostCutFt] = [1, -1].map((sign) => {
      const limitFt = this.oldFt.map((each, i) => (this.isPaved[i] ? sign * each : Infinity));
      this.slopeUp(limitFt);
      return limitFt.map((each, i) => Math.max(0, each - sign * this.oldFt[i]!));
    }) as [Float32Array, Float32Array];
    this.slopeUp(this.edgeRoomFt, Math.max(sideSlope, STEEPEST_AT_EDGE));
  }

  pointOf(cell: number): Point {
    return this.lattice.toFrame(
      this.window.fromCol + (cell % this.width),
      this.window.fromRow + Math.floor(cell / this.width),
    );
  }

  /** The nearest cell, for a point of the plot. */
  cellAt([alongFt, rightFt]: Point): number {
    const [col, row] = this.lattice.toCell(alongFt, rightFt);
    return (Math.round(row) - this.window.fromRow) * this.width + Math.round(col) - this.window.fromCol;
  }

  /** Bilinear, in one of the plot's arrays. */
  valueAt(valuesFt: Float32Array, [alongFt, rightFt]: Point): number {
    const [col, row] = this.lattice.toCell(alongFt, rightFt);
    const i = (Math.floor(row) - this.window.fromRow) * this.width + Math.floor(col) - this.window.fromCol;
    const below = i + this.width;
    return blend(
      valuesFt[i]!,
      valuesFt[i + 1]!,
      valuesFt[below]!,
      valuesFt[below + 1]!,
      col - Math.floor(col),
      row - Math.floor(row),
    );
  }

  /** Fill is positive, and cut negative. It is 0 on a void. */
  changeFt(cell: number): number {
    return this.newFt[cell]! - this.oldFt[cell]! || 0;
  }

  /** The finished ground, with the noise of what is left as it was taken out. */
  finishedFt(): Float32Array {
    return this.newFt.map((elevationFt, i) => (this.changeFt(i) === 0 ? this.smoothFt[i]! : elevationFt));
  }

  /** The connected groups of cells for which a test holds. */
  regionsWhere(test: (cell: number) => boolean): (Region<Run> & { cells: number[] })[] {
    const { width, height, window } = this;
    const runs: Run[] = [];
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) {
        const start = x;
        while (x < width && test(y * width + x)) x++;
        if (x > start)
          runs.push({ row: window.fromRow + y, start: window.fromCol + start, end: window.fromCol + x });
      }
    return traceRegions(runs).map((region) => ({
      ...region,
      cells: region.runs.flatMap(({ row, start, end }) =>
        Array.from(
          { length: end - start },
          (_, x) => (row - window.fromRow) * width + start - window.fromCol + x,
        ),
      ),
    }));
  }

  /** Meets the aims, and slopes the ground around them. `ground` is this plot as it stands. Tells whether anything moved. */
  grade(aims: readonly Aim[], ground: Ground): boolean {
    const { oldFt, newFt, alongFt, rightFt, isPaved, mostFillFt, mostCutFt, edgeRoomFt } = this;
    const smooth = withoutNoise(ground);
    const nowFt = oldFt.map((each, i) =>
      Number.isNaN(each) ? NaN : smooth.elevationFt(alongFt[i]!, rightFt[i]!),
    );
    // A floor is kept upside down, so that it slopes as a ceiling does.
    const [ceilingFt, floorFt] = [oldFt.map(() => Infinity), oldFt.map(() => Infinity)];
    for (const aim of aims) {
      const movesFt = nowFt.map((each, i) =>
        Number.isNaN(each) ? 0 : aim.moveFt(alongFt[i]!, rightFt[i]!, each),
      );
      const spots = aim.spots && new Set(aim.spots.flatMap((spot) => this.around(this.cellAt(spot))));
      for (const [sign, limitFt] of [
        [-1, ceilingFt],
        [1, floorFt],
      ] as const)
        for (const { cells } of this.regionsWhere((i) => sign * movesFt[i]! >= LEAST_MOVE_FT)) {
          if (spots && !cells.some((i) => spots.has(i))) continue;
          for (const i of cells) {
            if (isPaved[i]) continue;
            // A cell that noise puts past the design moves a little too, or the work would be full of holes.
            const touchedFt = this.changeFt(i) === 0 ? -sign * oldFt[i]! - 2 * LEAST_MOVE_FT : Infinity;
            limitFt[i] = Math.min(limitFt[i]!, -sign * (nowFt[i]! + movesFt[i]!), touchedFt);
          }
        }
    }
    this.slopeUp(ceilingFt);
    this.slopeUp(floorFt);
    let hasMoved = false;
    for (let i = 0; i < newFt.length; i++) {
      const wantedFt = Math.min(Math.max(newFt[i]!, -floorFt[i]!), ceilingFt[i]!) - oldFt[i]!;
      const elevationFt =
        oldFt[i]! + clamp(clamp(wantedFt, -mostCutFt[i]!, mostFillFt[i]!), -edgeRoomFt[i]!, edgeRoomFt[i]!);
      if (!(Math.abs(elevationFt - newFt[i]!) >= LEAST_MOVE_FT)) continue;
      this.isCutShort ||= Math.abs(wantedFt) > edgeRoomFt[i]!;
      [newFt[i], hasMoved] = [elevationFt, true];
    }
    return hasMoved;
  }

  /** A cell and the eight around it. No ground lies on the window's edge, so they never wrap. */
  around(cell: number): number[] {
    const [above, below] = [cell - this.width, cell + this.width];
    return [above - 1, above, above + 1, cell - 1, cell, cell + 1, below - 1, below, below + 1];
  }

  /** Lowers each value to what the side slope allows above every other, by one sweep down the grid and one back. */
  private slopeUp(valuesFt: Float32Array, slope = this.sideSlope): void {
    const { width, height, lattice, window } = this;
    const [[, a1, a2], [, b1, b2]] = lattice.chunkAt(window.fromCol, window.fromRow).toFrame;
    const rise = slope / LONGEST_DETOUR;
    const [across, down] = [rise * Math.hypot(a1, b1), rise * Math.hypot(a2, b2)];
    const slant = Math.hypot(across, down);
    const inner = width * height - width - 1;
    for (const step of [1, -1])
      for (let i = step > 0 ? width + 1 : inner - 1; i > width && i < inner; i += step) {
        const above = i - step * width;
        valuesFt[i] = Math.min(
          valuesFt[i]!,
          valuesFt[i - step]! + across,
          valuesFt[above]! + down,
          Math.min(valuesFt[above - 1]!, valuesFt[above + 1]!) + slant,
        );
      }
  }
}

/** Whether ground can be designed from it. */
export const isFine = ({ cellFt, accuracyFt }: DemMosaic): boolean =>
  cellFt <= FINE_CELL_FT && accuracyFt < PASSABLE_ACCURACY_FT;
