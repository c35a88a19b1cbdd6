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
    `How each paragraph of FAA Order 6750.16E is checked. What geometry or the study can decide is one of ${RULES.length} [rules](#the-rules), and gives a [finding](results.md). What only a person can decide is one of ${CHECKLIST.length} [checklist items](#the-checklist), shown where it applies.`,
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
      '- A rule that turns on something unknown is tried with each possibility, and is `inconclusive` unless they agree. Unknown means an antenna with a position but no type, or `"aircraft": null`.',
      "- Where the order's condition is one that no study gives, such as which way a jet points, a rule can pass or be `inconclusive`, but not fail.",
    ].join('\n'),
    table(
      ['Rule', 'Checks', 'Paragraph', 'Level', 'Analysis', 'Turns on'],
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
