// 3-1, 3-4a and 3-7: the glide path, whatever the antenna.
import { degrees, feet, number } from '../../base/format.js';
import type { Reader } from '../../criteria/dimensions.js';
import { pairedGlideSlopeMhz } from '../../criteria/frequencies.js';
import { runwayInterceptFt, setbackOnProfileFt } from '../../criteria/setback.js';
import { clamp } from '../../geo/plane.js';
import { elevationOn } from '../../geo/profile.js';
import { tanDeg } from '../../geo/units.js';
import type { Measurements } from '../../measure/measurements.js';
import { until } from '../../results/caveat.js';
import type { GlideSlope, Site } from '../../site/site.js';
import { flareUa } from '../../signal/antennas.js';
import {
  advise,
  atLeast,
  atMost,
  judge,
  notApplicable,
  notAssessed,
  rounded,
  rulesOn,
  within,
  type Outcome,
  type Verdict,
} from '../rule.js';

export const glideSlopeOf = ({ site }: Measurements): GlideSlope | Outcome =>
  site.glideSlope ?? notApplicable('This is a localizer-only approach.');

/** Where the runway is taken as one straight grade, nearly all published TCHs are this near ours (docs/internals/validation.md). */
const TCH_SPREAD_FT = 5;

/** Why the TCH may really be on the other side of its range. */
function tchCaveats(
  site: Site,
  [leastFt, mostFt]: readonly [number, number],
  dim: Reader,
): Pick<Verdict, 'passCaveat' | 'failCaveat'> {
  const { runway } = site;
  const { tchFt, point, ground, pedestalFt, pedestalSource, measuredPedestalFt } = site.glideSlope!;
  if (runway.source === 'none') {
    const level = until('runway-elevations', 'But the runway has no elevations, so it was taken as level.');
    return { passCaveat: level, failCaveat: level };
  }
  const complies = (heightFt: number, slackFt = 0): boolean =>
    rounded(heightFt, 'ft') >= rounded(leastFt - slackFt, 'ft') &&
    rounded(heightFt, 'ft') <= rounded(mostFt + slackFt, 'ft');
  if (
    measuredPedestalFt !== undefined &&
    complies(tchFt + pedestalFt - measuredPedestalFt) !== complies(tchFt)
  ) {
    const other = until(
      'engineer',
      `But the ground shows a pedestal of ${feet(measuredPedestalFt, 1)}, not the study's ${feet(pedestalFt, 1)}, which would reverse this finding.`,
    );
    return { passCaveat: other, failCaveat: other };
  }
  // A mast that we place is put wherever gives the wanted TCH.
  if (site.defaults.some(({ key }) => key === 'glideSlope.alongFt')) return {};

  const spreadFt = runway.source === 'ends' && measuredPedestalFt === undefined ? TCH_SPREAD_FT : 0;
  const straight =
    spreadFt > 0 &&
    complies(tchFt, spreadFt) &&
    until(
      'runway-profile',
      `But the runway was taken as one straight grade, which can change the TCH by ${feet(spreadFt)}.`,
    );
  if (pedestalSource !== 'none') return { failCaveat: straight };

  // Only a fine DEM tells a pedestal, which lowers the path, from a uniform slope, which does not (3-7c(2), 3-7c(4)).
  const isGroundKnown = ground.source !== 'runway';
  const stepFt = isGroundKnown
    ? elevationOn(runway.profile, point[0]) - ground.elevationFt
    : dim('glideSlope.pedestal.unseenFt');
  const step = isGroundKnown
    ? `But the antenna's ground is ${feet(Math.abs(stepFt), 1)} ${stepFt < 0 ? 'above' : 'below'} the runway, and if that is a step it would reverse this`
    : `But nothing shows whether the ground steps down from the runway, and a pedestal of ${feet(stepFt)} would reverse this`;
  const advice = until('fine-dem', `${step} finding. A fine DEM, or the pedestal's height, would tell.`);
  const [lowFt, highFt] = [Math.min(tchFt, tchFt - stepFt), Math.max(tchFt, tchFt - stepFt)];
  return {
    passCaveat: !complies(tchFt - stepFt) && advice,
    failCaveat: [
      straight,
      isGroundKnown && lowFt <= mostFt + spreadFt && highFt >= leastFt - spreadFt && advice,
    ],
  };
}

const pedestalNote = ({ pedestalFt }: GlideSlope): string =>
  pedestalFt === 0
    ? ''
    : `, with the ground ${feet(Math.abs(pedestalFt), 1)} ${pedestalFt > 0 ? 'below' : 'above'} the runway`;

export const GLIDE_SLOPE_REQUIRED_RULES = rulesOn('glide-slope', ({ site }) => site, [
  {
    id: 'glide-slope.required',
    title: 'Glide slope for Category II and III',
    paragraph: '3-4e',
    level: 'must',
    check: ({ category, glideSlope }) =>
      category === 'I'
        ? notApplicable('This rule is for Category II and III.')
        : judge(glideSlope !== undefined, {
            found: `The study is Category ${category}, and has ${glideSlope ? 'a' : 'no'} glide slope.`,
            remedy:
              'Add a glide slope. Without vertical guidance this is a localizer-only approach, which has no category.',
          }),
  },
]);

export const GLIDE_PATH_RULES = rulesOn('glide-slope', glideSlopeOf, [
  {
    id: 'glide-slope.frequency',
    title: 'Frequency paired with the localizer',
    paragraph: '3-1a',
    level: 'must',
    check({ frequencyMhz, proposed }, { site }) {
      const localizerMhz = site.study.localizer?.frequencyMhz;
      const pairedMhz = localizerMhz === undefined ? undefined : pairedGlideSlopeMhz(localizerMhz);
      const isUnstated = !proposed && site.study.glideSlope?.frequencyMhz === undefined;
      if (!pairedMhz)
        return notAssessed(
          'The study gives no localizer channel to pair with.',
          'localizer-frequency',
          ...(isUnstated ? (['glide-slope-frequency'] as const) : []),
        );
      if (isUnstated)
        return notAssessed(
          `The study does not give the glide slope's frequency. It must be ${pairedMhz} MHz, to pair with ${localizerMhz} MHz.`,
          'glide-slope-frequency',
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
        found: `The glide path angle is ${degrees(angleDeg)}.`,
        remedy: `Set the angle between ${range[0]}° and ${range[1]}°.`,
      });
    },
  },
  {
    id: 'glide-slope.category-angle',
    title: 'Category II and III angle',
    paragraph: '3-4a(3), Order 8260.3E',
    level: 'should',
    check({ angleDeg }, { site }, dim) {
      if (site.category === 'I') return notApplicable('This rule is for Category II and III.');
      return atMost(angleDeg, dim('glideSlope.angle.categoryIIDeg'), 'deg', {
        found: `The glide path angle is ${degrees(angleDeg)}.`,
        remedy: 'A steeper path than the standard one needs approval from Flight Standards.',
      });
    },
  },
  {
    id: 'glide-slope.tch',
    title: 'Threshold crossing height',
    paragraph: '3-4a(3), 3-10e, Order 8260.3E',
    level: 'must',
    check(glideSlope, measurements, dim) {
      const { site } = measurements;
      const { tchFt, point } = glideSlope;
      const mostFt = dim('tch.maxFt');
      // glide-slope.gpi is the stricter floor in Category I, so ours is read only well under the usual heights.
      const group = site.study.aircraft?.heightGroup;
      const floorFt = (): number =>
        tchFt >= dim(`tch.group${group ?? 1}Ft`)
          ? -Infinity
          : group
            ? dim(`tch.group${group}Ft`) - dim('tch.belowRecommendedFt')
            : dim('tch.minFt');
      const leastFt = site.category === 'I' ? floorFt() : dim('tch.categoryII.minFt');
      // The remedy must also keep the ground point of intercept of 3-7a.
      const aimFt = clamp(
        tchFt,
        Math.max(leastFt, Math.ceil(dim('glideSlope.gpi.minFt') * tanDeg(glideSlope.angleDeg))),
        mostFt,
      );
      const caveats = tchCaveats(site, [leastFt, mostFt], dim);
      return within(tchFt, [leastFt, mostFt], 'ft', {
        found: `A setback of ${feet(point[0])} gives a TCH of ${feet(tchFt, 1)}${pedestalNote(glideSlope)}.`,
        remedy: `Move the antenna to a setback of ${feet(setbackOnProfileFt(glideSlope, aimFt, site.runway.profile))} or ${tchFt > mostFt ? 'less' : 'more'}, for a TCH of ${feet(aimFt)}.`,
        ...caveats,
        passCaveat: [
          caveats.passCaveat,
          !group &&
            site.aircraft.size !== 'small' &&
            tchFt < dim('tch.group1Ft') &&
            until(
              'height-group',
              "But that is too low for all but the smallest aircraft, and the study does not give the aircraft's height group.",
            ),
        ],
        at: point,
      });
    },
  },
  {
    id: 'glide-slope.wanted-tch',
    title: 'TCH as wanted for the aircraft',
    paragraph: '3-7c(1)',
    level: 'should',
    check(glideSlope, measurements, dim) {
      const { site } = measurements;
      const group = site.study.aircraft?.heightGroup;
      const wantedFt = site.study.glideSlope?.tchFt ?? (group && dim(`tch.group${group}Ft`));
      if (!wantedFt)
        return notAssessed(
          "The study gives neither a wanted TCH nor the aircraft's height group.",
          'wanted-tch',
        );
      const toleranceFt = dim('tch.toleranceFt');
      const range: [number, number] = [wantedFt - toleranceFt, wantedFt + toleranceFt];
      return within(glideSlope.tchFt, range, 'ft', {
        found: `The TCH is ${feet(glideSlope.tchFt, 1)}, and ${feet(wantedFt)} is wanted.`,
        remedy: `Move the antenna to a setback of ${feet(setbackOnProfileFt(glideSlope, wantedFt, site.runway.profile))}.`,
        ...tchCaveats(site, range, dim),
        at: glideSlope.point,
      });
    },
  },
  {
    id: 'glide-slope.gpi',
    title: 'Ground point of intercept',
    paragraph: '3-7a',
    level: 'must',
    check(glideSlope, measurements, dim) {
      const { site } = measurements;
      const { tchFt, angleDeg, point } = glideSlope;
      const [gpiFt, leastFt] = [tchFt / tanDeg(angleDeg), dim('glideSlope.gpi.minFt')];
      const leastTchFt = leastFt * tanDeg(angleDeg);
      return atLeast(gpiFt, leastFt, 'ft', {
        found: `The ground point of intercept is ${feet(gpiFt)} from the threshold, and the runway point of intercept ${feet(runwayInterceptFt(glideSlope, site.runway.profile))}.`,
        remedy: `Move the antenna back to ${feet(Math.ceil(setbackOnProfileFt(glideSlope, leastTchFt, site.runway.profile) - 0.05))} or more, for a TCH of ${feet(leastTchFt, 1)}.`,
        ...tchCaveats(site, [leastTchFt, Infinity], dim),
        at: point,
      });
    },
  },
  {
    id: 'glide-slope.wheel-crossing',
    title: 'Wheel crossing height',
    paragraph: '3-10e, Order 8260.3E',
    level: 'must',
    check({ tchFt, point }, { site }, dim) {
      const wheelsFt = site.study.aircraft?.antennaToWheelFt;
      if (wheelsFt === undefined)
        return notApplicable("This rule is for a study that gives the aircraft's antenna-to-wheel height.");
      const [leastFt, mostFt] = [dim('wch.minFt'), dim('wch.maxFt')];
      return within(tchFt - wheelsFt, [leastFt, mostFt], 'ft', {
        found: `The wheels cross the threshold at ${feet(tchFt - wheelsFt, 1)}.`,
        remedy: `Move the antenna for a TCH of ${feet(leastFt + wheelsFt, 1)} to ${feet(mostFt + wheelsFt, 1)}.`,
        ...tchCaveats(site, [leastFt + wheelsFt, mostFt + wheelsFt], dim),
        at: point,
      });
    },
  },
  {
    id: 'glide-slope.flare',
    title: 'Upward flare from a wide offset',
    paragraph: 'Appendix 4, 2b',
    level: 'must',
    check({ endFire, offsetFt, point }, _, dim) {
      const wideFt = dim('glideSlope.flare.offsetFt');
      if (endFire || rounded(offsetFt, 'ft') < wideFt)
        return notApplicable(`This rule is for a mast ${feet(wideFt)} or more from the centerline.`);
      const ua = flareUa(point[0], offsetFt);
      return advise(false, {
        value: rounded(ua, 'uA'),
        unit: 'uA',
        found: `At an offset of ${feet(offsetFt)}, the path flares upward by ${number(ua)} µA at the threshold. About 50 µA is usual.`,
        advice:
          "That must be addressed: move the mast in, or reduce the upper antenna's offset on a capture effect system.",
        at: point,
      });
    },
  },
]);
