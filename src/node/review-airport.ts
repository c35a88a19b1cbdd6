// The review loads only when it is called, so that a program which only runs studies does not pay for it.
import type { Review } from '../review/review-result.js';
import type { AirportFile } from '../study/airport-file.js';
import type { Study } from '../study/schema.js';
import type { NodeRunOptions, WriteOptions } from './run.js';

/** Reviews an airport file or a study, given as a path or as an object, with its files on disk. */
export async function reviewAirport(
  airport: string | AirportFile | Study,
  { folder = '.', onProgress }: NodeRunOptions = {},
): Promise<Review> {
  const { reviewJobFromFile, runReviewJob } = await import('./review.js');
  const { parseAirportFile } = await import('../study/airport-file.js');
  const job =
    typeof airport === 'string'
      ? await reviewJobFromFile(airport)
      : { file: parseAirportFile(airport), folder };
  return runReviewJob(job, onProgress);
}

/** Writes a review's folder. It leaves other files alone, and leaves earlier output whole if it fails. */
export async function writeReview(review: Review, folder: string, options: WriteOptions = {}): Promise<void> {
  return (await import('./review.js')).writeReviewFolder(review, folder, options);
}
