import { basename, dirname, join, resolve } from 'node:path';
import { groupBy, unique } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { extensionOf } from '../base/files.js';
import { count, list, number } from '../base/format.js';
import { runBatch, type BatchOptions, type BatchSite } from '../node/batch.js';
import { diskFiles } from '../node/disk-files.js';
import { nasrJob } from '../node/nasr-job.js';
import type { SummaryRow } from '../write/batch-summary.js';
import { EXIT_BAD_INPUT, EXIT_OUR_BUG, EXIT_RULE_FAILED, failsOn, type FailOn } from './exit.js';
import { amended, jobOf, type SourceOptions } from './study-source.js';
import { print, printJson, printRows, warn, withProgress } from './terminal.js';

interface BatchCommandOptions extends Omit<SourceOptions, 'airport'>, BatchOptions {
  airport?: string[];
  failOn?: FailOn;
  json?: boolean;
}

const MOST_LISTED = 15;
const files = diskFiles('.');

async function studySites(
  paths: readonly string[],
  { airport, nasr, ...options }: BatchCommandOptions,
): Promise<BatchSite[]> {
  const found: string[] = [];
  for (const path of paths) {
    const names = await files.list(path);
    if (!names) found.push(path);
    for (const name of names ?? []) {
      if (name.startsWith('.')) continue;
      if (['json', 'jsonc'].includes(extensionOf(name))) found.push(join(path, name));
      else if ((await files.list(join(path, name)))?.includes('study.json'))
        found.push(join(path, name, 'study.json'));
    }
  }
  return unique(found).map((path) => ({
    site:
      basename(path) === 'study.json'
        ? basename(dirname(resolve(path)))
        : basename(path).replace(/\.[^.]*$/, ''),
    job: () => jobOf(path, options),
  }));
}

async function nasrSites(path: string, options: BatchCommandOptions): Promise<BatchSite[]> {
  const nasr = await (await import('../read/nasr/index.js')).openNasr(files, path);
  const wanted = options.airport?.map((id) => id.toUpperCase());
  const isAt = (id: string, airport: string): boolean => id === airport || id === `K${airport}`;
  const systems = nasr.systems();
  const unknown = wanted?.filter((id) => !systems.some(({ airport }) => isAt(id, airport))) ?? [];
  if (unknown.length > 0)
    throw new InputError(
      `NASR lists no ILS at ${list(unknown)}. Give FAA's identifier, such as MSO or ANC.`,
      { place: '--airport' },
    );
  return systems
    .filter(({ airport }) => !wanted || wanted.some((id) => isAt(id, airport)))
    .map(({ airport, runway }) => ({
      site: `${airport}-${runway}`,
      airport,
      runway,
      job: async () => amended(nasrJob(nasr, airport, runway), options),
    }));
}

/** Names become folders, on disks that may ignore letter case. */
function withFolderNames(sites: readonly BatchSite[]): BatchSite[] {
  const taken = new Set<string>();
  return sites.map((each) => {
    const stem = each.site.replace(/[^\p{L}\p{N}_-]+/gu, '-').replace(/^-+/, '') || 'site';
    let site = stem;
    for (let n = 2; taken.has(site.toLowerCase()); n++) site = `${stem}-${n}`;
    taken.add(site.toLowerCase());
    return { ...each, site };
  });
}

export async function batch(paths: string[], options: BatchCommandOptions): Promise<void> {
  const sites = withFolderNames([
    ...(await studySites(paths, options)),
    ...(options.nasr ? await nasrSites(options.nasr, options) : []),
  ]);
  if (sites.length === 0)
    throw new InputError(
      'there is nothing to run. Give study files, folders of them, or --nasr with an airport that has an ILS.',
    );
  const { rows, resumed, bugs, warnings } = await withProgress((report) =>
    runBatch(sites, {
      ...options,
      onProgress: (fraction) => report({ stage: `Running ${count(sites.length, 'site')}`, fraction }),
    }),
  );

  const errors = rows.filter(({ status }) => status === 'error');
  warn(errors.slice(0, MOST_LISTED).map(({ site, error }) => `${site} did not run: ${error}`));
  warn(warnings);
  if (options.json) printJson(rows);
  else printSummary(rows, resumed, options.out);
  const levels = rows.flatMap(({ mustFailed, shouldFailed }): ('must' | 'should')[] =>
    mustFailed ? ['must'] : shouldFailed ? ['should'] : [],
  );
  const hasOpen = rows.some(({ conclusion }) => conclusion === 'unsuitable' || conclusion === 'undecided');
  if (bugs > 0) process.exitCode = EXIT_OUR_BUG;
  else if (failsOn(options.failOn, levels, hasOpen)) process.exitCode = EXIT_RULE_FAILED;
  // A site that did not run has not passed.
  else if (errors.length === rows.length || (options.failOn && errors.length > 0))
    process.exitCode = EXIT_BAD_INPUT;
}

function printSummary(rows: readonly SummaryRow[], resumed: number, folder: string): void {
  const ran = rows.filter(({ status }) => status === 'ran');
  print(
    `${number(ran.length)} of ${count(rows.length, 'site')} ran${resumed > 0 ? ` (${number(resumed)} already done)` : ''}; ${count(ran.filter(({ mustFailed }) => mustFailed).length, 'fails', 'fail')} a MUST.`,
  );
  const failures = groupBy(
    ran.flatMap(({ failedMusts }) => String(failedMusts).split(' ').filter(Boolean)),
    (id) => id,
  );
  printRows(
    [...failures]
      .sort(([, a], [, b]) => b.length - a.length)
      .slice(0, MOST_LISTED)
      .map(([id, { length }]) => [id, count(length, 'site')]),
    '  ',
  );
  print(`Wrote ${join(folder, 'summary.csv')} and summary.geojson.`);
}
