import type { GroundFunction, Prediction } from '../../src/signal/index.js';
import { band, flyAll, level, ramp, siteWith } from './sites.js';

/** How far some ground moves each array's RDH and ARDH from their values on level ground. */
export interface Shift {
  rdhFt: number;
  ardhFt: number;
}

export const ideal: Prediction[] = flyAll(level);

export const atOffset = (offsetFt: number): Prediction[] =>
  flyAll(level, siteWith({ mast: { alongFt: 1000, rightFt: -offsetFt } }));

export function shifts(ground: GroundFunction): Shift[] {
  return flyAll(ground).map(({ rdhFt, ardhFt }, i) => ({
    rdhFt: rdhFt - ideal[i]!.rdhFt,
    ardhFt: ardhFt - ideal[i]!.ardhFt,
  }));
}

function largestShifts(grounds: GroundFunction[]): Shift[] {
  const all = grounds.map(shifts);
  const largest = (i: number, key: keyof Shift): number =>
    Math.max(...all.map((each) => Math.abs(each[i]![key])));
  return ideal.map((_, i) => ({ rdhFt: largest(i, 'rdhFt'), ardhFt: largest(i, 'ardhFt') }));
}

// The order gives no places or shapes, so these are ours: sheer sides, right across the approach.
export const ridge = (): Shift[] =>
  largestShifts([1200, 2000, 3000].map((centreFt) => band(centreFt, 10, 10)));
export const depression = (lengthFt: number): Shift[] =>
  largestShifts([500, 750, 1000].map((centreFt) => band(centreFt, lengthFt, -10)));
export const stepDown = (): Shift[] => shifts(ramp(0, 20, -10));

/** The threshold stands `eFt` above the ground abeam the mast. */
export const onSlope = (eFt: number): Prediction[] => sloped(-eFt / 1000, 0);
export const onSideSlope = (slope: number): Prediction[] => sloped(0, slope);

function sloped(slopeAlong: number, slopeRight: number): Prediction[] {
  const site = siteWith({ plane: { elevationFt: 0, slopeAlong, slopeRight } });
  return flyAll((alongFt, rightFt) => slopeAlong * alongFt + slopeRight * rightFt, site);
}
