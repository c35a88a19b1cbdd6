import { InputError } from '../base/errors.js';
import { number } from '../base/format.js';
import type { RunwayFrame } from '../geo/frame.js';
import type { LatLon, Point } from '../geo/shapes.js';
import { FEET_PER_NM } from '../geo/units.js';
import type { Position } from '../study/schema.js';

const FARTHEST_FT = 200_000;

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

/** No airport's thresholds lie farther apart. */
const WIDEST_AIRPORT_FT = 50_000;

export const isAtAirport = (frame: RunwayFrame, { lon, lat }: LatLon): boolean =>
  Math.hypot(...frame.toFrame(lon, lat)) <= WIDEST_AIRPORT_FT;
