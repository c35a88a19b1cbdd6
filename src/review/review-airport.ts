import type { RunOptions } from '../run/run-study.js';
import { takeData } from '../run/take-data.js';
import type { AirportFile } from '../study/airport-file.js';
import type { Input, PlaceInput, StudyInput } from '../study/input.js';
import type { PlaceLimit } from './height-limit.js';
import type { Review } from './review-result.js';

/**
 * Reviews a layout plan: every system of an airport as it stands, and an answer for each proposal.
 * `airport` is what an airport file or a study holds. Rejects with an InputError when it or one of its files is at fault.
 *
 * @example
 * const { proposals } = await reviewAirport({ runway, features: [{ data: hangars, role: 'building', status: 'proposed' }] });
 */
export async function reviewAirport(
  airport: Input<AirportFile> | StudyInput,
  { files, onProgress }: RunOptions = {},
): Promise<Review> {
  const [{ parseAirportFile }, { OpenReview }, { hostWith }] = await Promise.all([
    import('../study/airport-file.js'),
    import('./open-review.js'),
    import('../run/run-study.js'),
  ]);
  const taken = await takeData(airport);
  const host = hostWith({ files, onProgress }, taken);
  const file = parseAirportFile(taken.study);
  return (await OpenReview.open(file, host)).review(file, onProgress);
}

/**
 * The highest top that an airport's surfaces and no-build ground allow at a place, as a review would give it.
 *
 * @example
 * const { maxTopElevationFt, controlledBy } = await heightLimit({ runway }, [-99.49, 38.598]);
 */
export async function heightLimit(
  airport: Input<AirportFile> | StudyInput,
  position: PlaceInput,
  options: RunOptions = {},
): Promise<PlaceLimit> {
  const [{ parseAirportFile }, { limitAt }, { hostWith }] = await Promise.all([
    import('../study/airport-file.js'),
    import('./height-limit.js'),
    import('../run/run-study.js'),
  ]);
  const taken = await takeData(airport);
  return limitAt(parseAirportFile(taken.study), hostWith(options, taken), position);
}
