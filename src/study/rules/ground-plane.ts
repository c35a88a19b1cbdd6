// 3-2 to 3-4 and 3-7c: the ground that forms an image glide path.
import { maxBy } from '../../base/collections.js';
import { count, degrees, feet, number } from '../../base/format.js';
import { weakest } from '../../criteria/basis.js';
import { valueAt } from '../../geo/convex.js';
import { elevationOn } from '../../geo/profile.js';
import type { RoughSpot } from '../../terrain/roughness.js';
import type { ImageGround } from '../analyses/image-ground.js';
import { objectsIn } from '../analyses/nearby.js';
import type { Assessment } from '../assessment.js';
import { suitsGround, typeName } from '../recommend.js';
import { earthworkText } from './localizer-ground.js';
import { imageOf } from './mast.js';
import { namesOf, placeOf } from './protection.js';
import {
  atMost,
  doubtOf,
  judge,
  notApplicable,
  notAssessed,
  rounded,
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

const figuresOf = (spot: RoughSpot | undefined): Partial<Outcome> =>
  spot
    ? {
        value: rounded(Math.abs(spot.deviationFt), 'ft'),
        limit: rounded(spot.allowedFt, 'ft'),
        unit: 'ft',
        at: spot.point,
      }
    : {};

const worstOf = (spots: RoughSpot[]): RoughSpot | undefined =>
  maxBy(spots, ({ deviationFt, allowedFt }) => Math.abs(deviationFt) - allowedFt);

function zoneRule(letter: 'b' | 'c'): Definition<ImageGround> {
  return {
    id: `glide-slope.grading-${letter}`,
    title: `Glide slope Area ${letter.toUpperCase()} grading`,
    paragraph: '3-4a, Figure 3-7',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check(ground) {
      const graded = ground.zones().find(({ zone }) => zone.kind === `glide-slope-${letter}`);
      if (!graded) return notApplicable('The mast is so far back that this area has no length.');
      if (graded.quality!.isEmpty) return notAssessed('The DEM has no data there.');
      const spots = ground.patches.flatMap(
        (patch) =>
          (letter === 'b' ? patch.worstInB : patch.kind === 'high' ? patch.worstInC : undefined) ?? [],
      );
      const worst = worstOf(spots);
      const noun =
        letter === 'b' ? (['rough patch', 'rough patches'] as const) : (['hill', 'hills'] as const);
      return judge(!worst, {
        ...{ ...figuresOf(worst), basis: weakest(graded.zone.basis, ground.basis) },
        found: worst
          ? `It has ${count(spots.length, noun[0], noun[1])}; the worst is ${describe(worst)}.`
          : `No ${noun[0]} is found in it.`,
        remedy: `To comply, ${earthworkText(graded)}.`,
        doubt: doubtOf(graded.quality!),
      });
    },
  };
}

/** A slope that a coarse DEM shows may be its own error. */
const slopeExcuse = ({ quality }: ImageGround, excessPercent: number, spanFt: number): string | false =>
  quality.isCoarse &&
  (excessPercent / 100) * spanFt <= quality.accuracyFt &&
  'The DEM is too coarse to tell that from a compliant grade.';

const MEASURED = rulesOn('glide-slope', imageGroundOf, [
  {
    id: 'glide-slope.roughness',
    title: 'Terrain roughness in the Fresnel zone',
    paragraph: '3-3e(3)',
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
        ...{ ...figuresOf(worst), basis: ground.basis },
        found: worst
          ? `Smooth ground ends ${feet(smooth.extentFt)} from the mast. The Fresnel zone has ${count(spots.length, 'rough patch', 'rough patches')}; the worst is ${describe(worst)}. ${limited}${short}`
          : `No roughness is found in the Fresnel zone. ${limited}${short}`,
        remedy: quality.isCoarse
          ? 'The DEM is too coarse to pass any site, so survey the ground; then grade it, move the mast, or use a more tolerant type.'
          : 'Grade it, move the mast, or use a more tolerant type.',
        doubt:
          doubtOf(quality) ??
          (accuracyLimitedFt > dim('roughness.resolvedByFt') && 'That is too inaccurate to pass a site.'),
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
        found: `Area A ${fallAcrossPercent < 0 ? 'rises' : 'falls'} ${number(size, 2)}% away from the runway.`,
        remedy: 'Regrade it, or use an end-fire system: a steeper slope tilts the path.',
        ...{
          doubt: doubtOf(quality!),
          excuse: slopeExcuse(ground, size - limit, 400),
          at: ground.layout.mast,
        },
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
      return atMost(apart, limit, '%', {
        found: `Area A slopes ${number(slopeAlongPercent, 2)}% along the runway, which itself slopes ${number(runwayPercent, 2)}%.`,
        remedy: `Grade it with the runway: ${earthworkText(graded)}.`,
        ...{
          doubt: doubtOf(quality!),
          excuse: slopeExcuse(ground, apart - limit, 1000),
          basis: zone.basis,
          at: ground.layout.mast,
        },
      });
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
        ...{
          doubt: doubtOf(quality),
          excuse: missFt - limit <= quality.accuracyFt && "That is within the DEM's accuracy.",
          at: mast,
        },
      });
    },
  },
  {
    id: 'glide-slope.type',
    title: 'Type suits the ground',
    paragraph: '3-2, 3-4b',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check(ground, { farField }, dim) {
      const { smooth, layout, quality } = ground;
      const far = farField()!;
      const { suits, neededFt, isRising } = suitsGround(dim, layout.type, smooth.extentFt, far.risingDeg);
      const rising = isRising
        ? `, and the ground at ${feet(far.distanceFt)} rises ${degrees(far.risingDeg)} above the plane`
        : '';
      const cutShort =
        smooth.endedBy !== 'roughness' && suitsGround(dim, layout.type, Infinity, far.risingDeg).suits;
      return judge(suits || (cutShort && smooth.endedBy === 'envelope'), {
        ...{ value: Math.round(smooth.extentFt), limit: neededFt, unit: 'ft', at: layout.mast },
        found: `A ${typeName(layout.type)} wants ${feet(neededFt)} of smooth ground. There is ${feet(smooth.extentFt)}${rising}.`,
        remedy: 'Grade the ground, or use the recommended type.',
        doubt:
          doubtOf(quality) ??
          (layout.type === 'capture-effect'
            ? undefined
            : doubtOf(far.quality) &&
              'But the DEM does not show, finely and all the way to 4 NM, whether the ground rises.'),
        excuse: cutShort && 'The DEM ends there.',
      });
    },
  },
]);

const MAPPED = rulesOn('glide-slope', imageOf, [
  {
    id: 'glide-slope.interference',
    title: 'Reflectors in front of the mast',
    paragraph: '3-4c',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check({ site: { data }, zones, envelope }) {
      const roles = (['building', 'fence', 'power-line', 'obstacle'] as const).filter((role) =>
        data.roles.has(role),
      );
      if (roles.length === 0)
        return notAssessed('The study has no building, fence, power line or obstacle layer.');
      const inside = objectsIn(data.objects, roles, [
        [envelope().ring],
        ...zones.flatMap(({ polygons }) => polygons),
      ]);
      return judge(inside.length === 0, {
        ...{
          value: inside.length,
          limit: 0,
          unit: 'features',
          basis: zones[0]?.basis,
          at: placeOf(inside[0]),
        },
        found: `In the Fresnel zone and the grading areas: ${inside.length > 0 ? namesOf(inside) : `no ${roles.join(' or ').replace('-', ' ')}`}.`,
        remedy:
          'Remove what is not part of the ILS. A capture effect system partly overcomes low reflectors.',
      });
    },
  },
  {
    id: 'glide-slope.water',
    title: 'Water in the Fresnel zone',
    paragraph: '3-3e(1)',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check({ site: { data }, envelope }) {
      if (!data.roles.has('water')) return notAssessed('The study has no water layer.');
      const inside = objectsIn(data.objects, ['water'], [[envelope().ring]]);
      return judge(inside.length === 0, {
        ...{ value: inside.length, limit: 0, unit: 'features', at: placeOf(inside[0]) },
        found: `In the Fresnel zone: ${inside.length > 0 ? namesOf(inside) : 'no water'}.`,
        remedy:
          'Tides and waves move the path. Site the mast for the most soil, or use a sideband reference or end-fire system.',
      });
    },
  },
]);

export const GROUND_PLANE_RULES: Rule[] = [...MEASURED, ...MAPPED];
