// The review loads only when it is called, so that a program which only runs studies does not pay for it.
import type { Review } from '../review/review-result.js';
import { takeData } from '../run/take-data.js';
import type { AirportFile } from '../study/airport-file.js';
import type { Input, StudyInput } from '../study/input.js';
import { relativePath } from './disk-files.js';
import type { Written } from './output-folder.js';
import type { NodeRunOptions, WriteOptions } from './run.js';

/**
 * Reviews an airport file or a study, given as a path or as an object, with its files on disk.
 *
 * @example
 * const { proposals } = await reviewAirport('airport.json');
 */
export async function reviewAirport(
  airport: string | Input<AirportFile> | StudyInput,
  { folder = '.', onProgress }: NodeRunOptions = {},
): Promise<Review> {
  const { reviewJobFromFile, runReviewJob } = await import('./review.js');
  const { parseAirportFile } = await import('../study/airport-file.js');
  if (typeof airport === 'string') return runReviewJob(await reviewJobFromFile(airport), onProgress);
  const taken = await takeData(airport, undefined, (path) => relativePath(folder, path));
  return runReviewJob({ file: parseAirportFile(taken.study), folder, taken }, onProgress);
}

/**
 * Writes a review's folder. It keeps what you have changed under another name, and leaves earlier output whole if it fails.
 *
 * @example
 * await writeReview(await reviewAirport('airport.json'), 'out');
 */
export async function writeReview(
  review: Review,
  folder: string,
  options: WriteOptions = {},
): Promise<Written> {
  return (await import('./review.js')).writeReviewFolder(review, folder, options);
}
