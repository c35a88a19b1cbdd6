import { number } from '../../base/format.js';
import { markup, type Markup, type MarkupValue } from '../../base/markup.js';
import type { Finding } from '../../results/finding.js';
import { STATUS_NAMES } from '../verdict.js';

/** A heading that starts with # marks a column of numbers. */
export function table(
  headings: readonly string[],
  rows: readonly (readonly MarkupValue[])[],
  className = '',
): Markup {
  const classOf = (i: number): Markup => (headings[i]!.startsWith('#') ? markup` class="number"` : markup``);
  // A phone shows each row as a list, in which the style sheet labels each cell from these.
  const labels = headings
    .map((heading, i) => `--h${i + 1}:"${heading.replace(/[#"\\\p{Cc}]/gu, '')}"`)
    .join(';');
  return markup`<table class="${className}" style="${labels}"><thead><tr>${headings.map((heading, i) => markup`<th${classOf(i)}>${heading.replace('#', '')}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${row.map((cell, i) => markup`<td${classOf(i)}>${cell}</td>`)}</tr>\n`)}</tbody></table>`;
}

/** A number with fixed decimals, or a dash. */
export function figure(value: unknown, digits = 0): string {
  if (typeof value !== 'number') return '–';
  const [whole, fraction = ''] = number(value, digits).split('.');
  return `${whole!.replace('-', '−')}${digits > 0 ? `.${fraction.padEnd(digits, '0')}` : ''}`;
}

export function illustration(content: Markup | undefined, caption: string): Markup {
  return content ? markup`<figure>${content}<figcaption>${caption}</figcaption></figure>` : markup``;
}

export function badge(status: Finding['status']): Markup {
  return markup`<span class="badge ${status}">${STATUS_NAMES[status]}</span>`;
}

export const note = (text: MarkupValue): Markup => markup`<p class="note">${text}</p>`;

export function facts(lines: readonly (readonly [name: string, text: string])[]): Markup {
  return markup`<dl class="facts">${lines.map(([name, text]) => markup`<dt>${name}</dt><dd>${text}</dd>`)}</dl>`;
}
