export interface LinePoint {
  x: number;
  y: number;
}

export interface Line {
  /** The value at x = 0. */
  intercept: number;
  slope: number;
  mean: number;
}

/** Least squares over samples in order of x. Each counts for the stretch it spans, as if flown at a steady speed. */
export function fitLine(samples: readonly LinePoint[]): Line {
  const last = samples.length - 1;
  const weightOf = (i: number): number =>
    Math.abs(samples[Math.min(i + 1, last)]!.x - samples[Math.max(i - 1, 0)]!.x) || 1;
  let [total, meanX, mean, spread, moment] = [0, 0, 0, 0, 0];
  for (let i = 0; i <= last; i++) {
    total += weightOf(i);
    meanX += weightOf(i) * samples[i]!.x;
    mean += weightOf(i) * samples[i]!.y;
  }
  [meanX, mean] = [meanX / total, mean / total];
  for (let i = 0; i <= last; i++) {
    const { x, y } = samples[i]!;
    spread += weightOf(i) * (x - meanX) ** 2;
    moment += weightOf(i) * (x - meanX) * (y - mean);
  }
  const slope = spread > 0 ? moment / spread : 0;
  return { intercept: mean - slope * meanX, slope, mean };
}
