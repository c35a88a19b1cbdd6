// Sines from a table, good to 3e-7. The sums along a track take millions, and Math.sin is slow on large angles.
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
