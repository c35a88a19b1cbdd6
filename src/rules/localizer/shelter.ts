// 2-3: where the localizer's shelter stands.
import { degrees, feet } from '../../base/format.js';
import type { Reader } from '../../criteria/dimensions.js';
import { contains } from '../../geo/plane.js';
import { toDegrees } from '../../geo/units.js';
import type { Measurements } from '../../measure/measurements.js';
import { outsideSafetyAreaFt } from '../../site/areas.js';
import type { Localizer } from '../../site/site.js';
import { clearOfTaxiways, taxiwayBounds } from './offset.js';
import { DEFAULT_ARRAY_HEIGHT } from './position.js';
import { atLeast, atMost, judge, notApplicable, notAssessed, rulesOn, type Outcome } from '../rule.js';

/** A shelter under a platform may reach a little ahead of the elements. */
const AHEAD_FT = 10;

const localizerOf = ({ site: { localizer } }: Measurements): Localizer | Outcome =>
  localizer.shelter.proposed && !localizer.proposed
    ? notAssessed("The study does not give the shelter's position.", 'localizer-shelter')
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
      const { shelter, ground, antennaHeightFt, isHeightKnown } = localizer;
      const leastFt = dim('localizer.shelter.offsetFt');
      if (isUnderOrBehind(localizer, dim)) {
        const baseFt = ground.elevationFt + antennaHeightFt - dim('localizer.platform.elementsFt');
        const aboveFt = shelter.ground.elevationFt + shelter.heightFt - baseFt;
        return atMost(aboveFt, 0, 'ft', {
          found: `The shelter is under or behind the array, with its top ${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} the array's base.`,
          remedy: `Move the shelter ${feet(leastFt)} from the centerline, or lower it below the array's base.`,
          failCaveat: !isHeightKnown && DEFAULT_ARRAY_HEIGHT,
          at: shelter.point,
        });
      }
      const offsetFt = Math.abs(shelter.point[1]);
      return atLeast(offsetFt, leastFt, 'ft', {
        found: `The shelter is ${feet(offsetFt)} from the extended centerline.`,
        remedy: `Move the shelter out to ${feet(leastFt)}.`,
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
        remedy: `Move the shelter to within ${degrees(limitDeg)} of that axis.`,
        at: localizer.shelter.point,
      });
    },
  },
]);

const offsetOf = (measurements: Measurements): Localizer | Outcome =>
  measurements.site.localizer.alignment === 'centreline'
    ? notApplicable('The course is along the centerline.')
    : localizerOf(measurements);

const OFFSET = rulesOn('localizer', offsetOf, [
  {
    id: 'localizer.offset-shelter',
    title: "Offset array's shelter outside the safety and critical areas",
    paragraph: '2-3b',
    level: 'must',
    turnsOn: ['aircraft', 'localizer.array'],
    reach: { traits: ['is-taxiway'], bounds: ({ shelter }) => taxiwayBounds([shelter.point]) },
    check(localizer, measurements, dim) {
      const { site, localizerArea } = measurements;
      const at = localizer.shelter.point;
      const area = localizerArea();
      const taxiways = clearOfTaxiways(measurements, dim, 'shelter', [at]);
      const inside = (name: string, basis: Outcome['basis']): Outcome =>
        judge(false, {
          found: `The shelter is in the ${name}.`,
          remedy: 'Move the shelter out of that area.',
          blame: taxiways.blame,
          basis,
          at,
        });
      if (outsideSafetyAreaFt(site, at) < 0)
        return inside('runway safety area', site.runway.safetyArea.basis);
      if (!isUnderOrBehind(localizer, dim) && area.polygons.some((rings) => contains(rings, at)))
        return inside('critical area', area.basis);
      const outside = 'The shelter is outside the runway safety area and the critical area.';
      return {
        ...taxiways,
        found: `${outside} ${taxiways.found}`,
        ...(taxiways.status === 'not-assessed' && {
          status: 'inconclusive',
          found: outside,
          caveat: 'But the study has no taxiway layer.',
        }),
        basis: area.basis,
        at,
      };
    },
  },
]);

export const LOCALIZER_SHELTER_RULES = [...ANY, ...OFFSET];
