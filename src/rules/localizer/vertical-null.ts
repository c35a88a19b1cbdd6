// 2-5e(2): the localizer's first vertical null, for the array as it stands or at another height.
import { degrees, feet } from '../../base/format.js';
import type { Reader } from '../../criteria/dimensions.js';
import { LOCALIZER_BAND_MHZ } from '../../criteria/frequencies.js';
import { firstNullDeg } from '../../criteria/localizer.js';
import { elevationOn } from '../../geo/profile.js';
import { toDegrees } from '../../geo/units.js';
import { demCaveat, isPoor } from '../../measure/dem-caveat.js';
import { lowestOf, type ReflectingGround } from '../../measure/localizer/vertical-null.js';
import type { Measurements } from '../../measure/measurements.js';
import { poorGround, until, WITHIN_DEM_ACCURACY, type Caveat, type Caveats } from '../../results/caveat.js';
import type { Site } from '../../site/site.js';
import { DEFAULT_ARRAY_HEIGHT } from './position.js';
import { atLeast, rounded, type Outcome } from '../rule.js';

/** One estimate of the null, with the range that the data allows. */
interface NullEstimate {
  angleDeg: number;
  leastDeg: number;
  mostDeg: number;
  found: string;
  /** Why it may be as low as `leastDeg`. */
  whyLower: Caveat;
  /** Why it may be as high as `mostDeg`. */
  whyHigher: Caveat;
  /** Why even `leastDeg` is not sure, if it is not. */
  unseen: Caveats;
}

function estimateOf(
  { site, reflectingGround }: Measurements,
  heightFt: number,
  frequencyMhz: number,
): NullEstimate {
  const ground = reflectingGround();
  return (
    (ground && fromDem(site, ground, heightFt, frequencyMhz)) ?? withoutDem(site, heightFt, frequencyMhz)
  );
}

function fromDem(
  site: Site,
  ground: ReflectingGround,
  heightFt: number,
  frequencyMhz: number,
): NullEstimate | undefined {
  const { footFt, quality } = ground;
  if (footFt === undefined) return undefined;
  const { localizer, airport } = site;
  const baseFt =
    localizer.ground.source === 'survey' ? localizer.ground.elevationFt + (airport.demOffsetFt ?? 0) : footFt;
  const nullsAt = (elevationFt: number): ReturnType<ReflectingGround['nullsOf']> =>
    ground.nullsOf(elevationFt + heightFt, frequencyMhz);
  const sureAt = (elevationFt: number): ReturnType<typeof lowestOf> =>
    lowestOf(nullsAt(elevationFt).filter(({ isSure }) => isSure));
  const own = sureAt(baseFt);
  // A coarse DEM may be out both at the array and at the reflecting ground.
  const errorFt = quality.accuracyFt * (quality.isCoarse ? 2 : 1);
  const lowest = lowestOf(nullsAt(Math.max(baseFt, footFt) + errorFt));
  const highest = sureAt(Math.min(baseFt, footFt) - errorFt);
  const angleDeg = own?.angleDeg ?? firstNullDeg(frequencyMhz, heightFt);
  const slope =
    own && Math.abs(own.slopeDeg) >= 0.05
      ? `, which ${own.slopeDeg < 0 ? 'falls' : 'rises'} ${degrees(Math.abs(own.slopeDeg), 1)}`
      : '';
  const withinAccuracy =
    Math.abs(baseFt - footFt) > errorFt
      ? until(
          'ground-survey',
          `But the array's elevation and the DEM differ by ${feet(Math.abs(baseFt - footFt))}, and that decides it.`,
        )
      : WITHIN_DEM_ACCURACY;
  const noPlane = until(
    isPoor(quality) ? 'fine-dem' : 'engineer',
    'But the DEM shows no plane that reflects.',
  );
  return {
    angleDeg,
    leastDeg: Math.min(angleDeg, lowest?.angleDeg ?? Infinity),
    mostDeg: Math.max(angleDeg, highest?.angleDeg ?? 90),
    found: own
      ? `The elements are ${feet(own.heightFt, 1)} above the plane of the ground that reflects, about ${feet(own.distanceFt)} along the course${slope}. That puts the first null at ${degrees(angleDeg)}.`
      : `Over level ground, elements ${feet(heightFt, 1)} high would put the first null at ${degrees(angleDeg)}.`,
    whyLower:
      lowest && lowest.angleDeg < angleDeg - 1
        ? until(
            isPoor(quality) ? 'fine-dem' : 'engineer',
            `But the array also sees ground ${feet(lowest.distanceFt)} out, whose plane lies ${feet(lowest.heightFt)} below the elements. If enough of that reflects, there is a null at ${degrees(lowest.angleDeg, 1)}.`,
          )
        : withinAccuracy,
    whyHigher: own ? withinAccuracy : noPlane,
    unseen: [poorGround(quality), !own && noPlane],
  };
}

function withoutDem({ localizer, runway }: Site, heightFt: number, frequencyMhz: number): NullEstimate {
  const { ground, point } = localizer;
  const riseFt = runway.source === 'none' ? 0 : ground.elevationFt - elevationOn(runway.profile, point[0]);
  const angleDeg = firstNullDeg(frequencyMhz, heightFt);
  const leastDeg = firstNullDeg(frequencyMhz, heightFt + Math.max(0, riseFt));
  // An array that stands below the runway looks up a slope, which lifts the null.
  const upslopeDeg = toDegrees(Math.atan2(Math.max(0, -riseFt), Math.max(100, point[0] - runway.lengthFt)));
  return {
    angleDeg,
    leastDeg,
    mostDeg: angleDeg + upslopeDeg,
    found: `Over level ground, elements ${feet(heightFt, 1)} high put the first null at ${degrees(angleDeg)}.`,
    whyLower: until(
      'fine-dem',
      `But the array stands ${feet(riseFt)} above the runway: if the lower ground is what reflects, the null falls to ${degrees(leastDeg, 1)}.`,
    ),
    whyHigher: until(
      'fine-dem',
      `But the array stands ${feet(-riseFt)} below the runway, and ground that rises in front of it lifts the null.`,
    ),
    unseen: until('fine-dem', 'But no DEM shows which ground reflects, or how it slopes.'),
  };
}

/** The study's channel, or both edges of the band. */
const channelsOf = ({ study, localizer }: Site): readonly number[] =>
  study.localizer?.frequencyMhz === undefined ? LOCALIZER_BAND_MHZ : [localizer.frequencyMhz];

const isInside = (angleDeg: number, dim: Reader): boolean =>
  rounded(angleDeg, 'deg') < dim('localizer.serviceVolume.topDeg');

/** Whether anything that is known would put a null in the service volume, were the elements this high. */
export function risksNull(measurements: Measurements, heightFt: number, dim: Reader): boolean {
  return channelsOf(measurements.site).some((mhz) =>
    isInside(estimateOf(measurements, heightFt, mhz).leastDeg, dim),
  );
}

export function verticalNullOutcome(measurements: Measurements, dim: Reader): Outcome {
  const { antennaHeightFt, frequencyMhz, isHeightKnown, point } = measurements.site.localizer;
  const own = estimateOf(measurements, antennaHeightFt, frequencyMhz);
  const edges = channelsOf(measurements.site).map((mhz) =>
    mhz === frequencyMhz ? own : estimateOf(measurements, antennaHeightFt, mhz),
  );
  const byChannel =
    edges.some(({ angleDeg }) => isInside(angleDeg, dim) !== isInside(own.angleDeg, dim)) &&
    until('localizer-frequency', 'But that depends on the frequency, which the study does not give.');
  const byHeight = !isHeightKnown && DEFAULT_ARRAY_HEIGHT;
  const outcome = atLeast(own.angleDeg, dim('localizer.serviceVolume.topDeg'), 'deg', {
    found: own.found,
    remedy: 'That is inside the service volume. Lower the array, or raise the ground in front of it.',
    passCaveat: [
      byChannel,
      edges.find(({ leastDeg }) => isInside(leastDeg, dim))?.whyLower,
      byHeight,
      own.unseen,
    ],
    failCaveat: [byChannel, edges.find(({ mostDeg }) => !isInside(mostDeg, dim))?.whyHigher],
    basis: measurements.reflectingGround()?.footFt === undefined ? 'order' : 'constructed',
    at: point,
  });
  const quality = measurements.reflectingGround()?.quality;
  if (outcome.status !== 'inconclusive' || !quality || quality.isEmpty || !isPoor(quality)) return outcome;
  // The angle from such a DEM may be out by degrees, so it is not quoted.
  return {
    status: 'inconclusive',
    found: 'The first null depends on the plane of the ground in front of the array.',
    caveat: demCaveat(quality),
    waitsFor: outcome.waitsFor,
    basis: outcome.basis,
    at: point,
  };
}
