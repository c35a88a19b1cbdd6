import { roomFor } from '../base/wasm.js';
import { signalKernel } from './kernel.js';
import { smoothStep } from './phase.js';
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
  const { count, xFt, zFt } = strips;
  const [kernel, stride] = [signalKernel(), 4 * Math.ceil(count / 4) + 8];
  const lists = [xFt, zFt, [], [], [], [], [], ...currents.flatMap(({ re, im }) => [re, im])];
  const [at = 0] = roomFor(kernel, [4 * stride * lists.length]);
  const numbers = new Float32Array(kernel.memory.buffer, at, stride * lists.length).fill(0);
  lists.forEach((list, i) => numbers.set(list.slice(0, count + 1), i * stride));
  kernel.marchCurrents(at, 4 * stride, count, sources.length, wavenumber);
  const first = lists.length - 2 * sources.length;
  currents
    .flatMap(({ re, im }) => [re, im])
    .forEach((list, i) => list.set(numbers.subarray((first + i) * stride, (first + i) * stride + count)));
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
