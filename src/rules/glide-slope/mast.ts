// 3-7c(2) and 3-8: where an image glide slope's mast and shelter stand, and how high.
import { feet } from '../../base/format.js';
import type { Reader } from '../../criteria/dimensions.js';
import { pocsHeightFt } from '../../criteria/surfaces/pocs.js';
import { distanceBetween } from '../../geo/plane.js';
import { elevationOn } from '../../geo/profile.js';
import { antennaHeightsOf } from '../../measure/glide-slope/antenna-heights.js';
import type { Measurements } from '../../measure/measurements.js';
import { until } from '../../results/caveat.js';
import { MAST_ABOVE_ANTENNA_FT } from '../../site/glide-slope.js';
import type { ImageLayout } from '../../site/image-layout.js';
import type { Site } from '../../site/site.js';
import { glideSlopeOf } from './position.js';
import { clearOfTaxiways, taxiwayBounds } from '../localizer/offset.js';
import {
  atLeast,
  atMost,
  judge,
  NO_ELEVATIONS,
  notApplicable,
  notAssessed,
  rounded,
  rulesOn,
  within,
  type Outcome,
  type Verdict,
} from '../rule.js';
import { groundError, groundNote } from '../things.js';

export function imageOf(measurements: Measurements): ImageLayout | Outcome {
  const glideSlope = glideSlopeOf(measurements);
  return 'status' in glideSlope
    ? glideSlope
    : (measurements.image() ??
        notApplicable('An end-fire glide slope has no mast and needs no ground plane.'));
}

const GUESSED = until(
  'glide-slope-type',
  "But the mast's height is assumed, since the study gives neither that nor the type.",
);

/** `aboveFt` is how far the top stands above its surface. */
function heightCaveats(
  { study, glideSlope }: Site,
  aboveFt: number,
  dim: Reader,
): Pick<Verdict, 'passCaveat' | 'failCaveat'> {
  const { isHeightKnown, proposed, mastHeightFt, ground } = glideSlope!;
  // A mast of unknown type fails only where even its foot would.
  if (!isHeightKnown) return { passCaveat: GUESSED, failCaveat: aboveFt < mastHeightFt - 1 && GUESSED };
  if (proposed || study.glideSlope?.mastHeightFt !== undefined) return {};
  // 3-8a lets a mast end anywhere from its upper antenna to 5 ft above it.
  const tallerFt = dim('glideSlope.mast.aboveAntennaFt') - MAST_ABOVE_ANTENNA_FT;
  const usual = until('mast-height', 'But that height is only the usual one for its type.');
  return {
    passCaveat: aboveFt + tallerFt + ground.errorFt > 0 && usual,
    failCaveat: aboveFt - MAST_ABOVE_ANTENNA_FT - ground.errorFt <= 0 && usual,
  };
}

export const MAST_RULES = rulesOn('glide-slope', imageOf, [
  {
    id: 'glide-slope.offset',
    title: 'Mast outside the safety area and within 650 ft',
    paragraph: '3-7c(2)(a)',
    level: 'must',
    turnsOn: ['glideSlope.type', 'aircraft'],
    check({ glideSlope: { offsetFt, point }, site: { runway } }, _, dim) {
      const range = [runway.safetyArea.widthFt / 2, dim('glideSlope.offset.maxFt')] as const;
      const isNear = offsetFt - range[0] < range[1] - offsetFt;
      // To the foot, as are the other offsets: a mast set out at 650 ft surveys a few inches to either side.
      return within(Math.round(offsetFt), range, 'ft', {
        found: `The mast is ${feet(offsetFt)} from the centerline.`,
        remedy: isNear
          ? `Move the mast out of the runway safety area, which reaches ${feet(range[0])} from the centerline.`
          : `Move the mast to within ${feet(range[1])} of the centerline. Farther out, the path flares at the decision height.`,
        basis: isNear ? runway.safetyArea.basis : 'order',
        at: point,
      });
    },
  },
  {
    id: 'glide-slope.ofz',
    title: 'Mast clear of the OFZ',
    paragraph: '3-7c(1)(c), 3-7c(2)(a)',
    level: 'must',
    judgesTopOf: 'glide-slope',
    turnsOn: ['glideSlope.type', 'aircraft'],
    check({ glideSlope, site }, { surfaces }, dim) {
      if (site.runway.source === 'none') return NO_ELEVATIONS;
      const { point, ground, mastHeightFt } = glideSlope;
      const limit = surfaces.limitAt(point, ['ofz']);
      if (!limit) return { status: 'pass', found: 'The mast is outside the OFZ.', at: point };
      const aboveFt = ground.elevationFt + mastHeightFt - limit.elevationFt;
      return atMost(aboveFt, 0, 'ft', {
        found: `The top of the ${feet(mastHeightFt, 1)} mast is ${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} the OFZ.${groundNote(glideSlope)}`,
        remedy: 'Move the mast farther from the centerline, or use a type with a lower mast.',
        error: groundError(glideSlope),
        ...heightCaveats(site, aboveFt, dim),
        basis: limit.surface.basis,
        at: point,
      });
    },
  },
  {
    id: 'glide-slope.pocs',
    title: 'Mast under the POCS',
    paragraph: '3-7c(2)(d)',
    level: 'must',
    judgesTopOf: 'glide-slope',
    turnsOn: ['glideSlope.type'],
    check({ glideSlope, site }, _, dim) {
      if (site.category === 'I') return notApplicable('Only Category II and III have a POCS.');
      if (site.runway.source === 'none') return NO_ELEVATIONS;
      const { point, ground, mastHeightFt, offsetFt } = glideSlope;
      const centrelineFt = elevationOn(site.runway.profile, point[0]);
      const [topFt, allowedFt] = [
        ground.elevationFt + mastHeightFt - centrelineFt,
        pocsHeightFt(dim, offsetFt, centrelineFt),
      ];
      let clearFt = Math.ceil(offsetFt);
      while (pocsHeightFt(dim, clearFt, centrelineFt) < topFt && clearFt < 5000) clearFt++;
      return atMost(topFt, allowedFt, 'ft', {
        found: `The mast's top is ${feet(topFt, 1)} above the centerline abeam, and the POCS there is ${feet(allowedFt, 1)} above it.${groundNote(glideSlope)}`,
        // A mast cannot end below its upper antenna (3-8a), or stand past the greatest offset (3-7c(2)(a)).
        remedy:
          clearFt <= dim('glideSlope.offset.maxFt')
            ? `Move the mast out to ${feet(clearFt)}, or use a type with a lower mast.`
            : `Use a type with a lower mast, or lower its ground: the top must come down ${feet(topFt - allowedFt, 1)}.`,
        error: groundError(glideSlope),
        ...heightCaveats(site, topFt - allowedFt, dim),
        at: point,
      });
    },
  },
  {
    id: 'glide-slope.preferred-offset',
    title: 'Mast at least 400 ft from the centerline',
    paragraph: '3-1b, 3-1c, 3-7c(2)(d)',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check({ glideSlope: { offsetFt, point }, site }, _, dim) {
      const preferredFt = dim('glideSlope.offset.preferredFt');
      if (site.category === 'I')
        return notApplicable(
          `An offset of ${feet(preferredFt)} is preferred, but the order asks it only of Category II and III.`,
        );
      return atLeast(Math.round(offsetFt), preferredFt, 'ft', {
        found: `The mast is ${feet(offsetFt)} from the centerline.`,
        remedy: `Move the mast out to ${feet(preferredFt)}.`,
        at: point,
      });
    },
  },
  {
    id: 'glide-slope.object-free-area',
    title: 'Mast outside the object free area',
    paragraph: '3-7c(2)(a)',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check({ glideSlope: { offsetFt, point } }, _, dim) {
      const edgeFt = dim('objectFreeArea.widthFt') / 2;
      return atLeast(Math.round(offsetFt), edgeFt, 'ft', {
        found: `The mast is ${feet(offsetFt)} from the centerline, and the object free area reaches ${feet(edgeFt)}.`,
        remedy: 'Move the mast out of that area, unless the site analysis shows that it must stand inside.',
        at: point,
      });
    },
  },
  {
    id: 'glide-slope.taxiway',
    title: 'Mast clear of taxiways',
    paragraph: '3-7b',
    level: 'should',
    turnsOn: ['glideSlope.type', 'aircraft'],
    reach: { traits: ['is-taxiway'], bounds: ({ mast }) => taxiwayBounds([mast]) },
    check: ({ mast }, measurements, dim) => clearOfTaxiways(measurements, dim, 'mast', [mast]),
  },
  {
    id: 'glide-slope.mast-height',
    title: 'Mast height',
    paragraph: '3-8a',
    level: 'must',
    turnsOn: ['glideSlope.type'],
    check(layout, _, dim) {
      const { mastHeightFt, point } = layout.glideSlope;
      const upperFt = antennaHeightsOf(layout).at(-1)!;
      const limit = dim('glideSlope.mast.aboveAntennaFt');
      if (layout.site.study.glideSlope?.mastHeightFt === undefined)
        return notAssessed(
          `The study does not give the mast's height. The upper antenna is at ${feet(upperFt, 1)}, so the mast must end under ${feet(upperFt + limit, 1)}.`,
          'mast-height',
        );
      const value = rounded(mastHeightFt - upperFt, 'ft');
      return judge(value >= 0 && value < limit, {
        value,
        limit: value < limit / 2 ? 0 : limit,
        limitIs: value < limit / 2 ? 'minimum' : 'maximum',
        unit: 'ft',
        basis: 'unverified',
        at: point,
        found: `The mast's top is ${feet(Math.abs(value), 1)} ${value < 0 ? 'below' : 'above'} the upper antenna, which belongs at ${feet(upperFt, 1)}.`,
        remedy: `Make the mast at least ${feet(upperFt, 1)} and less than ${feet(upperFt + limit, 1)} high, not counting the light and the air terminal.`,
      });
    },
  },
  {
    id: 'glide-slope.shelter',
    title: 'Shelter behind the mast',
    paragraph: '3-8b(1)',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check({ glideSlope: { shelter, point, proposed } }, _, dim) {
      if (shelter.proposed && !proposed)
        return notAssessed("The study does not give the shelter's position.", 'glide-slope-shelter');
      const behindFt = dim('glideSlope.shelter.behindFt');
      const awayFt = distanceBetween(shelter.point, [point[0] + behindFt, point[1]]);
      const verdict = {
        found: `The shelter is ${feet(awayFt)} from its place ${feet(behindFt)} behind the mast.`,
        remedy: 'Move the shelter there, on the line of the mast.',
        at: shelter.point,
      };
      return shelter.point[0] < point[0]
        ? judge(false, {
            ...verdict,
            found: 'The shelter is in front of the mast.',
            remedy: 'Move the shelter behind the mast.',
          })
        : atMost(awayFt, dim('glideSlope.shelter.toleranceFt'), 'ft', verdict);
    },
  },
]);
