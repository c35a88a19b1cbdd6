// 3-2 to 3-4 and 3-7c: the ground that forms an image glide path.
import { maxBy } from '../base/collections.js';
import { count, feet, number, round } from '../base/format.js';
import { weakest } from '../criteria/basis.js';
import type { Reader } from '../criteria/dimensions.js';
import { demCaveat } from '../measure/dem-caveat.js';
import type { ImageGround } from '../measure/image-ground.js';
import type { Measurements } from '../measure/measurements.js';
import type { Quality } from '../terrain/dem.js';
import type { RoughSpot } from '../terrain/roughness.js';
import { earthworkText, fallText, slopeCaveat, withEvenness } from './grading.js';
import { imageOf } from './mast.js';
import {
  atMost,
  judge,
  notApplicable,
  notAssessed,
  rulesOn,
  type Outcome,
  type RuleDefinition,
} from './rule.js';

export function imageGroundOf(measurements: Measurements): ImageGround | Outcome {
  const layout = imageOf(measurements);
  if ('status' in layout) return layout;
  return (
    measurements.imageGround() ??
    notAssessed(
      measurements.hasDem
        ? 'The DEM covers too little of Area A to fit a ground plane.'
        : 'The study has no DEM.',
    )
  );
}

function describe({ deviationFt, distanceFt, allowedFt }: RoughSpot): string {
  return `${feet(Math.abs(deviationFt), 1)} ${deviationFt > 0 ? 'above' : 'below'} the ground plane at ${feet(distanceFt)} from the mast, where ${feet(allowedFt, 1)} is allowed`;
}

const PATCHES = ['rough patch', 'rough patches'] as const;

const tally = (n: number, [one, many]: readonly [string, string]): string =>
  n === 1 ? `one ${one},` : `${count(n, one, many)}; the worst is`;

const figuresOf = (spot: RoughSpot | undefined): Partial<Outcome> =>
  spot
    ? {
        value: round(Math.abs(spot.deviationFt), 2),
        limit: round(spot.allowedFt, 2),
        limitIs: 'maximum',
        unit: 'ft',
        at: spot.point,
      }
    : {};

const worstOf = (spots: RoughSpot[]): RoughSpot | undefined =>
  maxBy(spots, ({ deviationFt, allowedFt }) => Math.abs(deviationFt) - allowedFt);

/** Why finding no roughness on ground of this quality is no pass. */
export function smoothnessCaveat({ layout }: ImageGround, quality: Quality, dim: Reader): string | false {
  return (
    demCaveat(quality) ??
    (quality.accuracyFt / layout.allowancePerFoot > dim('roughness.resolvedByFt') &&
      `But a DEM good to ${feet(quality.accuracyFt, 2)} is too inaccurate to pass a site.`)
  );
}

function zoneRule(letter: 'b' | 'c'): RuleDefinition<ImageGround> {
  return {
    id: `glide-slope.grading-${letter}`,
    title: `Glide slope Area ${letter.toUpperCase()} grading`,
    paragraph: '3-4a, Figure 3-7',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check(ground, _, dim) {
      const graded = ground.zones().find(({ zone }) => zone.kind === `glide-slope-${letter}`);
      if (!graded) return notApplicable('The mast is so far back that this area has no length.');
      if (graded.quality!.isEmpty) return notAssessed('The DEM has no data there.');
      const spots = ground.patches.flatMap(
        (patch) =>
          (letter === 'b' ? patch.worstInB : patch.kind === 'high' ? patch.worstInC : undefined) ?? [],
      );
      const worst = worstOf(spots);
      const noun = letter === 'b' ? PATCHES : (['hill', 'hills'] as const);
      return judge(!worst, {
        ...figuresOf(worst),
        basis: weakest(graded.zone.basis, ground.basis),
        found: worst
          ? `Area ${letter.toUpperCase()} has ${tally(spots.length, noun)} ${describe(worst)}.`
          : `No ${noun[0]} is found in Area ${letter.toUpperCase()}.`,
        remedy: `To comply, ${earthworkText(graded)}.`,
        passCaveat: smoothnessCaveat(ground, graded.quality!, dim),
      });
    },
  };
}

export const GROUND_PLANE_RULES = rulesOn('glide-slope', imageGroundOf, [
  {
    id: 'glide-slope.roughness',
    title: 'Terrain roughness in the Fresnel zone',
    paragraph: '3-3d, 3-3e(3)',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check(ground, _, dim) {
      const spots = ground.patches.flatMap(({ worstInEnvelope }) => worstInEnvelope ?? []);
      const worst = worstOf(spots);
      const { accuracyLimitedFt, quality, smooth, shortPatches } = ground;
      const limited = `Out to ${feet(accuracyLimitedFt)} the limit was the DEM's accuracy of ${feet(quality.accuracyFt, 2)}, not the allowance.`;
      const short =
        shortPatches > 0 ? ` ${count(shortPatches, 'patch was', 'patches were')} too short to count.` : '';
      return judge(!worst, {
        ...figuresOf(worst),
        basis: ground.basis,
        found: worst
          ? `Smooth ground ends ${feet(smooth.extentFt)} from the mast. The Fresnel zone has ${tally(spots.length, PATCHES)} ${describe(worst)}. ${limited}${short}`
          : `No roughness is found in the Fresnel zone. ${limited}${short}`,
        remedy: quality.isCoarse
          ? 'The DEM is too coarse to pass any site, so survey the ground; then grade it, move the mast, or use a more tolerant type.'
          : 'Grade it, move the mast, or use a more tolerant type.',
        passCaveat: smoothnessCaveat(ground, quality, dim),
      });
    },
  },
  {
    id: 'glide-slope.transverse-slope',
    title: 'Transverse slope',
    paragraph: '3-7c(2)',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check(ground, _, dim) {
      const { fallAcrossPercent, quality } = ground.zones()[0]!;
      if (fallAcrossPercent === undefined) return notAssessed('The DEM has too few cells in Area A.');
      const [size, limit] = [Math.abs(fallAcrossPercent), dim('glideSlope.transverse.maxPercent')];
      return atMost(size, limit, '%', {
        found: `Area A ${fallText(fallAcrossPercent)} away from the runway.`,
        remedy: 'Regrade it, or use an end-fire system: a steeper slope tilts the path.',
        passCaveat: demCaveat(quality!),
        failCaveat: slopeCaveat(ground.quality, ((size - limit) / 100) * 400),
        at: ground.layout.mast,
      });
    },
  },
  {
    id: 'glide-slope.grading-a',
    title: 'Glide slope Area A grading',
    paragraph: '3-4a, Figure 3-7',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check(ground, _, dim) {
      const graded = ground.zones()[0]!;
      const { slopeAlongPercent, quality, zone } = graded;
      if (slopeAlongPercent === undefined) return notAssessed('The DEM has too few cells in Area A.');
      const runwayPercent = 100 * ground.layout.runwayGrade;
      const [apart, limit] = [
        Math.abs(slopeAlongPercent - runwayPercent),
        dim('glideSlope.grading.gradeTolerancePercent'),
      ];
      const slopes = atMost(apart, limit, '%', {
        found: `Area A slopes ${number(slopeAlongPercent, 2)}% along the runway, which itself slopes ${number(runwayPercent, 2)}%.`,
        remedy: `Grade it with the runway: ${earthworkText(graded)}.`,
        passCaveat: demCaveat(quality!),
        failCaveat: slopeCaveat(ground.quality, ((apart - limit) / 100) * 1000),
        basis: zone.basis,
        at: ground.layout.mast,
      });
      return withEvenness(slopes, graded, dim);
    },
  },
  zoneRule('b'),
  zoneRule('c'),
]);
