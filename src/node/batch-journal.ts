// One line for each finished site, so that an interrupted batch can resume.
import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { groupBy } from '../base/collections.js';
import { isUrl } from '../base/files.js';
import { VERSION } from '../base/version.js';
import { pathsOf } from '../study/repath.js';
import type { SummaryRow } from '../write/batch-summary.js';
import { diskPath } from './disk-files.js';
import type { Job } from './machine.js';
import { builtFile } from './package-files.js';
import { writing } from './write-file.js';

interface JournalEntry {
  row: SummaryRow;
  /** Every file that was read. */
  paths: string[];
  /** Whether the site's own folder was written. */
  isFull: boolean;
  fingerprint: string;
}

type Stamp = [path: string, bytes: number, modifiedMs: number, changedMs: number];

/** Unlike the date of modification, the date of change cannot be set back, as a copy or a download may do. */
function stampOf(path: string): Stamp[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? [[path, stats.size, stats.mtimeMs, stats.ctimeMs]] : [];
}

const filesIn = (folder: string): string[] =>
  existsSync(folder) && statSync(folder).isDirectory()
    ? readdirSync(folder).map((name) => join(folder, name))
    : [];

const stemOf = (path: string): string => basename(path).toLowerCase().replace(/\..*/s, '');

/** Of the files that were read, and those that would be read now: a new tile in a folder, or a new .prj. */
function inputStamps({ study, folder }: Job, read: readonly string[]): Stamp[] | undefined {
  const given = [...read, ...pathsOf(study)];
  // Nothing here can tell whether a server's file has changed.
  if (given.some(isUrl)) return undefined;
  const paths = given.map((path) => diskPath(folder, path));
  try {
    const beside = [...groupBy(paths, dirname)].flatMap(([parent, own]) => {
      const stems = new Set(own.map(stemOf));
      return filesIn(parent).filter((path) => stems.has(stemOf(path)));
    });
    return [...new Set([...beside, ...paths.flatMap(filesIn)])].sort().flatMap(stampOf);
  } catch {
    return undefined;
  }
}

export class Journal {
  private readonly path: string;
  private readonly entries = new Map<string, JournalEntry>();

  constructor(private readonly folder: string) {
    this.path = join(folder, '.ils-siting-journal.jsonl');
    // An interruption may have cut the last line short, so each run starts a fresh one.
    writing(folder, () => appendFileSync(this.path, '\n'));
    for (const line of readFileSync(this.path, 'utf8').split('\n')) {
      try {
        const entry = JSON.parse(line) as JournalEntry;
        this.entries.set(entry.row.site, entry);
      } catch {
        // That site is simply run again.
      }
    }
  }

  /** The site's entry, if it is done and nothing has changed since. */
  recall(site: string, job: Job): JournalEntry | undefined {
    const entry = this.entries.get(site);
    const stamps = entry && inputStamps(job, entry.paths);
    return stamps && entry.fingerprint === this.fingerprintOf(site, job, stamps) ? entry : undefined;
  }

  /** A site is not recorded if one of its files has changed since `startMs`, when its run began. */
  record(done: Omit<JournalEntry, 'fingerprint'>, job: Job, startMs: number): void {
    const stamps = inputStamps(job, done.paths);
    if (!stamps || stamps.some(([, , , changedMs]) => changedMs > startMs)) return;
    const entry: JournalEntry = { ...done, fingerprint: this.fingerprintOf(done.row.site, job, stamps) };
    writing(this.path, () => appendFileSync(this.path, `${JSON.stringify(entry)}\n`));
  }

  /** Changes with the study, its files, the build of ils-siting, or the results in the site's folder. */
  private fingerprintOf(site: string, { study, origin }: Job, stamps: Stamp[]): string {
    const own = [builtFile('cli/batch-worker.js'), join(this.folder, site, 'results.json')];
    const ownStamps = own.filter(existsSync).flatMap(stampOf);
    return createHash('sha256')
      .update(
        JSON.stringify([VERSION, study, origin?.warnings, stamps, ownStamps.map(([, ...rest]) => rest)]),
      )
      .digest('hex');
  }
}
