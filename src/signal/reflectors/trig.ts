// Sines from a table, good to 3e-7. The sums over plates take millions, and Math.sin is slow on large angles.
const STEPS = 4096;
const STEPS_PER_RAD = STEPS / (2 * Math.PI);
const SINES = Float64Array.from({ length: STEPS + 1 }, (_, i) => Math.sin(i / STEPS_PER_RAD));

function lookUp(steps: number): number {
  const whole = Math.floor(steps);
  const i = whole & (STEPS - 1);
  return SINES[i]! + (steps - whole) * (SINES[i + 1]! - SINES[i]!);
}

export function sin(angleRad: number): number {
  return lookUp(angleRad * STEPS_PER_RAD);
}

export function cos(angleRad: number): number {
  return lookUp(angleRad * STEPS_PER_RAD + STEPS / 4);
}

/** The mean of cos(a t) for t from −1 to 1. */
export function meanCosine(a: number): number {
  const square = a * a;
  return square < 0.1 ? 1 - (square / 6) * (1 - square / 20) : sin(a) / a;
}

/** The mean of t sin(a t) for t from −1 to 1. */
export function meanRampSine(a: number): number {
  const square = a * a;
  return square < 0.1 ? (a / 3) * (1 - square / 10) : (sin(a) / a - cos(a)) / a;
}

/** The mean of (1 − 3t²) cos(a t) / 2 for t from −1 to 1, from the two means above. */
export function meanBowCosine(a: number, cosine: number, rampSine: number): number {
  return a * a < 0.1 ? (a * a) / 15 : (3 * rampSine) / a - cosine;
}
