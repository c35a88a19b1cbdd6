import { InputError } from '../base/errors.js';
import { feet, number, round } from '../base/format.js';
import type { RunwayFrame } from '../geo/frame.js';
import { clamp } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Point } from '../geo/shapes.js';
import { FEET_PER_NM } from '../geo/units.js';
import type { Position, Study } from '../study/schema.js';
import type { Defaults } from '../study/defaults.js';
import type { Facility, Shelter, Site } from './site.js';

/** What is settled before any facility is placed. */
export type Setting = Pick<
  Site,
  'study' | 'data' | 'criteria' | 'category' | 'aircraft' | 'airportElevationFt' | 'runway'
> & {
  defaults: Defaults;
};

const FARTHEST_FT = 200_000;
/** A coarser DEM is a worse guide to the ground at an antenna than the runway beside it. */
const USABLE_ACCURACY_FT = 3;
/** No facility stands farther above or below its runway than this step and this grade from it. */
const [LARGEST_STEP_FT, STEEPEST_BANK] = [60, 0.25];

/** Undefined where the study gives no place. `key` names the position in errors. */
export function pointOf(
  frame: RunwayFrame,
  position: Position | null | undefined,
  key: string,
): Point | undefined {
  if (position?.lat === undefined || position.lon === undefined) {
    return position?.alongFt === undefined ? undefined : [position.alongFt, position.rightFt ?? 0];
  }
  const point = frame.toFrame(position.lon, position.lat);
  const distanceFt = Math.hypot(...point);
  if (distanceFt <= FARTHEST_FT) return point;
  throw new InputError(
    `this lies ${number(distanceFt / FEET_PER_NM)} NM from the runway. Check that lat and lon are not swapped, and that a western longitude is negative.`,
    { place: key },
  );
}

/** Metres for feet, or a slipped digit, would sink an antenna under every surface. */
function checkElevation(
  runway: Setting['runway'],
  key: string,
  [alongFt, rightFt]: Point,
  elevationFt: number,
): void {
  const abeamFt = elevationOn(runway.profile, alongFt);
  const awayFt = Math.hypot(alongFt - clamp(alongFt, -runway.displacedFt, runway.lengthFt), rightFt);
  const apartFt = elevationFt - abeamFt;
  if (runway.source === 'none' || Math.abs(apartFt) <= LARGEST_STEP_FT + STEEPEST_BANK * awayFt) return;
  throw new InputError(
    `${number(elevationFt, 1)} is ${feet(Math.abs(apartFt))} ${apartFt < 0 ? 'below' : 'above'} the runway, only ${feet(awayFt)} away. Check it, and that it is in feet.`,
    { place: `${key}.elevationFt` },
  );
}

export function facilityAt(
  { data, runway }: Setting,
  key: string,
  point: Point,
  given: Position | undefined,
  proposed: boolean,
): Facility {
  if (given?.elevationFt !== undefined) checkElevation(runway, key, point, given.elevationFt);
  const dem = data.demOffsetFt === undefined ? data.ground.demAt(...point) : undefined;
  const knownFt =
    given?.elevationFt ??
    (dem && dem.accuracyFt <= USABLE_ACCURACY_FT ? data.ground.elevationFt(...point) : undefined);
  const elevationFt = knownFt ?? elevationOn(runway.profile, point[0]);
  return { point, elevationFt, isGroundKnown: knownFt !== undefined, proposed };
}

/** Records where a facility with no position was put. */
export function propose(
  { defaults }: Setting,
  key: string,
  point: Point,
  reason: string,
  givenRightFt?: number,
): Point {
  defaults.take(`${key}.alongFt`, undefined, round(point[0], 2), reason);
  defaults.take(`${key}.rightFt`, givenRightFt, round(point[1], 2), reason);
  return point;
}

type ShelterSpec = NonNullable<Study['localizer']>['shelter'];

export function shelterOf(
  setting: Setting,
  key: string,
  spec: ShelterSpec,
  standard: { point: Point; reason: string },
): Shelter {
  const given = pointOf(setting.data.frame, spec, key);
  return {
    ...facilityAt(
      setting,
      key,
      given ?? propose(setting, key, standard.point, standard.reason),
      spec,
      !given,
    ),
    heightFt: setting.defaults.take(`${key}.heightFt`, spec?.heightFt, 10, 'A usual equipment shelter.'),
    material: spec?.material,
  };
}
