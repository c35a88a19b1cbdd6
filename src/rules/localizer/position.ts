// 2-2c and 2-5: where the array and its monitors stand.
import { degrees, feet } from '../../base/format.js';
import { tailoredCourseWidthDeg } from '../../criteria/localizer.js';
import { until } from '../../results/caveat.js';
import { outsideSafetyAreaFt } from '../../site/areas.js';
import type { Site } from '../../site/site.js';
import {
  atLeast,
  atMost,
  excepted,
  judge,
  NO_ELEVATIONS,
  notApplicable,
  notAssessed,
  rounded,
  rulesOn,
} from '../rule.js';
import { groundError, groundNote } from '../things.js';

export const DEFAULT_ARRAY_HEIGHT = until('localizer-height', "But the array's height is assumed.");

const pastStopEndFt = ({ localizer, runway }: Site): number => localizer.point[0] - runway.lengthFt;

const placeText = (site: Site): string =>
  `The array is ${feet(Math.abs(pastStopEndFt(site)))} ${pastStopEndFt(site) < 0 ? 'short of' : 'past'} the stop end.`;

export const LOCALIZER_POSITION_RULES = rulesOn('localizer', ({ site }) => site.localizer, [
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
        found: `The array is ${feet(Math.abs(outsideFt), 1)} ${outsideFt < -0.05 ? 'inside' : 'outside'} the safety area, which runs ${feet(lengthFt)} past the stop end.`,
        remedy:
          'Move the array out of the safety area, or make it frangible at 3 inches and get approval from the Airports Division. If declared distances or an arresting bed shorten the area, give its true size in the study.',
        failCaveat:
          site.guesses.includes('aircraft') &&
          !site.study.runway.safetyArea &&
          until(
            'safety-area',
            'But that is only a standard area, which higher minimums, declared distances or an arresting bed would shorten.',
          ),
        basis,
        at: point,
      });
    },
  },
  {
    id: 'localizer.stop-end-distance',
    title: 'Least distance from the stop end',
    paragraph: '2-5b(1)',
    level: 'must',
    check({ alignment, point }, { site }, dim) {
      if (alignment !== 'centreline') return notApplicable('The array is not on the extended centerline.');
      const [leastFt, gradedFt] = [dim('localizer.stopEnd.minFt'), dim('localizer.stopEnd.gradedFt')];
      return atLeast(pastStopEndFt(site), leastFt, 'ft', {
        found: placeText(site),
        remedy: `The safety area is graded for ${feet(gradedFt)} or more, so move the array beyond it.`,
        failCaveat:
          pastStopEndFt(site) > 0 &&
          site.runway.safetyArea.pastStopEndFt < gradedFt &&
          until(
            'engineer',
            `The array must be at least ${feet(leastFt)} out wherever ${feet(gradedFt)} can be cleared and graded. Confirm that this is not possible here.`,
          ),
        at: point,
      });
    },
  },
  {
    id: 'localizer.max-distance',
    title: 'Greatest distance from the stop end',
    paragraph: '2-5c',
    level: 'should',
    check({ thresholdDistanceFt, point }, { site }, dim) {
      const found = placeText(site);
      const outcome = atMost(pastStopEndFt(site), dim('localizer.stopEnd.maxFt'), 'ft', {
        found,
        remedy:
          'Move the array closer, unless a planned runway extension or another real advantage justifies the distance.',
        at: point,
      });
      const tailoredDeg = rounded(tailoredCourseWidthDeg(dim, thresholdDistanceFt), 'deg');
      return outcome.status === 'fail' && tailoredDeg >= dim('localizer.stopEnd.wideCourseDeg')
        ? excepted(
            outcome,
            `${found} A short runway's ${degrees(tailoredDeg)} tailored course permits that (2-5c(1)).`,
          )
        : outcome;
    },
  },
  {
    id: 'localizer.centring',
    title: 'Array centered on the extended centerline',
    paragraph: '2-5a, 2-5d',
    level: 'must',
    check({ alignment, point, courseOffsetDeg }, { site }, dim) {
      if (alignment !== 'centreline' && site.category === 'I')
        return notApplicable('The course is offset, and the array is centered on that.');
      const limit = dim('localizer.centring.toleranceFt');
      const found = `The array is ${feet(Math.abs(point[1]), 1)} from the extended centerline.`;
      if (alignment !== 'centreline')
        return judge(false, {
          found: `${found} Its course is offset by ${degrees(Math.abs(courseOffsetDeg))}.`,
          remedy: `Move the array: a Category ${site.category} localizer must be on the centerline.`,
          at: point,
        });
      return atMost(Math.abs(point[1]), limit, 'ft', {
        found,
        remedy: "Check the array's coordinates. Then center it, or give the course's offset in the study.",
        at: point,
      });
    },
  },
  {
    id: 'localizer.approach-surface',
    title: 'Array under the opposite approach surface',
    paragraph: '1-11, 2-5b',
    level: 'should',
    judgesTopOf: 'localizer',
    check(localizer, { site, surfaces }) {
      const { point, ground, antennaHeightFt, isHeightKnown } = localizer;
      if (site.runway.source === 'none') return NO_ELEVATIONS;
      const limit = surfaces.limitAt(point, ['part77']);
      if (limit?.surface.kind !== 'part77-approach')
        return notApplicable('No approach surface controls over the array.');
      const aboveFt = ground.elevationFt + antennaHeightFt - limit.elevationFt;
      return atMost(aboveFt, 0, 'ft', {
        found: `The array's top is ${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} the approach surface of runway ${limit.surface.runway}.${groundNote(localizer)}`,
        remedy: 'Lower the array or move it out, or get approval in the airspace review.',
        error: groundError(localizer),
        passCaveat: !isHeightKnown && DEFAULT_ARRAY_HEIGHT,
        failCaveat: !isHeightKnown && aboveFt <= antennaHeightFt && DEFAULT_ARRAY_HEIGHT,
        basis: limit.surface.basis,
        at: point,
      });
    },
  },
  {
    id: 'localizer.far-field-monitors',
    title: 'Far field monitors',
    paragraph: '2-2a, 2-2c',
    level: 'should',
    check({ monitors, proposed }, { site }, dim) {
      if (site.category === 'I') return notApplicable('Category I needs no far field monitor.');
      if (!proposed && !site.study.localizer?.farFieldMonitors)
        return notAssessed('The study does not give the positions of the far field monitors.', 'monitors');
      if (monitors.length < 2)
        return judge(false, {
          value: monitors.length,
          limit: 2,
          limitIs: 'minimum',
          unit: 'monitors',
          found: `The study has ${monitors.length ? 'only one' : 'no'} far field monitor.`,
          remedy: 'Install two monitors along the extended centerline.',
        });
      const astray = monitors.find(
        ({ point }) =>
          point[0] > -site.runway.displacedFt || Math.abs(point[1]) > dim('localizer.monitors.offsetFt'),
      );
      if (astray)
        return judge(false, {
          found:
            astray.point[0] > -site.runway.displacedFt
              ? `A far field monitor stands ${Math.abs(astray.point[1]) <= site.runway.widthFt / 2 && astray.point[0] <= site.runway.lengthFt ? 'on the runway' : 'past the start of the runway'}, not out on the approach.`
              : `A far field monitor is ${feet(Math.abs(astray.point[1]))} from the extended centerline.`,
          remedy: 'Move that monitor to the extended centerline, near the inner or the middle marker.',
          at: astray.point,
        });
      const alongsFt = monitors.map(({ point }) => point[0]);
      const spacingFt = Math.max(...alongsFt) - Math.min(...alongsFt);
      return atLeast(spacingFt, dim('localizer.monitors.spacingFt'), 'ft', {
        found: `The monitors are ${feet(spacingFt)} apart along the centerline.`,
        remedy: `Move them more than ${feet(dim('localizer.monitors.spacingFt'))} apart.`,
        at: monitors[0]!.point,
      });
    },
  },
]);
