import { readdirSync } from 'node:fs';
import { readdir, rmdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError, messageOf, orInputError } from '../base/errors.js';
import { list } from '../base/format.js';
import { forEachLimited } from '../base/tasks.js';
import { pathsOf } from '../study/repath.js';
import { errorRow, summaryFiles, type SummaryRow } from '../write/batch-summary.js';
import { Journal } from './batch-journal.js';
import type { SiteAnswer, SiteTask } from './batch-worker.js';
import { diskPath } from './disk-files.js';
import { hasOurHeading } from './folder-manifest.js';
import type { Job } from './machine.js';
import { holdingFolder, writeFolder } from './output-folder.js';
import { builtFile } from './package-files.js';
import { cleaningUp, removeScratchFolders } from './scratch.js';
import { WorkerPool } from './worker-pool.js';

export interface BatchSite {
  /** Unique, and fit to name a folder. */
  site: string;
  airport?: string;
  runway?: string;
  job(): Promise<Job>;
}

export interface BatchOptions {
  out: string;
  full?: boolean;
  restart?: boolean;
  threads?: number;
  onProgress?: (fraction: number) => void;
}

interface BatchOutcome {
  rows: SummaryRow[];
  resumed: number;
  /** How many sites did not run by a fault of ours. */
  bugs: number;
  warnings: string[];
}

/** A site that cannot run gets a row that says why. */
export function runBatch(sites: readonly BatchSite[], options: BatchOptions): Promise<BatchOutcome> {
  return holdingFolder(options.out, async (write) => {
    const writer = { command: 'batch' };
    // The earlier summary goes first: beside the folders of an interrupted batch, it would look whole.
    const cleared = await write([], writer);
    const outcome = await runSites(sites, options);
    const written = await write(summaryFiles(outcome.rows), writer);
    return { ...outcome, warnings: [cleared, outcome, written].flatMap(({ warnings }) => warnings) };
  });
}

/** Takes an earlier run's files out of a site's folder, and the folder too if that empties it. */
async function clearSite(folder: string, job: Job | undefined): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  if (!names.some((name) => name.startsWith('.ils-siting-'))) return [];
  const inputs = job && pathsOf(job.study).map((path) => diskPath(job.folder, path));
  const cleared = await orInputError(() => writeFolder(folder, [], { command: 'run', inputs }));
  if (cleared instanceof InputError) return [cleared.message];
  // This fails, as it should, where anything else is in it.
  await rmdir(folder).catch(() => undefined);
  return cleared.warnings;
}

async function runSites(
  sites: readonly BatchSite[],
  { out, full = false, restart, threads, onProgress }: BatchOptions,
): Promise<BatchOutcome> {
  const journal = new Journal(out);
  const pool = new WorkerPool<SiteTask, SiteAnswer>(builtFile('cli/batch-worker.js'), threads, 192);
  const rows: SummaryRow[] = [];
  const warnings: string[] = [];
  /** The sites whose folders agree with their rows. */
  const current = new Set<string>();
  let [done, resumed, bugs] = [0, 0, 0];

  async function rowOf({ job: open, ...given }: BatchSite): Promise<SummaryRow> {
    const folder = join(out, given.site);
    let job: Job | undefined;
    try {
      const startMs = Date.now();
      job = await open();
      const earlier = restart ? undefined : journal.recall(given.site, job);
      if (earlier && (earlier.isFull || !full)) {
        resumed++;
        if (earlier.isFull) current.add(given.site);
        return earlier.row;
      }
      const name = { airport: job.study.airport?.id, runway: job.study.runway.id, ...given };
      const { row, paths, written } = await pool.run({ job, name, folder: full ? folder : undefined });
      if (full) current.add(given.site);
      warnings.push(...(written?.warnings ?? (await clearSite(folder, job))));
      journal.record({ row, paths, isFull: full }, job, startMs);
      return row;
    } catch (error) {
      if (!(error instanceof InputError)) bugs++;
      warnings.push(...(await clearSite(folder, job)));
      return errorRow(
        given,
        `${error instanceof InputError ? '' : 'A bug in ils-siting: '}${messageOf(error)}`,
      );
    }
  }

  const stopThreads = (): void => {
    pool.close();
    if (done === sites.length) return;
    for (const folder of [tmpdir(), ...sites.map(({ site }) => join(out, site))])
      removeScratchFolders(folder);
  };
  await cleaningUp(stopThreads, () =>
    forEachLimited(sites, 2 * pool.size, async (site, i) => {
      rows[i] = await rowOf(site);
      onProgress?.(++done / sites.length);
    }),
  );
  const others = readdirSync(out).filter(
    (name) => !current.has(name) && hasOurHeading(join(out, name, 'results.json')),
  );
  if (others.length > 0)
    warnings.push(
      `The summary does not speak for the results in ${list(
        others.map((name) => join(out, name)),
        4,
      )}, which another run wrote. They may be out of date.`,
    );
  return { rows, resumed, bugs, warnings };
}
