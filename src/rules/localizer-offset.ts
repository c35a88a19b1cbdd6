// 2-5j: offset localizers and LDAs.
import { minBy } from '../base/collections.js';
import { degrees, feet } from '../base/format.js';
import type { Reader } from '../criteria/dimensions.js';
import { interceptDistanceFt } from '../criteria/localizer.js';
import { boundsOf, distanceToShape } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { objectsNear } from '../measure/nearby.js';
import type { Assessment } from '../measure/measurements.js';
import { distanceOnPathFt } from '../site/markers.js';
import type { Localizer, Site } from '../site/site.js';
import { DEFAULT_ARRAY_HEIGHT } from './localizer-position.js';
import {
  atLeast,
  atMost,
  excepted,
  groundNote,
  NO_ELEVATIONS,
  notApplicable,
  notAssessed,
  rulesOn,
  within,
  type Outcome,
} from './rule.js';

const TAXIWAY_SEARCH_FT = 2000;
/** No taxiway's edge is farther from its centreline. */
const TAXIWAY_HALF_WIDTH_FT = 50;

/** A taxiway's safety area is as wide as its design group's wingspan. `name` is what stands at the points. */
export function clearOfTaxiways(
  { data, aircraft }: Site,
  dim: Reader,
  name: string,
  points: Point[],
): Outcome {
  if (!data.roles.has('taxiway')) return notAssessed('The study has no taxiway layer.');
  const limitFt = dim(`wingspan.${aircraft.designGroup}Ft`) / 2;
  const gaps = objectsNear(data.objects, ['taxiway'], boundsOf(points, TAXIWAY_SEARCH_FT)).map((object) => ({
    object,
    gapFt: Math.min(...points.map((point) => distanceToShape(point, object.shape))),
  }));
  const nearest = minBy(gaps, ({ gapFt }) => gapFt);
  const at = points[0];
  if (!nearest)
    return { status: 'pass', message: `No taxiway is within ${feet(TAXIWAY_SEARCH_FT)} of the ${name}.`, at };
  const isPavement = nearest.object.shape.type === 'polygons';
  return atLeast(nearest.gapFt, limitFt, 'ft', {
    found: `The ${name} is ${feet(nearest.gapFt)} from the ${isPavement ? 'edge' : 'centreline'} of taxiway ${nearest.object.id}.`,
    remedy: `Move it out of the taxiway's safety area, which reaches ${feet(limitFt, 1)} from the centreline.`,
    excuse:
      isPavement &&
      nearest.gapFt > Math.max(0, limitFt - TAXIWAY_HALF_WIDTH_FT) &&
      'The safety area is measured from the centreline: give the taxiways as lines.',
    at,
  });
}

/** The course of an array that stands somewhere, where the study leaves its direction to us. */
export const aimedByUs = ({ localizer, study }: Site): string | false =>
  localizer.courseOffsetDeg !== 0 &&
  !localizer.proposed &&
  study.localizer?.courseOffsetDeg === undefined &&
  'But that course is a default, aimed at the intercept of 2-5j: give localizer.courseOffsetDeg.';

const offsetArray = ({ site }: Assessment): Localizer | Outcome =>
  site.localizer.alignment === 'centreline'
    ? notApplicable('The course is along the centreline.')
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
        doubt: aimedByUs(site),
        excuse: aimedByUs(site),
        at: point,
        remedy: 'Class it as an LDA, or move the array toward the centreline.',
      });
      if (alignment !== 'lda') return outcome;
      return site.study.localizer?.lda || !aimedByUs(site)
        ? excepted(outcome, `${found} It is classed as an LDA, with an LDA's minimums.`)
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
      const guessed =
        !proposed &&
        site.study.approach?.decisionHeightFt === undefined &&
        `But the decision height of ${feet(site.decisionHeightFt)} is a default: give approach.decisionHeightFt.`;
      return within(insideFt, [wantedFt - toleranceFt, wantedFt + toleranceFt], 'ft', {
        found: `The course meets the centreline ${feet(Math.abs(insideFt))} ${insideFt < 0 ? 'outside' : 'inside'} the decision point.`,
        remedy: `Turn the course to meet it ${feet(wantedFt)} ± ${feet(toleranceFt)} inside.`,
        doubt: aimedByUs(site) || guessed,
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
    check(localizer, { site, surfaces }) {
      const { ends, point, elevationFt, antennaHeightFt, isHeightKnown } = localizer;
      if (site.runway.source === 'none') return NO_ELEVATIONS;
      const lowest = minBy(
        [point, ...ends].flatMap((end) => surfaces.limitAt(end, ['ofz']) ?? []),
        (limit) => limit.elevationFt,
      );
      if (!lowest) return { status: 'pass', message: 'The array is outside the OFZ.', at: point };
      const aboveFt = elevationFt + antennaHeightFt - lowest.elevationFt;
      return atMost(aboveFt, 0, 'ft', {
        found: `The array's top is ${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} the OFZ.${groundNote(localizer)}`,
        remedy: 'Move it farther from the centreline.',
        doubt: !isHeightKnown && DEFAULT_ARRAY_HEIGHT,
        // The OFZ's floor bars an array of any height.
        excuse: !isHeightKnown && aboveFt < antennaHeightFt - 1 && DEFAULT_ARRAY_HEIGHT,
        basis: lowest.surface.basis,
        at: point,
      });
    },
  },
  {
    id: 'localizer.offset-taxiway',
    title: 'Offset array clear of taxiways',
    reads: ['taxiway'],
    paragraph: '2-5j(4), 2-5j(5)',
    level: 'must',
    turnsOn: ['aircraft', 'localizer.array'],
    check: ({ ends, point }, { site }, dim) => clearOfTaxiways(site, dim, 'array', [point, ...ends]),
  },
]);
