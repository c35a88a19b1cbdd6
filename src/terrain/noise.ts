// Lidar noise: how much a grid of elevations has, and the grid without it. docs/internals/method.md gives the reasons.
import { nthLeast } from '../base/collections.js';
import { clamp } from '../geo/plane.js';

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

/** Running sums down the columns and then along each row make the cost the same for any reach. */
function towardMean(bordered: Float32Array, size: number, reach: number, mostFt: number): Float32Array {
  const [width, span] = [size + 2 * reach, 2 * reach];
  const moved = new Float32Array(size * size);
  const sums = new Float64Array(width);
  const counts = new Int32Array(width);
  for (let row = 0; row < span; row++) addRow(bordered, row * width, 1, sums, counts);
  for (let row = 0; row < size; row++) {
    addRow(bordered, (row + span) * width, 1, sums, counts);
    const own = bordered.subarray((row + reach) * width + reach);
    for (const col of moveRow(own, moved.subarray(row * size, (row + 1) * size), sums, counts, mostFt)) {
      const widerFt = meanAround(bordered, width, [col + reach, row + reach], reach + 1);
      moved[row * size + col] = clamp(widerFt, own[col]! - mostFt, own[col]! + mostFt);
    }
    addRow(bordered, row * width, -1, sums, counts);
  }
  return moved;
}

function addRow(
  values: Float32Array,
  start: number,
  sign: number,
  sums: Float64Array,
  counts: Int32Array,
): void {
  for (let col = 0; col < sums.length; col++) {
    const value = values[start + col]!;
    if (Number.isNaN(value)) continue;
    sums[col]! += sign * value;
    counts[col]! += sign;
  }
}

/** Gives the columns of the cells that have too many voids around them for their mean to be as good as the rest. */
function moveRow(
  own: Float32Array,
  moved: Float32Array,
  sums: Float64Array,
  counts: Int32Array,
  mostFt: number,
): number[] {
  const span = sums.length - moved.length;
  const fewest = (span + 1) * (span / 2 + 1);
  const sparse: number[] = [];
  let sum = 0;
  let count = 0;
  for (let col = 0; col < sums.length; col++) {
    sum += sums[col]!;
    count += counts[col]!;
    const at = col - span;
    if (at < 0) continue;
    const shiftFt = sum / count - own[at]!;
    moved[at] = own[at]! + (shiftFt > mostFt ? mostFt : shiftFt < -mostFt ? -mostFt : shiftFt);
    if (count < fewest && !Number.isNaN(shiftFt)) sparse.push(at);
    sum -= sums[at]!;
    count -= counts[at]!;
  }
  return sparse;
}

function meanAround(
  values: Float32Array,
  width: number,
  [col, row]: [number, number],
  reach: number,
): number {
  let [sum, count] = [0, 0];
  for (let y = Math.max(0, row - reach); y <= Math.min(width - 1, row + reach); y++) {
    for (let x = Math.max(0, col - reach); x <= Math.min(width - 1, col + reach); x++) {
      if (Number.isNaN(values[y * width + x])) continue;
      sum += values[y * width + x]!;
      count++;
    }
  }
  return sum / count;
}
