import { unique } from '../../src/base/collections.js';
import { number } from '../../src/base/format.js';
import { BASES, type Basis } from '../../src/criteria/basis.js';
import { DIMENSIONS } from '../../src/criteria/dimensions.js';
import { code, page, table } from './markdown.js';

const MEANINGS: Record<Basis, string> = {
  order: 'In the text of Order 6750.16E.',
  standard: "Read in another authority's own text.",
  secondary: 'Read in a source that quotes the authority.',
  unverified: 'Recalled by a model, and not checked against a printed copy.',
  constructed: "Our own construction from the order's text.",
  user: 'Overridden in the study.',
};

export function dimensionsPage(): string {
  const all = Object.entries(DIMENSIONS);
  const groupOf = (name: string): string => name.split('.')[0]!;
  return page('Dimensions', 'src/criteria/tables', [
    'Every limit and size that the criteria use. The copy of the order that they were taken from lacks its figures, which hold the critical areas and the grading areas. Confirm the `unverified` and `constructed` ones against a printed copy: a report lists those that it used.',
    '## Basis',
    'Strongest first. A finding or a shape takes the weakest basis among its dimensions.',
    table(
      ['Basis', 'Meaning', 'Dimensions'],
      BASES.map((basis) => [
        code(basis),
        MEANINGS[basis],
        String(all.filter(([, each]) => each.basis === basis).length || ''),
      ]),
    ),
    '## Overriding one',
    "Name it in the study's `criteria`. The unit is the last word of the name. A value must be within a factor of ten of the standard one.",
    '```json\n{ "criteria": { "localizer.critical.II.lengthFt": 4500 } }\n```',
    '## All dimensions',
    table(
      ['Name', 'Value', 'Meaning', 'Source', 'Basis'],
      unique(all.map(([name]) => groupOf(name)))
        .flatMap((group) => all.filter(([name]) => groupOf(name) === group))
        .map(([name, { value, meaning, paragraph, basis }]) => [
          code(name),
          number(value, 6),
          meaning,
          paragraph,
          basis,
        ]),
    ),
  ]);
}
