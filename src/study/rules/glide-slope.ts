// 3-1, 3-4a and 3-7: the glide path, whatever the antenna.
import { degrees, feet } from '../../base/format.js';
import { pairedGlideSlopeMhz } from '../../criteria/frequencies.js';
import { setbackOnProfileFt } from '../../criteria/setback.js';
import { tanDeg } from '../../geo/units.js';
import type { Assessment } from '../assessment.js';
import type { GlideSlope, Site } from '../site/site.js';
import {
  atLeast,
  atMost,
  judge,
  notApplicable,
  notAssessed,
  rounded,
  rulesOn,
  within,
  type Outcome,
} from './rule.js';

export const glideSlopeOf = ({ site }: Assessment): GlideSlope | Outcome =>
  site.glideSlope ?? notApplicable('This is a localizer-only approach.');

const levelDoubt = ({ runway }: Site): string | false =>
  runway.source === 'none' && 'But the runway has no elevations, so it was taken as level.';

/** Antenna heights and phasing are adjusted on site, and move the published TCH by about this much. */
const TCH_SPREAD_FT = 3;

export const GLIDE_PATH_RULES = rulesOn('glide-slope', glideSlopeOf, [
  {
    id: 'glide-slope.frequency',
    title: 'Frequency paired with the localizer',
    paragraph: '3-1a',
    level: 'must',
    check({ frequencyMhz }, { site }) {
      const localizerMhz = site.study.localizer?.frequencyMhz;
      const pairedMhz = localizerMhz === undefined ? undefined : pairedGlideSlopeMhz(localizerMhz);
      if (!pairedMhz) return notAssessed('The localizer has no channel to pair with.');
      return judge(Math.abs(frequencyMhz - pairedMhz) < 0.005, {
        ...{ value: frequencyMhz, limit: pairedMhz, unit: 'MHz', basis: 'standard' },
        found: `The glide slope is on ${frequencyMhz} MHz, and ${localizerMhz} MHz pairs with ${pairedMhz} MHz.`,
        remedy: 'Use the paired frequency.',
      });
    },
  },
  {
    id: 'glide-slope.angle',
    title: 'Glide path angle',
    paragraph: '3-4a(3)',
    level: 'must',
    check({ angleDeg }, _, dim) {
      const range = [dim('glideSlope.angle.minDeg'), dim('glideSlope.angle.maxDeg')] as const;
      return within(angleDeg, range, 'deg', {
        found: `The angle is ${degrees(angleDeg)}.`,
        remedy: `Set it between ${range[0]}° and ${range[1]}°.`,
      });
    },
  },
  {
    id: 'glide-slope.category-angle',
    title: 'Category II and III angle',
    paragraph: '3-4a(3), Order 8260.3E',
    level: 'should',
    check({ angleDeg }, { site }, dim) {
      if (site.category === 'I') return notApplicable('This is Category I.');
      return atMost(angleDeg, dim('glideSlope.angle.categoryIIDeg'), 'deg', {
        found: `The angle is ${degrees(angleDeg)}.`,
        remedy: 'A steeper path than the standard one needs approval from Flight Standards.',
      });
    },
  },
  {
    id: 'glide-slope.tch',
    title: 'Threshold crossing height',
    paragraph: '3-4a(3), 3-10e, Order 8260.3E',
    level: 'must',
    check(glideSlope, { site }, dim) {
      const { tchFt, point, proposed } = glideSlope;
      // Order 8260.3E's lowest is set by the wheels, which the 775 ft intercept stands in for here.
      const [leastFt, mostFt] = [site.category === 'I' ? 0 : dim('tch.categoryII.minFt'), dim('tch.maxFt')];
      const aimFt = tchFt > mostFt ? mostFt : Math.max(leastFt, dim('tch.group1Ft'));
      const missFt = Math.max(leastFt - tchFt, tchFt - mostFt);
      return within(tchFt, [leastFt, mostFt], 'ft', {
        found: `A setback of ${feet(point[0])} gives a TCH of ${feet(tchFt, 1)}.`,
        remedy: `Move the antenna to ${feet(setbackOnProfileFt(glideSlope, aimFt, site.runway.profile))} for ${feet(aimFt)}.`,
        doubt: levelDoubt(site),
        excuse:
          levelDoubt(site) ||
          (!proposed &&
            site.runway.source === 'ends' &&
            missFt <= TCH_SPREAD_FT &&
            `That is within ${feet(TCH_SPREAD_FT)} of the limit, and the runway was taken as one straight grade: give runway.profile.`),
        at: point,
      });
    },
  },
  {
    id: 'glide-slope.wanted-tch',
    title: 'TCH as wanted for the aircraft',
    paragraph: '3-7c(1)',
    level: 'should',
    check(glideSlope, { site }, dim) {
      const group = site.study.aircraft?.heightGroup;
      const wantedFt = site.study.glideSlope?.tchFt ?? (group && dim(`tch.group${group}Ft`));
      if (!wantedFt) return notAssessed('Give glideSlope.tchFt or aircraft.heightGroup.');
      const toleranceFt = dim('tch.toleranceFt');
      return within(glideSlope.tchFt, [wantedFt - toleranceFt, wantedFt + toleranceFt], 'ft', {
        found: `The TCH is ${feet(glideSlope.tchFt, 1)}, and ${feet(wantedFt)} is wanted.`,
        remedy: `Move the antenna to a setback of ${feet(setbackOnProfileFt(glideSlope, wantedFt, site.runway.profile))}.`,
        ...{ doubt: levelDoubt(site), excuse: levelDoubt(site), at: glideSlope.point },
      });
    },
  },
  {
    id: 'glide-slope.gpi',
    title: 'Ground point of intercept',
    paragraph: '3-7a',
    level: 'must',
    check({ tchFt, angleDeg, point }, { site }, dim) {
      const [gpiFt, leastFt] = [tchFt / tanDeg(angleDeg), dim('glideSlope.gpi.minFt')];
      return atLeast(gpiFt, leastFt, 'ft', {
        found: `The path meets the threshold's level ${feet(gpiFt)} down the runway.`,
        remedy: `Raise the TCH to ${feet(Math.ceil(rounded(leastFt * tanDeg(angleDeg), 'ft')))} by moving the antenna back.`,
        ...{ doubt: levelDoubt(site), excuse: levelDoubt(site), at: point },
      });
    },
  },
]);
