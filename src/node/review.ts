// A review with its files on disk.
import { readFile } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { deflateSync } from 'node:zlib';
import { InputError } from '../base/errors.js';
import { keepScene, keptScene } from '../results/scene-cache.js';
import { OpenReview, type ReviewHost } from '../review/open-review.js';
import type { Review } from '../review/review-result.js';
import { describeInputs, hostWith } from '../run/run-study.js';
import type { TakenData } from '../run/take-data.js';
import { parseAirportFile, type AirportFile } from '../study/airport-file.js';
import { readStudyJson } from '../study/read-study.js';
import { reviewOutputs } from '../write/review-outputs.js';
import { sheetOf } from '../write/sheet.js';
import { diskFiles, diskPath } from './disk-files.js';
import { writeFolder } from './output-folder.js';
import { builtFile } from './package-files.js';
import { hashOf, onThisMachine, type WriteOptions } from './run.js';

/** A checked airport file, and where its paths start from. */
export interface ReviewJob extends Pick<ReviewHost, 'studyFile' | 'origin' | 'notStudied'> {
  file: AirportFile;
  /** What an airport given as an object held in place of paths. */
  taken?: TakenData;
  folder: string;
}

export async function reviewJobFromFile(path: string): Promise<ReviewJob> {
  const file = parseAirportFile(await readStudyJson(diskFiles('.'), path), path);
  const folder = resolve(dirname(path));
  const inputs = await describeInputs([{ path: basename(path), role: 'airport' }], {
    files: diskFiles(folder),
    hash: hashOf,
  });
  return { file, folder, studyFile: path, origin: { inputs, warnings: [] } };
}

export async function reviewJobFromNasr(path: string, code: string): Promise<ReviewJob> {
  const files = diskFiles('.');
  const nasr = await (await import('../read/nasr/index.js')).openNasr(files, path);
  const { file, warnings, notStudied } = (await import('../review/from-nasr.js')).airportFromNasr(nasr, code);
  const inputs = await describeInputs(
    nasr.paths.map((each) => ({ path: each, role: 'nasr' })),
    { files, hash: hashOf },
  );
  return { file, folder: '.', studyFile: `NASR's ${file.name}`, origin: { inputs, warnings }, notStudied };
}

export function runReviewJob(job: ReviewJob, onProgress?: ReviewHost['onProgress']): Promise<Review> {
  return onThisMachine(job, onProgress, async (host) => {
    const opened = await OpenReview.open(job.file, {
      ...(job.taken ? hostWith(host, job.taken) : host),
      notStudied: job.notStudied,
    });
    return Object.assign(opened.review(), { inputFolder: resolve(job.folder) });
  });
}

/** A review that was copied or stored has no scene with it, so its airport is reviewed again, if its files have not changed. */
async function restoreScene(review: Review): Promise<void> {
  if (keptScene(review)) return;
  try {
    const again = await runReviewJob({
      file: parseAirportFile(review.airportFile),
      folder: review.inputFolder ?? '.',
    });
    const isSame = again.inputs.every(({ path, sha256 }) =>
      review.inputs.some((input) => input.path === path && input.sha256 === sha256),
    );
    if (isSame) keepScene(review, keptScene(again)!);
  } catch (error) {
    // Without its files a review still has all but its hillshades, and an export says what it lacks.
    if (!(error instanceof InputError)) throw error;
  }
}

export async function writeReviewFolder(
  review: Review,
  folder: string,
  { formats = [], crs }: WriteOptions,
): Promise<void> {
  await restoreScene(review);
  // First, because what they warn of belongs in the report.
  const exported =
    formats.length > 0
      ? await (await import('../write/exports/index.js')).exportFiles(sheetOf(review), formats, crs)
      : [];
  const files = reviewOutputs(review, {
    mapScript: () => readFile(builtFile('viewer/map.js'), 'utf8'),
    deflate: (bytes) => deflateSync(bytes, { level: 1 }),
  });
  const { inputFolder, inputs } = review;
  await writeFolder(folder, [...exported, ...files], {
    command: 'review',
    inputs: inputFolder === undefined ? undefined : inputs.map(({ path }) => diskPath(inputFolder, path)),
  });
}
