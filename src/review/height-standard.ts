// 14 CFR 77.17(a)(1) and (2): what is an obstruction by its height alone, under no surface.
import { nameOf, type Thing } from '../airport/thing.js';
import { maxBy } from '../base/collections.js';
import { capitalized, feet, round } from '../base/format.js';
import type { Reader } from '../criteria/dimensions.js';
import { nearAirportAllowanceFt, type AirportExtent } from '../limits/airport-extent.js';
import type { ProposalEffect } from './review-result.js';
import type { Range, Stature } from './stature.js';

export function heightStandardEffects(
  extent: AirportExtent,
  thing: Thing,
  statures: readonly Stature[],
  dim: Reader,
): ProposalEffect[] {
  const anywhereFt = dim('obstruction.anywhereFt');
  const excesses = statures.map(({ point, top, height, isGroundAssumed }) => {
    const allowedFt = nearAirportAllowanceFt(extent, point, dim);
    const overFt = (side: keyof Range): number =>
      round(
        Math.max(
          height[side] - anywhereFt,
          Math.min(height[side], top[side] - extent.elevationFt) - allowedFt,
        ),
        1,
      );
    return { leastFt: overFt('leastFt'), mostFt: overFt('mostFt'), allowedFt, height, isGroundAssumed };
  });
  const sure = excesses.filter(({ leastFt }) => leastFt > 0);
  const worst = maxBy(sure.length > 0 ? sure : excesses, ({ mostFt }) => mostFt);
  if (!worst || worst.mostFt <= 0) return [];
  const limit =
    worst.allowedFt === Infinity || worst.height.leastFt > anywhereFt
      ? `${feet(anywhereFt)} above its ground`
      : `${feet(worst.allowedFt)} above both its ground and the airport`;
  const doubt = worst.isGroundAssumed
    ? 'No DEM gives the ground under it.'
    : 'It is within the accuracy of its height and its ground.';
  const name = capitalized(nameOf(thing));
  return [
    {
      system: null,
      finding: 'obstructions.height',
      title: 'Objects under the heights of Part 77',
      paragraph: '14 CFR 77.17(a)',
      level: 'should',
      basis: dim.basis(),
      before: 'not-assessed',
      after: sure.length > 0 ? 'fail' : 'inconclusive',
      message:
        sure.length > 0
          ? `${name} is more than ${limit}, which makes it an obstruction.`
          : `${name} may be more than ${limit}, which would make it an obstruction. ${doubt}`,
      verdict: sure.length > 0 ? 'conflict' : worst.isGroundAssumed ? 'not-assessed' : 'needs-study',
    },
  ];
}
