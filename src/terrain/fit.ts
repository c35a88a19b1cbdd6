// Robust regression: least median of squares finds the ground that most cells agree on, and Tukey's biweight
// refines it. A ditch or a mound then carries no weight at all.
import { nthLeast } from '../base/collections.js';
import type { Linear } from '../geo/convex.js';
import type { Cells } from './cells.js';

const MAX_CELLS = 3000;
const TRIAL_CELLS = 150;
const TRIALS = 60;
const REFINEMENTS = 8;
const TUKEY = 4.685;
const GOLDEN = 0.618034;

/** One row for each cell: its terms, then its elevation. */
interface FitSamples {
  count: number;
  size: number;
  rows: Float64Array;
  /** Each cell's share of the area, where DEMs of different cell sizes mix. */
  areas: Float64Array;
  accuracyFt: number;
}

type Terms = (
  alongFt: number,
  rightFt: number,
) => [number, number, number] | [number, number, number, number];

/** The coefficients of `terms` that best give the elevations, or undefined when the cells cannot fix them. */
export function fitRobustly(cells: Cells, terms: Terms): number[] | undefined {
  const samples = sample(cells.withValues(), terms);
  const { count, size, areas } = samples;
  if (count < 2 * size) return undefined;
  const [all, trial] = [thin(count, count), thin(count, TRIAL_CELLS)];
  const misses = new Float64Array(count);
  const spreadOf = (among: Int32Array, fit: number[]): number =>
    nthLeast(missesOf(samples, among, fit, misses).slice(0, among.length), among.length >> 1);

  let best = leastSquares(samples, all, areas);
  if (!best) return undefined;
  let bestSpreadFt = spreadOf(trial, best);
  const few = new Int32Array(size);
  for (let i = 0, seed = 1; i < TRIALS; i++) {
    for (let k = 0; k < size; k++) few[k] = (seed = (seed * 48_271) % 0x7fffffff) % count;
    const fit = leastSquares(samples, few, areas);
    const spreadFt = fit ? spreadOf(trial, fit) : Infinity;
    if (spreadFt < bestSpreadFt) [best, bestSpreadFt] = [fit!, spreadFt];
  }

  // The floor keeps a DEM in whole metres from fitting one of its steps exactly.
  const floorFt = Math.max(0.01, samples.accuracyFt / 4);
  const weights = new Float64Array(count);
  for (let i = 0; i < REFINEMENTS; i++) {
    const limitFt = TUKEY * Math.max(floorFt, 1.4826 * spreadOf(all, best));
    for (let k = 0; k < count; k++) {
      const share = misses[k]! / limitFt;
      const rest = share < 1 ? 1 - share * share : 0;
      weights[k] = areas[k]! * (rest * rest);
    }
    best = leastSquares(samples, all, weights) ?? best;
  }
  return best;
}

export function fitPlane(cells: Cells): Linear | undefined {
  return fitRobustly(cells, (alongFt, rightFt) => [1, alongFt, rightFt]) as Linear | undefined;
}

/** An even spread of at most `most` numbers below `count`. The golden ratio keeps it from falling in step with the grid's rows. */
function thin(count: number, most: number): Int32Array {
  const picks = new Int32Array(Math.min(count, most));
  for (let i = 0; i < picks.length; i++)
    picks[i] = count <= most ? i : ((i + ((i * GOLDEN) % 1)) * count) / most;
  return picks;
}

function sample(cells: Cells, terms: Terms): FitSamples {
  const picks = thin(cells.count, MAX_CELLS);
  const [count, size] = [picks.length, terms(0, 0).length];
  const samples = {
    count,
    size,
    rows: new Float64Array(count * (size + 1)),
    areas: new Float64Array(count),
    accuracyFt: 0,
  };
  cells.visit(picks, (strip, col, k) => {
    const { lattice, accuracyFt } = cells.dems[strip.demIndex]!;
    const values = terms(strip.alongFt(col), strip.rightFt(col));
    for (let term = 0; term < size; term++) samples.rows[k * (size + 1) + term] = values[term]!;
    samples.rows[k * (size + 1) + size] = strip.elevationFt(col);
    samples.areas[k] = lattice.cellAreaSqFt;
    samples.accuracyFt = Math.max(samples.accuracyFt, accuracyFt);
  });
  return samples;
}

/** Fills the start of `misses` with each sample's distance from the fit. */
function missesOf(
  { rows, size }: FitSamples,
  among: Int32Array,
  fit: number[],
  misses: Float64Array,
): Float64Array {
  const [a, b, c, d = 0] = fit as [number, number, number, number?];
  for (let k = 0; k < among.length; k++) {
    const at = among[k]! * (size + 1);
    misses[k] = Math.abs(
      rows[at + size]! - a * rows[at]! - b * rows[at + 1]! - c * rows[at + 2]! - d * rows[at + 3]!,
    );
  }
  return misses;
}

/** The weighted sums of each term times each term and the elevation, for three or four terms. Locals are five times as quick as a matrix. */
function normalSums(
  rows: Float64Array,
  size: number,
  among: Int32Array,
  weights: Float64Array,
): Float64Array {
  // prettier-ignore
  let aa = 0, ab = 0, ac = 0, ad = 0, az = 0, bb = 0, bc = 0, bd = 0, bz = 0, cc = 0, cd = 0, cz = 0, dd = 0, dz = 0;
  // prettier-ignore
  for (let k = 0; k < among.length; k++) {
    const at = among[k]! * (size + 1), w = weights[among[k]!]!;
    const a = rows[at]!, b = rows[at + 1]!, c = rows[at + 2]!, d = rows[at + 3]!, z = rows[at + size]!;
    aa += w * a * a; ab += w * a * b; ac += w * a * c; ad += w * a * d; az += w * a * z;
    bb += w * b * b; bc += w * b * c; bd += w * b * d; bz += w * b * z;
    cc += w * c * c; cd += w * c * d; cz += w * c * z;
    dd += w * d * d; dz += w * d * z;
  }
  return size === 3
    ? Float64Array.of(aa, ab, ac, az, ab, bb, bc, bz, ac, bc, cc, cz)
    : Float64Array.of(aa, ab, ac, ad, az, ab, bb, bc, bd, bz, ac, bc, cc, cd, cz, ad, bd, cd, dd, dz);
}

/** By the normal equations, which are symmetric and need no pivoting. */
function leastSquares(
  { rows, size }: FitSamples,
  among: Int32Array,
  weights: Float64Array,
): number[] | undefined {
  const width = size + 1;
  const sums = normalSums(rows, size, among, weights);
  const scales = sums.slice();
  for (let i = 0; i < size; i++) {
    const pivot = sums[i * width + i]!;
    if (!(pivot > 1e-9 * scales[i * width + i]!)) return undefined;
    for (let row = 0; row < size; row++) {
      const factor = row === i ? 0 : sums[row * width + i]! / pivot;
      for (let j = i; j < width; j++) sums[row * width + j]! -= factor * sums[i * width + j]!;
    }
  }
  return Array.from({ length: size }, (_, i) => sums[i * width + size]! / sums[i * width + i]!);
}
