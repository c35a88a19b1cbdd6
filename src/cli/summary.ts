// What a run prints: the report's first page, in brief.
import { join } from 'node:path';
import { count, list } from '../base/format.js';
import type { Result } from '../results/result.js';
import { hasOpenGap, isOpen, isOpenFailure, isOutstanding } from '../results/conclusion.js';
import { stepsToSettle, waitsForPerson } from '../write/next-steps.js';
import {
  CONCLUSION_NAMES,
  decisionText,
  facilityLines,
  gapText,
  screeningNotice,
  verdictOf,
  withStatus,
  worksOf,
  worksText,
} from '../write/verdict.js';
import { paint, print, printable, printRows, wrap } from './terminal.js';

export const STATUS_COLORS = { fail: 'red', inconclusive: 'yellow', pass: 'green' } as const;
const MOST_STEPS = 4;

export function printSteps(heading: string, steps: readonly string[]): void {
  print(`\n${paint('bold', heading)}`);
  steps.forEach((step, i) => print(`  ${i + 1}. ${wrap(step, 5)}`));
}

export function printClearing({ lidar, layers }: Pick<Result, 'lidar' | 'layers'>, folder: string): void {
  if (!lidar) return;
  const { features } = layers.clearing;
  const now = features.filter(({ properties }) => properties.kind === 'penetration').length;
  const later = features.length > now ? `, and ${features.length - now} that will grow into a surface` : '';
  print(
    `\n${paint('bold', 'Clearing')}\n  ${wrap(`${join(folder, 'clearing.csv')} lists ${count(now, 'item')} to lower now${later}.`, 2)}`,
  );
}

export function printRunSummary(result: Result, folder: string): void {
  const { name, category, findings, defaults, conclusion, study } = result;
  const { status, answer, headline, counts } = verdictOf(findings);
  print(paint('bold', printable(`${name}, Category ${category}`)));
  printRows(facilityLines(result), '  ');
  print(`\n${paint('bold', paint(STATUS_COLORS[status], `Can the ILS go here? ${answer}`))}`);
  print(wrap(`Conclusion: ${CONCLUSION_NAMES[conclusion.state]}. ${headline} ${counts}.`, 0));
  const works = worksOf(study);
  if (works.length > 0) print(wrap(`This work is taken as done: ${worksText(works)}.`, 0));
  for (const { level, id, paragraph, found } of withStatus(findings.filter(isOpenFailure), 'fail'))
    print(
      `  ${paint(level === 'must' ? 'red' : 'yellow', level.toUpperCase().padEnd(7))}${id} ${paint('dim', `(${paragraph})`)}\n         ${wrap(found, 9)}`,
    );
  for (const { id, decision } of findings.filter((each) => each.decision && isOutstanding(each)))
    print(
      `  ${(decision!.stale ? 'STALE' : 'DECIDED').padEnd(8)}${id}\n          ${wrap(decisionText(decision!), 10)}`,
    );
  for (const each of findings.filter(hasOpenGap))
    print(`  OPEN    ${each.id}\n          ${wrap(gapText(each), 10)}`);
  printClearing(result, folder);
  const { steps, rest } = stepsToSettle(findings, MOST_STEPS);
  if (steps.length > 0) printSteps('What to get next', steps);
  if (rest) print(`  ${wrap(rest, 2)}`);
  const toDecide = findings.filter((each) => isOpen(each) && waitsForPerson(each)).map(({ id }) => id);
  if (toDecide.length > 0)
    print(`  ${wrap(`To record one, give \`ils-siting decide\` its id: ${list(toDecide, 6)}.`, 2)}`);
  print(`\n${wrap(screeningNotice(result), 0)}`);
  print(
    `${count(defaults.length, 'default was', 'defaults were')} used. Open ${printable(join(folder, 'report.html'))} or ${printable(join(folder, 'map.html'))}.`,
  );
}
