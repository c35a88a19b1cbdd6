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

/**
 * Replaces the angle `a` in `values[0]` with three means over t from −1 to 1: of cos(a t), of t sin(a t), and of
 * (1 − 3t²) cos(a t) / 2. The angle comes in the list because a number passed to a call that is not inlined is allocated.
 */
export function takeMeans(values: Float64Array): void {
  const a = values[0]!;
  const square = a * a;
  if (square < 0.1) {
    values[0] = 1 - (square / 6) * (1 - square / 20);
    values[1] = (a / 3) * (1 - square / 10);
    values[2] = square / 15;
    return;
  }
  const perRad = 1 / a;
  values[0] = sin(a) * perRad;
  values[1] = (values[0] - cos(a)) * perRad;
  values[2] = 3 * values[1] * perRad - values[0];
}
