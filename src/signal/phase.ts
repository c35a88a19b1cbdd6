import type { Complex } from './antennas.js';

// Math.sin and Math.cos would take most of the inner loops' time. A table and one Taylor term are good to 3e-7.
const TABLE_SIZE = 4096;
const TABLE_STEP = (2 * Math.PI) / TABLE_SIZE;
const SINES = Float64Array.from({ length: TABLE_SIZE }, (_, i) => Math.sin(i * TABLE_STEP));

/** The waves that run from each strip of ground to one point, as complex factors. */
export class StripWaves {
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** The caller fills these: the amplitude from each strip, and the phase in radians from each edge of a strip. */
  readonly amplitude: Float64Array;
  readonly edgePhase: Float64Array;

  constructor(strips: number) {
    this.re = new Float64Array(strips);
    this.im = new Float64Array(strips);
    this.amplitude = new Float64Array(strips);
    this.edgePhase = new Float64Array(strips + 1);
  }

  /**
   * Sets each wave to the mean of amplitude × exp(i (phase − π/4)) over its strip. The phase is taken as linear, so
   * the mean is a sinc however fast the phase turns (Filon's rule).
   */
  average(count: number): void {
    const { re, im, amplitude, edgePhase } = this;
    // A bundler turns module constants into variables, which the loop would fetch again and again.
    const sines = SINES;
    const step = TABLE_STEP;
    const perStep = 1 / TABLE_STEP;
    const mask = TABLE_SIZE - 1;
    const quarter = TABLE_SIZE / 4;
    for (let j = 0; j < count; j++) {
      const half = 0.5 * (edgePhase[j + 1]! - edgePhase[j]!);
      const square = half * half;
      let sinc = 1 - square * (1 / 6 - square * (1 / 120));
      if (square > 0.25) {
        const turns = Math.floor(half * perStep + 0.5);
        sinc = (sines[turns & mask]! + (half - turns * step) * sines[(turns + quarter) & mask]!) / half;
      }
      const phase = edgePhase[j]! + half - Math.PI / 4;
      const steps = Math.floor(phase * perStep + 0.5);
      const rest = phase - steps * step;
      const sine = sines[steps & mask]!;
      const cosine = sines[(steps + quarter) & mask]!;
      const size = amplitude[j]! * sinc;
      re[j] = size * (cosine - rest * sine);
      im[j] = size * (sine + rest * cosine);
    }
  }

  /** The total of the first `count` waves, each times its strip's current. */
  sum({ re, im }: { re: Float64Array; im: Float64Array }, count: number): Complex {
    const { re: waveRe, im: waveIm } = this;
    let sumRe = 0;
    let sumIm = 0;
    for (let j = 0; j < count; j++) {
      sumRe += waveRe[j]! * re[j]! - waveIm[j]! * im[j]!;
      sumIm += waveRe[j]! * im[j]! + waveIm[j]! * re[j]!;
    }
    return { re: sumRe, im: sumIm };
  }
}

/** From 0 at x = 0 to 1 at x = 1, with no step in its slope or curvature. */
export function smoothStep(x: number): number {
  if (x >= 1) return 1;
  return x <= 0 ? 0 : x * x * x * (10 + x * (6 * x - 15));
}
