// 2-3: where the localizer's shelter stands.
import { degrees, feet } from '../base/format.js';
import type { Reader } from '../criteria/dimensions.js';
import { contains } from '../geo/plane.js';
import { toDegrees } from '../geo/units.js';
import type { Assessment } from '../measure/measurements.js';
import type { Localizer } from '../site/site.js';
import { clearOfTaxiways } from './localizer-offset.js';
import { DEFAULT_ARRAY_HEIGHT, outsideSafetyAreaFt } from './localizer-position.js';
import { atLeast, atMost, judge, notApplicable, notAssessed, rulesOn, type Outcome } from './rule.js';

/** A shelter under a platform may reach a little ahead of the elements. */
const AHEAD_FT = 10;

const localizerOf = ({ site: { localizer } }: Assessment): Localizer | Outcome =>
  localizer.shelter.proposed && !localizer.proposed
    ? notAssessed('Give localizer.shelter a position.')
    : localizer;

function isUnderOrBehind({ course, shelter }: Localizer, dim: Reader): boolean {
  const [aheadFt, asideFt] = course.measure(shelter.point);
  // A constructed dimension is read only where it can matter, so that other shelters are judged on the order's basis.
  return (
    aheadFt <= AHEAD_FT &&
    Math.abs(asideFt) < dim('localizer.shelter.offsetFt') &&
    Math.abs(asideFt) < dim('localizer.platform.halfWidthFt')
  );
}

const ANY = rulesOn('localizer', localizerOf, [
  {
    id: 'localizer.shelter',
    title: 'Localizer shelter position',
    paragraph: '2-3a, 2-3b, 2-3c',
    level: 'must',
    check(localizer, _, dim) {
      const { shelter, elevationFt, antennaHeightFt, isHeightKnown } = localizer;
      const leastFt = dim('localizer.shelter.offsetFt');
      if (isUnderOrBehind(localizer, dim)) {
        const baseFt = elevationFt + antennaHeightFt - dim('localizer.platform.elementsFt');
        const aboveFt = shelter.elevationFt + shelter.heightFt - baseFt;
        return atMost(aboveFt, 0, 'ft', {
          found: `The shelter is under or behind the array, with its top ${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} the array's base.`,
          remedy: `Raise the array above it, or move it ${feet(leastFt)} from the centreline.`,
          excuse: !isHeightKnown && DEFAULT_ARRAY_HEIGHT,
          at: shelter.point,
        });
      }
      const offsetFt = Math.abs(shelter.point[1]);
      return atLeast(offsetFt, leastFt, 'ft', {
        found: `The shelter is ${feet(offsetFt)} from the extended centreline.`,
        remedy: `Move it out to ${feet(leastFt)}.`,
        at: shelter.point,
      });
    },
  },
  {
    id: 'localizer.shelter-bearing',
    title: 'Localizer shelter abeam the array',
    paragraph: '2-3a',
    level: 'should',
    check(localizer, _, dim) {
      if (isUnderOrBehind(localizer, dim)) return notApplicable('The shelter is under or behind the array.');
      const [aheadFt, asideFt] = localizer.course.measure(localizer.shelter.point);
      const bearingDeg = toDegrees(Math.atan2(Math.abs(aheadFt), Math.abs(asideFt)));
      const limitDeg = dim('localizer.shelter.bearingDeg');
      return atMost(bearingDeg, limitDeg, 'deg', {
        found: `The shelter is ${degrees(bearingDeg, 1)} off the array's axis.`,
        remedy: `Move it to within ${degrees(limitDeg)} of abeam.`,
        at: localizer.shelter.point,
      });
    },
  },
]);

const offsetOf = (assessment: Assessment): Localizer | Outcome =>
  assessment.site.localizer.alignment === 'centreline'
    ? notApplicable('The course is along the centreline.')
    : localizerOf(assessment);

const OFFSET = rulesOn('localizer', offsetOf, [
  {
    id: 'localizer.offset-shelter',
    title: "Offset array's shelter outside the safety and critical areas",
    paragraph: '2-3b',
    level: 'must',
    turnsOn: ['aircraft', 'localizer.array'],
    reads: ['taxiway'],
    check(localizer, { site, localizerArea }, dim) {
      const at = localizer.shelter.point;
      const area = localizerArea();
      const inside = (name: string, basis: Outcome['basis']): Outcome =>
        judge(false, { found: `The shelter is in the ${name}.`, remedy: 'Move it out.', basis, at });
      if (outsideSafetyAreaFt(site, at) < 0)
        return inside('runway safety area', site.runway.safetyArea.basis);
      if (!isUnderOrBehind(localizer, dim) && area.polygons.some((rings) => contains(rings, at)))
        return inside('critical area', area.basis);
      const taxiways = clearOfTaxiways(site, dim, 'shelter', [at]);
      return {
        ...taxiways,
        status: taxiways.status === 'not-assessed' ? 'inconclusive' : taxiways.status,
        message: `The shelter is outside the runway safety area and the critical area. ${taxiways.message}`,
        basis: area.basis,
        at,
      };
    },
  },
]);

export const LOCALIZER_SHELTER_RULES = [...ANY, ...OFFSET];
