import { groupBy, unique } from '../../base/collections.js';
import { count, list, number } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Finding } from '../../results/finding.js';
import type { Result } from '../../results/result.js';
import { facilityLines, verdictOf, withStatus } from '../verdict.js';
import { badge, note, table } from './parts.js';

export function verdictSection(result: Result): Markup {
  const { findings, changeProposals, warnings } = result;
  const { status, headline, counts } = verdictOf(findings);
  const failed = withStatus(findings, 'fail');
  const unsettled = withStatus(findings, 'inconclusive').filter(({ level }) => level === 'must');
  const item = ({ id, title, level, paragraph, message }: Finding): Markup =>
    markup`<li><a href="#${id}"><b>${title}</b></a> <span class="cite">${level.toUpperCase()}, ${paragraph}</span><br>${message}</li>`;
  return markup`<div class="verdict ${status}"><p class="headline">${headline}</p><p>${counts}.${warnings.length > 0 && markup` There ${warnings.length === 1 ? 'is' : 'are'} <a href="#inputs">${count(warnings.length, 'warning')} on the data</a>.`}</p></div>
<dl>${facilityLines(result).map(([name, text]) => markup`<dt>${name}</dt><dd>${text}</dd>`)}</dl>
${changeProposals.length > 0 && markup`<h3>Needs a change proposal unless fixed (1-12)</h3><ul>${failed.filter(({ id }) => changeProposals.includes(id)).map(({ title, paragraph }) => markup`<li>${title} <span class="cite">${paragraph}</span></li>`)}</ul>`}
${failed.length > 0 && markup`<h3>What to fix first</h3><ol>${failed.map(item)}</ol>`}
${unsettled.length > 0 && markup`<h3>MUSTs still to settle</h3><ul>${unsettled.map(item)}</ul>`}`;
}

const SUBJECTS: Record<string, string> = {
  localizer: 'Localizer',
  'glide-slope': 'Glide slope',
  'end-fire': 'Glide slope',
  signal: 'Predicted glide path',
  markers: 'Markers and ancillary aids',
  dme: 'Markers and ancillary aids',
  ndb: 'Markers and ancillary aids',
  obstructions: 'Obstructions',
  terrain: 'Obstructions',
};

const UNITS: Record<string, string> = {
  ft: ' ft',
  deg: '°',
  '%': '%',
  in: ' in',
  uA: ' µA',
  MHz: ' MHz',
  W: ' W',
  acres: ' acres',
};
const amount = (value: number | null, unit: string | null): string =>
  value === null ? '' : `${number(value, 2).replace('-', '−')}${UNITS[unit ?? ''] ?? ''}`;

export function findingsSection({ findings }: Pick<Result, 'findings'>): Markup {
  const groups = groupBy(findings, ({ id }) => SUBJECTS[id.split('.')[0]!] ?? 'The whole system');
  const subjects = unique([...Object.values(SUBJECTS), ...groups.keys()]).filter((subject) =>
    groups.has(subject),
  );
  return markup`${subjects.map((subject) => {
    const all = groups.get(subject)!;
    const shown = (['fail', 'inconclusive', 'pass', 'not-assessed'] as const).flatMap((status) =>
      withStatus(all, status),
    );
    const rows = shown.map(({ id, title, level, paragraph, status, value, limit, unit, basis, message }) => [
      badge(status),
      markup`<b id="${id}">${title}</b> <span class="cite">${level.toUpperCase()}, ${paragraph}${basis === 'order' ? '' : `; basis: ${basis}`}</span><br>${message}`,
      amount(value, unit),
      amount(limit, unit),
    ]);
    const skipped = withStatus(all, 'not-applicable').map(({ title }) => title);
    return markup`<h3>${subject}</h3>${rows.length > 0 && table(['Status', 'Rule and finding', '#Value', '#Limit'], rows, 'findings')}${skipped.length > 0 && note(`Not applicable: ${skipped.join('; ')}.`)}`;
  })}`;
}

export function checklistSection({ checklist, reflectors }: Result): Markup {
  const crossings = reflectors.map(({ alongFt, rightFt, observations, structures }) => [
    list(observations.map(String)),
    number(alongFt),
    number(rightFt),
    list(structures.map(({ id, distanceFt }) => `${id} (${distanceFt} ft away)`)) || 'None in the study',
  ]);
  return markup`<ul class="checklist">${checklist.map(({ text, paragraph }) => markup`<li>${text} <span class="cite">${paragraph}</span></li>`)}</ul>
${crossings.length > 0 && markup`<h3>Where the scalloping points (Appendix 2)</h3>${table(['Observations', '#Along, ft', '#Right, ft', 'Structures nearby'], crossings)}`}`;
}
