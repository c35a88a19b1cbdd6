// A review with its files on disk.
import { readFile } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { deflateSync } from 'node:zlib';
import { HeightLimits } from '../limits/height-limits.js';
import { sceneOf } from '../results/scene.js';
import { OpenReview, placeToday, type ReviewHost } from '../review/open-review.js';
import type { Review } from '../review/review-result.js';
import { upgradeReview } from '../review/upgrade.js';
import { filesOf } from '../run/conclude.js';
import { describeInputs, hostWith, openAirport } from '../run/run-study.js';
import type { TakenData } from '../run/take-data.js';
import { parseAirportFile, type AirportFile } from '../study/airport-file.js';
import { readStudyChain } from '../study/read-study.js';
import { withPaths } from '../study/repath.js';
import { reviewOutputs } from '../write/review-outputs.js';
import { sheetOf } from '../write/sheet.js';
import { diskFiles, relativePath } from './disk-files.js';
import { hashOf, onThisMachine } from './machine.js';
import { writeFolder, type Written } from './output-folder.js';
import { builtFile } from './package-files.js';
import type { WriteOptions } from './run.js';
import { prepareToWrite, rememberFolder } from './stored-output.js';

/** A checked airport file, and where its paths start from. */
export interface ReviewJob extends Pick<ReviewHost, 'studyFile' | 'origin' | 'notStudied'> {
  file: AirportFile;
  /** What an airport given as an object held in place of paths. */
  taken?: TakenData;
  folder: string;
}

/** `isAirport` is false for a study, which is read as an airport of one system. */
export async function reviewJobFromFile(path: string): Promise<ReviewJob & { isAirport: boolean }> {
  const { value, bases, name } = await readStudyChain(diskFiles('.'), path);
  const file = parseAirportFile(value, name);
  const folder = resolve(dirname(path));
  const inputs = await describeInputs(
    [basename(path), ...bases].map((each) => ({ path: each, role: 'airport' })),
    {
      files: diskFiles(folder),
      hash: hashOf,
    },
  );
  return {
    file,
    folder,
    studyFile: path,
    origin: { inputs, warnings: [] },
    isAirport: 'systems' in (value as object),
  };
}

export async function reviewJobFromNasr(path: string, code: string): Promise<ReviewJob> {
  const files = diskFiles('.');
  const nasr = await (await import('../read/nasr/index.js')).openNasr(files, path);
  const { file, warnings, notStudied } = (await import('../review/from-nasr.js')).airportFromNasr(nasr, code);
  const inputs = await describeInputs(
    nasr.paths.map((each) => ({ path: relativePath('.', each), role: 'nasr' })),
    { files, hash: hashOf },
  );
  return { file, folder: '.', studyFile: `NASR's ${file.name}`, origin: { inputs, warnings }, notStudied };
}

export function runReviewJob(job: ReviewJob, onProgress?: ReviewHost['onProgress']): Promise<Review> {
  return onThisMachine(
    job,
    onProgress,
    async (host) => {
      const file = withPaths(job.file, (path) => relativePath(job.folder, path));
      const opened = await OpenReview.open(file, {
        ...(job.taken ? hostWith(host, job.taken) : host),
        notStudied: job.notStudied,
      });
      return rememberFolder(await opened.review(file, onProgress), job.folder);
    },
    job.file,
  );
}

export async function writeReviewFolder(
  given: Review,
  folder: string,
  { formats = [], crs, inputFolder }: WriteOptions,
): Promise<Written> {
  const review = upgradeReview(given);
  const inputs = await prepareToWrite(review, inputFolder, async (host) => {
    const file = parseAirportFile(review.airportFile);
    const airport = await openAirport(file, host);
    const today = await (await placeToday(airport, file)).scanned();
    const files = today.systems.flatMap(({ site }) => filesOf(airport, airport.layers, site.airport));
    return { files, scene: sceneOf(today, new HeightLimits(today).topAt) };
  });
  // First, because what they warn of belongs in the report.
  const exported =
    formats.length > 0
      ? await (await import('../write/exports/index.js')).exportFiles(sheetOf(review), formats, crs)
      : [];
  const files = reviewOutputs(review, {
    mapScript: () => readFile(builtFile('viewer/map.js'), 'utf8'),
    deflate: (bytes) => deflateSync(bytes, { level: 1 }),
  });
  return writeFolder(folder, [...exported, ...files], {
    command: 'review',
    inputs,
    optional: exported.map(({ name }) => name),
  });
}
