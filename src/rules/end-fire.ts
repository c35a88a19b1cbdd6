// 3-6 and 3-7c(3): the end-fire glide slope.
import { minBy } from '../base/collections.js';
import { degrees, feet, number } from '../base/format.js';
import { tanDeg } from '../geo/units.js';
import { cellSize, demCaveat } from '../measure/dem-caveat.js';
import type { EndFireGround } from '../measure/end-fire-ground.js';
import type { Measurements } from '../measure/measurements.js';
import type { GlideSlope } from '../site/site.js';
import { glideSlopeOf } from './glide-slope.js';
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
} from './rule.js';
import { outcomesPastMonitors, unseenPastMonitors, UPSLOPE_REMEDY } from './upslope.js';

export function endFireOf(measurements: Measurements): GlideSlope | Outcome {
  const glideSlope = glideSlopeOf(measurements);
  return 'status' in glideSlope || glideSlope.endFire
    ? glideSlope
    : notApplicable('This is an image glide slope.');
}

function groundOf(measurements: Measurements): EndFireGround | Outcome {
  const glideSlope = endFireOf(measurements);
  return 'status' in glideSlope
    ? glideSlope
    : (measurements.endFireGround() ?? notAssessed('No DEM covers the antennas.'));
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
            "But that model is a default, and a 106's shorter antennas would clear: give glideSlope.model.",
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
        if (shelter.proposed && !proposed) return notAssessed('Give glideSlope.shelter a position.');
        const awayFt = Math.abs(shelter.point[0] - point[0]);
        return atMost(awayFt, dim('endFire.shelter.toleranceFt'), 'ft', {
          found: `Along the runway, the shelter is ${feet(awayFt)} from midway between the main antennas.`,
          remedy: 'Move it abeam the phase center, so that the cables are of one length.',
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
          remedy: UPSLOPE_REMEDY,
          failCaveat:
            quality.isCoarse &&
            tanDeg(upslopeDeg - limitDeg) * dim('endFire.monitor.distanceFt') <= quality.accuracyFt &&
            'The DEM is too coarse to tell that from a compliant grade.',
          passCaveat: demCaveat(quality) ?? unseenPastMonitors(measurements, dim),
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
          remedy: 'Regrade it: the antennas cannot compensate for more.',
          passCaveat: demCaveat(quality),
          failCaveat: quality.isCoarse && 'The DEM is too coarse to measure so narrow a strip.',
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
        return atMost(heightIn, limitIn, 'in', {
          found: `The ground bends by up to ${number(heightIn, 1)} in within ${feet(spanFt, 1)}.`,
          remedy: 'Smooth it, or use pedestals of special heights.',
          passCaveat:
            demCaveat(quality) ??
            (quality.cellFt > spanFt / 2 && `But cells of ${cellSize(quality)} cannot show so short a bend.`),
          failCaveat:
            (quality.isCoarse && `But cells of ${cellSize(quality)} cannot show so short a bend.`) ||
            (heightIn - limitIn <= Math.max(12 * quality.accuracyFt, 3 * noiseIn) &&
              "That is within the DEM's accuracy of the limit."),
          error: { size: rounded(noiseIn, 'in'), caveat: "That is within the DEM's noise of the limit." },
          at: point,
        });
      },
    },
  ]),
];
