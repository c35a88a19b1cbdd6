// The review loads only when it is called, so that a program which only runs studies does not pay for it.
import type { PlaceLimit } from '../review/height-limit.js';
import type { Review } from '../review/review-result.js';
import { takeData } from '../run/take-data.js';
import type { AirportFile } from '../study/airport-file.js';
import type { Input, PlaceInput, StudyInput } from '../study/input.js';
import { relativePath } from './disk-files.js';
import type { Written } from './output-folder.js';
import type { ReviewJob } from './review.js';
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
  return (await import('./review.js')).runReviewJob(await jobOf(airport, folder), onProgress);
}

async function jobOf(airport: string | Input<AirportFile> | StudyInput, folder: string): Promise<ReviewJob> {
  if (typeof airport === 'string') return (await import('./review.js')).reviewJobFromFile(airport);
  const { parseAirportFile } = await import('../study/airport-file.js');
  const taken = await takeData(airport, undefined, (path) => relativePath(folder, path));
  return { file: parseAirportFile(taken.study), folder, taken };
}

/**
 * The highest top allowed at a place, for an airport whose files are on disk.
 *
 * @example
 * const { maxHeightFt } = await heightLimit('airport.json', [-99.49, 38.598]);
 */
export async function heightLimit(
  airport: string | Input<AirportFile> | StudyInput,
  position: PlaceInput,
  { folder = '.', onProgress }: NodeRunOptions = {},
): Promise<PlaceLimit> {
  const [job, { onThisMachine }, { hostWith }, { limitAt }] = await Promise.all([
    jobOf(airport, folder),
    import('./machine.js'),
    import('../run/run-study.js'),
    import('../review/height-limit.js'),
  ]);
  return onThisMachine(job, onProgress, (host) =>
    limitAt(job.file, job.taken ? hostWith(host, job.taken) : host, position),
  );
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
