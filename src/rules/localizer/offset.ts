// 2-5j: offset localizers and LDAs.
import { nameOf } from '../../airport/thing.js';
import { minBy } from '../../base/collections.js';
import { degrees, feet } from '../../base/format.js';
import type { Reader } from '../../criteria/dimensions.js';
import { interceptDistanceFt } from '../../criteria/localizer.js';
import { between, boundsOf, type Bounds } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import type { Measurements } from '../../measure/measurements.js';
import { distanceFromExtentFt } from '../../measure/placement.js';
import { until, type Caveat } from '../../results/caveat.js';
import type { Layout } from '../../site/layout.js';
import { distanceOnPathFt } from '../../site/markers.js';
import type { Localizer, Site } from '../../site/site.js';
import { DEFAULT_ARRAY_HEIGHT } from './position.js';
import {
  atLeast,
  atMost,
  eachThing,
  excepted,
  judge,
  NO_ELEVATIONS,
  notApplicable,
  notAssessed,
  rulesOn,
  within,
  worstOutcome,
  type Outcome,
} from '../rule.js';
import { groundError, groundNote } from '../things.js';

const TAXIWAY_SEARCH_FT = 2000;
/** No taxiway's edge is farther from its centreline. */
const TAXIWAY_HALF_WIDTH_FT = 50;

export const TAXIWAY_IS_OUTLINE = until(
  'taxiway-centerlines',
  "But a taxiway's safety area is measured from its centerline, and the layer gives only the pavement.",
);

export const taxiwayBounds = (points: readonly Point[]): Bounds => boundsOf(points, TAXIWAY_SEARCH_FT);

/** A taxiway's safety area is as wide as its design group's wingspan. `name` is what stands at the points. */
export function clearOfTaxiways(
  { site: { aircraft }, inventory }: Layout,
  dim: Reader,
  name: string,
  points: Point[],
): Outcome {
  const noLayer = notAssessed('The study has no taxiway layer.', 'taxiways');
  if (!inventory().holds('is-taxiway')) return noLayer;
  const limitFt = dim(`wingspan.${aircraft.designGroup}Ft`) / 2;
  const gaps = inventory()
    .near(['is-taxiway'], taxiwayBounds(points))
    .map((thing) => ({ thing, gapFt: distanceFromExtentFt(points, thing.shape) }));
  const at = between(points[0]!, points.at(-1)!, 0.5);
  const outcome = worstOutcome([
    ...eachThing(gaps, ({ thing, gapFt }) => {
      const isPavement = thing.shape.type === 'polygons';
      return atLeast(gapFt, limitFt, 'ft', {
        found: `The ${name} is ${feet(gapFt)} from the ${isPavement ? 'edge' : 'centerline'} of ${nameOf(thing)}.`,
        remedy: `Move the ${name} out of the taxiway's safety area, which reaches ${feet(limitFt, 1)} from the centerline.`,
        failCaveat: isPavement && gapFt > Math.max(0, limitFt - TAXIWAY_HALF_WIDTH_FT) && TAXIWAY_IS_OUTLINE,
        at,
      });
    }),
    { status: 'pass', found: `No taxiway is within ${feet(TAXIWAY_SEARCH_FT)} of the ${name}.`, at },
  ]);
  return outcome.status === 'pass' && !inventory().maps('is-taxiway') ? noLayer : outcome;
}

/** The course of an array that stands somewhere, where the study leaves its direction to us. */
export const defaultCourseCaveat = ({ localizer, study }: Site): Caveat | false =>
  localizer.courseOffsetDeg !== 0 &&
  !localizer.proposed &&
  study.localizer?.courseOffsetDeg === undefined &&
  until('course-offset', 'But that course is assumed, and was aimed at the intercept of 2-5j.');

const offsetArray = ({ site }: Measurements): Localizer | Outcome =>
  site.localizer.alignment === 'centreline'
    ? notApplicable('The course is along the centerline.')
    : site.localizer;

export const LOCALIZER_OFFSET_RULES = rulesOn('localizer', offsetArray, [
  {
    id: 'localizer.offset-angle',
    title: 'Offset localizer or LDA',
    paragraph: '2-5j',
    level: 'must',
    check({ courseOffsetDeg, alignment, point }, { site }, dim) {
      const found = `The course is offset by ${degrees(Math.abs(courseOffsetDeg))}.`;
      const outcome = atMost(Math.abs(courseOffsetDeg), dim('localizer.offset.maxDeg'), 'deg', {
        found,
        passCaveat: defaultCourseCaveat(site),
        failCaveat: defaultCourseCaveat(site),
        at: point,
        remedy: 'Classify the facility as an LDA, or move the array toward the centerline.',
      });
      if (alignment !== 'lda') return outcome;
      return site.study.localizer?.lda || !defaultCourseCaveat(site)
        ? excepted(outcome, `${found} The facility is classed as an LDA, with an LDA's minimums.`)
        : outcome;
    },
  },
  {
    id: 'localizer.offset-intercept',
    title: 'Intercept inside the decision point',
    paragraph: '2-5j',
    level: 'must',
    check({ courseOffsetDeg, alignment, point, proposed }, { site }, dim) {
      const meetsFt = interceptDistanceFt(point, courseOffsetDeg);
      const converges = Number.isFinite(meetsFt) && meetsFt > Math.max(0, -point[0]);
      if (alignment === 'lda' && (converges || site.study.localizer?.lda))
        return notApplicable("An LDA's course is set by its procedure.");
      if (!converges)
        return judge(false, {
          found: `The course ${meetsFt > -point[0] ? 'crosses the centerline past the threshold, then turns away from it' : 'turns away from the centerline'}, and never meets it on the approach.`,
          remedy:
            'Check the sign of the course offset, which is positive clockwise, or leave it out of the study to have the course aimed at the intercept.',
          at: point,
        });
      if (!site.glideSlope) return notApplicable('A localizer-only approach has no decision point.');
      const insideFt = distanceOnPathFt(site.glideSlope, site.decisionHeightFt) - meetsFt;
      const [wantedFt, toleranceFt] = [
        dim('localizer.offset.interceptFt'),
        dim('localizer.offset.interceptToleranceFt'),
      ];
      const guessed =
        !proposed &&
        site.study.approach?.decisionHeightFt === undefined &&
        until('decision-height', `But the decision height of ${feet(site.decisionHeightFt)} is assumed.`);
      return within(insideFt, [wantedFt - toleranceFt, wantedFt + toleranceFt], 'ft', {
        found: `The course meets the centerline ${feet(Math.abs(insideFt))} ${insideFt < 0 ? 'outside' : 'inside'} the decision point.`,
        remedy: `Turn the course to meet the centerline ${feet(wantedFt)} ± ${feet(toleranceFt)} inside that point.`,
        passCaveat: [defaultCourseCaveat(site), guessed],
        failCaveat: guessed,
        at: [-meetsFt, 0],
      });
    },
  },
  {
    id: 'localizer.offset-ofz',
    title: 'Offset array clear of the OFZ',
    paragraph: '2-5j(3)',
    level: 'must',
    judgesTopOf: 'localizer',
    turnsOn: ['aircraft', 'localizer.array'],
    check(localizer, { site, surfaces }) {
      const { ends, point, ground, antennaHeightFt, isHeightKnown } = localizer;
      if (site.runway.source === 'none') return NO_ELEVATIONS;
      const lowest = minBy(
        [point, ...ends].flatMap((end) => surfaces.limitAt(end, ['ofz']) ?? []),
        (limit) => limit.elevationFt,
      );
      if (!lowest) return { status: 'pass', found: 'The array is outside the OFZ.', at: point };
      const aboveFt = ground.elevationFt + antennaHeightFt - lowest.elevationFt;
      return atMost(aboveFt, 0, 'ft', {
        found: `The array's top is ${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} the OFZ.${groundNote(localizer)}`,
        remedy: 'Move the array farther from the centerline.',
        error: groundError(localizer),
        passCaveat: !isHeightKnown && DEFAULT_ARRAY_HEIGHT,
        // The OFZ's floor bars an array of any height.
        failCaveat: !isHeightKnown && aboveFt < antennaHeightFt - 1 && DEFAULT_ARRAY_HEIGHT,
        basis: lowest.surface.basis,
        at: point,
      });
    },
  },
  {
    id: 'localizer.offset-taxiway',
    title: 'Offset array clear of taxiways',
    reach: { traits: ['is-taxiway'], bounds: ({ ends }) => taxiwayBounds(ends) },
    paragraph: '2-5j(4), 2-5j(5)',
    level: 'must',
    turnsOn: ['aircraft', 'localizer.array'],
    check: ({ ends }, measurements, dim) => clearOfTaxiways(measurements, dim, 'array', ends),
  },
]);
