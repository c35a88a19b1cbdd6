import { unique } from '../../src/base/collections.js';
import { number } from '../../src/base/format.js';
import { BASES, type Basis } from '../../src/criteria/basis.js';
import { DIMENSIONS } from '../../src/criteria/dimensions.js';
import { code, page, table } from './markdown.js';

const MEANINGS: Record<Basis, string> = {
  order: 'It is in the text of Order 6750.16E.',
  standard: "It was read in another authority's own text.",
  secondary: 'It was read in a source that quotes the authority.',
  unverified: 'It is [model-recalled](../../README.md#limits).',
  constructed: "We constructed it from the order's text.",
  user: 'The study overrides it.',
};

export function dimensionsPage(): string {
  const all = Object.entries(DIMENSIONS);
  const groupOf = (name: string): string => name.split('.')[0]!;
  return page('Dimensions', 'src/criteria/tables', [
    'This page lists every limit and size that the rules use. Our copy of the order lacks its figures, which give the sizes of the critical areas and the grading areas. Confirm the `unverified` and `constructed` dimensions against a printed copy. Each report lists the ones that it used.',
    '## Basis',
    'The basis of a dimension says where its value came from. The table starts with the strongest. A finding or a shape takes the weakest basis among its dimensions.',
    table(
      ['Basis', 'Meaning', 'Dimensions'],
      BASES.map((basis) => [
        code(basis),
        MEANINGS[basis],
        String(all.filter(([, each]) => each.basis === basis).length || ''),
      ]),
    ),
    '## Overriding one',
    "Give its name and your value under the study's `criteria` key. The unit is the last word of the name. A value must be within a factor of ten of the standard one.",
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
