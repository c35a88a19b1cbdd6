// 3-6 and 3-7c(3): the end-fire glide slope.
import { minBy } from '../../base/collections.js';
import { degrees, feet, number } from '../../base/format.js';
import { tanDeg } from '../../geo/units.js';
import { cellSize } from '../../measure/dem-caveat.js';
import type { EndFireGround } from '../../measure/glide-slope/end-fire-ground.js';
import type { Measurements } from '../../measure/measurements.js';
import {
  groundRemedy,
  poorGround,
  until,
  WITHIN_DEM_ACCURACY,
  WITHIN_DEM_NOISE,
} from '../../results/caveat.js';
import type { GlideSlope } from '../../site/site.js';
import { glideSlopeOf } from './position.js';
import { TOO_COARSE_FOR_GRADE } from '../grading.js';
import {
  atLeast,
  atMost,
  notApplicable,
  notAssessed,
  rounded,
  rulesOn,
  worstOutcome,
  type Outcome,
  type Rule,
} from '../rule.js';
import { outcomesPastMonitors, unseenPastMonitors } from './upslope.js';

export function endFireOf(measurements: Measurements): GlideSlope | Outcome {
  const glideSlope = glideSlopeOf(measurements);
  return 'status' in glideSlope || glideSlope.endFire
    ? glideSlope
    : notApplicable('This rule is for an end-fire glide slope.');
}

function groundOf(measurements: Measurements): EndFireGround | Outcome {
  const glideSlope = endFireOf(measurements);
  return 'status' in glideSlope
    ? glideSlope
    : (measurements.endFireGround() ??
        notAssessed('No DEM covers the ground under the antennas.', 'fine-dem'));
}

const turnsOn = ['glideSlope.type'] as const;

export const END_FIRE_RULES: Rule[] = [
  ...rulesOn('glide-slope', endFireOf, [
    {
      id: 'end-fire.edge-distance',
      title: 'End-fire antennas from the runway edge',
      paragraph: '3-6b, 3-7c(3)(b)',
      level: 'must',
      turnsOn,
      check({ endFire, proposed }, { site }, dim) {
        const gapOf = ({ centre, lengthFt }: NonNullable<typeof endFire>['antennas'][number]): number =>
          Math.abs(centre[1]) - lengthFt / 2 - site.runway.widthFt / 2;
        const nearest = minBy(endFire!.antennas, gapOf)!;
        const [gapFt, leastFt] = [gapOf(nearest), dim('endFire.edge.minFt')];
        return atLeast(gapFt, leastFt, 'ft', {
          found: `The nearest antenna of the model ${endFire!.model} ends ${feet(gapFt, 1)} from the runway edge.`,
          remedy: `Move the phase center out by ${feet(Math.ceil(leastFt - gapFt))}.`,
          failCaveat:
            !proposed &&
            site.study.glideSlope?.model === undefined &&
            leastFt - gapFt <= (dim('endFire.105.lengthFt') - dim('endFire.106.lengthFt')) / 2 &&
            until(
              'end-fire-model',
              'But that model is assumed, and the shorter antennas of a model 106 would comply.',
            ),
          basis: 'constructed',
          at: nearest.centre,
        });
      },
    },
    {
      id: 'end-fire.shelter',
      title: 'Shelter midway between the main antennas',
      paragraph: '3-8b(2)',
      level: 'should',
      turnsOn,
      check({ shelter, point, proposed }, _, dim) {
        if (shelter.proposed && !proposed)
          return notAssessed("The study does not give the shelter's position.", 'glide-slope-shelter');
        const awayFt = Math.abs(shelter.point[0] - point[0]);
        return atMost(awayFt, dim('endFire.shelter.toleranceFt'), 'ft', {
          found: `Along the runway, the shelter is ${feet(awayFt)} from midway between the main antennas.`,
          remedy: 'Move the shelter abeam the phase center, so that the cables are of equal length.',
          at: shelter.point,
        });
      },
    },
  ]),
  ...rulesOn('glide-slope', groundOf, [
    {
      id: 'end-fire.upslope',
      title: 'Upslope in front of an end-fire',
      paragraph: '3-6a',
      level: 'should',
      turnsOn,
      check({ upslopeDeg, quality }, measurements, dim) {
        const limitDeg = dim('endFire.upslope.maxDeg');
        const toMonitors = atMost(upslopeDeg, limitDeg, 'deg', {
          found: `Out to the monitors, the ground ${upslopeDeg < 0 ? 'falls' : 'rises'} ${degrees(Math.abs(upslopeDeg))} toward the approach.`,
          remedy: groundRemedy(quality, 'Regrade that ground, or use a capture effect system.'),
          failCaveat:
            quality.isCoarse &&
            tanDeg(upslopeDeg - limitDeg) * dim('endFire.monitor.distanceFt') <= quality.accuracyFt &&
            TOO_COARSE_FOR_GRADE,
          passCaveat: [poorGround(quality), until('fine-dem', unseenPastMonitors(measurements, dim))],
          at: measurements.site.glideSlope!.point,
        });
        const steepestFirst = [toMonitors, ...outcomesPastMonitors(measurements, dim)].sort(
          (a, b) => b.value! - a.value!,
        );
        return worstOutcome(steepestFirst);
      },
    },
    {
      id: 'end-fire.lateral-slope',
      title: 'Shoulder slope under an end-fire',
      paragraph: '3-6c(1)',
      level: 'should',
      turnsOn,
      check: ({ fallAcrossPercent, quality }, { site }, dim) =>
        atMost(Math.abs(fallAcrossPercent), dim('endFire.lateral.maxPercent'), '%', {
          found: `The shoulder slopes ${number(Math.abs(fallAcrossPercent), 2)}% across.`,
          remedy: groundRemedy(
            quality,
            'Regrade the shoulder, since the antennas cannot compensate for so steep a slope.',
          ),
          passCaveat: poorGround(quality),
          failCaveat:
            quality.isCoarse && until('fine-dem', 'But the DEM is too coarse to measure so narrow a strip.'),
          at: site.glideSlope!.point,
        }),
    },
    {
      id: 'end-fire.undulation',
      title: 'Undulation under the main antennas',
      paragraph: '3-6c',
      level: 'should',
      turnsOn,
      check({ undulation: { heightIn, point, noiseIn }, quality }, _, dim) {
        const [limitIn, spanFt] = [dim('endFire.undulation.heightIn'), dim('endFire.undulation.spanFt')];
        const tooShort = until(
          'fine-dem',
          `But cells of ${cellSize(quality)} cannot show so short an undulation.`,
        );
        return atMost(heightIn, limitIn, 'in', {
          found: `The ground undulates by up to ${number(heightIn, 1)} inches within ${feet(spanFt, 1)}.`,
          remedy: groundRemedy(quality, 'Smooth the ground, or use pedestals of special heights.'),
          passCaveat: [poorGround(quality), quality.cellFt > spanFt / 2 && tooShort],
          failCaveat: [
            quality.isCoarse && tooShort,
            heightIn - limitIn <= Math.max(12 * quality.accuracyFt, 3 * noiseIn) && WITHIN_DEM_ACCURACY,
          ],
          error: { size: rounded(noiseIn, 'in'), caveat: WITHIN_DEM_NOISE },
          at: point,
        });
      },
    },
  ]),
];
