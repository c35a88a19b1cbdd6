import type { Point, Ring } from '../geo/shapes.js';
import { COVERAGE_FT, POINT_A_FT, type MastPosition } from './site.js';

/** Sea-level elevation in feet; NaN where there is no data. */
export type GroundFunction = (alongFt: number, rightFt: number) => number;

/** Ground is read this far before the threshold. What lies beyond point A can bend only zone 1. */
export const REACH_FT = POINT_A_FT;

/** Cells grow with distance, as the Fresnel zone does. Each band runs from the one before it to `toAlongFt`. */
const BANDS = [
  { toAlongFt: -2000, cellFt: 5 },
  { toAlongFt: -6000, cellFt: 10 },
  { toAlongFt: -REACH_FT, cellFt: 25 },
];
/** A cross-section lies askew to the frame, and is read from one grid, so the grids overlap. */
const OVERLAP_FT = 50;
const LONGEST_WAVE_FT = 3;

/** Elevations on square cells, one row for each step along. */
export class SampledGrid {
  private readonly cells: Float32Array;
  private readonly perFt: number;
  private readonly alongFt: number;
  private readonly rightFt: number;
  private readonly rows: number;
  private readonly columns: number;

  constructor(
    ground: GroundFunction,
    masts: SurfaceExtent,
    fromAlongFt: number,
    toAlongFt: number,
    cellFt: number,
  ) {
    const widest = marginFt(masts, toAlongFt);
    // Cells lie on multiples of their size, so a mast gets the same answer whichever others share the surface.
    this.alongFt = Math.floor(toAlongFt / cellFt) * cellFt;
    this.rightFt = Math.floor((Math.min(0, masts.minRightFt) - widest) / cellFt) * cellFt;
    this.rows = Math.ceil((fromAlongFt - this.alongFt) / cellFt) + 1;
    this.columns = Math.ceil((Math.max(0, masts.maxRightFt) + widest - this.rightFt) / cellFt) + 1;
    this.perFt = 1 / cellFt;
    this.cells = new Float32Array(this.rows * this.columns).fill(NaN);
    for (let row = 0; row < this.rows; row++) {
      const alongFt = this.alongFt + row * cellFt;
      const [leftFt, rightFt] = spanFt(masts, alongFt);
      const first = Math.max(0, Math.ceil((leftFt - this.rightFt) / cellFt));
      const last = Math.min(this.columns - 1, Math.floor((rightFt - this.rightFt) / cellFt));
      for (let column = first; column <= last; column++) {
        this.cells[row * this.columns + column] = ground(alongFt, this.rightFt + column * cellFt);
      }
    }
  }

  /**
   * Fills `out` with bilinear elevations at even steps along a line; NaN beside a void or outside the grid.
   * The line is [alongFt, rightFt, step along, step right]: numbers passed singly would each be boxed.
   */
  readLine(line: Float64Array, out: Float64Array): void {
    const { cells, columns, perFt } = this;
    const lastRow = this.rows - 1;
    const du = line[2]! * perFt;
    const dv = line[3]! * perFt;
    let u = (line[0]! - this.alongFt) * perFt;
    let v = (line[1]! - this.rightFt) * perFt;
    for (let j = 0; j < out.length; j++, u += du, v += dv) {
      if (!(u >= 0 && v >= 0 && u < lastRow && v < columns - 1)) {
        out[j] = NaN;
        continue;
      }
      const row = u | 0;
      const column = v | 0;
      const i = row * columns + column;
      const a = cells[i]!;
      const b = cells[i + columns]!;
      const near = a + (v - column) * (cells[i + 1]! - a);
      const far = b + (v - column) * (cells[i + columns + 1]! - b);
      out[j] = near + (u - row) * (far - near);
    }
  }
}

/** The ground, sampled once for any number of flights. */
export class SampledGround {
  private readonly grids: SampledGrid[];
  private readonly masts: SurfaceExtent;

  constructor(ground: GroundFunction, masts: readonly MastPosition[]) {
    this.masts = boxOf(masts);
    this.grids = BANDS.map(({ toAlongFt, cellFt }, i) => {
      const fromAlongFt = BANDS[i - 1]?.toAlongFt ?? this.masts.maxAlongFt;
      return new SampledGrid(ground, this.masts, fromAlongFt + OVERLAP_FT, toAlongFt - OVERLAP_FT, cellFt);
    });
  }

  gridAt(alongFt: number): SampledGrid {
    let band = 0;
    while (band < BANDS.length - 1 && alongFt < BANDS[band]!.toAlongFt) band++;
    return this.grids[band]!;
  }

  serves({ alongFt, rightFt }: MastPosition): boolean {
    const { minAlongFt, maxAlongFt, minRightFt, maxRightFt } = this.masts;
    return alongFt >= minAlongFt && alongFt <= maxAlongFt && rightFt >= minRightFt && rightFt <= maxRightFt;
  }
}

/** Samples the ground for every mast in the box around `masts`. */
export function sampleSurface(ground: GroundFunction, masts: readonly MastPosition[]): SampledGround {
  return new SampledGround(ground, masts);
}

/**
 * An outline that holds every place where `sampleSurface` reads the ground for these masts. It is not convex, but
 * corners i and n - 1 - i lie abeam each other, so it cuts easily into pieces that are.
 */
export function signalFootprint(masts: readonly MastPosition[]): Ring {
  const box = boxOf(masts);
  const stations = [box.maxAlongFt + 2 * OVERLAP_FT, box.maxAlongFt, box.minAlongFt, 0];
  const endFt = -REACH_FT - 2 * OVERLAP_FT;
  for (let ahead = 200; box.maxAlongFt - ahead > endFt; ahead *= 1.6) stations.push(box.maxAlongFt - ahead);
  const left: Point[] = [];
  const right: Point[] = [];
  for (const alongFt of [...new Set([...stations, endFt])].sort((a, b) => b - a)) {
    const [leftFt, rightFt] = spanFt(box, alongFt);
    // The edges are curved, and chords cut inside them by a few feet.
    left.push([alongFt, leftFt - 5]);
    right.push([alongFt, rightFt + 5]);
  }
  return [...right, ...left.reverse()];
}

interface SurfaceExtent {
  minAlongFt: number;
  maxAlongFt: number;
  minRightFt: number;
  maxRightFt: number;
}

function boxOf(masts: readonly MastPosition[]): SurfaceExtent {
  if (masts.length === 0) throw new RangeError('A surface needs at least one mast.');
  const along = masts.map((mast) => mast.alongFt);
  const right = masts.map((mast) => mast.rightFt);
  return {
    minAlongFt: Math.min(...along),
    maxAlongFt: Math.max(...along),
    minRightFt: Math.min(...right),
    maxRightFt: Math.max(...right),
  };
}

/** Room for the Fresnel zone's half-width, on a slant, and for the cells around it. */
function marginFt(masts: SurfaceExtent, alongFt: number): number {
  const offsetFt = Math.max(-masts.minRightFt, masts.maxRightFt);
  return 15 + Math.sqrt(LONGEST_WAVE_FT * (Math.max(0, masts.maxAlongFt - alongFt) + offsetFt));
}

/** From left to right, the ground under the lines from the masts to the aircraft, with a margin. */
function spanFt(masts: SurfaceExtent, alongFt: number): [leftFt: number, rightFt: number] {
  // Shares of a mast's offset: on the line to the threshold, and on the line to the far end of the level run.
  const inner = Math.min(1, Math.max(0, alongFt / masts.maxAlongFt));
  const outer = Math.min(1, 1 - (masts.minAlongFt - alongFt) / (4 * COVERAGE_FT));
  const edges = [masts.minRightFt, masts.maxRightFt].flatMap((offsetFt) => [
    inner * offsetFt,
    outer * offsetFt,
  ]);
  const margin = marginFt(masts, alongFt);
  return [Math.min(...edges) - margin, Math.max(...edges) + margin];
}
