import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { deflateSync } from 'node:zlib';
import type { ByteSource } from '../base/files.js';
import type { Result } from '../results/result.js';
import { upgradeResult } from '../results/upgrade.js';
import { describeInputs, hostWith, runOnHost, type Host, type RunOptions } from '../run/run-study.js';
import { takeData } from '../run/take-data.js';
import { withoutDefaults } from '../study/defaults.js';
import type { StudyInput } from '../study/input.js';
import { parseStudy } from '../study/parse-study.js';
import { readStudy } from '../study/read-study.js';
import type { Study } from '../study/schema.js';
import type { Format } from '../write/exports/formats.js';
import { standardOutputs } from '../write/outputs.js';
import { BlockThreads } from './block-threads.js';
import { diskFiles, diskPath } from './disk-files.js';
import { useNativeInflate } from './inflate.js';
import { writeFolder } from './output-folder.js';
import { builtFile } from './package-files.js';
import { prepareToWrite, rememberFolder } from './stored-output.js';
import { WorkerPool } from './worker-pool.js';

/**
 * The options of `runStudy` in Node.
 *
 * @example
 * const options: NodeRunOptions = { folder: 'sites/mso' };
 */
export interface NodeRunOptions extends Pick<RunOptions, 'onProgress'> {
  /** What the paths of a study given as an object are relative to. Default: the working folder. */
  folder?: string;
}

/**
 * The options of `writeResult`.
 *
 * @example
 * const options: WriteOptions = { formats: ['dxf'], crs: 'EPSG:2256' };
 */
export interface WriteOptions {
  /** Exports to write as well. */
  formats?: readonly Format[];
  /** The projected system for DXF, such as "EPSG:2256". */
  crs?: string;
  /** For a result that another process stored: the folder that its study's paths start from. */
  inputFolder?: string;
}

/** A checked study, and where its paths start from. */
export interface Job extends Pick<Host, 'studyFile' | 'origin'> {
  study: Study;
  folder: string;
}

const HASH_STEP_BYTES = 2 ** 20;
/** A smaller file is hashed before a thread could start. */
const THREAD_WORTHY_BYTES = 32 * 2 ** 20;

export async function hashOf(source: ByteSource): Promise<string> {
  const hash = createHash('sha256');
  for (let offset = 0; offset < source.sizeBytes; offset += HASH_STEP_BYTES)
    hash.update(await source.read(offset, HASH_STEP_BYTES));
  return hash.digest('hex');
}

export async function jobFromFile(path: string): Promise<Job> {
  const study = await readStudy(diskFiles('.'), path);
  const folder = resolve(dirname(path));
  const inputs = await describeInputs([{ path: basename(path), role: 'study' }], {
    files: diskFiles(folder),
    hash: hashOf,
  });
  return { study, folder, studyFile: path, origin: { inputs, warnings: [] } };
}

/** Gives `work` the disk, the hashes and the threads, and stops the threads afterwards. */
export async function onThisMachine<T>(
  { folder, studyFile, origin }: Omit<Job, 'study'>,
  onProgress: Host['onProgress'],
  work: (host: Host) => Promise<T>,
): Promise<T> {
  useNativeInflate();
  const workers = new BlockThreads();
  const hashers = new WorkerPool<string, string>(builtFile('cli/hash-worker.js'), 1);
  const hash = (source: ByteSource): Promise<string> =>
    source.sizeBytes > THREAD_WORTHY_BYTES ? hashers.run(diskPath(folder, source.name)) : hashOf(source);
  try {
    return await work({ files: diskFiles(folder), hash, workers, studyFile, origin, onProgress });
  } finally {
    workers.close();
    hashers.close();
  }
}

export async function runInFolder(job: Job, host: Host): Promise<Result> {
  return rememberFolder(await runOnHost(job.study, host), job.folder);
}

export function runJob(job: Job, onProgress?: Host['onProgress']): Promise<Result> {
  return onThisMachine(job, onProgress, (host) => runInFolder(job, host));
}

/**
 * Runs a study file, or a study given as an object, with its files on disk and its terrain on worker threads.
 *
 * @example
 * const { findings } = await runStudy('study.json');
 */
export async function runStudy(
  study: string | StudyInput,
  { folder = '.', onProgress }: NodeRunOptions = {},
): Promise<Result> {
  if (typeof study === 'string') return runJob(await jobFromFile(study), onProgress);
  const taken = await takeData(study);
  const job = { study: parseStudy(taken.study), folder };
  return onThisMachine(job, onProgress, (host) => runInFolder(job, hostWith(host, taken)));
}

/**
 * Writes the output folder. It leaves other files alone, and leaves earlier output whole if it fails.
 *
 * @example
 * await writeResult(await runStudy('study.json'), 'out', { formats: ['kmz'] });
 */
export async function writeResult(
  given: Result,
  folder: string,
  { formats = [], crs, inputFolder }: WriteOptions = {},
): Promise<void> {
  const result = upgradeResult(given);
  const inputs = await prepareToWrite(result, inputFolder, (from) =>
    runJob({ study: parseStudy(withoutDefaults(result.study, result.defaults)), folder: from }),
  );
  // First, because what they warn of belongs in the report.
  const exported =
    formats.length > 0
      ? await (await import('../write/exports/index.js')).exportFiles(result, formats, crs)
      : [];
  const files = standardOutputs(result, {
    mapScript: () => readFile(builtFile('viewer/map.js'), 'utf8'),
    deflate: (bytes) => deflateSync(bytes, { level: 1 }),
  });
  await writeFolder(folder, [...exported, ...files], {
    command: 'run',
    inputs,
    optional: exported.map(({ name }) => name),
  });
}
