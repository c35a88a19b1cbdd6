// 7-3a: the localizer array that the report recommends, with reasons.
import { capitalized, feet } from '../base/format.js';
import type { LocalizerArray } from '../criteria/vocabulary.js';
import { arc } from '../geo/plane.js';
import { toRadians } from '../geo/units.js';
import type { Measurements } from '../measure/measurements.js';
import type { Recommendation } from '../results/finding.js';
import { lookedAt, namesOf, thingsOf } from './things.js';

/** Its only single-frequency choice is the wide aperture, for Category I, which 2-7b(4) does not limit. */
export function recommendArray(measurements: Measurements): Recommendation<LocalizerArray> | undefined {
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
      `${capitalized(namesOf(reflectors))} in front of the array may reflect, which a narrow course beam lessens (2-7a, 2-7b(2)).`,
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
