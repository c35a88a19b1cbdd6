import { predict, sampleSurface } from '../../src/signal/index.js';
import type {
  ApproachPoint,
  FlightOptions,
  GroundFunction,
  Prediction,
  SignalSite,
} from '../../src/signal/index.js';

export const EARTH_RADIUS_FT = 20_890_537;
export const RADIANS = Math.PI / 180;
export const TYPES = ['null-reference', 'sideband-reference', 'capture-effect'] as const;

/** A 3° glide slope on level ground, 1,000 ft back and 400 ft left. Its design path starts abeam the mast. */
export function siteWith(changes: Partial<SignalSite> = {}): SignalSite {
  const { mast = { alongFt: 1000, rightFt: -400 }, angleDeg = 3 } = changes;
  const { plane = { elevationFt: 0, slopeAlong: 0, slopeRight: 0 } } = changes;
  const tchFt = mast.alongFt * (Math.tan(angleDeg * RADIANS) + plane.slopeAlong);
  return {
    mast,
    plane,
    angleDeg,
    tchFt,
    wavelengthFt: 2.96,
    thresholdElevationFt: plane.elevationFt,
    ...changes,
  };
}

export const level: GroundFunction = () => 0;

/** The site's plane as sea-level elevations, which curve with the earth. */
export function planeOf({ plane }: SignalSite): GroundFunction {
  return (alongFt, rightFt) => plane.elevationFt + plane.slopeAlong * alongFt + plane.slopeRight * rightFt;
}

/** Elevations that rise as fast as the earth falls away, and so lie in a true plane. */
export function truePlaneOf(site: SignalSite): GroundFunction {
  const plane = planeOf(site);
  return (alongFt, rightFt) =>
    plane(alongFt, rightFt) + (alongFt ** 2 + rightFt ** 2) / (2 * EARTH_RADIUS_FT);
}

/** A flat-topped ridge or trench across the approach, centred this far ahead of a mast 1,000 ft back. */
export function band(centreFt: number, lengthFt: number, heightFt: number): GroundFunction {
  return (alongFt) => (Math.abs(1000 - alongFt - centreFt) <= lengthFt / 2 ? heightFt : 0);
}

/** Level to `fromFt` before the threshold, then sloping until it has risen (or fallen) by `heightFt`. */
export function ramp(fromFt: number, lengthFt: number, heightFt: number): GroundFunction {
  return (alongFt) => heightFt * Math.min(1, Math.max(0, (-alongFt - fromFt) / lengthFt));
}

/** Swells 150 to 2,500 ft long in every direction, together about `heightFt` high, fading out at the mast. */
export function rolling(seed: number, heightFt: number): GroundFunction {
  const waves = [150, 270, 480, 830, 1400, 2500].map((lengthFt, i) => {
    const bearing = 2 * Math.PI * hash(seed, i);
    const k = (2 * Math.PI) / lengthFt;
    const size = (heightFt / 2) * Math.sqrt(lengthFt / 2500);
    return {
      along: k * Math.cos(bearing),
      right: k * Math.sin(bearing),
      phase: 7 * hash(i, seed + 99),
      size,
    };
  });
  return (alongFt, rightFt) => {
    let sum = 0;
    for (const wave of waves)
      sum += wave.size * Math.sin(wave.along * alongFt + wave.right * rightFt + wave.phase);
    return sum * Math.min(1, Math.max(0, (1000 - alongFt) / 1500));
  };
}

/** Independent errors in each 1 m cell, with this standard deviation. */
export function noise(sigmaFt: number): GroundFunction {
  return (alongFt, rightFt) =>
    sigmaFt * Math.sqrt(12) * (hash(Math.floor(alongFt / 3.28), Math.floor(rightFt / 3.28)) - 0.5);
}

/** A repeatable number from 0 to 1. */
export function hash(a: number, b: number): number {
  let h = Math.imul(a, 0x9e3779b1) ^ Math.imul(b + 0x632be5ab, 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 16), 0x7feb352d);
  h = Math.imul(h ^ (h >>> 15), 0x846ca68b);
  return ((h ^ (h >>> 16)) >>> 0) / 2 ** 32;
}

/** Null reference, sideband reference and capture effect, unless the options say otherwise. */
export function flyAll(
  ground: GroundFunction,
  site = siteWith(),
  options: Partial<FlightOptions> = {},
): Prediction[] {
  return predict(sampleSurface(ground, [site.mast]), site, { types: TYPES, category: 'II', ...options });
}

/** Null reference. */
export function fly(ground: GroundFunction, site = siteWith()): Prediction {
  return flyAll(ground, site, { types: ['null-reference'] })[0]!;
}

export function deviationAt(approach: readonly ApproachPoint[], distanceFt: number): number {
  return approach.find((point) => point.distanceFt === distanceFt)!.deviationUa;
}

/** The largest gap between two curves flown through the same points. */
export function largestGapUa(
  a: readonly { deviationUa: number }[],
  b: readonly { deviationUa: number }[],
): number {
  if (a.length === 0 || a.length !== b.length)
    throw new Error(`Curves of ${a.length} and ${b.length} points.`);
  return Math.max(...a.map(({ deviationUa }, i) => Math.abs(deviationUa - b[i]!.deviationUa)));
}
