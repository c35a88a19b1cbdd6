// The currents on the ground, in AssemblyScript, four strips at a time. src/signal/currents.ts lays out its lists.
// Each is `stride` bytes long, with room for four numbers past the last edge.
import { add, all, cosine, dot, mul, numberAt, sine, sub, turn } from './lanes';

/** The lists are: x and z of each edge, five for the work, and then the real and imaginary currents of each source. */
export function marchCurrents(
  lists: usize,
  stride: usize,
  strips: usize,
  sources: usize,
  wavenumber: f32,
): void {
  const waves = lists + 5 * stride;
  for (let i: usize = 1; i < strips; i++) {
    aimAtStrip(lists, stride, i, wavenumber);
    averageWaves(lists + 2 * stride, stride, i);
    for (let source: usize = 0; source < sources; source++) {
      const currents = lists + (7 + 2 * source) * stride;
      let re = all(0);
      let im = all(0);
      for (let at: usize = 0; at < 4 * i; at += 16) {
        const waveRe = v128.load(waves + at);
        const waveIm = v128.load(waves + stride + at);
        const currentRe = v128.load(currents + at);
        const currentIm = v128.load(currents + stride + at);
        re = add(re, sub(mul(waveRe, currentRe), mul(waveIm, currentIm)));
        im = add(im, dot(waveRe, currentIm, waveIm, currentRe));
      }
      addTotal(currents + 4 * i, re);
      addTotal(currents + stride + 4 * i, im);
    }
  }
}

function addTotal(to: usize, lanes: v128): void {
  const first = f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1);
  store<f32>(to, load<f32>(to) + first + f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3));
}

/** From each earlier edge to the middle of strip i: the root of the range, the flux and the phase. */
function aimAtStrip(lists: usize, stride: usize, i: usize, wavenumber: f32): void {
  const fromX = numberAt(lists, i);
  const fromZ = numberAt(lists + stride, i);
  const halfRun = mul(all(0.5), sub(numberAt(lists, i + 1), fromX));
  const halfRise = mul(all(0.5), sub(numberAt(lists + stride, i + 1), fromZ));
  const gain = all(4 * Mathf.sqrt(wavenumber / (2 * Mathf.PI)));
  for (let at = lists; at <= lists + 4 * i; at += 16) {
    const x = add(sub(fromX, v128.load(at)), halfRun);
    const z = add(sub(fromZ, v128.load(at + stride)), halfRise);
    const range = f32x4.sqrt(dot(x, x, z, z));
    v128.store(at + 2 * stride, f32x4.sqrt(range));
    v128.store(at + 3 * stride, mul(gain, sub(mul(z, halfRun), mul(x, halfRise))));
    // The range less x, which would be lost in a plain difference.
    v128.store(at + 4 * stride, f32x4.div(mul(all(wavenumber), mul(z, z)), add(range, x)));
  }
}

/** The wave from a unit current on each of the first strips, by Filon's rule, as `StripWaves.average` gives it. */
function averageWaves(edges: usize, stride: usize, count: usize): void {
  for (let j: usize = 0; j < count; j += 4) {
    const at = edges + 4 * j;
    const nearRoot = v128.load(at, 4);
    const farRoot = v128.load(at);
    const sum = add(nearRoot, farRoot);
    // The exact mean of flux / range^1.5 when both change linearly. A midpoint value would fail for near strips.
    const amplitude = f32x4.div(
      dot(v128.load(at + stride, 4), farRoot, v128.load(at + stride), nearRoot),
      mul(mul(sum, sum), mul(nearRoot, farRoot)),
    );
    const farPhase = v128.load(at + 2 * stride);
    const half = mul(all(0.5), sub(v128.load(at + 2 * stride, 4), farPhase));
    turn(half);
    const sinc = v128.bitselect(all(1), f32x4.div(sine, half), f32x4.lt(f32x4.abs(half), all(1e-3)));
    turn(add(add(farPhase, half), all(-Mathf.PI / 4)));
    const counts = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(i32(count - j)));
    v128.store(at + 3 * stride, v128.and(mul(mul(amplitude, sinc), cosine), counts));
    v128.store(at + 4 * stride, v128.and(mul(mul(amplitude, sinc), sine), counts));
  }
}
