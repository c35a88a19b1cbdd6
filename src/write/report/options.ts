// The reports that set studies side by side: remedies, and options.
import { count } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Outcome } from '../../remedies/option.js';
import { conclusionOf } from '../../results/conclusion.js';
import type { Finding } from '../../results/finding.js';
import { CONCLUSION_NAMES, verdictOf, withStatus } from '../verdict.js';
import { badge, facts, figure, note, table } from './parts.js';

export const OUTCOME_NAMES: Record<keyof Outcome, string> = {
  fixes: 'Fixes',
  eases: 'No longer fails, but is unsettled',
  breaks: 'Breaks',
  worsens: 'Makes worse',
};

export const endsNothing = ({ fixes, eases }: Outcome): boolean => fixes.length + eases.length === 0;
export const ENDS_NOTHING = 'It ends no failure, and is listed because it is the recommended type.';

export function standing(findings: readonly Finding[]): string {
  const { headline, counts } = verdictOf(findings);
  return `Conclusion: ${CONCLUSION_NAMES[conclusionOf(findings).state]}. ${headline} ${counts}.`;
}

export interface ShownRemedy extends Outcome {
  title: string;
  /** Its file's name. */
  study: string;
  findings: readonly Finding[];
}

function remedyPart(remedy: ShownRemedy, i: number): Markup {
  const { title, study, findings } = remedy;
  const changed = Object.keys(OUTCOME_NAMES).flatMap((key) => remedy[key as keyof Outcome]);
  const lists = [
    ...Object.entries(OUTCOME_NAMES).map(
      ([key, name]) =>
        [name, findings.filter(({ id }) => remedy[key as keyof Outcome].includes(id))] as const,
    ),
    ['Still fails', withStatus(findings, 'fail').filter(({ id }) => !changed.includes(id))] as const,
  ];
  const rows = lists.flatMap(([name, own]) =>
    own.map((each) => [
      name,
      markup`<b>${each.title}</b> <span class="cite">${each.paragraph}</span>${name !== 'Still fails' && markup`<br>${each.found} ${each.caveat}`}`,
    ]),
  );
  return markup`<h2>${i + 1}. ${title}</h2><p>${standing(findings)} ${endsNothing(remedy) && `${ENDS_NOTHING} `}The study is <code>${study}</code>.</p>${rows.length > 0 && table(['Effect', 'Rule and finding'], rows)}`;
}

function overview(remedies: readonly ShownRemedy[]): Markup {
  const rows = remedies.map(({ title, findings, fixes, eases, breaks }, i) => [
    figure(i + 1),
    title,
    CONCLUSION_NAMES[conclusionOf(findings).state],
    ...[fixes.length + eases.length, breaks.length, withStatus(findings, 'fail').length].map((n) =>
      figure(n),
    ),
  ]);
  return table(
    ['#No.', 'Remedy', 'Conclusion', '#Failures ended', '#Broken', '#Failures left'],
    rows,
    'tight',
  );
}

export function remediesBody(today: readonly Finding[], remedies: readonly ShownRemedy[]): Markup {
  const unmended = withStatus(today, 'fail').filter(
    ({ id }) => !remedies.some(({ fixes, eases }) => fixes.includes(id) || eases.includes(id)),
  );
  return markup`<div class="verdict ${verdictOf(today).status}"><p class="headline">${remedies.length > 0 ? `${count(remedies.length, 'remedy was', 'remedies were')} found.` : 'No remedy was found.'}</p><p>This is the site as it stands. ${standing(today)}</p></div>
${unmended.length > 0 && markup`<p>Nothing that was tried ends these failures:</p><ul>${unmended.map(({ title, found, remedy }) => markup`<li><b>${title}.</b> ${found} <i>${remedy}</i></li>`)}</ul>`}
${remedies.length > 1 && overview(remedies)}
${note('Each remedy was assessed against every rule, alone. The one that leaves the fewest failures comes first. Cost is not weighed.')}
${remedies.map(remedyPart)}`;
}

export interface ShownDifference {
  system: string;
  /** One for each option. Undefined where an option has no such system. */
  findings: (Finding | undefined)[];
}

export interface ShownOption {
  name: string;
  findings: readonly Finding[];
  /** Named lines on its runways, its facilities and the work that it takes as done. */
  design: [name: string, text: string][];
}

function sideBySide(options: readonly ShownOption[], differences: readonly ShownDifference[]): Markup {
  const rows = differences.map(({ system, findings }) => {
    const { title, paragraph } = findings.find(Boolean)!;
    return [
      markup`<b>${title}</b><br><span class="cite">Runway ${system}, ${paragraph}</span>`,
      ...findings.map((each) =>
        each ? markup`${badge(each.status)}<br><span class="cite">${each.found}</span>` : 'Not studied',
      ),
    ];
  });
  return table(['Rule', ...options.map(({ name }, i) => `${i + 1}. ${name}`)], rows);
}

/** `shared` are the failures of every option, which are not the same in each. */
export function comparisonBody(
  options: readonly ShownOption[],
  differences: readonly ShownDifference[],
  shared: readonly ShownDifference[],
): Markup {
  return markup`${options.map(({ name, findings, design }, i) => markup`<div class="verdict ${verdictOf(findings).status}"><p class="headline">${i + 1}. ${name}</p><p>${standing(findings)}</p></div>${facts(design)}`)}
<h2>Where they differ</h2>${differences.length > 0 ? sideBySide(options, differences) : markup`<p>Every finding has the same status in each option.</p>`}
${shared.length > 0 && markup`<h2>What fails in each, but not alike</h2>${sideBySide(options, shared)}`}`;
}
