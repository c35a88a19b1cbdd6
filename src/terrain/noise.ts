// Lidar noise: how much a grid of elevations has, and the grid without it. docs/internals/method.md gives the reasons.
import { nthLeast } from '../base/collections.js';
import { towardMean } from './kernel.js';

/** A lone cell counts only past this many times the noise. Among a million cells, some lie five times out. */
export const NOISE_MULTIPLE = 6;

/** The same for the ground in front of an antenna, which has far fewer cells than the airfield. */
export const AREA_NOISE_MULTIPLE = 5;

/** The least departure that a DEM can show in front of an antenna. */
export const resolutionFt = ({ accuracyFt, noiseFt }: { accuracyFt: number; noiseFt: number }): number =>
  Math.max(accuracyFt, AREA_NOISE_MULTIPLE * noiseFt);

/** 3-3e(3)(b): departures shorter than this do no harm, so the mean over it is what is judged. */
const MEAN_OVER_FT = 10;
/** With less noise than this a grid is taken as it is. */
const NEGLIGIBLE_FT = 0.003;
/** The distances over which errors that neighboring cells share are looked for. Each is twice the last. */
const SPANS_FT = [13, 26, 52, 104];
/** Real ground bends a line up to four times as much over twice the distance. For noise that growth dies away. */
const LEVELING_GROWTH = 1.4;
const LEVEL_GROWTH = 1.15;
/** An estimate may be this many times the truth. */
const ESTIMATE_MARGIN = 1.3;
const SAMPLES = 800;
const FEWEST_SAMPLES = 12;

/** Root mean square errors. */
export interface Noise {
  cellFt: number;
  /** Of a cell after `denoise`. */
  meanFt: number;
}

export const NO_NOISE: Noise = { cellFt: 0, meanFt: 0 };

/** A square of elevations, row by row, with NaN for a void. */
export interface SquareGrid {
  values: Float32Array;
  size: number;
  cellFt: number;
  accuracyFt: number;
}

/** How many cells the mean reaches to each side. */
export function reachOf(cellFt: number): number {
  return Math.min(8, Math.max(1, Math.round((MEAN_OVER_FT / cellFt - 1) / 2)));
}

/**
 * Moves each cell toward the mean around it, but no farther than noise could have put it, so that a post or the rim
 * of a ditch stays. `withBorder` gives the grid with `reach` more cells on every side.
 */
export function denoise(
  grid: SquareGrid,
  withBorder: (reach: number) => Float32Array,
): { values: Float32Array; noise: Noise } {
  const { size, cellFt, accuracyFt } = grid;
  const reach = reachOf(cellFt);
  const ownFt = scatterFt(grid.values, size, 1, 0);
  const ownInMeanFt = ownFt / (2 * reach + 1);
  const values =
    ownFt < NEGLIGIBLE_FT
      ? grid.values
      : towardMean(withBorder(reach), size, reach, NOISE_MULTIPLE * (ownFt - ownInMeanFt));

  // Errors that neighbors share survive the mean. What is more than the DEM's accuracy allows is real ground.
  const scatters = SPANS_FT.map((spanFt) => scatterFt(values, size, Math.round(spanFt / cellFt), reach));
  const growths = scatters.map((each, i) => each / (scatters[i - 1] ?? 0));
  const levelsOff = (i: number): boolean =>
    growths[i]! <= (growths[i - 1]! > LEVELING_GROWTH ? LEVELING_GROWTH : LEVEL_GROWTH);
  const sharedFt = Math.max(
    0,
    ...scatters.filter((each, i) => levelsOff(i) && each <= ESTIMATE_MARGIN * accuracyFt),
  );
  const meanFt =
    sharedFt > LEVEL_GROWTH * ownInMeanFt
      ? Math.max(ownInMeanFt, Math.min(accuracyFt, sharedFt))
      : ownInMeanFt;
  const noise = { meanFt, cellFt: Math.sqrt(ownFt ** 2 + meanFt ** 2 - ownInMeanFt ** 2) };
  return { values, noise: noise.cellFt < NEGLIGIBLE_FT ? NO_NOISE : noise };
}

/**
 * The error of one cell that would explain how lines of three cells, `lag` apart, typically bend. A slope does not
 * bend them, and a ditch or a mound bends too few. Cells within `border` of the edge are not read.
 */
function scatterFt(values: Float32Array, size: number, lag: number, border: number): number {
  const width = size - 2 * border;
  // Between neighbors it is the change of bend that is read, so that a steady curve is not taken for noise.
  const isOwn = border === 0;
  const lengthCells = (isOwn ? 3 : 2) * lag;
  if (width <= lengthCells) return 0;
  const bends = new Float64Array(SAMPLES);
  let [count, flat] = [0, 0];
  // Two irrational steps spread the samples evenly. A grid that is mostly void takes more tries.
  for (let k = 0; k < 8 * SAMPLES && count + flat < SAMPLES; k++) {
    const u = border + lag + Math.floor(fractionOf(k * 0.754877666) * (width - lengthCells));
    const v = border + Math.floor(fractionOf(k * 0.569840291) * width);
    const at = k & 1 ? u * size + v : v * size + u;
    const step = k & 1 ? lag * size : lag;
    const before = values[at - step]! - values[at]!;
    const after = values[at + step]! - values[at]!;
    const bend = isOwn ? before + 3 * after - (values[at + 2 * step]! - values[at]!) : before + after;
    if (isOwn && before === 0 && after === 0) flat++;
    else if (!Number.isNaN(bend)) bends[count++] = Math.abs(bend);
  }
  // Water is flattened by hand, and says nothing of the noise on the land beside it.
  if (count < FEWEST_SAMPLES || count < flat / 4) return 0;
  // The median, times 6, is 4 standard deviations of a normal error.
  const limit = 6 * nthLeast(bends.subarray(0, count), count >> 1);
  let [squares, kept] = [0, 0];
  for (let k = 0; k < count; k++) {
    if (bends[k]! > limit) continue;
    squares += bends[k]! ** 2;
    kept++;
  }
  // The errors are weighted 1, 3, 3 and 1, or 1, 2 and 1, and their variances add.
  return Math.sqrt(squares / kept / (isOwn ? 20 : 6));
}

const fractionOf = (value: number): number => value - Math.floor(value);
