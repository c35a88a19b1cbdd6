import { pointOf } from '../airport/position.js';
import { InputError } from '../base/errors.js';
import { feet, number, round } from '../base/format.js';
import { clamp } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Point } from '../geo/shapes.js';
import type { Defaults } from '../study/defaults.js';
import type { Position, Study } from '../study/schema.js';
import { assumedGround } from './ground-level.js';
import type { SideGrounds } from './side-ground.js';
import type { Facility, GroundSurvey, Shelter, Site } from './site.js';

/** What is settled before any facility is placed. */
export type Setting = Pick<
  Site,
  'study' | 'airport' | 'criteria' | 'category' | 'aircraft' | 'airportElevationFt' | 'runway'
> & {
  defaults: Defaults;
  survey: GroundSurvey | undefined;
  sideGrounds?: SideGrounds;
};

/** No facility stands farther above or below its runway than this step and this grade from it. */
const [LARGEST_STEP_FT, STEEPEST_BANK] = [60, 0.25];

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
  setting: Setting,
  key: string,
  point: Point,
  given: Position | undefined,
  proposed: boolean,
): Facility {
  if (given?.elevationFt === undefined)
    return {
      point,
      proposed,
      ground: setting.survey?.groundAt(point) ?? assumedGround(setting, point),
    };
  checkElevation(setting.runway, key, point, given.elevationFt);
  return { point, proposed, ground: { elevationFt: given.elevationFt, errorFt: 0, source: 'survey' } };
}

/** A facility with no position is new, and one with a position exists unless its `status` says otherwise. */
export function isProposed(
  { defaults }: Setting,
  key: string,
  status: string | undefined,
  hasPosition: boolean,
): boolean {
  return (
    (hasPosition ? status : defaults.take(`${key}.status`, status, 'proposed', 'It has no position.')) ===
    'proposed'
  );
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
  const given = pointOf(setting.airport.frame, spec, key);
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
