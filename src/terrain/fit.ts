// Robust regression: least median of squares finds the ground that most cells agree on, and Tukey's biweight
// refines it. A ditch or a mound then carries no weight at all.
import { median } from '../base/collections.js';
import type { Linear } from '../geo/convex.js';
import type { Cells, Selection } from './cells.js';

const MAX_CELLS = 3000;
const TRIAL_CELLS = 150;
const TRIALS = 60;
const REFINEMENTS = 8;
const TUKEY = 4.685;

interface Sample {
  terms: number[];
  elevationFt: number;
  /** Its share of the area, where DEMs of different cell sizes mix. */
  weight: number;
}

/** The coefficients of `terms` that best give the elevations, or undefined when the cells cannot fix them. */
export function fitRobustly(
  cells: Cells,
  selection: Selection,
  terms: (alongFt: number, rightFt: number) => number[],
): number[] | undefined {
  const rows = selection.filter((i) => !Number.isNaN(cells.elevationFt[i]));
  const samples = thin(rows, MAX_CELLS).map((i): Sample => ({
    terms: terms(cells.alongFt[i]!, cells.rightFt[i]!),
    elevationFt: cells.elevationFt[i]!,
    weight: cells.dems[cells.demIndex[i]!]!.lattice.cellAreaSqFt,
  }));
  const size = samples[0]?.terms.length ?? Infinity;
  if (samples.length < 2 * size) return undefined;

  const trial = thin(samples, TRIAL_CELLS);
  const spreadOf = (among: Sample[], fit: number[]): number =>
    median(among.map((sample) => Math.abs(residualFt(sample, fit))));
  let best = leastSquares(samples, ({ weight }) => weight);
  if (!best) return undefined;
  let bestSpreadFt = spreadOf(trial, best);
  for (let i = 0, seed = 1; i < TRIALS; i++) {
    const few = Array.from(
      { length: size },
      () => samples[(seed = (seed * 48_271) % 0x7fffffff) % samples.length]!,
    );
    const fit = leastSquares(few, () => 1);
    const spreadFt = fit ? spreadOf(trial, fit) : Infinity;
    if (spreadFt < bestSpreadFt) [best, bestSpreadFt] = [fit!, spreadFt];
  }

  // The floor keeps a DEM in whole metres from fitting one of its steps exactly.
  const floorFt = Math.max(0.01, cells.qualityOf(rows).accuracyFt / 4);
  for (let i = 0; i < REFINEMENTS; i++) {
    const fit: number[] = best;
    const limitFt = TUKEY * Math.max(floorFt, 1.4826 * spreadOf(samples, fit));
    best =
      leastSquares(
        samples,
        (sample) => sample.weight * Math.max(0, 1 - (residualFt(sample, fit) / limitFt) ** 2) ** 2,
      ) ?? fit;
  }
  return best;
}

export function fitPlane(cells: Cells, selection: Selection): Linear | undefined {
  return fitRobustly(cells, selection, (alongFt, rightFt) => [1, alongFt, rightFt]) as Linear | undefined;
}

/** An even spread of at most `most` items. The golden ratio keeps it from falling in step with the grid's rows. */
function thin<T>(items: ArrayLike<T>, most: number): T[] {
  if (items.length <= most) return Array.from(items);
  return Array.from(
    { length: most },
    (_, i) => items[Math.floor(((i + ((i * 0.618034) % 1)) * items.length) / most)]!,
  );
}

function residualFt({ terms, elevationFt }: Sample, fit: number[]): number {
  for (let i = 0; i < fit.length; i++) elevationFt -= fit[i]! * terms[i]!;
  return elevationFt;
}

/** By the normal equations, which are symmetric and need no pivoting. */
function leastSquares(samples: Sample[], weightOf: (sample: Sample) => number): number[] | undefined {
  const size = samples[0]!.terms.length;
  const rows = Array.from({ length: size }, () => new Float64Array(size + 1));
  for (const sample of samples) {
    const weight = weightOf(sample);
    for (let i = 0; i < size; i++) {
      const row = rows[i]!;
      const weighted = weight * sample.terms[i]!;
      for (let k = 0; k < size; k++) row[k]! += weighted * sample.terms[k]!;
      row[size]! += weighted * sample.elevationFt;
    }
  }
  const scales = rows.map((row, i) => row[i]!);
  for (const [i, pivot] of rows.entries()) {
    if (!(pivot[i]! > 1e-9 * scales[i]!)) return undefined;
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i]! / pivot[i]!;
      for (let k = i; k <= size; k++) row[k]! -= factor * pivot[k]!;
    }
  }
  return rows.map((row, i) => row[size]! / row[i]!);
}
