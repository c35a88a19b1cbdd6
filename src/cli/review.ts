import { join, relative } from 'node:path';
import { InputError } from '../base/errors.js';
import { isUrl } from '../base/files.js';
import { count, list } from '../base/format.js';
import { addFiles, type Additions } from '../node/nasr-job.js';
import {
  reviewJobFromFile,
  reviewJobFromNasr,
  runReviewJob,
  writeReviewFolder,
  type ReviewJob,
} from '../node/review.js';
import { didYouMean } from '../read/suggest.js';
import { isOpen } from '../results/conclusion.js';
import type { Finding } from '../results/finding.js';
import type { Effect, ProposalAnswer, ProposalVerdict, Review } from '../review/review-result.js';
import { parseAirportFile } from '../study/airport-file.js';
import { ROLES, type FeatureSpec } from '../study/schema.js';
import {
  effectLines,
  limitText,
  noticeText,
  removalText,
  reviewHeadline,
  reviewSteps,
  VERDICT_NAMES,
  worstFirst,
} from '../write/review-words.js';
import { subjectsOf } from '../write/sheet.js';
import { screeningNotice, verdictOf, withStatus } from '../write/verdict.js';
import { withEntriesOf } from './added-entries.js';
import { EXIT_RULE_FAILED, failsOn } from './exit.js';
import type { RunCommandOptions } from './run.js';
import { printClearing, printSteps, STATUS_COLORS } from './summary.js';
import { paint, print, printable, printJson, printRows, warn, withProgress, wrap } from './terminal.js';

export interface ReviewSourceOptions extends Additions {
  nasr?: string;
  airport?: string;
  /** Each is "role=path". */
  layer?: string[];
  proposed?: string[];
  removed?: string[];
  /** A JSON file with more `dem` and `features` entries. */
  add?: string;
}

type ReviewCommandOptions = ReviewSourceOptions &
  Pick<RunCommandOptions, 'out' | 'format' | 'crs' | 'failOn' | 'json'>;

/** More than this many would scroll the most serious off the screen. */
const MOST_PRINTED = 30;

function layerSpec(option: string, text: string): Pick<FeatureSpec, 'role' | 'path'> {
  const [, name, path] = /^([^=]*)=(.+)$/s.exec(text) ?? [];
  const role = ROLES.find((each) => each === name?.trim().toLowerCase());
  if (role) return { role, path: path! };
  throw new InputError(
    name === undefined
      ? `give a role and a file, such as ${option} building=${text || 'hangar.dxf'}. The roles are ${list(ROLES)}.`
      : `"${name}" is not a role.${didYouMean(name, ROLES)} The roles are ${list(ROLES)}.`,
    { place: option },
  );
}

/** The airport that a command line names, with its files added. */
export async function reviewJobOf(
  path: string | undefined,
  options: ReviewSourceOptions,
): Promise<ReviewJob> {
  const { nasr, airport } = options;
  if (path ? (nasr ?? airport) : !(nasr && airport))
    throw new InputError(
      'give either an airport file or a study, or --nasr <folder or zip> with --airport, such as SFO.',
    );
  const job = path ? await reviewJobFromFile(path) : await reviewJobFromNasr(nasr!, airport!);
  // Paths on the command line start from the working folder, and a file's from its own.
  const locate = (each: string): string =>
    isUrl(each) || job.folder === '.' ? each : relative(job.folder, each);
  const added = (['layer', 'proposed', 'removed'] as const).flatMap((option) =>
    (options[option] ?? []).map((text): FeatureSpec => {
      const { role, path: given } = layerSpec(`--${option}`, text);
      return { path: locate(given), role, ...(option !== 'layer' && { status: option }) };
    }),
  );
  const given = options.add === undefined ? job.file : await withEntriesOf(job.file, options.add, locate);
  const file = addFiles(given, options, locate);
  const features = [...(file.features ?? []), ...added];
  return {
    ...job,
    file: parseAirportFile({ ...file, ...(features.length > 0 && { features }) }, job.studyFile),
  };
}

/** Where something is proposed, only what the proposals break counts. Otherwise, what fails today does. */
function failedLevels(review: Review): Finding['level'][] {
  const failed =
    review.proposals.length > 0
      ? [...review.proposals, review.plan].flatMap(({ effects }) =>
          effects.filter(({ verdict }) => verdict === 'conflict'),
        )
      : subjectsOf(review).flatMap(({ findings }) => withStatus(findings, 'fail'));
  return failed.map(({ level }) => level);
}

export async function review(path: string | undefined, options: ReviewCommandOptions): Promise<void> {
  // A slip here should not cost a whole review.
  if (options.format?.includes('dxf'))
    await (await import('../write/exports/dxf/projection.js')).drawingCrs(options.crs);
  else if (options.crs) warn(['--crs was not used: it is only for --format dxf.']);
  const { done, written } = await withProgress(async (report) => {
    const made = await runReviewJob(await reviewJobOf(path, options), report);
    report({ stage: 'Writing files' });
    return {
      done: made,
      written: await writeReviewFolder(made, options.out, { formats: options.format, crs: options.crs }),
    };
  });
  warn([...done.warnings, ...written.warnings]);
  const { layers, ...results } = done;
  if (options.json) printJson(results);
  else printSummary(done, options.out);
  // A proposal that was not assessed has not passed.
  const isUnassessed = done.proposals.some(({ verdict }) => verdict === 'not-assessed');
  const hasOpen =
    done.notStudied.length > 0 ||
    subjectsOf(done).some(({ findings }) => findings.some(isOpen)) ||
    (done.proposals.length > 0 &&
      [...done.proposals, done.plan].some(({ verdict }) => verdict !== 'no-conflict-found'));
  if (failsOn(options.failOn, failedLevels(done), hasOpen) || (options.failOn && isUnassessed))
    process.exitCode = EXIT_RULE_FAILED;
}

/** Without their messages, which the report gives. */
function effectRows(effects: readonly Effect[]): [string, string][] {
  return effectLines(effects.map((effect) => ({ ...effect, message: '' }))).map(
    ({ systems, change, effect }, i) => [
      i === 0 ? 'Affects' : '',
      `${systems}: ${effect.finding} (${effect.paragraph}), ${change}`,
    ],
  );
}

function verdictText(verdict: ProposalVerdict): string {
  const color = verdict === 'conflict' ? 'red' : verdict === 'no-conflict-found' ? 'green' : 'yellow';
  return paint(color, VERDICT_NAMES[verdict].toUpperCase());
}

function printProposal(proposal: ProposalAnswer): void {
  const { sourceId, role, verdict, summary, effects } = proposal;

  print(`\n${paint('bold', printable(sourceId))} (${role}): ${verdictText(verdict)}`);
  printRows(
    [
      ['Why', summary],
      ...effectRows(effects),
      ['Highest top', limitText(proposal)],
      ['Form 7460-1', noticeText(proposal)],
    ],
    '  ',
  );
}

function printSummary(done: Review, folder: string): void {
  const { status, headline } = reviewHeadline(done);
  print(paint('bold', printable(`${done.name}: layout plan review`)));
  print('\nExisting conditions');
  printRows(
    [
      ...subjectsOf(done).map(({ system, findings }): [string, string] => {
        const today = verdictOf(findings);
        return done.runwaysOnly
          ? ['Part 77', `No ILS was studied. ${today.counts}.`]
          : [`Runway ${system}`, `${today.headline} ${today.counts}.`];
      }),
      ...done.notStudied.map(({ system, reason }): [string, string] => [
        `Runway ${system}`,
        `Not studied: ${reason}`,
      ]),
    ],
    '  ',
  );
  print(`\n${paint('bold', paint(STATUS_COLORS[status], headline))}`);
  worstFirst(done.proposals).slice(0, MOST_PRINTED).forEach(printProposal);
  if (done.proposals.length > MOST_PRINTED)
    print(`\nproposals.csv gives the other ${count(done.proposals.length - MOST_PRINTED, 'proposal')}.`);
  if (done.proposals.length > 1) {
    print(`\n${paint('bold', 'The whole plan')}: ${verdictText(done.plan.verdict)}`);
    printRows([['Why', done.plan.summary]], '  ');
  }
  for (const removal of done.removals) {
    print(`\n${paint('bold', wrap(removalText(removal), 2))}`);
    if (removal.effects.length > 0) printRows(effectRows(removal.effects), '  ');
    else print('  That changes no finding.');
  }
  printClearing(done, folder);
  printSteps('What to do next', reviewSteps(done));
  print(`\n${wrap(screeningNotice(done), 0)}`);
  print(`Open ${printable(join(folder, 'report.html'))} or ${printable(join(folder, 'map.html'))}.`);
}
