import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError, messageOf } from '../base/errors.js';
import { forEachLimited } from '../base/tasks.js';
import {
  errorRow,
  summaryFiles,
  summaryRow,
  type SiteName,
  type SummaryRow,
} from '../write/batch-summary.js';
import { Journal } from './batch-journal.js';
import type { SiteAnswer, SiteTask } from './batch-worker.js';
import type { Job } from './machine.js';
import { writeFolder } from './output-folder.js';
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

/** A site that cannot run gets a row that says why. `bugs` counts those where the fault is ours. */
export async function runBatch(
  sites: readonly BatchSite[],
  { out, full, restart, threads, onProgress }: BatchOptions,
): Promise<{ rows: SummaryRow[]; resumed: number; bugs: number }> {
  const journal = new Journal(out);
  const pool = new WorkerPool<SiteTask, SiteAnswer>(builtFile('cli/batch-worker.js'), threads);
  const rows: SummaryRow[] = [];
  let [done, resumed, bugs] = [0, 0, 0];

  async function rowOf({ job: open, ...given }: BatchSite): Promise<SummaryRow> {
    try {
      const job = await open();
      const name: SiteName = { airport: job.study.airport?.id, runway: job.study.runway.id, ...given };
      const task: SiteTask = { job, folder: full ? join(out, given.site) : undefined };
      const earlier = restart ? undefined : journal.recall(given.site, task);
      if (earlier) resumed++;
      if (earlier) return earlier;
      const answer = await pool.run(task);
      const row = summaryRow(name, answer);
      journal.record(row, task, answer.paths);
      return row;
    } catch (error) {
      if (!(error instanceof InputError)) bugs++;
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
  await writeFolder(out, summaryFiles(rows), { command: 'batch' });
  return { rows, resumed, bugs };
}
