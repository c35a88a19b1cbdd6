import type { RunOptions } from '../run/run-study.js';
import type { AirportFile } from '../study/airport-file.js';
import type { Study } from '../study/schema.js';
import type { Review } from './review-result.js';

/**
 * Reviews a layout plan: every system of an airport as it stands, and an answer for each proposal.
 * `airport` is what an airport file or a study holds. Rejects with an InputError when it or one of its files is at fault.
 */
export async function reviewAirport(
  airport: AirportFile | Study,
  { files, onProgress }: RunOptions = {},
): Promise<Review> {
  const [{ parseAirportFile }, { OpenReview }] = await Promise.all([
    import('../study/airport-file.js'),
    import('./open-review.js'),
  ]);
  return (await OpenReview.open(parseAirportFile(airport), { files, onProgress })).review();
}
