// Flies a track past patches, with readings close enough together to follow the fastest scallops that matter.
import { greatestSwing, magnitudeAt, needleUa } from './needle.js';
import { type Patch } from './patch.js';
import { rangeFt, type Track } from './track.js';
import type { Transmitter } from './transmitter.js';

/** Twelve readings to a scallop. Straight lines between them lose 2% of it. */
const READING_RAD = Math.PI / 6;

export interface TracedPatch {
  patch: Patch;
  /** How many readings it needs from each station to the next. None where the damping leaves nothing of it. */
  readings: Uint16Array;
}

/** Undamped readings along a track. The lists of readings have one entry for each array of the transmitter. */
export interface Recording {
  flownFt: Float64Array;
  readingsUa: Float64Array[];
  /** The same with no reflectors. */
  clearUa: Float64Array[];
  /** Each station's index among the readings. */
  stationIndexes: number[];
}

/** A patch is left out where its scallops are fast and the damping leaves too little of them to matter. */
export function trace(patch: Patch, transmitter: Transmitter, track: Track): TracedPatch {
  const { stations, dampingFt } = track;
  const { negligibleUa, fastestRadPerFt, nodeRad } = patch.detail;
  const { size, spans, wavenumber } = transmitter;
  const sizes = new Float64Array(size / 2);
  const swingsUa = new Float64Array(patch.nodesFt.length);
  const steadyUa = new Float64Array(patch.nodesFt.length);
  patch.rangesFt.forEach((toFt, node) => {
    for (let i = 0; i < size; i += 2) sizes[i / 2] = magnitudeAt(patch.fields, node * size + i) / toFt;
    for (const span of spans) {
      const { swingUa, carrierShare } = greatestSwing(
        stations[patch.stationOfNode[node]!]!.fields,
        span,
        sizes,
      );
      swingsUa[node] = Math.max(swingsUa[node]!, swingUa);
      // A reflected carrier detects its own sidebands, and no damping removes that.
      steadyUa[node] = Math.max(steadyUa[node]!, swingUa * carrierShare);
    }
  });

  const detourFt = (i: number): number => {
    const { position } = stations[i]!;
    return patch.rangeFt(position[0], position[1], position[2]) - rangeFt(position);
  };
  const readings = new Uint16Array(stations.length - 1);
  for (let i = 0, first = 0, fromDetourFt = detourFt(0); i < readings.length; i++) {
    const lengthFt = stations[i + 1]!.flownFt - stations[i]!.flownFt;
    const last = patch.stepAt(stations[i + 1]!.flownFt, first) + 1;
    const toDetourFt = detourFt(i + 1);
    const turnRad = wavenumber * Math.abs(toDetourFt - fromDetourFt);
    const spreadRad = (nodeRad * (last - first) * lengthFt) / (patch.nodesFt[last]! - patch.nodesFt[first]!);
    const passed = Math.min(1, lengthFt / (dampingFt * Math.max(0, turnRad - spreadRad)));
    let loudestUa = 0;
    for (let node = first; node <= last; node++)
      loudestUa = Math.max(loudestUa, swingsUa[node]! * passed, steadyUa[node]!);
    const needed = Math.ceil((turnRad + spreadRad) / READING_RAD);
    readings[i] =
      (needed > 1 && loudestUa < negligibleUa) || turnRad > fastestRadPerFt * lengthFt ? 0 : needed;
    first = last - 1;
    fromDetourFt = toDetourFt;
  }
  return { patch, readings };
}

export function record(
  patches: readonly TracedPatch[],
  transmitter: Transmitter,
  { stations }: Track,
): Recording {
  const { size, spans } = transmitter;
  const counts = new Uint16Array(stations.length).fill(1);
  for (const { readings } of patches)
    for (let i = 0; i < readings.length; i++) if (readings[i]! > counts[i]!) counts[i] = readings[i]!;
  const total = counts.reduce((sum, count) => sum + count, 0);
  const most = counts.reduce((a, b) => Math.max(a, b));

  const flownFt = new Float64Array(total);
  const readingsUa = spans.map(() => new Float64Array(total));
  const clearUa = spans.map(() => new Float64Array(total));
  const stationIndexes: number[] = [];
  const fields = new Float64Array(most * size);
  /** As `Patch.addFields` takes them. */
  const places = new Float64Array(most * 5);
  const steps = new Uint32Array(patches.length);
  for (let i = 0, at = 0; i < stations.length; at += counts[i++]!) {
    const from = stations[i]!;
    const to = stations[i + 1] ?? from;
    const count = counts[i]!;
    stationIndexes.push(at);
    for (let j = 0; j < count; j++) {
      const share = j / count;
      places[5 * j + 3] = flownFt[at + j] = from.flownFt + share * (to.flownFt - from.flownFt);
      let rangeSq = 0;
      for (let axis = 0; axis < 3; axis++) {
        const value = from.position[axis]! + share * (to.position[axis]! - from.position[axis]!);
        places[5 * j + axis] = value;
        rangeSq += value * value;
      }
      places[5 * j + 4] = Math.sqrt(rangeSq);
      for (let n = 0; n < size; n++)
        fields[j * size + n] = from.fields[n]! + share * (to.fields[n]! - from.fields[n]!);
      for (let n = 0; n < spans.length; n++) clearUa[n]![at + j] = needleUa(fields, spans[n]!, j * size);
    }
    for (let p = 0; p < patches.length; p++) {
      const { patch, readings } = patches[p]!;
      if (readings[Math.min(i, readings.length - 1)] !== 0)
        steps[p] = patch.addFields(places, count, steps[p]!, fields);
    }
    for (let j = 0; j < count; j++)
      for (let n = 0; n < spans.length; n++) readingsUa[n]![at + j] = needleUa(fields, spans[n]!, j * size);
  }
  return { flownFt, readingsUa, clearUa, stationIndexes };
}

/** The fields at each station, with no patch left out. */
export function stationFields(patches: readonly TracedPatch[], { stations }: Track): Float64Array[] {
  const size = stations[0]!.fields.length;
  const [places, sums] = [new Float64Array(5 * stations.length), new Float64Array(size * stations.length)];
  stations.forEach(({ flownFt, position, fields }, i) => {
    places.set([...position, flownFt, rangeFt(position)], 5 * i);
    sums.set(fields, size * i);
  });
  for (const { patch } of patches) patch.addFields(places, stations.length, 0, sums);
  return stations.map((_, i) => sums.subarray(size * i, size * (i + 1)));
}
