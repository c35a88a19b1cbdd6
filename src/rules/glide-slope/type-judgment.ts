// 3-2a, 3-3e(1), 3-4b and 3-4c: how an image type suits its site. The rule and the recommendation share it.
import { tallestOf, type Thing } from '../../airport/thing.js';
import { thingHas } from '../../airport/traits.js';
import { degrees, feet } from '../../base/format.js';
import { valueOf } from '../../base/measured.js';
import type { Reader } from '../../criteria/dimensions.js';
import type { GlideSlopeType } from '../../criteria/vocabulary.js';
import { boundsOf, distanceBetween, verticesOf } from '../../geo/plane.js';
import type { Point, Ring } from '../../geo/shapes.js';
import { tanDeg } from '../../geo/units.js';
import { demCaveat } from '../../measure/dem-caveat.js';
import { highestOf, riseOf, sectorRiseOf, type Rise } from '../../measure/glide-slope/far-field.js';
import type { ImageGround } from '../../measure/glide-slope/image-ground.js';
import type { Measurements } from '../../measure/measurements.js';
import { groundRemedy, until, WITHIN_DEM_ACCURACY, type Caveat } from '../../results/caveat.js';
import { rangeText, unseenCaveat } from '../far-terrain.js';
import { unmappedCaveats } from '../mapped.js';
import { atLeast, atMost, blaming, type Outcome } from '../rule.js';
import { namesOf, thingsOf } from '../things.js';
import { smoothnessCaveat } from './ground-plane.js';

export function typeName(type: GlideSlopeType): string {
  return type === 'end-fire' ? type : type.replace('-', ' ');
}

/** What lies in front of the mast, besides the ground that forms the path. */
export interface Foreground {
  /** The highest ground in the service volume. */
  highest: Rise | undefined;
  /** Whether that is, or within the DEM's accuracy may be, rising terrain. */
  isRising: boolean;
  /** Why higher ground may have been missed, if it may. */
  unseen: Caveat | false;
  reflectors: Thing[];
  water: Thing[];
}

export function foregroundOf(measurements: Measurements, dim: Reader): Foreground {
  const { site, imageGround, farField, scan, glideSlopeDisturbances, fresnelWater } = measurements;
  const [ground, line, far] = [imageGround(), farField(), valueOf(scan)?.far];
  const sector = ground && far && sectorRiseOf(site, ground.layout.mast, ground.plane, far);
  const highest = highestOf([line?.highest, sector?.highest]);
  const { standing, perhapsStanding } = glideSlopeDisturbances()!;
  const volume = `the service volume, out to ${dim('glideSlope.serviceVolume.rangeNm')} NM`;
  return {
    highest,
    isRising:
      highest !== undefined && highest.risingDeg + highest.errorDeg > dim('glideSlope.type.risingDeg'),
    unseen:
      // A coarse DEM is enough where the ground is under the limit by more than its error.
      !line || (demCaveat(line.quality) && !(line.mostDeg <= dim('glideSlope.type.risingDeg')))
        ? until(
            sector?.missingShare === 0 ? 'fine-dem' : ['fine-dem', 'far-dem'],
            'But no fine DEM shows whether the ground rises, all the way out to 4 NM.',
          )
        : sector
          ? unseenCaveat(far, sector.missingShare, volume)
          : until('far-dem', `But the ground has not yet been read across ${volume}.`),
    reflectors: thingsOf([
      ...standing,
      ...perhapsStanding,
      ...(ground ? farReflectors(measurements, ground, dim) : []),
    ]),
    water: thingsOf(fresnelWater()),
  };
}

export function farSector(mast: Point, dim: Reader): Ring {
  const reachFt = dim('glideSlope.type.reflectorRangeFt');
  const halfFt = reachFt * tanDeg(dim('glideSlope.serviceVolume.halfAngleDeg'));
  return [mast, [mast[0] - reachFt, mast[1] + halfFt], [mast[0] - reachFt, mast[1] - halfFt]];
}

/** The structures and woods in the service volume that stand as high as rising terrain, or whose height is not known. */
function farReflectors(
  { inventory }: Measurements,
  { layout: { mast }, plane }: ImageGround,
  dim: Reader,
): { thing: Thing }[] {
  const limitDeg = dim('glideSlope.type.risingDeg');
  return inventory()
    .inside(['stands'], [[farSector(mast, dim)]])
    .filter(
      ({ thing }) => thingHas(thing, 'reflects') || thing.shape.type !== 'points' || thing.lidar?.isInWood,
    )
    .filter(({ thing, part }) =>
      verticesOf(part).some(([alongFt, rightFt]) => {
        const point = [alongFt, rightFt] as const;
        const distanceFt = distanceBetween(mast, point);
        const { elevationFt, heightFt } = tallestOf(thing);
        return (
          (heightFt ?? (elevationFt === undefined ? Infinity : 0)) > distanceFt * tanDeg(limitDeg) ||
          (elevationFt !== undefined &&
            riseOf(mast, plane, { point, distanceFt, elevationFt, accuracyFt: 0 }).risingDeg > limitDeg)
        );
      }),
    );
}

export const risingText = ({ distanceFt, risingDeg }: Rise): string =>
  `The ground ${rangeText(distanceFt)} out rises ${degrees(risingDeg)} above the ground plane`;

export const reflectorsText = ({ reflectors }: Foreground): string =>
  `In front of the mast, ${namesOf(reflectors)} may reflect the signal. A capture effect system tolerates that best (3-2a(3), 3-4c).`;

export const waterText = ({ water }: Foreground): string =>
  `The Fresnel zone crosses ${namesOf(water)}. Where tides or waves move that surface, a sideband reference or an end-fire may be needed (3-3e(1)).`;

export function neededSmoothFt({ layout: { type } }: ImageGround, dim: Reader): number {
  return dim(type === 'null-reference' ? 'glideSlope.type.smoothFt' : 'glideSlope.type.shortSmoothFt');
}

/** Whether the DEM shows as much smooth ground as the type needs. */
export function hasEnoughGround(ground: ImageGround, dim: Reader): boolean {
  return (
    ground.smooth.endedBy === 'envelope' || Math.round(ground.smooth.extentFt) >= neededSmoothFt(ground, dim)
  );
}

export function judgeType(ground: ImageGround, measurements: Measurements, dim: Reader): Outcome {
  const { smooth, layout } = ground;
  const name = typeName(layout.type);
  const ahead = foregroundOf(measurements, dim);
  const isTolerant = layout.type === 'capture-effect';
  const reflectors = isTolerant ? [] : ahead.reflectors;
  const [neededFt, extentFt] = [neededSmoothFt(ground, dim), Math.round(smooth.extentFt)];
  const isWhole = smooth.endedBy === 'envelope';
  const blame = [
    ...blaming(
      reflectors,
      'inconclusive',
      (thing) => `${thing} stands in front of the mast, and may reflect the signal of a ${name} system.`,
    ),
    ...blaming(ahead.water, 'inconclusive', (thing) => `${thing} lies in the Fresnel zone.`),
  ];
  const smoothness = atLeast(extentFt, isWhole ? Math.min(neededFt, extentFt) : neededFt, 'ft', {
    found: isWhole
      ? `No roughness is found in the Fresnel zone, which for a ${name} system ends ${feet(extentFt)} from the mast.`
      : `A ${name} system needs smooth ground for ${feet(neededFt)}, or to the end of its Fresnel zone if that is nearer. The smooth ground runs ${feet(extentFt)}.`,
    remedy: groundRemedy(
      ground.quality,
      `Grade the ground, or move the mast.${layout.type === 'null-reference' ? ' Another type may need less smooth ground (3-4b).' : ''}`,
    ),
    passCaveat: [
      until(
        'engineer',
        [reflectors.length > 0 && reflectorsText(ahead), ahead.water.length > 0 && waterText(ahead)]
          .filter(Boolean)
          .join(' '),
      ),
      smoothnessCaveat(ground, ground.quality, dim),
      !isTolerant && [
        ahead.unseen,
        unmappedCaveats(measurements, ['standing-things'], () =>
          boundsOf(farSector(ground.layout.mast, dim)),
        ),
      ],
    ],
    failCaveat:
      smooth.endedBy === 'no-data' && until('fine-dem', 'But that is only where the DEM first lacks data.'),
    blame,
    at: layout.mast,
  });
  if (smoothness.status === 'fail' || isTolerant || !ahead.isRising) return smoothness;
  const highest = ahead.highest!;
  const nearLimit = [WITHIN_DEM_ACCURACY, ahead.unseen];
  return atMost(highest.risingDeg, dim('glideSlope.type.risingDeg'), 'deg', {
    found: `${risingText(highest)}, and a ${name} system does not tolerate rising terrain.`,
    remedy: 'Use a capture effect system.',
    passCaveat: nearLimit,
    failCaveat: highest.risingDeg - highest.errorDeg <= dim('glideSlope.type.risingDeg') && nearLimit,
    blame,
    at: highest.point,
  });
}
