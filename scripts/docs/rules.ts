import { CHECKLIST } from '../../src/rules/checklist.js';
import { RULES } from '../../src/rules/index.js';
import { code, page, table } from './markdown.js';
import { CHAPTERS, type Paragraph } from './paragraphs.js';

interface Citing {
  id: string;
  paragraph: string;
}

/** "3-7c(2)(a)" falls under 3-7c, "3-10e" under 3-10, and "1-17" covers 1-17a. */
function covers(citation: string, id: string): boolean {
  const lettered = citation.replace(/\(.*/, '');
  const whole = (name: string): string => name.replace(/(?<=\d)[a-z]$/, '');
  return lettered === id || lettered === whole(id) || whole(lettered) === id;
}

/** Leaves out figures, tables and other authorities. */
const citationsOf = ({ paragraph }: Citing): string[] =>
  paragraph.split(', ').filter((citation) => /^(\d-\d|Appendix)/.test(citation));

/** The rows of the map. Throws where it has a hole, or where something cites what the order lacks. */
export function paragraphRows(
  paragraphs: readonly Paragraph[],
  rules: readonly Citing[],
  checklist: readonly Citing[],
): string[][] {
  for (const item of [...rules, ...checklist])
    for (const citation of citationsOf(item))
      if (!paragraphs.some(([id]) => covers(citation, id)))
        throw new Error(`${item.id} cites ${citation}, which scripts/docs/paragraphs.ts does not list.`);
  return paragraphs.map(([id, subject, reason]) => {
    const [ruled, listed] = [rules, checklist].map((items) =>
      items
        .filter((item) => citationsOf(item).some((citation) => covers(citation, id)))
        .map((item) => code(item.id))
        .join(', '),
    );
    if (!ruled && !listed && !reason)
      throw new Error(`Paragraph ${id} has no rule, no checklist item and no reason.`);
    if ((ruled || listed) && reason) throw new Error(`Paragraph ${id} is covered, so it needs no reason.`);
    return [
      id,
      subject,
      [ruled && `Rules: ${ruled}.`, listed && `Checklist: ${listed}.`, reason].filter(Boolean).join(' '),
    ];
  });
}

export function rulesPage(): string {
  const rows = paragraphRows(Object.values(CHAPTERS).flat(), RULES, CHECKLIST);
  return page('Rules', 'src/rules and scripts/docs/paragraphs.ts', [
    `This page shows how each paragraph of FAA Order 6750.16E is checked. The ${RULES.length} [rules](#the-rules) cover what the data can decide, and each gives a [finding](results.md#findings). The ${CHECKLIST.length} [checklist items](#the-checklist) cover what only a person can decide, and a report shows those that apply.`,
    '## By paragraph',
    ...Object.entries(CHAPTERS).flatMap(([title, paragraphs]) => [
      `### ${title}`,
      table(
        ['Paragraph', 'Subject', 'Checked by, or why not'],
        rows.filter(([id]) => paragraphs.some((paragraph) => paragraph[0] === id)),
      ),
    ]),
    '## The rules',
    [
      '- A rule is a `must` where the order says must, required, needed or imperative, or sets a flat limit. The rest are `should`.',
      '- Values are judged as they are reported: to 0.1 ft and 0.01°, and the offsets of a mast to 1 ft.',
      '- Some rules depend on an antenna type or on the aircraft. The type is unknown if the study gives a position but no type, and the aircraft is unknown with `"aircraft": null`. The rule is then tried with each possibility, and is `inconclusive` unless they all agree.',
      '- Some conditions in the order cannot be given in a study, such as which way a jet points. A rule that depends on one can pass or be `inconclusive`, but it cannot fail.',
    ].join('\n'),
    table(
      ['Rule', 'Checks', 'Paragraph', 'Level', 'Analysis', 'Depends on'],
      RULES.map(({ id, title, paragraph, level, analysis, turnsOn = [] }) => [
        code(id),
        title,
        paragraph,
        level,
        analysis,
        turnsOn.map(code).join(', '),
      ]),
    ),
    '## The checklist',
    table(
      ['Item', 'Paragraph', 'To confirm'],
      CHECKLIST.map(({ id, paragraph, text }) => [code(id), paragraph, text]),
    ),
  ]);
}
