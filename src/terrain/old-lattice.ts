// A coarse grid that was stretched to fine cells is smooth between its old cells, and bends or steps where they meet.
// So the size of its differences rises and falls with the old lattice, both across and down, whatever the method.
// Lidar bends everywhere, and a designed surface only along its own breaks. docs/internals/method.md has the figures.
import FFT from 'fft.js';
import { maxBy, nthLeast, sumBy } from '../base/collections.js';
import { METRES_PER_FOOT } from '../geo/units.js';

/** The side of the square of heights that is examined. */
export const PATCH_CELLS = 128;
const SIZE = PATCH_CELLS;
/** A lattice must repeat this often across the patch. */
const FEWEST_REPEATS = 3.5;
/** Its wave has this many times the power of any near it, and this share of the differences' mean size. */
const PROMINENCE = 3;
const DEPTH = 0.06;
/** Within an old cell, bends grow at least as this power of their length. Those of noise do not grow at all. */
const LEAST_GROWTH = 1.2;
/** The joints of old cells that are shorter than this are too close together to look sharp. */
const SMOOTH_PERIOD = 11;
/** One row in so many is enough for a quantile. */
const SAMPLED_ROWS = 7;
const ROUNDINGS = [0.1, 0.01, 0.001].flatMap((step) => [
  step / METRES_PER_FOOT,
  step,
  step * METRES_PER_FOOT,
]);

interface Difference {
  weights: number[];
  lag: number;
  /** With this, the same difference so many cells to the side is taken away, and with it any steady slope's ripple. */
  aside?: number;
}

const STEP = [0, 1, -1];
const BEND = [1, -2, 1];
const JOINT = [1, -4, 6, -4, 1];
/** Bends show steps and creases, and fourth differences the joints of splines. A longer lag sees past rounding. */
const DIFFERENCES: Difference[] = [
  { weights: BEND, lag: 1 },
  { weights: JOINT, lag: 1, aside: 6 },
  { weights: JOINT, lag: 2, aside: 6 },
  { weights: BEND, lag: 3 },
  { weights: JOINT, lag: 4, aside: 12 },
];

/** Cycles across and down the patch. */
type Wave = [number, number];

/** A patch as it is read in one direction: `step` is 1 to go across, and a row to go down. */
interface Direction {
  heights: Float32Array;
  step: number;
  /** The step to which the heights were rounded, by their maker or by their format. */
  rounding: number;
}

/** The longer side of the old cells, in cells of this patch; undefined if it shows no lattice. Voids are NaN. */
export function oldCellSize(heights: Float32Array): number | undefined {
  const rounding = roundingOf(heights);
  const [across, down] = [1, SIZE].map((step) => ({ heights, step, rounding })) as [Direction, Direction];
  // Most lidar stops here, before any spectrum is taken.
  if ([across, down].every(isNoisy)) return undefined;
  for (const difference of DIFFERENCES) {
    const a = waveOf(across, difference);
    const b = a && waveOf(down, difference);
    if (!a || !b) continue;
    const [fewer, more] = [Math.hypot(...a), Math.hypot(...b)].sort((x, y) => x - y) as Wave;
    // Cells of equal degrees are three times as tall as wide in the north of Alaska.
    if (Math.abs(a[0] * b[0] + a[1] * b[1]) < 0.2 * fewer * more && more < 3.2 * fewer) return SIZE / fewer;
  }
  return undefined;
}

function roundingOf(heights: Float32Array): number {
  const some: number[] = [];
  for (let i = 0; i < heights.length; i += 61) if (!Number.isNaN(heights[i])) some.push(heights[i]!);
  const ofFloats = 2 ** (Math.floor(Math.log2(Math.max(1, ...some.map(Math.abs)))) - 23);
  const fits = (step: number): boolean =>
    step > 4 * ofFloats &&
    some.every((height) => Math.abs(height - step * Math.round(height / step)) <= ofFloats);
  return ROUNDINGS.find(fits) ?? ofFloats;
}

/** NaN at the patch's edge. With `every`, it gives only that share of the rows. */
function differencesOf(
  { heights, step }: Direction,
  { weights, lag, aside = 0 }: Difference,
  every = 1,
): Float32Array {
  const reach = lag * (weights.length >> 1);
  const [margin, sideways] = [Math.max(reach, aside), (aside * SIZE) / step];
  const differences = new Float32Array(SIZE * Math.ceil(SIZE / every)).fill(NaN);
  for (let row = every * Math.ceil(margin / every); row < SIZE - margin; row += every) {
    for (let i = row * SIZE + margin; i < (row + 1) * SIZE - margin; i++) {
      let sum = 0;
      for (let k = 0, at = i - reach * step; k < weights.length; k++, at += lag * step)
        sum += weights[k]! * (heights[at]! - (aside > 0 ? heights[at + sideways]! : 0));
      differences[i - (row - row / every) * SIZE] = sum;
    }
  }
  return differences;
}

function sizesOf(direction: Direction, difference: Difference): Float64Array {
  const differences = differencesOf(direction, difference, SAMPLED_ROWS);
  const sizes = new Float64Array(differences.length);
  let count = 0;
  for (let i = 0; i < differences.length; i++)
    if (!Number.isNaN(differences[i])) sizes[count++] = Math.abs(differences[i]!);
  return sizes.subarray(0, count);
}

/** NaN where nearly all of the patch is void. */
const quantile = (sizes: Float64Array, share: number): number =>
  sizes.length < 300 ? NaN : nthLeast(sizes, Math.floor(share * sizes.length));

/** The power of their length by which bends grow between two lengths. */
function growthOf(direction: Direction, fromLag: number, toLag: number): number {
  const [short, long] = [fromLag, toLag].map(
    (lag) => quantile(sizesOf(direction, { weights: BEND, lag }), 0.5) + direction.rounding * 0.3,
  ) as Wave;
  return Math.log(long / short) / Math.log(toLag / fromLag);
}

function isNoisy(direction: Direction): boolean {
  const bendsEverywhere =
    quantile(sizesOf(direction, { weights: BEND, lag: 1 }), 0.5) > 1.5 * direction.rounding;
  return bendsEverywhere && growthOf(direction, 1, 3) < 0.6 && !isTerraced(direction, 3);
}

/** Whether the old cells were copied, so that each is level, with steps between them that are more than rounding. */
function isTerraced(direction: Direction, period: number): boolean {
  const steps = sizesOf(direction, { weights: STEP, lag: 1 });
  return (
    quantile(steps, Math.max(0.1, 1 - 2.6 / period)) === 0 &&
    quantile(steps, 0.985) > 2.5 * direction.rounding
  );
}

function waveOf(direction: Direction, difference: Difference): Wave | undefined {
  // A ditch or a wall must not drown the rest, and rounding has patterns of its own.
  const some = sizesOf(direction, difference);
  const most = quantile(some, 0.97);
  const least = direction.rounding * (difference.weights === BEND ? 2.1 : 4.1);
  if (!(most - quantile(some, 0.1) > (difference.weights === BEND ? 2 : 1) * least)) return undefined;
  const differences = differencesOf(direction, difference);
  const sizes = differences.map((each) => Math.sqrt(Math.max(0, Math.min(most, Math.abs(each)) - least)));
  const power = spectrumOf(sizes);

  let strongest: Wave = [SIZE / 2, SIZE / 2];
  for (let along = 1; along <= SIZE / 2; along++) {
    for (let aside = -along; aside <= along; aside++) {
      const wave: Wave = direction.step === 1 ? [along, aside] : [aside, along];
      if (Math.hypot(along, aside) >= FEWEST_REPEATS && power(wave) > power(strongest)) strongest = wave;
    }
  }
  const standsOut = (wave: Wave): boolean =>
    Math.hypot(...wave) >= FEWEST_REPEATS &&
    power(wave) > Math.max(DEPTH ** 2 * power([0, 0]), power(strongest) / 4) &&
    around(wave, 2, 3).every((near) => Math.hypot(...near) < 1.5 || PROMINENCE * power(near) < power(wave));
  // The strongest may be an overtone.
  const nearest = [3, 2, 1]
    .map((overtone) =>
      maxBy(around(strongest.map((each) => Math.round(each / overtone)) as Wave, 0, 1), power)!,
    )
    .find(standsOut);
  if (!nearest) return undefined;
  const near = around(nearest, 0, 1);
  const wave = [0, 1].map(
    (axis) => sumBy(near, (each) => each[axis]! * power(each)) / sumBy(near, power),
  ) as Wave;
  if (!runsThroughout(sizes, wave)) return undefined;

  // Lidar that was reprojected has a beat in its noise, but is no smoother within the beat than across it.
  const period = SIZE / Math.hypot(...wave);
  if (isTerraced(direction, period)) return wave;
  const growth = growthOf(direction, Math.max(1, Math.floor(period / 6)), Math.min(32, Math.round(period)));
  return growth > LEAST_GROWTH && !isSmoothGround(differences, wave) ? wave : undefined;
}

/** Whether the wave keeps its phase in most of the patch's sixteen squares, as the rings around one mound do not. */
function runsThroughout(sizes: Float32Array, [x, y]: Wave): boolean {
  const side = SIZE / 4;
  const squares = Array.from({ length: 16 }, (_, square) => {
    let [count, sum, real, imaginary, cosines, sines] = [0, 0, 0, 0, 0, 0];
    for (let row = side * (square >> 2); row < side * ((square >> 2) + 1); row++) {
      for (let col = side * (square & 3); col < side * ((square & 3) + 1); col++) {
        const size = sizes[row * SIZE + col]!;
        if (Number.isNaN(size)) continue;
        const cos = Math.cos((2 * Math.PI * (x * col + y * row)) / SIZE);
        const sin = Math.sin((2 * Math.PI * (x * col + y * row)) / SIZE);
        count++;
        sum += size;
        real += size * cos;
        imaginary += size * sin;
        cosines += cos;
        sines += sin;
      }
    }
    const phase = Math.atan2(imaginary - (sum * sines) / count, real - (sum * cosines) / count);
    return { count, phase: sum > 0 ? phase : NaN };
  }).filter(({ count }) => count > side ** 2 / 3);
  const [cos, sin] = [Math.cos, Math.sin].map((part) =>
    sumBy(squares, ({ phase }) => part(phase) || 0),
  ) as Wave;
  return squares.length >= 6 && Math.hypot(cos, sin) > 0.75 * squares.length;
}

function around([x, y]: Wave, nearest: number, farthest: number): Wave[] {
  const offsets = Array.from({ length: 2 * farthest + 1 }, (_, i) => i - farthest);
  return offsets.flatMap((dx) =>
    offsets.flatMap((dy): Wave[] => (Math.hypot(dx, dy) >= nearest ? [[x + dx, y + dy]] : [])),
  );
}

/** Whether the ground itself is a few regular waves, or has none of the short ones that sharp joints would make. */
function isSmoothGround(differences: Float32Array, wave: Wave): boolean {
  const power = spectrumOf(differences);
  const repeats = Math.hypot(...wave);
  const powers: number[] = [];
  let short = 0;
  for (let y = -SIZE / 2; y < SIZE / 2; y++) {
    for (let x = 1; x <= SIZE / 2; x++) {
      powers.push(power(Math.abs(wave[0]) > Math.abs(wave[1]) ? [x, y] : [y, x]));
      if (x > 0.7 * repeats) short += powers.at(-1)!;
    }
  }
  const sum = (some: Iterable<number>): number => sumBy(some, (each) => each);
  const isRegular = sum(Float64Array.from(powers).sort().subarray(-12)) > 0.7 * sum(powers);
  return isRegular || (SIZE / repeats > SMOOTH_PERIOD && short < 0.2 * sum(powers));
}

/** The power of each wave. A void counts as the mean. */
function spectrumOf(values: Float32Array): (wave: Wave) => number {
  let [sum, count] = [0, 0];
  for (const value of values) if (!Number.isNaN(value)) [sum, count] = [sum + value, count + 1];
  const fft = new FFT(SIZE);
  const line = new Float64Array(2 * SIZE);
  const transformed = (fill: (index: number, at: number) => void): Float64Array[] =>
    Array.from({ length: SIZE }, (_, index) => {
      for (let at = 0; at < SIZE; at++) fill(index, at);
      const out = new Float64Array(2 * SIZE);
      fft.transform(out, line);
      return out;
    });
  const rows = transformed((row, col) => {
    line[2 * col] = Number.isNaN(values[row * SIZE + col]) ? sum / count : values[row * SIZE + col]!;
  });
  const columns = transformed((col, row) => {
    line[2 * row] = rows[row]![2 * col]!;
    line[2 * row + 1] = rows[row]![2 * col + 1]!;
  });
  return (wave) => {
    const column = columns[wave[0] & (SIZE - 1)]!;
    const at = 2 * (wave[1] & (SIZE - 1));
    return column[at]! ** 2 + column[at + 1]! ** 2;
  };
}
