// The receiver: from fields to the deflection of the needle.
import { SIGNAL_SIZE, type FieldSpan } from './transmitter.js';

/** Each carrier's deflection, weighted by its power. This is how the stronger of two captures the receiver. */
export function needleUa(fields: Float64Array, { from, to }: FieldSpan, offset = 0): number {
  let product = 0;
  let power = 0;
  for (let i = offset + from; i < offset + to; i += SIGNAL_SIZE) {
    product += fields[i]! * fields[i + 2]! + fields[i + 1]! * fields[i + 3]!;
    power += fields[i]! ** 2 + fields[i + 1]! ** 2;
  }
  return product / power;
}

/**
 * The most that added fields can move the needle, whatever their phases, and the size of their carriers as a share of
 * those already there. `sizes` has one magnitude for each pair of numbers in the fields.
 */
export function greatestSwing(
  fields: Float64Array,
  span: FieldSpan,
  sizes: Float64Array,
): { swingUa: number; carrierShare: number } {
  let productChange = 0;
  let powerChange = 0;
  let leastPower = 0;
  let power = 0;
  let addedPower = 0;
  for (let i = span.from; i < span.to; i += SIGNAL_SIZE) {
    const carrier = magnitudeAt(fields, i);
    const addedCarrier = sizes[i / 2]!;
    const addedSidebands = sizes[i / 2 + 1]!;
    productChange += magnitudeAt(fields, i + 2) * addedCarrier + (carrier + addedCarrier) * addedSidebands;
    powerChange += (2 * carrier + addedCarrier) * addedCarrier;
    leastPower += Math.max(0, carrier - addedCarrier) ** 2;
    power += carrier ** 2;
    addedPower += addedCarrier ** 2;
  }
  const change = productChange + Math.abs(needleUa(fields, span)) * powerChange;
  return {
    swingUa: leastPower > 0 ? change / leastPower : Infinity,
    carrierShare: Math.sqrt(addedPower / power),
  };
}

export function magnitudeAt(fields: Float64Array, i: number): number {
  return Math.sqrt(fields[i]! ** 2 + fields[i + 1]! ** 2);
}

/**
 * A first-order lag, exact for readings joined by straight lines. The time constant falls as the speed rises, so the
 * lag is a fixed distance flown.
 */
export function damped(flownFt: Float64Array, readingsUa: Float64Array, dampingFt: number): Float64Array {
  const result = readingsUa.slice();
  let lastStepFt = 0;
  let kept = 0;
  for (let i = 1; i < result.length; i++) {
    const stepFt = flownFt[i]! - flownFt[i - 1]!;
    if (Math.abs(stepFt - lastStepFt) > 1e-9) [lastStepFt, kept] = [stepFt, Math.exp(-stepFt / dampingFt)];
    const lagUa = ((readingsUa[i]! - readingsUa[i - 1]!) * dampingFt) / stepFt;
    result[i] = readingsUa[i]! - lagUa + (result[i - 1]! - readingsUa[i - 1]! + lagUa) * kept;
  }
  return result;
}
