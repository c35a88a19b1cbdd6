// The sites that a search ranked, and why each lost to the one that the report is of.
import { capitalized, count, list, number } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Result } from '../../results/result.js';
import type { FacilitySearch, RankedSite, SearchResult } from '../../search/index.js';
import { describeSite } from '../verdict.js';
import { figure, note, table } from './parts.js';
import { positionsIn, type ReportExtras } from './positions.js';

const MOST_LOSSES = 3;

export function whyLost({ rank, lostOn }: RankedSite): string {
  if (rank === 1) return 'It has the lowest score.';
  const losses = lostOn.slice(0, MOST_LOSSES).map(({ topic, points }) => `${topic} (+${number(points, 1)})`);
  return losses.length > 0 ? `It loses on ${list(losses)}.` : 'It ties with the first.';
}

export function choiceSection(result: Result & ReportExtras, found: SearchResult): Markup {
  const positions = positionsIn(result);
  const part = (name: string, { tried, rejected, best }: FacilitySearch): Markup => {
    const rows = best.map((site) => [
      number(site.rank),
      markup`<b>${capitalized(describeSite(site, result.runway.lengthFt))}.</b> ${whyLost(site)}<br><span class="cite">${site.reasons.join(' ')}</span>`,
      figure(site.score, 1),
      ...positions.cells([site.alongFt, site.rightFt]).slice(2),
    ]);
    return markup`<h3>${name}: the best of ${count(tried, 'candidate')}</h3>${table(['#No.', 'Site', '#Score', ...positions.headings.slice(2)], rows)}
${
  rejected.length > 0 &&
  table(
    ['#Dropped', 'Why'],
    rejected.map(({ count: dropped, reason }) => [number(dropped), reason]),
    'tight',
  )
}`;
  };
  return markup`<p>This report is of the first site of each facility, assessed together against every rule. A lower score is better. Its weights are our own judgment, not the order's.</p>
${found.warnings.map(note)}${found.glideSlope && part('Glide slope', found.glideSlope)}${part('Localizer', found.localizer)}`;
}
