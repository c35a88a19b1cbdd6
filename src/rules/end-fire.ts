// 3-6 and 3-7c(3): the end-fire glide slope.
import { minBy } from '../base/collections.js';
import { degrees, feet, number } from '../base/format.js';
import { elevationOn } from '../geo/profile.js';
import { tanDeg } from '../geo/units.js';
import type { EndFireGround } from '../measure/end-fire-ground.js';
import type { Assessment } from '../measure/measurements.js';
import type { GlideSlope } from '../site/site.js';
import { glideSlopeOf } from './glide-slope.js';
import {
  atLeast,
  atMost,
  cellSize,
  doubtOf,
  NO_ELEVATIONS,
  notApplicable,
  notAssessed,
  rulesOn,
  type Outcome,
  type Rule,
} from './rule.js';

function endFireOf(assessment: Assessment): GlideSlope | Outcome {
  const glideSlope = glideSlopeOf(assessment);
  return 'status' in glideSlope || glideSlope.endFire
    ? glideSlope
    : notApplicable('This is an image glide slope.');
}

function groundOf(assessment: Assessment): EndFireGround | Outcome {
  const glideSlope = endFireOf(assessment);
  return 'status' in glideSlope
    ? glideSlope
    : (assessment.endFireGround() ?? notAssessed('No DEM covers the antennas.'));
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
          remedy: `Move the phase centre out by ${feet(Math.ceil(leastFt - gapFt))}.`,
          excuse:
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
      id: 'end-fire.pedestal',
      title: 'Ground below the runway allowed for',
      paragraph: '3-7c(4)(a)',
      level: 'should',
      turnsOn,
      check(
        { point, elevationFt, isGroundKnown, pedestalFt, tchFt },
        { site: { runway, data, study } },
        dim,
      ) {
        if (runway.source === 'none') return NO_ELEVATIONS;
        if (!isGroundKnown) return notAssessed('Give glideSlope.elevationFt, or a fine DEM.');
        const dem = study.glideSlope?.elevationFt === undefined ? data.ground.demAt(...point) : undefined;
        const stepFt = elevationOn(runway.profile, point[0]) - elevationFt;
        const [missFt, limitFt] = [Math.abs(stepFt - pedestalFt), dim('glideSlope.pedestal.toleranceFt')];
        const unsure =
          dem && Math.abs(missFt - limitFt) <= dem.accuracyFt && "That is within the DEM's accuracy.";
        return atMost(missFt, limitFt, 'ft', {
          found: `The phase centre's ground is ${feet(Math.abs(stepFt), 1)} ${stepFt < 0 ? 'above' : 'below'} the runway, and the study allows for ${feet(pedestalFt, 1)}.`,
          remedy: `No slope makes up for that in an end-fire, so the real TCH will be about ${feet(tchFt + pedestalFt - stepFt)}. Set glideSlope.pedestalFt to ${number(stepFt, 1)}, and check the setback.`,
          doubt: unsure,
          excuse: unsure,
          at: point,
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
          remedy: 'Move it abeam the phase centre, so that the cables are of one length.',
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
      check: ({ upslopeDeg, quality }, { site }, dim) =>
        atMost(upslopeDeg, dim('endFire.upslope.maxDeg'), 'deg', {
          found: `The ground ${upslopeDeg < 0 ? 'falls' : 'rises'} ${degrees(Math.abs(upslopeDeg))} toward the approach.`,
          remedy: 'Regrade it, or use a capture effect system.',
          excuse:
            quality.isCoarse &&
            tanDeg(upslopeDeg - dim('endFire.upslope.maxDeg')) * dim('endFire.monitor.distanceFt') <=
              quality.accuracyFt &&
            'The DEM is too coarse to tell that from a compliant grade.',
          doubt: doubtOf(quality),
          at: site.glideSlope!.point,
        }),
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
          doubt: doubtOf(quality),
          excuse: quality.isCoarse && 'The DEM is too coarse to measure so narrow a strip.',
          at: site.glideSlope!.point,
        }),
    },
    {
      id: 'end-fire.undulation',
      title: 'Undulation under the main antennas',
      paragraph: '3-6c',
      level: 'should',
      turnsOn,
      check({ undulation: { heightIn, point }, quality }, _, dim) {
        const [limitIn, spanFt] = [dim('endFire.undulation.heightIn'), dim('endFire.undulation.spanFt')];
        return atMost(heightIn, limitIn, 'in', {
          found: `The ground bends by up to ${number(heightIn, 1)} in within ${feet(spanFt, 1)}.`,
          remedy: 'Smooth it, or use pedestals of special heights.',
          doubt:
            doubtOf(quality) ??
            (quality.cellFt > spanFt / 2 && `But cells of ${cellSize(quality)} cannot show so short a bend.`),
          excuse:
            heightIn - limitIn <= 12 * quality.accuracyFt &&
            "That is within the DEM's accuracy of the limit.",
          at: point,
        });
      },
    },
    {
      id: 'end-fire.sight-lines',
      title: 'Line of sight to the field monitors',
      paragraph: '3-6c(1)',
      level: 'must',
      turnsOn,
      check({ sight: { clearanceFt, label }, quality }, { site }) {
        if (!Number.isFinite(clearanceFt))
          return notAssessed('The DEM has no data at the rear antenna or the monitors.');
        const unsure = Math.abs(clearanceFt) <= quality.accuracyFt && "That is within the DEM's accuracy.";
        return atLeast(clearanceFt, 0, 'ft', {
          found: `The line from the rear antenna to ${label.toLowerCase().replace(/\w$/, (letter) => letter.toUpperCase())} passes ${feet(Math.abs(clearanceFt), 1)} ${clearanceFt < 0 ? 'under' : 'over'} the ground.`,
          remedy: 'Cut the ground between them, or raise the monitor.',
          doubt: doubtOf(quality) ?? unsure,
          excuse: unsure,
          basis: 'constructed',
          at: site.glideSlope!.point,
        });
      },
    },
  ]),
];
