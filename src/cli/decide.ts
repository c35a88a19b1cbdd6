import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { assess, type Judgment } from '../assess/assess.js';
import { admits, decisionFor, recordOf } from '../assess/decisions.js';
import { InputError } from '../base/errors.js';
import { count, list, quote } from '../base/format.js';
import { LIMITS } from '../base/limits.js';
import { isRecord } from '../base/records.js';
import { diskFiles } from '../node/disk-files.js';
import { onThisMachine } from '../node/machine.js';
import { writeWholeFile } from '../node/write-file.js';
import { runwayEndId } from '../read/runway-ids.js';
import { didYouMean } from '../read/suggest.js';
import { isOutstanding } from '../results/conclusion.js';
import type { Finding } from '../results/finding.js';
import { placeToday } from '../review/open-review.js';
import { CHECKLIST } from '../rules/checklist.js';
import { RULES } from '../rules/index.js';
import {
  namingStudyFileInErrors,
  openAirport,
  openStudy,
  scanProgress,
  type Host,
} from '../run/run-study.js';
import { parseAirportFile, studyOf, type AirportFile } from '../study/airport-file.js';
import { appendToList } from '../study/append-json.js';
import type { DecisionEntry } from '../study/decisions.js';
import { readStudyJson, readStudyText, studyJsonOf } from '../study/read-study.js';
import { isSwitchedOff } from '../write/verdict.js';
import { print, printable, withProgress, wrap } from './terminal.js';

type DecideOptions = Pick<DecisionEntry, 'as' | 'by' | 'reason' | 'reference'> & {
  date?: string;
  system?: string;
};

const DAY_MS = 86_400_000;

const RIGHT_WAY = {
  waived: 'is a requirement that fails, so it can only be waived. Give --as waived, with --reference.',
  accepted: 'is no failed requirement, so it needs no waiver. Give --as accepted.',
};

function checkOptions(id: string, { as, by, reason, reference, date }: DecideOptions): void {
  const [findings, items] = [RULES.map((rule) => rule.id), CHECKLIST.map((item) => item.id)];
  if (!findings.includes(id) && !items.includes(id))
    throw new InputError(
      `${quote(id)} is neither a finding nor a checklist item.${didYouMean(id, [...findings, ...items])} results.json lists the ids.`,
    );
  if (items.includes(id) !== (as === 'done'))
    throw new InputError(
      items.includes(id)
        ? `${id} is a checklist item. Give --as done.`
        : `${id} is a finding, and only a checklist item can be done. Give --as accepted or --as waived.`,
    );
  if (as === 'waived' && !reference?.trim())
    throw new InputError('a waiver needs --reference: the approved change proposal (1-12).');
  for (const [name, value] of Object.entries({ by, reason }))
    if (!value.trim()) throw new InputError('this is empty.', { place: `--${name}` });
  if (date !== undefined && new Date(date).toJSON()?.slice(0, 10) !== date)
    throw new InputError(`${quote(date)} is not a date such as 2026-03-31.`, { place: '--date' });
  // Where the decision was made, it may be tomorrow already.
  if (date !== undefined && Date.parse(date) > Date.now() + DAY_MS)
    throw new InputError(`${date} is in the future. Give the day on which it was decided.`, {
      place: '--date',
    });
}

function systemIndex({ systems }: AirportFile, wanted: string | undefined, path: string): number {
  const plain = (id = ''): string => runwayEndId(id) ?? id;
  const index =
    wanted === undefined
      ? systems.length === 1
        ? 0
        : -1
      : systems.findIndex(({ runway }) => plain(runway.id) === plain(wanted));
  if (index >= 0) return index;
  const ids = systems.map(({ runway }) => runway.id ?? 'one with no id');
  throw new InputError(
    ids.length === 0
      ? 'it has no system to decide on.'
      : `give --system, and one of its runways: ${list(ids)}.`,
    { file: path },
  );
}

/** As `run` judges a study, and as `review` judges an airport file and the design standards. */
async function judgmentOf(
  id: string,
  file: AirportFile,
  index: number,
  isReviewed: boolean,
  host: Host,
): Promise<Judgment> {
  const placed = isReviewed
    ? await placeToday(await openAirport(file, host), file)
    : (await openStudy(studyOf(file, file.systems[index]!), host)).measured;
  const wanted = file.systems[index]!.runway;
  const system = placed.systems.findIndex(({ site }) => site.study.runway.id === wanted.id);
  if (system < 0) throw placed.unplaced[0]!.error;
  const scanned = await placed.scanned({ onProgress: scanProgress(host) });
  const [judgment] = await assess(scanned, { asks: (rule, i) => rule.id === id && i === system });
  if (!judgment || isSwitchedOff(judgment.finding))
    throw new InputError(`${id} is not checked, since its analysis was not chosen.`, { place: 'analyses' });
  return judgment;
}

function checkFits(finding: Finding, as: DecisionEntry['as']): void {
  const { id, status } = finding;
  if (!isOutstanding(finding))
    throw new InputError(
      `${id} ${status === 'pass' ? 'passes' : 'does not apply'}, so there is nothing to decide.`,
    );
  const right = decisionFor(finding);
  if (!admits(finding, as)) throw new InputError(`${id} ${RIGHT_WAY[right as keyof typeof RIGHT_WAY]}`);
}

export async function decide(path: string, id: string, options: DecideOptions): Promise<void> {
  checkOptions(id, options);
  const files = diskFiles('.');
  const text = await readStudyText(files, path);
  const before = readFileSync(path);
  const whole = await readStudyJson(files, path);
  const file = parseAirportFile(whole, path);
  const isAirport = isRecord(whole) && 'systems' in whole;
  const index = systemIndex(file, options.system, path);
  const own = studyJsonOf(text, path) as { systems?: object[] };
  const owner = isAirport ? own.systems?.[index] : own;
  if (!owner)
    throw new InputError('its systems are in the file that it extends. Decide in that file.', { file: path });

  const { as, by, reason, reference, date = new Date().toLocaleDateString('sv') } = options;
  const judgment =
    as === 'done'
      ? undefined
      : await withProgress((report) =>
          onThisMachine({ folder: resolve(dirname(path)), studyFile: path }, report, (host) =>
            namingStudyFileInErrors(host, () =>
              judgmentOf(id, file, index, isAirport || id.startsWith('design.'), host),
            ),
          ),
        );
  if (judgment) checkFits(judgment.finding, as);
  const on = judgment && recordOf(judgment);
  // Its own list will replace one that it inherits.
  const inherited = 'decisions' in owner ? [] : (file.systems[index]!.decisions ?? []);
  const entry = { id, as, by, date, reason, reference: reference?.trim() || undefined, on };
  const changed = appendToList(text, isAirport ? ['systems', index] : [], 'decisions', [...inherited, entry]);
  if (Buffer.byteLength(changed) > LIMITS.studyBytes)
    throw new InputError(`${id} blames too many things to record in a study.`, { file: path });
  if (!before.equals(readFileSync(path)))
    throw new InputError('it was changed while the site was checked, so nothing was recorded. Try again.', {
      file: path,
    });
  await writeWholeFile(path, changed);

  print(wrap(`Recorded in ${printable(path)}: ${id} is ${as} by ${by} on ${date}.`, 0));
  if (!on) return;
  print(wrap(judgment.finding.message, 0));
  if (on.sourceIds.length > 0)
    print(wrap(`The decision covers ${count(on.sourceIds.length, 'thing')}: ${list(on.sourceIds, 10)}.`, 0));
  const { gap } = judgment.finding;
  if (gap && as === 'accepted') print(wrap(`It also accepts what is not known. ${gap.text}`, 0));
  else if (gap && gap.decision?.stale !== false)
    print(
      wrap(
        `A waiver covers only the failure, so the finding stays open. ${gap.text} Settle that, or decide again with --as accepted.`,
        0,
      ),
    );
  print('It goes stale if the finding gets worse, or blames anything new.');
}
