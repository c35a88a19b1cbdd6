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
  const weights = samples.map(
    ({ x }, i) => Math.abs((samples[i + 1]?.x ?? x) - (samples[i - 1]?.x ?? x)) || 1,
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const average = (of: (sample: LinePoint) => number): number =>
    samples.reduce((sum, sample, i) => sum + weights[i]! * of(sample), 0) / total;
  const meanX = average(({ x }) => x);
  const mean = average(({ y }) => y);
  const spread = average(({ x }) => (x - meanX) ** 2);
  const slope = spread > 0 ? average(({ x, y }) => (x - meanX) * (y - mean)) / spread : 0;
  return { intercept: mean - slope * meanX, slope, mean };
}
