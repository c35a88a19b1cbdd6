// 7-3a: the localizer array that the report recommends, with reasons.
import { minBy } from '../../base/collections.js';
import { feet, list, number } from '../../base/format.js';
import { valueOf } from '../../base/measured.js';
import { ARRAY_FACTS } from '../../criteria/localizer.js';
import type { LocalizerArray } from '../../criteria/vocabulary.js';
import { arc } from '../../geo/plane.js';
import { toRadians } from '../../geo/units.js';
import { clearsGround } from '../../measure/signal/course.js';
import type { Measurements } from '../../measure/measurements.js';
import type { Recommendation } from '../../results/finding.js';
import { compareArrays } from '../../signal/localizer/model.js';
import { passingShare, usedCourseShare } from '../signal/course.js';
import { predictionPrefers } from '../glide-slope/recommend-type.js';
import { lookedAt, namesOf, thingsOf } from '../things.js';

/** From the simplest to the narrowest beam. The Redlich array is left out, since the order says too little of its feeds. */
const CHOICES: readonly LocalizerArray[] = ['14-wide', '14/10', '20/10'];

export function recommendArray(measurements: Measurements): Recommendation<LocalizerArray> | undefined {
  const byOrder = arrayByOrder(measurements);
  return byOrder && withPrediction(byOrder, measurements);
}

/** The study's own array is judged by the prediction behind its findings, so that the two cannot disagree. */
function withPrediction(
  byOrder: Recommendation<LocalizerArray>,
  { site, reflectors, course, modeledLocalizer }: Measurements,
): Recommendation<LocalizerArray> {
  const [localizer, prediction] = [valueOf(modeledLocalizer()), valueOf(course())];
  if (!localizer || !prediction || reflectors().modeled.length === 0) return byOrder;
  const own = { array: site.localizer.array, share: usedCourseShare(prediction, site) };
  const mostShare = passingShare({ feeds: 'constructed' }, site.criteria.reader());
  const isSettled = own.array === byOrder.choice && own.share < mostShare;
  const arrays = isSettled ? [own.array] : CHOICES.slice(CHOICES.indexOf(byOrder.choice));
  // Another dual-frequency array that the study already has is as lawful as ours.
  if (ARRAY_FACTS[own.array].dualFrequency && own.array !== '14-redlich' && !arrays.includes(own.array))
    arrays.push(own.array);
  const { signalSite } = localizer;
  const { summed, fineCount } = localizer.among(reflectors().modeled);
  const others = compareArrays(
    signalSite,
    arrays.filter(
      (array) => array !== own.array && clearsGround({ ...signalSite, array, elements: undefined }),
    ),
    summed,
    fineCount,
  ).map((structure) => ({ array: structure.array, share: usedCourseShare(structure, site) }));
  const tried = arrays.flatMap((array) => [own, ...others].find((each) => each.array === array) ?? []);
  const [first] = tried;
  if (first?.array !== byOrder.choice) return byOrder;

  const steadiest = minBy(tried, ({ share }) => share)!;
  const isBetter =
    predictionPrefers(steadiest.share, first.share) || (first.share > 1 && steadiest.share <= 1);
  const chosen = tried.find(({ share }) => share < mostShare) ?? (isBetter ? steadiest : first);
  const reasons = [
    // What spoke for the first choice alone no longer holds.
    ...(chosen === first ? byOrder.reasons : [`The order alone would suggest the ${first.array} array.`]),
    `Among the mapped reflectors, the predicted course uses ${list(tried.map(({ array, share }) => `${number(100 * share)}% of its limit with the ${array}`))}.`,
    chosen !== first && `So the prediction favors the ${chosen.array}.`,
    chosen.share > 1 &&
      'No array that was tried stays within the limit, so the reflectors must be dealt with too.',
  ].filter((reason) => reason !== false);
  return { choice: chosen.array, confidence: chosen.share < mostShare ? byOrder.confidence : 'low', reasons };
}

/** Its only single-frequency choice is the wide aperture, for Category I, which 2-7b(4) does not limit. */
function arrayByOrder(measurements: Measurements): Recommendation<LocalizerArray> | undefined {
  const { site, inventory, localizerDisturbances } = measurements;
  if (!site.analyses.has('localizer')) return undefined;
  const { localizer, category, criteria } = site;
  const dim = criteria.reader();
  const [halfRad, rangeFt] = [
    toRadians(dim('localizer.sector2.halfAngleDeg')),
    dim('localizer.reflectorRangeFt'),
  ];
  const beam = [[0, 0] as const, ...arc([0, 0], rangeFt, -halfRad, halfRad)].map(localizer.course.place);
  const { standing, perhapsStanding } = localizerDisturbances();
  const reflectors = thingsOf([
    ...standing,
    ...perhapsStanding,
    ...inventory().inside(['reflects'], [[beam]]),
  ]);
  const isLong = localizer.thresholdDistanceFt > dim('localizer.singleFrequency.maxDistanceFt');
  const needs = [
    category !== 'I' && `Category ${category} needs a dual-frequency array (1-16c(3)).`,
    isLong &&
      `At ${feet(localizer.thresholdDistanceFt)} from the threshold, a narrow single-frequency array is barred (2-7b(4)).`,
    reflectors.length > 0 &&
      `In front of the array, ${namesOf(reflectors)} may reflect the signal. A narrow course beam lessens that (2-7a, 2-7b(2)).`,
  ].filter((reason) => reason !== false);
  const hasBuildings = inventory().rolesMapped(['reflects']).includes('building');
  const confidence = hasBuildings ? 'moderate' : 'low';
  const unmapped = hasBuildings ? [] : ['The study has no building layer, so hangars were not weighed.'];
  if (category === 'III' || (category === 'II' && reflectors.length > 0))
    return {
      choice: '20/10',
      confidence,
      reasons: [...needs, 'The widest aperture puts the least signal on reflectors (2-7b(2)).', ...unmapped],
    };
  if (needs.length > 0) return { choice: '14/10', confidence, reasons: [...needs, ...unmapped] };
  const clear = inventory().maps('reflects')
    ? [
        `No mapped structure stands in the clearance sectors within ${feet(rangeFt)}. ${lookedAt(inventory(), ['reflects'])}`,
      ]
    : [];
  return {
    choice: '14-wide',
    confidence,
    reasons: [
      'A single frequency may serve Category I at this distance; weigh a 14/10 if the airport will grow (1-10e).',
      ...clear,
      ...unmapped,
    ],
  };
}
