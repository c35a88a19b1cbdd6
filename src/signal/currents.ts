import { StripWaves, smoothStep } from './phase.js';
import type { Strips } from './strips.js';

/** An antenna in the vertical plane of one line: ahead of the mast, and above the plane that the antennas stand on. */
export interface LineSource {
  xFt: number;
  zFt: number;
}

/** The current that one antenna drives on each strip, times the strip's width, with the fast phase exp(ikx) taken out. */
export interface Currents {
  re: Float64Array;
  im: Float64Array;
}

/** Ground counts in full from two antenna heights ahead of the mast, and fades out over this much phase nearer in. */
const NEAR_FADE_RAD = 22;

/**
 * Solves the magnetic field integral equation by marching away from the mast. Each strip is lit by the antenna and by
 * all the strips before it, so shadows, diffraction and second bounces need no rules of their own.
 */
export function marchCurrents(
  strips: Strips,
  sources: readonly LineSource[],
  wavenumber: number,
): Currents[] {
  const currents = sources.map((source) => directCurrents(strips, source, wavenumber));
  const waves = new StripWaves(strips.count);
  for (let i = 1; i < strips.count; i++) {
    aimAtStrip(waves, strips, i, wavenumber);
    waves.average(i);
    for (const each of currents) {
      const { re, im } = waves.sum(each, i);
      each.re[i]! += re;
      each.im[i]! += im;
    }
  }
  return currents;
}

/** What the antenna drives by itself. This is physical optics without shadows, and is exact on a plane. */
function directCurrents({ count, xFt, zFt }: Strips, source: LineSource, k: number): Currents {
  const re = new Float64Array(count);
  const im = new Float64Array(count);
  const fullLag = k * (Math.sqrt(5) - 2) * source.zFt;
  for (let j = 0; j < count; j++) {
    const middleFt = 0.5 * (xFt[j]! + xFt[j + 1]!);
    const x = middleFt - source.xFt;
    const z = 0.5 * (zFt[j]! + zFt[j + 1]!) - source.zFt;
    const range = Math.sqrt(x * x + z * z);
    const flux = z * (xFt[j + 1]! - xFt[j]!) - x * (zFt[j + 1]! - zFt[j]!);
    const lag = k * (Math.sqrt(x * x + source.zFt * source.zFt) - x);
    const size = (smoothStep(1 - (lag - fullLag) / NEAR_FADE_RAD) * flux) / (range * Math.sqrt(range));
    // The last term is the second of the Hankel function's expansion, which counts within a few wavelengths.
    const phase = k * (range - middleFt) + 3 / (8 * k * Math.max(1, range));
    re[j] = size * Math.cos(phase);
    im[j] = size * Math.sin(phase);
  }
  return { re, im };
}

/** How a unit current on each earlier strip lights strip i. */
function aimAtStrip(waves: StripWaves, { xFt, zFt }: Strips, i: number, k: number): void {
  const { amplitude, edgePhase } = waves;
  const middleX = 0.5 * (xFt[i]! + xFt[i + 1]!);
  const middleZ = 0.5 * (zFt[i]! + zFt[i + 1]!);
  const gain = 2 * Math.sqrt(k / (2 * Math.PI));
  const run = gain * (xFt[i + 1]! - xFt[i]!);
  const rise = gain * (zFt[i + 1]! - zFt[i]!);
  let lastRoot = 0;
  let lastFlux = 0;
  for (let j = 0; j <= i; j++) {
    const x = middleX - xFt[j]!;
    const z = middleZ - zFt[j]!;
    const range = Math.sqrt(x * x + z * z);
    const root = Math.sqrt(range);
    const flux = z * run - x * rise;
    edgePhase[j] = k * (range - x);
    // The exact mean of flux / range^1.5 when both change linearly. A midpoint value would fail for near strips.
    const sum = root + lastRoot;
    if (j > 0) amplitude[j - 1] = (flux * lastRoot + lastFlux * root) / (sum * sum * root * lastRoot);
    lastRoot = root;
    lastFlux = flux;
  }
}
