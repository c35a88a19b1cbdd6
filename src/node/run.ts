import { readFile } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { deflateSync } from 'node:zlib';
import { reading } from '../base/unread.js';
import type { Result } from '../results/result.js';
import { sceneOf } from '../results/scene.js';
import { upgradeResult } from '../results/upgrade.js';
import {
  describeInputs,
  hostWith,
  openStudy,
  runOnHost,
  type Host,
  type RunOptions,
} from '../run/run-study.js';
import { takeData } from '../run/take-data.js';
import { heldToSide } from '../site/glide-slope.js';
import { withoutDefaults } from '../study/fill.js';
import type { StudyInput, StudyOnLine } from '../study/input.js';
import { parseStudy } from '../study/parse-study.js';
import { readStudyChain } from '../study/read-study.js';
import { withPaths } from '../study/repath.js';
import type { Format } from '../write/exports/formats.js';
import { standardOutputs } from '../write/outputs.js';
import { diskFiles, relativePath } from './disk-files.js';
import { hashOf, onThisMachine, type Job } from './machine.js';
import { writeFolder, type Written } from './output-folder.js';
import { builtFile } from './package-files.js';
import { prepareToWrite, rememberFolder } from './stored-output.js';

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
  /** The projected system for DXF and the report's positions, such as "EPSG:2256". */
  crs?: string;
  /** For a result that another process stored: the folder that its study's paths start from. */
  inputFolder?: string;
}

export async function jobFromFile(path: string): Promise<Job> {
  const { value, bases, name } = await readStudyChain(diskFiles('.'), path);
  const study = parseStudy(value, name);
  const folder = resolve(dirname(path));
  const inputs = await describeInputs(
    [basename(path), ...bases].map((each) => ({ path: each, role: 'study' })),
    {
      files: diskFiles(folder),
      hash: hashOf,
    },
  );
  return { study, folder, studyFile: path, origin: { inputs, warnings: [] } };
}

export async function runInFolder(job: Job, host: Host): Promise<Result> {
  const study = withPaths(job.study, (path) => relativePath(job.folder, path));
  return rememberFolder(await runOnHost(study, host), job.folder);
}

export function runJob(job: Job, onProgress?: Host['onProgress']): Promise<Result> {
  return onThisMachine(job, onProgress, (host) => runInFolder(job, host), job.study);
}

/**
 * Runs a study file, or a study given as an object, with its files on disk and its terrain on worker threads.
 *
 * @example
 * const { findings } = await runStudy('study.json');
 */
export async function runStudy(
  study: string | StudyInput | StudyOnLine,
  { folder = '.', onProgress }: NodeRunOptions = {},
): Promise<Result> {
  if (typeof study === 'string') return runJob(await jobFromFile(study), onProgress);
  const taken = await takeData(study, undefined, (path) => relativePath(folder, path));
  const job = { study: parseStudy(taken.study), folder };
  return onThisMachine(job, onProgress, (host) => runInFolder(job, hostWith(host, taken)));
}

/**
 * Writes the output folder. It keeps what you have changed under another name, and leaves earlier output whole if it fails.
 *
 * @example
 * await writeResult(await runStudy('study.json'), 'out', { formats: ['kmz'] });
 */
export async function writeResult(
  given: Result,
  folder: string,
  { formats = [], crs, inputFolder }: WriteOptions = {},
): Promise<Written> {
  const result = upgradeResult(given);
  const inputs = await prepareToWrite(result, inputFolder, async (host) => {
    const study = parseStudy(withoutDefaults(result.study, result.defaults));
    // An earlier release may have chosen the other side.
    const side = result.figures.glideSlope?.side === 'right' ? 1 : -1;
    const { measured, notes } = await openStudy(heldToSide(study, side), host);
    const scanned = await measured.scanned();
    return { files: notes.files, scene: await reading(() => sceneOf(scanned)) };
  });
  // First, because what they warn of belongs in the report.
  const exported =
    formats.length > 0
      ? await (await import('../write/exports/index.js')).exportFiles(result, formats, crs)
      : [];
  const grid = crs
    ? await (await import('../write/exports/dxf/projection.js')).gridFor(result, crs)
    : undefined;
  const files = standardOutputs(
    result,
    {
      mapScript: () => readFile(builtFile('viewer/map.js'), 'utf8'),
      deflate: (bytes) => deflateSync(bytes, { level: 1 }),
    },
    grid,
  );
  return writeFolder(folder, [...exported, ...files], {
    command: 'run',
    inputs,
    optional: exported.map(({ name }) => name),
  });
}
