// Where the facilities stand, and the edits that move them. What belonged to the old place is left behind.
import type { Point } from '../../geo/shapes.js';
import type { MovingFacility } from '../../run/sketch.js';
import type { Study } from '../../study/schema.js';
import { positionOf } from '../../write/places.js';
import { withKeys } from './plan.js';
import { result } from './shown.js';
import { editStudy, study } from './work.js';

/** A hand cannot hold the centerline, and no array stands this near it but off it. */
export const SNAP_FT = 100;

/** As the study gives it, or else as the run placed it. */
export function placeOf(facility: MovingFacility): Point | undefined {
  const given = facility === 'localizer' ? study.value.localizer : study.value.glideSlope;
  const placed = result.value && positionOf(result.value.layers.facilities, facility);
  const [alongFt, rightFt] = [given?.alongFt ?? placed?.[0], given?.rightFt ?? placed?.[1]];
  return given === null || alongFt === undefined || rightFt === undefined ? undefined : [alongFt, rightFt];
}

type ShelterEntry = NonNullable<Study['localizer']>['shelter'];

const unplaced = (shelter: ShelterEntry): ShelterEntry =>
  shelter && withKeys({}, { heightFt: shelter.heightFt, material: shelter.material });

/**
 * The antenna on screen becomes a choice, or the findings would not rest on it. A facility with a position is taken to
 * exist, which spares it some rules, so one that is moved is marked as proposed. Only a typed place may be a survey's.
 */
export function moveFacility(facility: MovingFacility, [alongFt, rightFt]: Point, gesture?: object): void {
  const { glideSlope: mast, localizer: array } = study.peek();
  const given = (facility === 'localizer' ? array : mast)?.status;
  const status = (!gesture && given) || 'proposed';
  // An antenna that stands there already is no choice, so what was assumed of it stays an assumption.
  const shown = status === 'proposed' ? result.peek()?.study : undefined;
  const place = { lat: undefined, lon: undefined, elevationFt: undefined, alongFt, rightFt, status };
  const changes: Partial<Study> =
    facility === 'glide-slope'
      ? {
          glideSlope: withKeys(mast, {
            ...place,
            type: mast?.type ?? shown?.glideSlope?.type,
            shelter: unplaced(mast?.shelter),
          }),
        }
      : {
          localizer: withKeys(array, {
            ...place,
            array: array?.array ?? shown?.localizer?.array,
            antennaHeightFt: array?.antennaHeightFt ?? shown?.localizer?.antennaHeightFt,
            courseOffsetDeg: undefined,
            courseWidthDeg: undefined,
            shelter: unplaced(array?.shelter),
          }),
        };
  editStudy(changes, gesture);
}
