// 2-5b: the array stands under the approach to the runway's other end.
import { degrees, feet } from '../../base/format.js';
import type { Reader } from '../../criteria/dimensions.js';
import { finalElevationFt, halfWidthFt } from '../../criteria/surfaces/terps.js';
import { elevationOn } from '../../geo/profile.js';
import type { Measurements } from '../../measure/measurements.js';
import { until, type Caveat } from '../../results/caveat.js';
import type { Site } from '../../site/site.js';
import type { RunwaySpec } from '../../study/schema.js';
import { DEFAULT_ARRAY_HEIGHT } from '../localizer/position.js';
import { atMost, NO_ELEVATIONS, notApplicable, notAssessed, rulesOn, type Outcome } from '../rule.js';
import { facingIls } from './system.js';
import { groundError, groundNote } from '../things.js';

/** The array, as the approach to the opposite end meets it. */
interface OppositeEnd {
  site: Site;
  spec: NonNullable<RunwaySpec['opposite']>;
  precision: 'yes' | 'no' | 'perhaps';
  thresholdElevationFt: number;
  /** Before the opposite threshold. */
  distanceFt: number;
  /** Of the part of the array that is nearest to the extended centerline. */
  offsetFt: number;
}

/** A surface over the array, between the lowest and the highest that the study leaves possible. */
interface Ceiling {
  name: string;
  /** Above the opposite threshold. Infinity where the surface may not be there at all. */
  lowestFt: number;
  highestFt: number;
  /** What to give so that the two meet. */
  caveat: Caveat;
}

const UNKNOWN_APPROACH =
  'That depends on the approach to the opposite end, which the study does not describe.';

function oppositeEndOf({ site }: Measurements): OppositeEnd | Outcome {
  const { runway, localizer, study } = site;
  const spec = study.runway.opposite ?? {};
  const thresholdFt = runway.lengthFt - (spec.displacedFt ?? 0);
  const distanceFt = localizer.point[0] - thresholdFt;
  if (distanceFt <= 0)
    return notApplicable(`The array is not under the approach to runway ${runway.oppositeId}.`);
  if (runway.source === 'none') return NO_ELEVATIONS;
  const [left, right] = localizer.ends.map(([, rightFt]) => rightFt) as [number, number];
  // A facing ILS may be a localizer alone, so it does not prove a precision approach.
  const mayBePrecision = facingIls(site) !== undefined || (!study.runway.oppositeApproach && !study.otherIls);
  return {
    site,
    spec,
    precision:
      runway.oppositeApproach === 'precision' || spec.angleDeg !== undefined
        ? 'yes'
        : mayBePrecision
          ? 'perhaps'
          : 'no',
    thresholdElevationFt: spec.thresholdElevationFt ?? elevationOn(runway.profile, thresholdFt),
    distanceFt,
    offsetFt: left * right <= 0 ? 0 : Math.min(Math.abs(left), Math.abs(right)),
  };
}

function under({ site, thresholdElevationFt }: OppositeEnd, ceiling: Ceiling): Outcome {
  const { localizer, runway } = site;
  const { name, lowestFt, highestFt, caveat } = ceiling;
  const topFt = localizer.ground.elevationFt + localizer.antennaHeightFt - thresholdElevationFt;
  const limitFt = topFt > highestFt ? highestFt : lowestFt;
  const height = (aboveFt: number): string =>
    `${feet(Math.abs(aboveFt), 1)} ${aboveFt < 0 ? 'below' : 'above'}`;
  const bound = lowestFt === highestFt ? 'is' : limitFt === highestFt ? 'is at most' : 'may be as low as';
  const error = groundError(localizer);
  const isGuessed = !localizer.isHeightKnown;
  return atMost(topFt, limitFt, 'ft', {
    found: `The array's top is ${height(topFt)} the threshold of runway ${runway.oppositeId}, and the ${name} there ${bound} ${height(limitFt)} it.${groundNote(localizer)}`,
    remedy: 'Lower the array or move it out, or get approval in the airspace review.',
    error,
    passCaveat: isGuessed && DEFAULT_ARRAY_HEIGHT,
    failCaveat: [
      topFt <= highestFt && caveat,
      isGuessed && topFt - localizer.antennaHeightFt <= limitFt + error.size && DEFAULT_ARRAY_HEIGHT,
    ],
    at: localizer.point,
  });
}

function precisionCeiling(end: OppositeEnd, dim: Reader): Ceiling | undefined {
  const { spec, distanceFt, offsetFt, thresholdElevationFt } = end;
  if (offsetFt > halfWidthFt(dim, 'y', distanceFt)) return undefined;
  const heightFt = (angleDeg: number, tchFt: number): number =>
    finalElevationFt(
      dim,
      { angleDeg: spec.angleDeg ?? angleDeg, tchFt: spec.tchFt ?? tchFt, thresholdElevationFt },
      distanceFt,
      offsetFt,
    ) - thresholdElevationFt;
  // A steeper path starts its surface farther out, so either end of the range may give the lower one.
  const heightsFt = [dim('opposite.leastAngleDeg'), dim('opposite.mostAngleDeg')].flatMap((angleDeg) =>
    [dim('tch.group1Ft'), dim('tch.maxFt')].map((tchFt) => heightFt(angleDeg, tchFt)),
  );
  return {
    name: `TERPS precision final surface${spec.angleDeg ? ` for ${degrees(spec.angleDeg)}` : ''}`,
    lowestFt: Math.min(...heightsFt),
    highestFt: Math.max(...heightsFt),
    caveat: until(
      'opposite-path',
      "That depends on the opposite end's glide path, which the study does not give.",
    ),
  };
}

function visualCeiling({ site, distanceFt, offsetFt }: OppositeEnd, dim: Reader): Ceiling | undefined {
  const { oppositeApproach } = site.runway;
  const outFt = distanceFt - dim('terps.startFt');
  if (oppositeApproach.endsWith('visual')) return undefined;
  if (offsetFt > dim('terps.visual.halfWidthFt') + dim('terps.visual.flare') * outFt) return undefined;
  const run = dim(
    oppositeApproach === 'non-precision-low-visibility'
      ? 'terps.visual.lowVisibilityRun'
      : 'terps.visual.run',
  );
  const isKnown = site.study.runway.oppositeApproach !== undefined;
  return {
    name: 'TERPS visual segment surface',
    lowestFt: outFt / (isKnown ? run : dim('terps.visual.lowVisibilityRun')),
    highestFt: isKnown ? outFt / run : Infinity,
    caveat: until('opposite-approach', UNKNOWN_APPROACH),
  };
}

export const OPPOSITE_END_RULES = rulesOn('localizer', oppositeEndOf, [
  {
    id: 'localizer.opposite-light-plane',
    title: "Array under the opposite end's approach light plane",
    paragraph: '2-5b',
    level: 'should',
    judgesTopOf: 'localizer',
    check(end, _, dim) {
      const { spec, distanceFt, offsetFt, precision, site } = end;
      const { approachLightsFt, lightPlanePercent } = spec;
      if (approachLightsFt === 0)
        return notApplicable(`Runway ${site.runway.oppositeId} has no approach lights.`);
      if (
        offsetFt > dim('lightPlane.halfWidthFt') ||
        distanceFt > (approachLightsFt ?? Infinity) + dim('ofz.pastEndFt')
      )
        return notApplicable("The array stands outside the opposite end's light plane.");
      const isLit = approachLightsFt !== undefined || lightPlanePercent !== undefined;

      if (!isLit && precision === 'no')
        return notAssessed(
          'The study does not say whether the opposite end has approach lights.',
          'opposite-lights',
          ...(site.localizer.isHeightKnown ? [] : (['localizer-height'] as const)),
        );
      const outFt = Math.max(0, distanceFt - dim('ofz.pastEndFt'));
      const builtFt = lightPlanePercent === undefined ? undefined : (outFt * lightPlanePercent) / 100;
      return under(end, {
        name: 'light plane',
        lowestFt: builtFt ?? 0,
        highestFt: builtFt ?? (isLit ? outFt / dim('ofz.approach.run') : Infinity),
        caveat: isLit
          ? until('opposite-light-plane', 'That depends on the slope of the lights as built.')
          : until(
              ['opposite-lights', 'opposite-light-plane'],
              'That holds only if that end has approach lights, and the study does not say.',
            ),
      });
    },
  },
  {
    id: 'localizer.opposite-terps',
    title: "Array under the opposite end's TERPS surfaces",
    paragraph: '2-5b, Order 8260.3E',
    level: 'should',
    judgesTopOf: 'localizer',
    check(end, _, dim) {
      const isUnder = end.distanceFt >= dim('terps.startFt');
      const final = isUnder && end.precision !== 'no' ? precisionCeiling(end, dim) : undefined;
      const visual = isUnder && end.precision !== 'yes' ? visualCeiling(end, dim) : undefined;
      if (final && end.precision === 'perhaps')
        return under(end, {
          name: 'TERPS surface',
          lowestFt: Math.min(final.lowestFt, visual?.lowestFt ?? Infinity),
          highestFt: Math.max(final.highestFt, visual?.highestFt ?? Infinity),
          caveat: until(['opposite-approach', 'opposite-path'], UNKNOWN_APPROACH),
        });
      const ceiling = final ?? visual;
      return ceiling
        ? under(end, ceiling)
        : notApplicable(
            `No TERPS approach surface of runway ${end.site.runway.oppositeId} lies over the array.`,
          );
    },
  },
]);
