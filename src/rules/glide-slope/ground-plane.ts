// 3-2 to 3-4 and 3-7c: the ground that forms an image glide path.
import { maxBy } from '../../base/collections.js';
import { count, feet, round } from '../../base/format.js';
import { weakest } from '../../criteria/basis.js';
import type { Reader } from '../../criteria/dimensions.js';
import { boundsOf } from '../../geo/plane.js';
import { isPoor } from '../../measure/dem-caveat.js';
import type { ImageGround } from '../../measure/glide-slope/image-ground.js';
import type { Measurements } from '../../measure/measurements.js';
import { groundRemedy, poorGround, until, WITHIN_DEM_ACCURACY, type Caveats } from '../../results/caveat.js';
import type { Bank } from '../../terrain/cross-section.js';
import type { Quality } from '../../terrain/dem.js';
import { resolutionFt } from '../../terrain/noise.js';
import { IN_AREA_B, IN_AREA_C, IN_ENVELOPE } from '../../terrain/rough-places.js';
import type { RoughSpot } from '../../terrain/roughness.js';
import { fallText, gradingRemedy, slopeCaveat, slopeError, withEvenness } from '../grading.js';
import { imageOf } from './mast.js';
import {
  atMost,
  judge,
  notApplicable,
  notAssessed,
  rulesOn,
  worstOutcome,
  type Outcome,
  type RuleDefinition,
} from '../rule.js';

export function imageGroundOf(measurements: Measurements): ImageGround | Outcome {
  const layout = imageOf(measurements);
  if ('status' in layout) return layout;
  return (
    measurements.imageGround() ??
    notAssessed(
      measurements.hasDem
        ? 'The DEM covers too little of Area A to fit a ground plane.'
        : 'The study has no DEM.',
      'fine-dem',
    )
  );
}

function describe({ deviationFt, distanceFt, allowedFt }: RoughSpot): string {
  return `${feet(Math.abs(deviationFt), 1)} ${deviationFt > 0 ? 'above' : 'below'} the ground's typical cross-section at ${feet(distanceFt)} from the mast, where ${feet(allowedFt, 1)} is allowed`;
}

const PATCHES = ['rough patch', 'rough patches'] as const;

const tally = (n: number, [one, many]: readonly [string, string]): string =>
  n === 1 ? `one ${one},` : `${count(n, one, many)}; the worst is`;

const excessOf = ({ deviationFt, allowedFt }: RoughSpot): number => Math.abs(deviationFt) - allowedFt;

const figuresOf = (spot: RoughSpot | undefined, all: readonly RoughSpot[]): Partial<Outcome> =>
  spot
    ? {
        spots: all.map((each) => ({ point: each.point, excessFt: excessOf(each) })),
        value: round(Math.abs(spot.deviationFt), 2),
        limit: round(spot.allowedFt, 2),
        limitIs: 'maximum',
        unit: 'ft',
        at: spot.point,
      }
    : {};

/** Why finding no roughness in a place, on ground of this quality, is no pass. */
export function smoothnessCaveat(
  ground: ImageGround,
  quality: Quality,
  dim: Reader,
  place = IN_ENVELOPE,
): Caveats {
  const resolvedFt = ground.layout.allowancePerFoot * dim('roughness.resolvedByFt');
  return [
    poorGround(quality),
    quality.accuracyFt > resolvedFt &&
      until(
        'ground-survey',
        `But a DEM good to ${feet(quality.accuracyFt, 2)} is too inaccurate to pass a site.`,
      ),
    resolutionFt(quality) > resolvedFt &&
      until(
        'ground-survey',
        `But the DEM's noise could hide a departure of ${feet(resolutionFt(quality), 1)}.`,
      ),
    (ground.doubtfulPlaces & place) !== 0 &&
      until('ground-survey', "But some ground there is within the DEM's noise of the allowance."),
    place === IN_ENVELOPE && until(isPoor(quality) ? 'fine-dem' : 'engineer', bankInEnvelope(ground)),
  ];
}

/** 3-4b: a bank is part of the cross-section, so no patch shows it, but the path changes as the zone swings across it. */
function bankInEnvelope({ section: { bank }, layout }: ImageGround): string | false {
  if (!bank) return false;
  const offsetsFt = layout.envelope().ring.map(([, rightFt]) => layout.glideSlope.side * rightFt);
  return (
    bank.toOffsetFt > Math.min(...offsetsFt) &&
    bank.fromOffsetFt < Math.max(...offsetsFt) &&
    `But the zone swings across a bank, where ${describeBank(bank)}.`
  );
}

function describeBank({ riseFt, fromOffsetFt, toOffsetFt }: Bank): string {
  return `the ground ${riseFt > 0 ? 'climbs' : 'falls'} ${feet(Math.abs(riseFt), 1)} between ${feet(fromOffsetFt)} and ${feet(toOffsetFt)} from the centerline`;
}

/** Area A's slope across, first as a whole and then on its steepest wide strip. */
function transverseSlope(ground: ImageGround, dim: Reader): Outcome {
  const { fallAcrossPercent, quality, zone } = ground.zones()[0]!;
  if (fallAcrossPercent === undefined) return notAssessed('The DEM has too few cells in Area A.', 'fine-dem');
  const judgeSlope = (fallPercent: number, limit: number, widthFt: number, found: string): Outcome =>
    atMost(Math.abs(fallPercent), limit, '%', {
      found,
      remedy: groundRemedy(
        quality!,
        'Regrade the area, or use an end-fire system: so steep a slope tilts the path.',
      ),
      passCaveat: poorGround(quality!),
      failCaveat: slopeCaveat(quality!, ((Math.abs(fallPercent) - limit) / 100) * widthFt),
      error: slopeError(quality!, widthFt),
      at: ground.layout.mast,
    });
  const [, fromFt, , toFt] = boundsOf(zone.ring);
  const found = `Area A ${fallText(fallAcrossPercent)} away from the runway.`;
  const whole = judgeSlope(fallAcrossPercent, dim('glideSlope.transverse.maxPercent'), toFt - fromFt, found);
  if (whole.status === 'fail') return whole;
  const { stripFallPercent } = ground;
  const stripFt = dim('glideSlope.transverse.stripFt');
  const strip = judgeSlope(
    stripFallPercent,
    dim('glideSlope.transverse.stripMaxPercent'),
    stripFt,
    `Most of ${found} But over ${feet(stripFt)} of its width it ${fallText(stripFallPercent)} or more.`,
  );
  return strip.value! > strip.limit! ? strip : whole;
}

/** Area A's grade along the runway, then any bank in its cross-section, then its pits and mounds. */
function gradingOfAreaA(ground: ImageGround, dim: Reader): Outcome {
  const graded = ground.zones()[0]!;
  const { slopeAlongPercent, quality, zone } = graded;
  if (slopeAlongPercent === undefined) return notAssessed('The DEM has too few cells in Area A.', 'fine-dem');
  const { runwayGrade, mast, glideSlope, site } = ground.layout;
  const apart = Math.abs(slopeAlongPercent - 100 * runwayGrade);
  const limit = dim('glideSlope.grading.gradeTolerancePercent');
  const slopes = atMost(apart, limit, '%', {
    found: `Toward the stop end, Area A ${fallText(-slopeAlongPercent)} and the runway ${fallText(-100 * runwayGrade)}.`,
    remedy: gradingRemedy("Grade the area to the runway's slope", graded),
    passCaveat: poorGround(quality!),
    failCaveat: [
      slopeCaveat(quality!, ((apart - limit) / 100) * mast[0]),
      site.runway.source === 'none' && until('runway-elevations', "But the runway's own grade is not known."),
    ],
    error: slopeError(quality!, mast[0]),
    basis: zone.basis,
    at: mast,
  });
  const { bank } = ground.section;
  if (!bank || slopes.status === 'fail') return withEvenness(slopes, graded, dim);
  const abrupt = atMost(Math.abs(bank.riseFt), bank.limitFt, 'ft', {
    found: `Area A has a bank parallel to the runway: ${describeBank(bank)}.`,
    remedy: gradingRemedy('Grade the area evenly', graded),
    error: { size: quality!.accuracyFt, caveat: WITHIN_DEM_ACCURACY },
    basis: zone.basis,
    at: [mast[0] / 2, (glideSlope.side * (bank.fromOffsetFt + bank.toOffsetFt)) / 2],
  });
  return worstOutcome([abrupt, withEvenness(slopes, graded, dim)]);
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
      if (graded.quality!.isEmpty) return notAssessed('The DEM has no data in this area.', 'fine-dem');
      const spots = ground.patches.flatMap(
        (patch) =>
          (letter === 'b' ? patch.worstInB : patch.kind === 'high' ? patch.worstInC : undefined) ?? [],
      );
      const worst = maxBy(spots, excessOf);
      const noun = letter === 'b' ? PATCHES : (['hill', 'hills'] as const);
      return judge(!worst, {
        ...figuresOf(worst, spots),
        basis: weakest(graded.zone.basis, ground.basis),
        found: worst
          ? `Area ${letter.toUpperCase()} has ${tally(spots.length, noun)} ${describe(worst)}.`
          : `No ${noun[0]} is found in Area ${letter.toUpperCase()}.`,
        remedy: gradingRemedy('Grade the area to within the allowance', graded),
        passCaveat: smoothnessCaveat(ground, graded.quality!, dim, letter === 'b' ? IN_AREA_B : IN_AREA_C),
      });
    },
  };
}

export const GROUND_PLANE_RULES = rulesOn('glide-slope', imageGroundOf, [
  {
    id: 'glide-slope.roughness',
    title: 'Smooth terrain in the Fresnel zone',
    paragraph: '3-3d, 3-3e(3)',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check(ground, _, dim) {
      const spots = ground.patches.flatMap(({ worstInEnvelope }) => worstInEnvelope ?? []);
      const worst = maxBy(spots, excessOf);
      const { accuracyLimitedFt, quality, smooth, shortPatches } = ground;
      const limited = `Out to ${feet(accuracyLimitedFt)} the allowance is finer than the DEM's ${resolutionFt(quality) > quality.accuracyFt ? 'noise' : 'accuracy'}, so the limit there was ${feet(resolutionFt(quality), 2)}.`;
      const short =
        shortPatches > 0
          ? ` ${count(shortPatches, 'patch was', 'patches were')} too short to count as roughness.`
          : '';
      return judge(!worst, {
        ...figuresOf(worst, spots),
        basis: ground.basis,
        found: worst
          ? `Smooth ground ends ${feet(smooth.extentFt)} from the mast. The Fresnel zone has ${tally(spots.length, PATCHES)} ${describe(worst)}. ${limited}${short}`
          : `No roughness is found in the Fresnel zone. ${limited}${short}`,
        remedy: groundRemedy(
          quality,
          ground.layout.type === 'capture-effect'
            ? 'Grade that ground, or move the mast.'
            : 'Grade that ground, move the mast, or use a type that tolerates rougher terrain.',
        ),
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
    check: (ground, _, dim) => transverseSlope(ground, dim),
  },
  {
    id: 'glide-slope.grading-a',
    title: 'Glide slope Area A grading',
    paragraph: '3-4a, Figure 3-7',
    level: 'should',
    turnsOn: ['glideSlope.type'],
    check: (ground, _, dim) => gradingOfAreaA(ground, dim),
  },
  zoneRule('b'),
  zoneRule('c'),
]);
