// The fields of upright plates. The sum itself is in wasm/signal/plates.ts, where it is several times as quick.
import { roomFor } from '../../base/wasm.js';
import { signalKernel } from '../kernel.js';
import type { GroundPosition } from './ground-frame.js';

/** An upright rectangle, across which the light is a plane wave whose strength changes evenly. */
export interface PlateFacet {
  /** Its middle. */
  x: number;
  y: number;
  z: number;
  /** The direction along it. The lit side faces (−unitY, unitX). */
  unitX: number;
  unitY: number;
  widthFt: number;
  heightFt: number;
  /** The direction of the arriving wave: its parts along the facet and upward. */
  inAlong: number;
  inUp: number;
  /** How far the arriving wave has come, which sets how its front curves. */
  inFt: number;
  /** The factor that stands for n · R̂ is `perOutCosine` times that cosine, plus `steady`. */
  perOutCosine: number;
  steady: number;
  /**
   * For each carrier and each sideband signal, four complex numbers: the mean, the change to the side edge, the change
   * to the top edge, and the twist. They include the area and −ik / 2π.
   */
  light: Float64Array;
}

const HEAD_NUMBERS = 12;

/**
 * The facets' fields at each receiver in turn, direct and by way of the ground. The phase of the range from `middle`,
 * a place on the ground among the facets, is taken out.
 */
export function plateFields(
  facets: readonly PlateFacet[],
  middle: { x: number; y: number },
  wavenumber: number,
  receivers: readonly GroundPosition[],
): Float64Array {
  const [kernel, size, fours] = [
    signalKernel(),
    facets[0]!.light.length / 4,
    Math.ceil(receivers.length / 4),
  ];
  const counts = [facets.length * (HEAD_NUMBERS + 4 * size), 12 * fours, 4 * size * fours];
  const [facetsAt = 0, receiversAt = 0, outAt = 0] = roomFor(
    kernel,
    counts.map((count) => 4 * count),
  );
  const numbers = new Float32Array(kernel.memory.buffer);
  let at = facetsAt / 4;
  for (const facet of facets) {
    numbers[at++] = facet.x - middle.x;
    numbers[at++] = facet.y - middle.y;
    numbers[at++] = facet.z;
    numbers[at++] = facet.unitX;
    numbers[at++] = facet.unitY;
    numbers[at++] = facet.widthFt;
    numbers[at++] = facet.heightFt;
    numbers[at++] = facet.inAlong;
    numbers[at++] = facet.inUp;
    numbers[at++] = 1 / (8 * facet.inFt);
    numbers[at++] = facet.perOutCosine;
    numbers[at++] = facet.steady;
    for (let i = 0; i < 4 * size; i++) numbers[at++] = facet.light[i]!;
  }
  for (let i = 0; i < 4 * fours; i++) {
    const position = receivers[Math.min(i, receivers.length - 1)]!;
    at = receiversAt / 4 + 12 * (i >> 2) + (i & 3);
    numbers[at] = position[0] - middle.x;
    numbers[at + 4] = position[1] - middle.y;
    numbers[at + 8] = position[2];
  }
  numbers.fill(0, outAt / 4, outAt / 4 + counts[2]!);
  kernel.addPlateFields(facetsAt, facets.length, receiversAt, fours, outAt, size, wavenumber);
  const fields = new Float64Array(size * receivers.length);
  for (let i = 0; i < receivers.length; i++)
    for (let n = 0; n < size; n++)
      fields[i * size + n] = numbers[outAt / 4 + 4 * (size * (i >> 2) + n) + (i & 3)]!;
  return fields;
}
