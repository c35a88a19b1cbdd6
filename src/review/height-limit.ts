import { unique } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { roundOrNull } from '../base/format.js';
import { HeightLimits, type TopLimit } from '../limits/height-limits.js';
import { isWithinReach, whereFar } from '../load/objects/place.js';
import { notesOf } from '../run/conclude.js';
import { openAirport, type Host } from '../run/run-study.js';
import type { AirportFile } from '../study/airport-file.js';
import { placeOf } from '../study/positions.js';
import { notCheckedAt, type NotChecked } from './not-checked.js';
import { placeToday } from './open-review.js';
import type { ProposalAnswer } from './review-result.js';

/**
 * How tall something may be at one place. The fields are those of a review's answer.
 *
 * @example
 * const { maxHeightFt, controlledBy }: PlaceLimit = await heightLimit(airport, [-99.49, 38.598]);
 */
export interface PlaceLimit extends Pick<
  ProposalAnswer,
  'groundElevationFt' | 'maxTopElevationFt' | 'maxHeightFt' | 'controlledBy'
> {
  /** Every limit there. The one that controls comes first. */
  limits: TopLimit[];
  notChecked: NotChecked[];
  warnings: string[];
}

export async function limitAt(file: AirportFile, host: Host, position: unknown): Promise<PlaceLimit> {
  const { lon, lat } = placeOf(position);
  const airport = await openAirport(file, host);
  const point = airport.frame.toFrame(lon, lat);
  if (!isWithinReach({ type: 'points', points: [point] }))
    throw new InputError(`${whereFar({ type: 'points', points: [point] })}, and that it is [lon, lat].`, {
      place: 'position',
    });
  const today = await placeToday(airport, file);
  // A limit that leaves out a system could be too high.
  if (today.unplaced[0]) throw today.unplaced[0].error;
  const { groundFt, maxTopElevationFt, maxHeightFt, limits } = await new HeightLimits(today).at(point);
  const signals = {
    id: 'signal',
    text: "lines of sight, the markers' clear zones and reflections, which a review of the proposal checks",
  };
  return {
    groundElevationFt: roundOrNull(groundFt ?? undefined),
    maxTopElevationFt,
    maxHeightFt,
    controlledBy: limits[0] ?? null,
    limits,
    notChecked: [signals, ...notCheckedAt(airport.inventory)],
    warnings: unique(today.systems.flatMap(({ site }) => notesOf(airport, airport.layers, site).warnings)),
  };
}
