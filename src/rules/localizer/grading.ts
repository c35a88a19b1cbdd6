// 2-5h: the ground in front of the localizer.
import type { GradingKind } from '../../criteria/grading-zones.js';
import { poorGround } from '../../results/caveat.js';
import type { Site } from '../../site/site.js';
import { fallText, gradingRemedy, slopeCaveat, slopeError, withEvenness } from '../grading.js';
import { notApplicable, notAssessed, rulesOn, within, type RuleDefinition } from '../rule.js';

const NO_DEM = notAssessed('No DEM covers the ground in front of the array.', 'fine-dem');

function gradingRule(kind: GradingKind): RuleDefinition<Site> {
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
        found: `On the area's worse side, the ground ${fallText(fall)} from the course to the edge.`,
        remedy: gradingRemedy(`Grade the area to fall ${least}% to ${most}%`, graded),
        passCaveat: poorGround(quality),
        failCaveat: slopeCaveat(quality, missFt),
        error: slopeError(quality, dim('localizer.grading.halfWidthFt')),
        basis: zone.basis,
        at: zone.ring[0],
      });
      return withEvenness(slopes, graded, dim);
    },
  };
}

export const LOCALIZER_GRADING_RULES = rulesOn('localizer', ({ site }) => site, [
  gradingRule('localizer-a'),
  gradingRule('localizer-b'),
]);
