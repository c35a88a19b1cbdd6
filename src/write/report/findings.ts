import { groupBy, unique } from '../../base/collections.js';
import { list, number } from '../../base/format.js';
import { markup, type Markup, type MarkupValue } from '../../base/markup.js';
import type { Basis } from '../../criteria/basis.js';
import type { Finding } from '../../results/finding.js';
import type { Result } from '../../results/result.js';
import type { Analysis } from '../../study/schema.js';
import { decisionText, gapText, isSwitchedOff, LEVEL_NAMES, withStatus } from '../verdict.js';
import { badge, note, table } from './parts.js';
import { positionsIn, type ReportExtras } from './positions.js';

const SUBJECTS: Record<string, string> = {
  localizer: 'Localizer',
  'glide-slope': 'Glide slope',
  'end-fire': 'Glide slope',
  signal: 'Predicted signals',
  markers: 'Markers and ancillary aids',
  dme: 'Markers and ancillary aids',
  ndb: 'Markers and ancillary aids',
  aids: 'Markers and ancillary aids',
  obstructions: 'Obstructions',
  terrain: 'Obstructions',
  design: 'Airport design',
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

/** A frequency must equal its limit, whatever side the finding names. */
function limitCell({ limit, limitIs, unit }: Finding): Markup | undefined {
  if (limit === null) return undefined;
  if (limitIs === null) return markup`${amount(limit, unit)}`;
  const direction = unit === 'MHz' ? 'exactly' : limitIs === 'minimum' ? 'at least' : 'at most';
  return markup`<span class="cite">${direction}</span><br>${amount(limit, unit)}`;
}

const BASIS_NOTES: Record<Basis, string> = {
  order: '',
  standard: '; from a related standard',
  secondary: '; from a secondary source',
  constructed: '; rests on our own reading',
  unverified: '; rests on an unconfirmed dimension',
  user: "; rests on the study's own dimension",
};

export function citation({
  level,
  paragraph,
  basis,
}: Pick<Finding, 'level' | 'paragraph' | 'basis'>): Markup {
  return markup`<span class="cite">${LEVEL_NAMES[level]}, ${paragraph}${BASIS_NOTES[basis]}</span>`;
}

function findingRow(finding: Finding): MarkupValue[] {
  const { id, title, status, value, unit, found, caveat, remedy, decision } = finding;
  return [
    badge(status),
    markup`<b id="${id}">${title}</b> ${citation(finding)}<br>${found} ${caveat}${remedy && markup`<i>${remedy}</i>`}${decision && markup`<br><b>${decisionText(decision)}</b>`}${finding.gap && markup`<br>${gapText(finding)}`}`,
    amount(value, unit),
    limitCell(finding),
  ];
}

/** By the key of a default: the rules that we choose it to meet. */
const MET_BY_DEFAULT: Record<string, RegExp> = {
  'localizer.alongFt': /^localizer\.(safety-area|stop-end-distance|max-distance|centring)$/,
  'localizer.courseWidthDeg': /^localizer\.course-width$/,
  'localizer.shelter.alongFt': /^localizer\.shelter(-bearing)?$/,
  'glideSlope.alongFt': /^glide-slope\.(tch|wanted-tch|gpi)$/,
  'glideSlope.rightFt': /^glide-slope\.(offset|object-free-area)$/,
  'glideSlope.angleDeg': /^glide-slope\.angle(-|$)/,
};

/** A beacon that we placed stands on its own fix. */
const confirmsDefault = ({ id, status, value }: Finding, defaults: Result['defaults']): boolean =>
  status === 'pass' &&
  defaults.some(
    ({ key }) =>
      MET_BY_DEFAULT[key]?.test(id) ||
      (key.endsWith('.distanceFt') &&
        (id === key.slice(0, -2) || (value === 0 && id === key.replace('distanceFt', 'tolerance')))),
  );

export function findingsSection({
  findings,
  defaults = [],
}: Pick<Result, 'findings'> & Partial<Pick<Result, 'defaults'>>): Markup {
  const groups = groupBy(
    findings.filter((each) => !isSwitchedOff(each)),
    ({ id }) => SUBJECTS[id.split('.')[0]!] ?? 'The whole system',
  );
  const subjects = unique([...Object.values(SUBJECTS), ...groups.keys()]).filter((subject) =>
    groups.has(subject),
  );
  return markup`${note('A requirement is a "must" of the order, and a recommendation is a "should". A finding is inconclusive where it was worked out but the data cannot settle it, and not assessed where an input is missing.')}
${subjects.map((subject) => {
  const all = groups.get(subject)!;
  const shown = (['fail', 'inconclusive', 'pass', 'not-assessed'] as const).flatMap((status) =>
    withStatus(all, status),
  );
  const ours = shown.filter((finding) => confirmsDefault(finding, defaults));
  const rows = shown.filter((finding) => !ours.includes(finding)).map(findingRow);
  const skipped = withStatus(all, 'not-applicable').map(({ title }) => title);
  return markup`<h3>${subject}</h3>${rows.length > 0 && table(['Status', 'Rule and finding', '#Value', '#Limit'], rows, 'findings')}${ours.length > 0 && note(`Our own defaults were chosen to meet these rules, and do: ${ours.map(({ title }) => title).join('; ')}.`)}${skipped.length > 0 && note(`These rules do not apply here: ${skipped.join('; ')}.`)}`;
})}`;
}

/** The chapters of the order that belong to one analysis. */
const CHAPTERS: Record<string, Analysis> = { 2: 'localizer', 3: 'glide-slope', 4: 'markers' };

export function checklistSection(result: Result & ReportExtras): Markup {
  const { checklist: all, reflectors } = result;
  const { analyses } = result.study;
  const positions = positionsIn(result);
  const checklist = all.filter(({ paragraph }) =>
    paragraph
      .split(', ')
      .map((text) => text.charAt(0))
      .some((chapter) => !analyses || !CHAPTERS[chapter] || analyses.includes(CHAPTERS[chapter]!)),
  );
  const crossings = reflectors.map(({ alongFt, rightFt, observations, structures }) => [
    list(observations.map(String)),
    ...positions.cells([alongFt, rightFt]),
    list(structures.map(({ id, distanceFt }) => `${id} (${distanceFt} ft away)`)) || 'None in the study',
  ]);
  return markup`<ul class="checklist">${checklist.map(({ text, paragraph, decision }) => markup`<li class="${decision && 'done'}">${text} <span class="cite">${paragraph}</span>${decision && markup`<br><b>${decisionText(decision)}</b>`}</li>`)}</ul>
${crossings.length > 0 && markup`<h3>Where the scalloping points (Appendix 2)</h3>${table(['Observations', ...positions.headings, 'Structures nearby'], crossings)}${positions.note}`}`;
}
