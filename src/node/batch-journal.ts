// One line for each finished site, so that an interrupted batch can resume.
import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isUrl } from '../base/files.js';
import { VERSION } from '../base/version.js';
import type { SummaryRow } from '../write/batch-summary.js';
import type { SiteTask } from './batch-worker.js';
import { diskPath } from './disk-files.js';
import { writing } from './output-folder.js';

interface JournalEntry {
  row: SummaryRow;
  paths: string[];
  fingerprint: string;
}

/** Changes with the study, the release, or the size or date of any file read. */
function fingerprintOf({ job, folder }: SiteTask, paths: readonly string[]): string {
  const stamps = [...paths, ...(job.study.dem ?? []).map(({ path }) => path)].map((path) => {
    const stats = isUrl(path) ? undefined : statSync(diskPath(job.folder, path), { throwIfNoEntry: false });
    return [stats?.size, stats?.mtimeMs];
  });
  const isWritten = folder !== undefined && existsSync(join(folder, 'results.json'));
  return createHash('sha256')
    .update(JSON.stringify([VERSION, job.study, folder !== undefined, isWritten, stamps]))
    .digest('hex');
}

export class Journal {
  private readonly path: string;
  private readonly entries = new Map<string, JournalEntry>();

  constructor(folder: string) {
    this.path = join(folder, '.ils-siting-journal.jsonl');
    writing(folder, () => {
      mkdirSync(folder, { recursive: true });
      // An interruption may have cut the last line short, so each run starts a fresh one.
      appendFileSync(this.path, '\n');
    });
    for (const line of readFileSync(this.path, 'utf8').split('\n')) {
      try {
        const entry = JSON.parse(line) as JournalEntry;
        this.entries.set(entry.row.site, entry);
      } catch {
        // That site is simply run again.
      }
    }
  }

  /** The site's row, if it is done and nothing has changed since. */
  recall(site: string, task: SiteTask): SummaryRow | undefined {
    const entry = this.entries.get(site);
    return entry && entry.fingerprint === fingerprintOf(task, entry.paths) ? entry.row : undefined;
  }

  record(row: SummaryRow, task: SiteTask, paths: string[]): void {
    const entry: JournalEntry = { row, paths, fingerprint: fingerprintOf(task, paths) };
    writing(this.path, () => appendFileSync(this.path, `${JSON.stringify(entry)}\n`));
  }
}
