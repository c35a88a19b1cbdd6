// 3-2 to 3-4 and 3-7c: the ground that forms an image glide path.
import { maxBy } from '../base/collections.js';
import { count, degrees, feet, number, round } from '../base/format.js';
import { weakest } from '../criteria/basis.js';
import type { Reader } from '../criteria/dimensions.js';
import { valueAt } from '../geo/convex.js';
import { elevationOn } from '../geo/profile.js';
import type { Quality } from '../terrain/dem.js';
import type { RoughSpot } from '../terrain/roughness.js';
import type { ImageGround } from '../measure/image-ground.js';
import { objectsIn } from '../measure/nearby.js';
import type { Assessment } from '../measure/measurements.js';
import { suitsGround, typeName } from './recommend.js';
import { earthworkText, fallText, slopeExcuse, withEvenness } from './grading.js';
import { imageOf } from './mast.js';
import { namesOf, placeOf } from './protection.js';
import { freeOfReflectors, REFLECTORS } from './reflectors.js';
import {
  atLeast,
  atMost,
  doubtOf,
  judge,
  notApplicable,
  notAssessed,
  rulesOn,
  type Definition,
  type Outcome,
  type Rule,
} from './rule.js';

export function imageGroundOf(assessment: Assessment): ImageGround | Outcome {
  const layout = imageOf(assessment);
  if ('status' in layout) return layout;
  return (
    assessment.imageGround() ??
    notAssessed(
      assessment.hasDem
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
        unit: 'ft',
        at: spot.point,
      }
    : {};

const worstOf = (spots: RoughSpot[]): RoughSpot | undefined =>
  maxBy(spots, ({ deviationFt, allowedFt }) => Math.abs(deviationFt) - allowedFt);

/** Why finding no roughness on ground of this quality is no pass. */
function smoothnessDoubt({ layout }: ImageGround, quality: Quality, dim: Reader): string | false {
  return (
    doubtOf(quality) ??
    (quality.accuracyFt / layout.allowancePerFoot > dim('roughness.resolvedByFt') &&
      `But a DEM good to ${feet(quality.accuracyFt, 2)} is too inaccurate to pass a site.`)
  );
}

function zoneRule(letter: 'b' | 'c'): Definition<ImageGround> {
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
        doubt: smoothnessDoubt(ground, graded.quality!, dim),
      });
    },
  };
}

const MEASURED = rulesOn('glide-slope', imageGroundOf, [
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
        doubt: smoothnessDoubt(ground, quality, dim),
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
        doubt: doubtOf(quality!),
        excuse: slopeExcuse(ground.quality, ((size - limit) / 100) * 400),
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
        doubt: doubtOf(quality!),
        excuse: slopeExcuse(ground.quality, ((apart - limit) / 100) * 1000),
        basis: zone.basis,
        at: ground.layout.mast,
      });
      return withEvenness(slopes, graded, dim);
    },
  },
  zoneRule('b'),
  zoneRule('c'),
  {
    id: 'glide-slope.pedestal',
    title: 'Pedestal allowed for',
    paragraph: '3-7c(4)',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check({ layout: { mast, site, glideSlope }, plane, quality }, _, dim) {
      const stepFt =
        elevationOn(site.runway.profile, mast[0]) +
        (site.data.demOffsetFt ?? 0) -
        valueAt(plane, [mast[0], 0]);
      const [missFt, limit] = [
        Math.abs(stepFt - glideSlope.pedestalFt),
        dim('glideSlope.pedestal.toleranceFt'),
      ];
      return atMost(missFt, limit, 'ft', {
        found: `The ground plane meets the centreline ${feet(Math.abs(stepFt), 1)} ${stepFt < 0 ? 'above' : 'below'} the runway, and the study allows for a pedestal of ${feet(glideSlope.pedestalFt, 1)}.`,
        remedy: `The real TCH will be about ${feet(glideSlope.tchFt + glideSlope.pedestalFt - stepFt)}. Set glideSlope.pedestalFt to ${number(stepFt, 1)}, and check the setback.`,
        doubt: doubtOf(quality),
        excuse: missFt - limit <= quality.accuracyFt && "That is within the DEM's accuracy.",
        at: mast,
      });
    },
  },
  {
    id: 'glide-slope.type',
    title: 'Type suits the ground',
    paragraph: '3-2a, 3-4b',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check(ground, { farField }, dim) {
      const { smooth, layout } = ground;
      const far = farField()!;
      const name = typeName(layout.type);
      const { neededFt, isRising } = suitsGround(dim, layout.type, smooth.extentFt, far.risingDeg);
      const isWhole = smooth.endedBy === 'envelope';
      const smoothness = atLeast(
        Math.round(smooth.extentFt),
        isWhole ? Math.min(neededFt, Math.round(smooth.extentFt)) : neededFt,
        'ft',
        {
          found: isWhole
            ? `The ground is smooth throughout the Fresnel zone, which for a ${name} ends ${feet(smooth.extentFt)} from the mast.`
            : `A ${name} needs smooth ground for ${feet(neededFt)}, or to the end of its Fresnel zone if that is nearer. It runs ${feet(smooth.extentFt)}.`,
          remedy: 'Grade the ground, or use the recommended type.',
          doubt:
            smoothnessDoubt(ground, ground.quality, dim) ||
            (layout.type !== 'capture-effect' &&
              doubtOf(far.quality) &&
              'But the DEM does not show, finely and all the way to 4 NM, whether the ground rises.'),
          excuse: smooth.endedBy === 'no-data' && 'But that is only where the DEM first lacks data.',
          at: layout.mast,
        },
      );
      if (smoothness.status === 'fail' || !isRising || layout.type === 'capture-effect') return smoothness;
      return judge(false, {
        value: round(far.risingDeg, 3),
        limit: dim('glideSlope.type.risingDeg'),
        unit: 'deg',
        at: layout.mast,
        found: `The ground ${feet(far.distanceFt)} out rises ${degrees(far.risingDeg)} above the ground plane, which a ${name} does not tolerate.`,
        remedy: 'Use a capture effect system.',
      });
    },
  },
]);

const MAPPED = rulesOn('glide-slope', imageOf, [
  {
    id: 'glide-slope.interference',
    title: 'Reflectors in front of the mast',
    paragraph: '3-4c',
    reads: REFLECTORS,
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check: ({ site, zones, envelope }) =>
      freeOfReflectors(site, {
        polygons: [[envelope().ring], ...zones.flatMap(({ polygons }) => polygons)],
        name: 'the Fresnel zone and the grading areas',
        basis: zones[0]?.basis,
        remedy:
          'Remove what is not part of the ILS. A capture effect system partly overcomes low reflectors.',
      }),
  },
  {
    id: 'glide-slope.water',
    title: 'Water in the Fresnel zone',
    paragraph: '3-3e(1)',
    reads: ['water'],
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check({ site: { data }, envelope }) {
      if (!data.roles.has('water')) return notAssessed('The study has no water layer.');
      const inside = objectsIn(data.objects, ['water'], [[envelope().ring]]);
      return judge(inside.length === 0, {
        value: inside.length,
        limit: 0,
        unit: 'features',
        at: placeOf(inside[0]),
        found: `In the Fresnel zone: ${inside.length > 0 ? namesOf(inside) : 'no water'}.`,
        remedy:
          'Tides and waves move the path. Site the mast for the most soil, or use a sideband reference or end-fire system.',
      });
    },
  },
]);

export const GROUND_PLANE_RULES: Rule[] = [...MEASURED, ...MAPPED];
