// 3-1, 3-4a and 3-7: the glide path, whatever the antenna.
import { degrees, feet } from '../base/format.js';
import { pairedGlideSlopeMhz } from '../criteria/frequencies.js';
import { setbackOnProfileFt } from '../criteria/setback.js';
import { clamp } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import { tanDeg } from '../geo/units.js';
import type { Assessment } from '../measure/measurements.js';
import type { GlideSlope, Site } from '../site/site.js';
import { atLeast, atMost, judge, notApplicable, notAssessed, rulesOn, within, type Outcome } from './rule.js';

export const glideSlopeOf = ({ site }: Assessment): GlideSlope | Outcome =>
  site.glideSlope ?? notApplicable('This is a localizer-only approach.');

const levelDoubt = ({ runway }: Site): string | false =>
  runway.source === 'none' && 'But the runway has no elevations, so it was taken as level.';

/** Where the runway is taken as one straight grade, nearly all published TCHs are this near ours (docs/validation.md). */
const TCH_SPREAD_FT = 5;

/** Why a TCH outside its range may be our own error, for an antenna that stands where the study says. */
function tchExcuse({ site }: Assessment, [leastFt, mostFt]: [number, number]): string | false {
  const { tchFt, proposed, point, elevationFt, isGroundKnown } = site.glideSlope!;
  if (proposed || site.runway.source === 'none') return levelDoubt(site);
  const spreadFt = site.runway.source === 'ends' ? TCH_SPREAD_FT : 0;
  const isNear = (heightFt: number): boolean =>
    heightFt >= leastFt - spreadFt && heightFt <= mostFt + spreadFt;
  if (spreadFt > 0 && isNear(tchFt))
    return `But the runway was taken as one straight grade, which can put the TCH ${feet(spreadFt)} out: give runway.profile.`;
  // Only a DEM tells a pedestal, which lowers the path, from a uniform slope, which does not (3-7c(2), 3-7c(4)).
  const stepFt = elevationOn(site.runway.profile, point[0]) - elevationFt;
  const [lowFt, highFt] = [Math.min(tchFt, tchFt - stepFt), Math.max(tchFt, tchFt - stepFt)];
  return (
    isGroundKnown &&
    site.study.glideSlope?.pedestalFt === undefined &&
    lowFt <= mostFt + spreadFt &&
    highFt >= leastFt - spreadFt &&
    !site.data.ground.demAt(...point) &&
    `But the antenna's ground is ${feet(Math.abs(stepFt), 1)} ${stepFt < 0 ? 'above' : 'below'} the runway, and if that is a step the TCH is ${feet(tchFt - stepFt, 1)}: give glideSlope.pedestalFt or a DEM.`
  );
}

export const GLIDE_PATH_RULES = rulesOn('glide-slope', glideSlopeOf, [
  {
    id: 'glide-slope.frequency',
    title: 'Frequency paired with the localizer',
    paragraph: '3-1a',
    level: 'must',
    check({ frequencyMhz, proposed }, { site }) {
      const localizerMhz = site.study.localizer?.frequencyMhz;
      const pairedMhz = localizerMhz === undefined ? undefined : pairedGlideSlopeMhz(localizerMhz);
      if (!pairedMhz) return notAssessed('The localizer has no channel to pair with.');
      if (!proposed && site.study.glideSlope?.frequencyMhz === undefined)
        return notAssessed(
          `Give glideSlope.frequencyMhz. It must be ${pairedMhz} MHz, to pair with ${localizerMhz} MHz.`,
        );
      return judge(Math.abs(frequencyMhz - pairedMhz) < 0.005, {
        value: frequencyMhz,
        limit: pairedMhz,
        unit: 'MHz',
        basis: 'standard',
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
    check(glideSlope, assessment, dim) {
      const { site } = assessment;
      const { tchFt, point } = glideSlope;
      const mostFt = dim('tch.maxFt');
      // glide-slope.gpi is the stricter floor in Category I, so ours is read only well under the usual heights.
      const floorFt = (): number => (tchFt < dim('tch.group1Ft') ? dim('tch.minFt') : -Infinity);
      const leastFt = site.category === 'I' ? floorFt() : dim('tch.categoryII.minFt');
      const aimFt = clamp(tchFt, leastFt, mostFt);
      return within(tchFt, [leastFt, mostFt], 'ft', {
        found: `A setback of ${feet(point[0])} gives a TCH of ${feet(tchFt, 1)}.`,
        remedy: `Move the antenna to ${feet(setbackOnProfileFt(glideSlope, aimFt, site.runway.profile))} or ${tchFt > mostFt ? 'less' : 'more'}, for ${feet(aimFt)}.`,
        doubt: levelDoubt(site),
        excuse: tchExcuse(assessment, [leastFt, mostFt]),
        at: point,
      });
    },
  },
  {
    id: 'glide-slope.wanted-tch',
    title: 'TCH as wanted for the aircraft',
    paragraph: '3-7c(1)',
    level: 'should',
    check(glideSlope, assessment, dim) {
      const { site } = assessment;
      const group = site.study.aircraft?.heightGroup;
      const wantedFt = site.study.glideSlope?.tchFt ?? (group && dim(`tch.group${group}Ft`));
      if (!wantedFt) return notAssessed('Give glideSlope.tchFt or aircraft.heightGroup.');
      const toleranceFt = dim('tch.toleranceFt');
      const range: [number, number] = [wantedFt - toleranceFt, wantedFt + toleranceFt];
      return within(glideSlope.tchFt, range, 'ft', {
        found: `The TCH is ${feet(glideSlope.tchFt, 1)}, and ${feet(wantedFt)} is wanted.`,
        remedy: `Move the antenna to a setback of ${feet(setbackOnProfileFt(glideSlope, wantedFt, site.runway.profile))}.`,
        doubt: levelDoubt(site),
        excuse: tchExcuse(assessment, range),
        at: glideSlope.point,
      });
    },
  },
  {
    id: 'glide-slope.gpi',
    title: 'Ground point of intercept',
    paragraph: '3-7a',
    level: 'must',
    check(glideSlope, assessment, dim) {
      const { site } = assessment;
      const { tchFt, angleDeg, point } = glideSlope;
      const [gpiFt, leastFt] = [tchFt / tanDeg(angleDeg), dim('glideSlope.gpi.minFt')];
      const leastTchFt = leastFt * tanDeg(angleDeg);
      return atLeast(gpiFt, leastFt, 'ft', {
        found: `The path meets the threshold's level ${feet(gpiFt)} down the runway.`,
        remedy: `Move the antenna back to ${feet(Math.ceil(setbackOnProfileFt(glideSlope, leastTchFt, site.runway.profile) - 0.05))} or more, for a TCH of ${feet(leastTchFt, 1)}.`,
        doubt: levelDoubt(site),
        excuse: tchExcuse(assessment, [leastTchFt, Infinity]),
        at: point,
      });
    },
  },
]);
