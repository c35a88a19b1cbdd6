// The appendix that turns the first page's words into keys of the study.
import { groupBy, unique } from '../../base/collections.js';
import { capitalized, number } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import { isOpen } from '../../results/conclusion.js';
import type { Finding } from '../../results/finding.js';
import { needOf } from '../../results/needs.js';
import { isUnsettled } from '../verdict.js';
import { settlingSteps } from './first-page.js';
import { table } from './parts.js';

export function needsSection(findings: readonly Finding[]): Markup {
  const waits = findings
    .filter((finding) => isUnsettled(finding) && isOpen(finding))
    .flatMap(({ title, waitsFor }) => waitsFor.map((need) => ({ need, title })));
  if (waits.length === 0) return markup`<p>No finding that is open waits for an input.</p>`;
  const rows = [...groupBy(waits, ({ need }) => need)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([need, waiting]) => {
      const { words, keys } = needOf(need);
      return [
        markup`<b>${capitalized(words)}</b>${keys.map((key) => markup`<br><code>${key}</code>`)}`,
        number(waiting.length),
        markup`<span class="cite">${unique(waiting.map(({ title }) => title)).join('; ')}</span>`,
      ];
    });
  const { items, rest } = settlingSteps(findings);
  return markup`${items.length > 0 && markup`<ol>${items}</ol>`}${rest}
<p>A finding is listed under everything that it waits for, so these counts overlap. The report says that an input would settle a finding only when nothing else is missing.</p>
${table(['Input, and its keys in the study', '#Findings', 'Which wait for it'], rows, 'needs')}`;
}
