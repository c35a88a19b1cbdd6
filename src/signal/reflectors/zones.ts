// Judges readings along an approach. Its track is measured from the threshold, so `flownFt` is minus the distance.
import { maxBy } from '../../base/collections.js';
import type { Reflector } from './reflector.js';
import type { BendTrace, Echo } from './scene.js';

/** A stretch of the approach, between two distances before the threshold. Its limit changes evenly along it. */
export interface ToleranceZone {
  zone: number;
  farFt: number;
  nearFt: number;
  farLimitUa: number;
  nearLimitUa: number;
}

/** A bend's size, which is never negative; its distance before the threshold; and the limit there. */
export interface MeasuredBend {
  bendUa: number;
  distanceFt: number;
  limitUa: number;
}

/** What one reflector would do by itself, where that comes nearest to the limit. */
export interface ReflectorBend extends MeasuredBend {
  id: string;
  kind: Reflector['kind'];
  /** The very object that was given, since ids need not be unique. */
  reflector: Reflector;
}

/** The limits hold for this share of the readings. */
const SHARE_OF_READINGS = 0.95;
const LEAST_NAMED_UA = 0.05;

export function shareOfLimit({ bendUa, limitUa }: MeasuredBend): number {
  return bendUa / limitUa;
}

export function limitInZoneUa(
  { farFt, nearFt, farLimitUa, nearLimitUa }: ToleranceZone,
  distanceFt: number,
): number {
  return nearLimitUa + ((farLimitUa - nearLimitUa) * (distanceFt - nearFt)) / (farFt - nearFt);
}

/** The first reading in a zone, and the first after it. */
function spanOf({ flownFt }: BendTrace, { farFt, nearFt }: ToleranceZone): [from: number, to: number] {
  let from = 0;
  while (from < flownFt.length && flownFt[from]! < -farFt) from++;
  let to = from;
  while (to < flownFt.length && flownFt[to]! <= -nearFt) to++;
  return [from, to];
}

/** The stretch of a zone that a reading stands for, since readings are not evenly spaced. */
function weightFt({ flownFt }: BendTrace, i: number, from: number, to: number): number {
  return (flownFt[Math.min(i + 1, to - 1)]! - flownFt[Math.max(i - 1, from)]!) / 2;
}

export function meanInZoneUa(trace: BendTrace, zone: ToleranceZone): number {
  const [from, to] = spanOf(trace, zone);
  let sum = 0;
  for (let i = from; i < to; i++) sum += weightFt(trace, i, from, to) * trace.bendsUa[i]!;
  return sum / (trace.flownFt[to - 1]! - trace.flownFt[from]!);
}

/** The reading, measured from `meanUa`, that uses most of its limit. */
export function peakInZone(trace: BendTrace, zone: ToleranceZone, meanUa = 0): MeasuredBend {
  const [from, to] = spanOf(trace, zone);
  let peak = { bendUa: 0, distanceFt: zone.farFt, limitUa: zone.farLimitUa };
  for (let i = from; i < to; i++) {
    const distanceFt = 0 - trace.flownFt[i]!;
    const bendUa = Math.abs(trace.bendsUa[i]! - meanUa);
    const limitUa = limitInZoneUa(zone, distanceFt);
    if (bendUa / limitUa > shareOfLimit(peak)) peak = { bendUa, distanceFt, limitUa };
  }
  return peak;
}

/** The share of the limit that 95% of a zone's length stays within, measured from `meanUa`. */
export function usualShareInZone(trace: BendTrace, zone: ToleranceZone, meanUa = 0): number {
  const [from, to] = spanOf(trace, zone);
  const shares = new Float64Array(to - from);
  const weightsFt = new Float64Array(to - from);
  for (let i = from; i < to; i++) {
    shares[i - from] = Math.abs(trace.bendsUa[i]! - meanUa) / limitInZoneUa(zone, -trace.flownFt[i]!);
    weightsFt[i - from] = weightFt(trace, i, from, to);
  }
  const allowedFt = (1 - SHARE_OF_READINGS) * (zone.farFt - zone.nearFt);
  const sorted = shares.slice().sort();
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    let overFt = 0;
    for (let i = 0; i < shares.length; i++) if (shares[i]! > sorted[middle]!) overFt += weightsFt[i]!;
    if (overFt > allowedFt) low = middle + 1;
    else high = middle;
  }
  return sorted[low]!;
}

/** Whether more than 5% of a zone's length is over this share of the limit. It is quicker than `usualShareInZone`. */
export function exceedsInZone(trace: BendTrace, zone: ToleranceZone, share: number): boolean {
  const [from, to] = spanOf(trace, zone);
  let overFt = 0;
  for (let i = from; i < to; i++) {
    const isWithin = Math.abs(trace.bendsUa[i]!) <= share * limitInZoneUa(zone, -trace.flownFt[i]!);
    if (!isWithin) overFt += weightFt(trace, i, from, to);
  }
  return overFt > (1 - SHARE_OF_READINGS) * (zone.farFt - zone.nearFt);
}

/** The reading that uses most of its limit in any of the zones. */
export function worstBend(trace: BendTrace, zones: readonly ToleranceZone[]): MeasuredBend {
  return maxBy(
    zones.map((zone) => peakInZone(trace, zone)),
    shareOfLimit,
  )!;
}

/** The reflectors that bend the course in these zones, the one nearest to the limit first. */
export function reflectorBends(echoes: readonly Echo[], zones: readonly ToleranceZone[]): ReflectorBend[] {
  const worstFirst = (a: MeasuredBend, b: MeasuredBend): number => shareOfLimit(b) - shareOfLimit(a);
  return echoes
    .map(({ reflector, peaks }) => ({
      id: reflector.id,
      kind: reflector.kind,
      reflector,
      ...worstBend(peaks(), zones),
    }))
    .filter(({ bendUa }) => bendUa >= LEAST_NAMED_UA)
    .sort(worstFirst);
}
