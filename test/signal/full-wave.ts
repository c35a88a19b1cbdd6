// A full-wave solution for a line source over perfectly reflecting ground, in two dimensions. It imports nothing from
// the product and solves another equation: the electric field integral equation, with the exact Hankel function, at
// several points to the wavelength, with waves running both ways.

export type Field = [re: number, im: number];
export type Spot = { xFt: number; zFt: number };

export interface FullWaveProblem {
  wavelengthFt: number;
  /** The ground's height at a distance ahead of the mast. */
  ground: (xFt: number) => number;
  /** The ground ends here, and fades out over `fadeFt` before it. */
  endFt: number;
  fadeFt: number;
  sources: Spot[];
  /** Points to the wavelength, along the ground. */
  density: number;
  /** The first sweep runs away from the mast, the second corrects it on the way back, and so on. */
  sweeps: number;
}

const START_FT = -60;
const EULER = 0.5772156649015329;

/** Returns the field of each source at a spot above the ground. */
export function solveFullWave(problem: FullWaveProblem): (at: Spot) => Field[] {
  const { wavelengthFt, endFt, fadeFt, sources } = problem;
  const k = (2 * Math.PI) / wavelengthFt;
  const stepFt = wavelengthFt / problem.density;
  const points = evenlyAlong(problem.ground, stepFt, endFt);
  const ray = (from: Spot, to: Spot): Field => hankel(k * Math.hypot(to.xFt - from.xFt, to.zFt - from.zFt));
  const fade = (share: number): number => Math.sin((Math.PI / 2) * Math.min(1, Math.max(0, share))) ** 2;

  // The currents' own field must cancel the source's on the ground.
  const wanted = sources.map((source) =>
    Float64Array.from(
      points.flatMap((point) => ray(source, point).map((part) => -part * fade(1 - point.xFt / START_FT))),
    ),
  );
  const currents = sweep(points, wanted, k, stepFt, problem.sweeps);

  return (at) => {
    const fields = sources.map((source) => ray(source, at));
    points.forEach((point, i) => {
      const [re, im] = ray(point, at).map((part) => part * fade((endFt - point.xFt) / fadeFt)) as Field;
      currents.forEach((current, s) => {
        fields[s]![0] += re * current[2 * i]! - im * current[2 * i + 1]!;
        fields[s]![1] += re * current[2 * i + 1]! + im * current[2 * i]!;
      });
    });
    return fields;
  };
}

/** Points at equal distances along the ground's surface. */
function evenlyAlong(ground: (xFt: number) => number, stepFt: number, endFt: number): Spot[] {
  const points: Spot[] = [];
  const tickFt = 0.02;
  for (let xFt = START_FT, dueFt = 0; xFt < endFt; xFt += tickFt) {
    const [zFt, nextZFt] = [ground(xFt), ground(xFt + tickFt)];
    const lengthFt = Math.hypot(tickFt, nextZFt - zFt);
    for (; dueFt < lengthFt; dueFt += stepFt) {
      const share = dueFt / lengthFt;
      points.push({ xFt: xFt + share * tickFt, zFt: zFt + share * (nextZFt - zFt) });
    }
    dueFt -= lengthFt;
  }
  return points;
}

/**
 * Solves Σ H(k |pᵢ − pⱼ|) cⱼ = wantedᵢ by sweeps. Each guesses that the points it has yet to reach carry a wave running
 * its own way, and hands the error of that guess to the next. Complex numbers are interleaved; `wanted` is used up.
 */
function sweep(
  points: Spot[],
  wanted: Float64Array[],
  k: number,
  stepFt: number,
  sweeps: number,
): Float64Array[] {
  const n = points.length;
  const xs = Float64Array.from(points, ({ xFt }) => k * xFt);
  const zs = Float64Array.from(points, ({ zFt }) => k * zFt);
  const [guessRe, guessIm] = fromWaveAhead(k * stepFt);
  const ownRe = 1 + guessRe;
  const ownIm = ownReactance(k * stepFt) + guessIm;
  const norm = ownRe ** 2 + ownIm ** 2;
  const currents = wanted.map(() => new Float64Array(2 * n));
  const row = new Float64Array(2 * n);
  for (let pass = 0; pass < sweeps; pass++) {
    const steps = wanted.map(() => new Float64Array(2 * n));
    for (let done = 0; done < n; done++) {
      const i = pass % 2 === 0 ? done : n - 1 - done;
      const [from, to] = pass % 2 === 0 ? [0, i] : [i + 1, n];
      fillRow(row, xs, zs, i, from, to);
      wanted.forEach((error, s) => {
        const [sumRe, sumIm] = dot(row, steps[s]!, from, to);
        const [re, im] = [error[2 * i]! - sumRe, error[2 * i + 1]! - sumIm];
        const [stepRe, stepIm] = [(re * ownRe + im * ownIm) / norm, (im * ownRe - re * ownIm) / norm];
        steps[s]![2 * i] = stepRe;
        steps[s]![2 * i + 1] = stepIm;
        currents[s]![2 * i]! += stepRe;
        currents[s]![2 * i + 1]! += stepIm;
        error[2 * i] = guessRe * stepRe - guessIm * stepIm;
        error[2 * i + 1] = guessRe * stepIm + guessIm * stepRe;
        if (pass < sweeps - 1) subtractMultiple(error, row, stepRe, stepIm, from, to);
      });
    }
  }
  return currents;
}

/**
 * H is infinite at a point's own place. This stands for its imaginary part there. By Poisson's summation it makes a row
 * of points act just as a continuous sheet does on a grazing wave.
 */
function ownReactance(turnRad: number): number {
  const waves = turnRad / (2 * Math.PI);
  let sum = 2 * (Math.log(waves / 2) + EULER);
  for (let n = 1; n < 1000; n++) {
    sum += 1 / Math.sqrt(n * (n + 2 * waves)) + 1 / Math.sqrt(n * (n - 2 * waves)) - 2 / n;
  }
  return sum / Math.PI;
}

/** What a unit wave that runs on over flat ground sends back to the point that it has just left. */
function fromWaveAhead(turnRad: number): Field {
  const sum: Field = [0, 0];
  for (let j = 1; j < 400; j++) {
    const [re, im] = hankel(j * turnRad);
    const weight = Math.cos((Math.PI * j) / 800) ** 2;
    sum[0] += weight * (re * Math.cos(j * turnRad) - im * Math.sin(j * turnRad));
    sum[1] += weight * (re * Math.sin(j * turnRad) + im * Math.cos(j * turnRad));
  }
  return sum;
}

const TURN = 8192;
const COSINES = Float64Array.from({ length: TURN }, (_, i) => Math.cos((2 * Math.PI * i) / TURN));

function fillRow(
  row: Float64Array,
  xs: Float64Array,
  zs: Float64Array,
  i: number,
  from: number,
  to: number,
): void {
  const [x, z, cosines] = [xs[i]!, zs[i]!, COSINES];
  for (let j = from; j < to; j++) {
    const r = Math.sqrt((xs[j]! - x) * (xs[j]! - x) + (zs[j]! - z) * (zs[j]! - z));
    if (r < 50) {
      row.set(hankel(r), 2 * j);
      continue;
    }
    // The same as `hankel`, with a table for speed.
    const inverse = 1 / r;
    const ticks = (r - Math.PI / 4 - inverse / 8) * (TURN / (2 * Math.PI));
    const tick = ticks | 0;
    const rest = (ticks - tick) * ((2 * Math.PI) / TURN);
    const cos = cosines[tick & (TURN - 1)]!;
    const sin = cosines[(tick - TURN / 4) & (TURN - 1)]!;
    const size = Math.sqrt((2 / Math.PI) * inverse);
    row[2 * j] = size * (cos - rest * sin);
    row[2 * j + 1] = size * (sin + rest * cos);
  }
}

function dot(a: Float64Array, b: Float64Array, from: number, to: number): Field {
  let re = 0;
  let im = 0;
  for (let j = 2 * from; j < 2 * to; j += 2) {
    re += a[j]! * b[j]! - a[j + 1]! * b[j + 1]!;
    im += a[j]! * b[j + 1]! + a[j + 1]! * b[j]!;
  }
  return [re, im];
}

function subtractMultiple(
  sum: Float64Array,
  row: Float64Array,
  re: number,
  im: number,
  from: number,
  to: number,
): void {
  for (let j = 2 * from; j < 2 * to; j += 2) {
    sum[j]! -= row[j]! * re - row[j + 1]! * im;
    sum[j + 1]! -= row[j]! * im + row[j + 1]! * re;
  }
}

/** H₀ of the first kind, J₀ + iY₀: Abramowitz and Stegun 9.1.12 and 9.1.13, or 9.2.28 and 9.2.29 for large x. */
export function hankel(x: number): Field {
  if (x > 14) {
    const size = Math.sqrt((2 / (Math.PI * x)) * (1 - 1 / (8 * x * x)));
    const phase = x - Math.PI / 4 - 1 / (8 * x) + 25 / (384 * x ** 3);
    return [size * Math.cos(phase), size * Math.sin(phase)];
  }
  let [j0, rest, term, harmonic] = [1, 0, 1, 0];
  for (let m = 1; m < 40; m++) {
    term *= -(x * x) / (4 * m * m);
    harmonic += 1 / m;
    j0 += term;
    rest -= term * harmonic;
  }
  return [j0, (2 / Math.PI) * ((Math.log(x / 2) + EULER) * j0 + rest)];
}
