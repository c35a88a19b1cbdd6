// 2-2, 2-3 and 2-5: where the array, its shelter and its monitors stand.
import { minBy } from '../../base/collections.js';
import { degrees, feet } from '../../base/format.js';
import { interceptDistanceFt } from '../../criteria/localizer.js';
import { valueAt } from '../../geo/convex.js';
import { boundsOf, contains, distanceToShape } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { toDegrees } from '../../geo/units.js';
import { runwayAreas } from '../analyses/areas.js';
import { objectsNear } from '../analyses/nearby.js';
import type { Assessment } from '../assessment.js';
import { distanceOnPathFt } from '../site/markers.js';
import type { Localizer, Site } from '../site/site.js';
import {
  atLeast,
  atMost,
  judge,
  NO_ELEVATIONS,
  notApplicable,
  notAssessed,
  rounded,
  rulesOn,
  within,
  type Outcome,
  type Rule,
} from './rule.js';

/** How far a point lies outside the runway safety area; negative inside it. */
export function outsideSafetyAreaFt(site: Site, [alongFt, rightFt]: Point): number {
  const [minAlongFt, , maxAlongFt, halfWidthFt] = boundsOf(runwayAreas(site)[1].polygons[0]![0]!);
  return Math.max(minAlongFt - alongFt, alongFt - maxAlongFt, Math.abs(rightFt) - halfWidthFt);
}

const pastStopEndFt = ({ localizer, runway }: Site): number => localizer.point[0] - runway.lengthFt;

const ANY = rulesOn('localizer', ({ site }) => site.localizer, [
  {
    id: 'localizer.safety-area',
    title: 'Array outside the runway safety area',
    paragraph: '2-5b, 2-5j(2)',
    level: 'must',
    turnsOn: ['aircraft', 'localizer.array'],
    check({ ends, point }, { site }) {
      const outsideFt = Math.min(...[point, ...ends].map((end) => outsideSafetyAreaFt(site, end)));
      const { basis, pastStopEndFt: lengthFt } = site.runway.safetyArea;
      return atLeast(outsideFt, 0, 'ft', {
        found: `The array is ${feet(Math.abs(outsideFt))} ${outsideFt < -0.05 ? 'inside' : 'outside'} the safety area, which runs ${feet(lengthFt)} past the stop end.`,
        remedy:
          'Move it out; or make it frangible at 3 inches and get approval from the Airports Division. If declared distances or an arresting bed shorten the area, give runway.safetyArea.',
        ...{ basis, at: point },
      });
    },
  },
  {
    id: 'localizer.stop-end-distance',
    title: 'Least distance from the stop end',
    paragraph: '2-5b(1)',
    level: 'must',
    check({ alignment, point }, { site }, dim) {
      if (alignment !== 'centreline') return notApplicable('The array is not on the extended centreline.');
      return atLeast(pastStopEndFt(site), dim('localizer.stopEnd.minFt'), 'ft', {
        found: `The array is ${feet(pastStopEndFt(site))} past the stop end.`,
        remedy: '',
        excuse: `It must be beyond ${feet(dim('localizer.stopEnd.minFt'))} if 1,100 ft can be cleared and graded: confirm that it cannot.`,
        at: point,
      });
    },
  },
  {
    id: 'localizer.max-distance',
    title: 'Greatest distance from the stop end',
    paragraph: '2-5c',
    level: 'should',
    check({ courseWidthDeg, point }, { site }, dim) {
      const found = `The array is ${feet(Math.abs(pastStopEndFt(site)))} ${pastStopEndFt(site) < 0 ? 'short of' : 'past'} the stop end.`;
      const outcome = atMost(pastStopEndFt(site), dim('localizer.stopEnd.maxFt'), 'ft', {
        found,
        remedy: 'Move it in, unless a planned runway extension or another real advantage justifies it.',
        at: point,
      });
      if (
        outcome.status === 'pass' ||
        rounded(courseWidthDeg, 'deg') < dim('localizer.stopEnd.wideCourseDeg')
      )
        return outcome;
      return {
        ...outcome,
        status: 'pass',
        message: `${found} A short runway's ${degrees(courseWidthDeg)} course permits that (2-5c(1)).`,
      };
    },
  },
  {
    id: 'localizer.centring',
    title: 'Array centred on the extended centreline',
    paragraph: '2-5a, 2-5d',
    level: 'must',
    check({ alignment, point, courseOffsetDeg }, { site }, dim) {
      if (alignment !== 'centreline' && site.category === 'I')
        return notApplicable('The course is offset, and the array is centred on that.');
      const limit = dim('localizer.centring.toleranceFt');
      const found = `The array is ${feet(Math.abs(point[1]), 1)} from the extended centreline.`;
      if (alignment !== 'centreline')
        return judge(false, {
          found: `${found} Its course is offset by ${degrees(Math.abs(courseOffsetDeg))}.`,
          remedy: `Category ${site.category} must be on the centreline.`,
          at: point,
        });
      return atMost(Math.abs(point[1]), limit, 'ft', {
        found,
        remedy: 'Check its coordinates; then centre it, or give courseOffsetDeg.',
        at: point,
      });
    },
  },
  {
    id: 'localizer.approach-surface',
    title: 'Array under the opposite approach surface',
    paragraph: '1-11, 2-5b',
    level: 'should',
    check({ point, elevationFt, antennaHeightFt, isHeightKnown }, { site, surfaces }) {
      if (site.runway.source === 'none') return NO_ELEVATIONS;
      const facet = surfaces.index('part77').lowestAt(point);
      if (facet?.owner.kind !== 'part77-approach')
        return notApplicable('No approach surface controls over the array.');
      const aboveFt = elevationFt + antennaHeightFt - valueAt(facet.plane, point);
      return atMost(aboveFt, 0, 'ft', {
        found: `The array's top is ${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} the approach surface of runway ${facet.owner.runway}.`,
        remedy: 'Lower it or move it out, or get approval in the airspace review.',
        doubt: !isHeightKnown && 'But its height is a default: give localizer.antennaHeightFt.',
        excuse:
          !isHeightKnown &&
          aboveFt <= antennaHeightFt &&
          'But its height is a default: give localizer.antennaHeightFt.',
        ...{ basis: facet.owner.basis, at: point },
      });
    },
  },
  {
    id: 'localizer.shelter',
    title: 'Localizer shelter position',
    paragraph: '2-3a, 2-3b, 2-3c',
    level: 'must',
    turnsOn: ['aircraft', 'localizer.array'],
    check(
      { shelter, proposed, alignment, course, elevationFt, antennaHeightFt },
      { site, localizerArea },
      dim,
    ) {
      if (shelter.proposed && !proposed) return notAssessed('Give localizer.shelter a position.');
      const [aheadFt, asideFt] = course.measure(shelter.point);
      if (
        aheadFt <= 10 &&
        Math.abs(asideFt) < 50 &&
        shelter.elevationFt + shelter.heightFt <= elevationFt + antennaHeightFt - 7
      )
        return {
          status: 'pass',
          message: 'The shelter is under or behind an elevated array, below its base (2-3c).',
          at: shelter.point,
        };
      const offsetFt = Math.abs(shelter.point[1]);
      const outcome = atLeast(offsetFt, dim('localizer.shelter.offsetFt'), 'ft', {
        found: `The shelter is ${feet(offsetFt)} from the extended centreline.`,
        remedy: `Move it out to ${feet(dim('localizer.shelter.offsetFt'))}.`,
        at: shelter.point,
      });
      const isInside =
        alignment !== 'centreline' &&
        (outsideSafetyAreaFt(site, shelter.point) < 0 ||
          localizerArea().polygons.some((rings) => contains(rings, shelter.point)));
      return isInside
        ? {
            ...outcome,
            status: 'fail',
            message:
              'The shelter of an offset array stands in the safety area or the critical area. Move it out of both (2-3b).',
          }
        : outcome;
    },
  },
  {
    id: 'localizer.shelter-bearing',
    title: 'Localizer shelter abeam the array',
    paragraph: '2-3a',
    level: 'should',
    check({ shelter, proposed, course }, _, dim) {
      if (shelter.proposed && !proposed) return notAssessed('Give localizer.shelter a position.');
      const [aheadFt, asideFt] = course.measure(shelter.point);
      if (aheadFt <= 10 && Math.abs(asideFt) < 50)
        return notApplicable('The shelter is under or behind the array.');
      const bearingDeg = toDegrees(Math.atan2(Math.abs(aheadFt), Math.abs(asideFt)));
      return atMost(bearingDeg, dim('localizer.shelter.bearingDeg'), 'deg', {
        found: `The shelter is ${degrees(bearingDeg, 0)} off the array's axis.`,
        remedy: 'Move it more nearly abeam.',
        at: shelter.point,
      });
    },
  },
  {
    id: 'localizer.far-field-monitors',
    title: 'Far field monitors',
    paragraph: '2-2c',
    level: 'should',
    check({ monitors, proposed }, { site }, dim) {
      if (site.category === 'I') return notApplicable('Category I needs none.');
      if (!proposed && !site.study.localizer?.farFieldMonitors)
        return notAssessed('Give localizer.farFieldMonitors.');
      if (monitors.length < 2)
        return judge(false, {
          value: monitors.length,
          limit: 2,
          unit: 'monitors',
          found: `There ${monitors.length ? 'is one' : 'are none'}.`,
          remedy: 'Install two, along the extended centreline.',
        });
      const alongsFt = monitors.map(({ point }) => point[0]);
      const spacingFt = Math.max(...alongsFt) - Math.min(...alongsFt);
      return atLeast(spacingFt, dim('localizer.monitors.spacingFt'), 'ft', {
        found: `The monitors are ${feet(spacingFt)} apart along the centreline.`,
        remedy: 'Move them farther apart.',
        at: monitors[0]!.point,
      });
    },
  },
]);

const offsetArray = ({ site }: Assessment): Localizer | Outcome =>
  site.localizer.alignment === 'centreline'
    ? notApplicable('The course is along the centreline.')
    : site.localizer;

const OFFSET = rulesOn('localizer', offsetArray, [
  {
    id: 'localizer.offset-angle',
    title: 'Offset localizer or LDA',
    paragraph: '2-5j',
    level: 'must',
    check({ courseOffsetDeg, alignment, point }, _, dim) {
      const found = `The course is offset by ${degrees(Math.abs(courseOffsetDeg))}.`;
      const outcome = atMost(Math.abs(courseOffsetDeg), dim('localizer.offset.maxDeg'), 'deg', {
        found: `${found}${alignment === 'lda' ? ' It is classed as an LDA.' : ''}`,
        remedy: 'Class it as an LDA, or move the array toward the centreline.',
        at: point,
      });
      return alignment === 'lda'
        ? { ...outcome, status: 'pass', message: `${found} It is classed as an LDA, with an LDA's minimums.` }
        : outcome;
    },
  },
  {
    id: 'localizer.offset-intercept',
    title: 'Intercept inside the decision point',
    paragraph: '2-5j',
    level: 'must',
    check({ courseOffsetDeg, alignment, point, proposed }, { site }, dim) {
      if (alignment === 'lda') return notApplicable("An LDA's course is set by its procedure.");
      if (!site.glideSlope) return notApplicable('A localizer-only approach has no decision point.');
      const meetsFt = interceptDistanceFt(point, courseOffsetDeg);
      const insideFt = distanceOnPathFt(site.glideSlope, site.decisionHeightFt) - meetsFt;
      const [wantedFt, toleranceFt] = [
        dim('localizer.offset.interceptFt'),
        dim('localizer.offset.interceptToleranceFt'),
      ];
      const { approach, localizer } = site.study;
      const guessed =
        !proposed &&
        approach?.decisionHeightFt === undefined &&
        `But the decision height of ${feet(site.decisionHeightFt)} is a default: give approach.decisionHeightFt.`;
      return within(insideFt, [wantedFt - toleranceFt, wantedFt + toleranceFt], 'ft', {
        found: `The course meets the centreline ${feet(Math.abs(insideFt))} ${insideFt < 0 ? 'outside' : 'inside'} the decision point.`,
        remedy: `Turn the course to meet it ${feet(wantedFt)} ± ${feet(toleranceFt)} inside.`,
        doubt:
          guessed ||
          (!proposed &&
            localizer?.courseOffsetDeg === undefined &&
            'We aimed it there: give localizer.courseOffsetDeg to check the real course.'),
        excuse: guessed,
        at: [-meetsFt, 0],
      });
    },
  },
  {
    id: 'localizer.offset-ofz',
    title: 'Offset array clear of the OFZ',
    paragraph: '2-5j(3)',
    level: 'must',
    turnsOn: ['aircraft', 'localizer.array'],
    check({ ends, point, elevationFt, antennaHeightFt, isHeightKnown }, { site, surfaces }) {
      if (site.runway.source === 'none') return NO_ELEVATIONS;
      const lowest = minBy(
        [point, ...ends].flatMap((end) => surfaces.limitAt(end, ['ofz']) ?? []),
        (limit) => limit.elevationFt,
      );
      if (!lowest) return { status: 'pass', message: 'The array is outside the OFZ.', at: point };
      const aboveFt = elevationFt + antennaHeightFt - lowest.elevationFt;
      return atMost(aboveFt, 0, 'ft', {
        found: `The array's top is ${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} the OFZ.`,
        remedy: 'Move it farther from the centreline.',
        doubt: !isHeightKnown && 'But its height is a default: give localizer.antennaHeightFt.',
        ...{ basis: lowest.surface.basis, at: point },
      });
    },
  },
  {
    id: 'localizer.offset-taxiway',
    title: 'Offset array clear of taxiways',
    paragraph: '2-5j(4), 2-5j(5)',
    level: 'must',
    turnsOn: ['aircraft', 'localizer.array'],
    check({ ends, point }, { site: { data, aircraft } }, dim) {
      if (!data.roles.has('taxiway')) return notAssessed('The study has no taxiway layer.');
      const limitFt = dim(`wingspan.${aircraft.designGroup}Ft`) / 2;
      const gaps = objectsNear(data.objects, ['taxiway'], boundsOf(ends, 2000)).map((object) => ({
        object,
        gapFt: Math.min(...[point, ...ends].map((end) => distanceToShape(end, object.shape))),
      }));
      const nearest = minBy(gaps, ({ gapFt }) => gapFt);
      if (!nearest)
        return { status: 'pass', message: 'No taxiway is within 2,000 ft of the array.', at: point };
      const isPavement = nearest.object.shape.type === 'polygons';
      return atLeast(nearest.gapFt, limitFt, 'ft', {
        found: `The array is ${feet(nearest.gapFt)} from the ${isPavement ? 'edge' : 'centreline'} of taxiway ${nearest.object.id}.`,
        remedy: "Move it out of the taxiway's safety area.",
        excuse:
          isPavement &&
          nearest.gapFt > Math.max(0, limitFt - 50) &&
          'The safety area is measured from the centreline: give the taxiways as lines.',
        at: point,
      });
    },
  },
]);

export const LOCALIZER_POSITION_RULES: Rule[] = [...ANY, ...OFFSET];
