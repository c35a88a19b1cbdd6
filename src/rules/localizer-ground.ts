// 2-5e and 2-5h: the ground in front of the localizer.
import { feet } from '../base/format.js';
import type { GradingKind } from '../criteria/grading-zones.js';
import type { SightLine } from '../measure/localizer-ground.js';
import type { Site } from '../site/site.js';
import { earthworkText, fallText, slopeExcuse, withEvenness } from './grading.js';
import { DEFAULT_ARRAY_HEIGHT } from './localizer-position.js';
import { plantsIn } from './protection.js';
import { freeOfReflectors, REFLECTORS } from './reflectors.js';
import {
  atLeast,
  doubtOf,
  NO_ELEVATIONS,
  notApplicable,
  notAssessed,
  rulesOn,
  SHIFTED,
  within,
  type Definition,
  type Outcome,
} from './rule.js';

const NO_DEM = notAssessed('No DEM covers the ground in front of the array.');

function sightOutcome({ localizer, data }: Site, line: SightLine, target: string, fallback = ''): Outcome {
  const { clearanceFt, raiseFt, quality, point } = line;
  const guessed = !localizer.isHeightKnown && DEFAULT_ARRAY_HEIGHT;
  const shifted = data.demOffsetFt !== undefined && SHIFTED;
  return atLeast(clearanceFt, 0, 'ft', {
    found: `The line from the array to ${target} ${clearanceFt < 0 ? 'passes' : 'clears the ground by'} ${feet(Math.abs(clearanceFt), 1)}${clearanceFt < 0 ? ' under the ground' : ''}.`,
    remedy: `Raise the array by ${feet(Math.ceil(raiseFt))}, on fill or a platform.${fallback}`,
    doubt:
      doubtOf(quality) ??
      (shifted || (clearanceFt < quality.accuracyFt && "That is within the DEM's accuracy.")),
    excuse:
      guessed ||
      shifted ||
      (-clearanceFt <= quality.accuracyFt &&
        `That is within the DEM's accuracy of ${feet(quality.accuracyFt, 1)}.`),
    at: point,
  });
}

function gradingRule(kind: GradingKind): Definition<Site> {
  const letter = kind.at(-1)!;
  return {
    id: `localizer.grading-${letter}`,
    title: `Localizer Area ${letter.toUpperCase()} grading`,
    paragraph: '2-5h, Figure 2-4',
    level: 'should',
    turnsOn: letter === 'b' ? ['localizer.array'] : [],
    check(_, { localizerZones }, dim) {
      const graded = localizerZones().find(({ zone }) => zone.kind === kind);
      if (!graded) return notApplicable('A unidirectional array needs no Area B.');
      const { zone, quality, fallAcrossPercent: fall } = graded;
      if (fall === undefined || !quality) return NO_DEM;
      const [least, most] = [
        dim('localizer.grading.minSlopePercent'),
        dim('localizer.grading.maxSlopePercent'),
      ];
      const missFt = (Math.max(least - fall, fall - most) / 100) * dim('localizer.grading.halfWidthFt');
      const slopes = within(fall, [least, most], '%', {
        found: `On its worse side the ground ${fallText(fall)} from the course to the edge.`,
        remedy: `Grade it to fall ${least}% to ${most}%: ${earthworkText(graded)}.`,
        doubt: doubtOf(quality),
        excuse: slopeExcuse(quality, missFt),
        basis: zone.basis,
        at: zone.ring[0],
      });
      return withEvenness(slopes, graded, dim);
    },
  };
}

export const LOCALIZER_GROUND_RULES = rulesOn('localizer', ({ site }) => site, [
  {
    id: 'localizer.line-of-sight',
    title: 'Line of sight to the threshold crossing height',
    paragraph: '2-5e(1)',
    level: 'should',
    check(site, { localizerSight }, dim) {
      if (site.runway.source === 'none') return NO_ELEVATIONS;
      const heightFt = site.glideSlope?.tchFt ?? 50;
      const line = localizerSight()?.overThreshold(heightFt);
      if (!line) return NO_DEM;
      const relaxedFt = dim('localizer.sight.relaxedHeightFt');
      const seesHigher = site.category === 'I' && localizerSight()!.overThreshold(relaxedFt)!.clearanceFt > 0;
      const fallback = seesHigher
        ? ` It does see a point ${feet(relaxedFt)} up, which may serve where no upgrade is planned.`
        : '';
      return sightOutcome(site, line, `${feet(heightFt)} over the threshold`, fallback);
    },
  },
  {
    id: 'localizer.rollout',
    title: 'Line of sight along the rollout',
    paragraph: '2-5e(1)',
    level: 'must',
    check(site, { localizerSight }, dim) {
      if (site.category !== 'III') return notApplicable('Only Category III gives rollout guidance.');
      if (site.runway.source === 'none') return NO_ELEVATIONS;
      const heightFt = dim('localizer.rollout.heightFt');
      const line = localizerSight()?.alongRollout(heightFt, dim('localizer.rollout.endFt'));
      return line ? sightOutcome(site, line, `an aircraft ${feet(heightFt)} over the runway`) : NO_DEM;
    },
  },
  gradingRule('localizer-a'),
  gradingRule('localizer-b'),
  {
    id: 'localizer.interference',
    reads: [...REFLECTORS, 'vegetation'],
    title: 'Localizer grading areas free of reflectors',
    paragraph: '2-5h, Figure 2-4',
    level: 'should',
    turnsOn: ['localizer.array'],
    check(site, { localizerZones }, dim) {
      const zones = localizerZones().map(({ zone }) => zone);
      const polygons = zones.flatMap((zone) => zone.polygons);
      return freeOfReflectors(site, {
        polygons,
        name: 'the graded area',
        basis: zones[0]!.basis,
        remedy: 'Remove what is not part of the ILS, or have its effect modelled.',
        others: plantsIn(site, polygons).filter(
          ({ heightFt, accuracyFt }) => heightFt - accuracyFt > dim('localizer.grading.treeHeightFt'),
        ),
      });
    },
  },
]);
