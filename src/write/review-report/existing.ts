// The airport as it stands, and what the review rests on.
import { feet, list } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Review } from '../../review/review-result.js';
import { findingsSection } from '../report/findings.js';
import { figure, note, table } from '../report/parts.js';
import { subjectsOf } from '../sheet.js';
import { facilityLines, verdictOf, withStatus } from '../verdict.js';

export function existingSection(review: Review): Markup {
  return markup`${note('These are the findings today, with no proposal built and nothing removed.')}
${subjectsOf(review).map(({ system, findings }) => {
  const { headline, counts } = verdictOf(findings);
  const results = review.systems.find((each) => each.system === system);
  const failed = withStatus(findings, 'fail').map(
    ({ title, level, paragraph, found }) =>
      markup`<li><b>${title}</b> <span class="cite">${level.toUpperCase()}, ${paragraph}</span><br>${found}</li>`,
  );
  return markup`<h3>${results ? `Runway ${system}, Category ${results.category}` : 'The runways'}</h3><p><b>${headline}</b> ${counts}.</p>
${results && markup`<dl>${facilityLines({ ...review, ...results }).map(([name, text]) => markup`<dt>${name}</dt><dd>${text}</dd>`)}</dl>`}
${failed.length > 0 && markup`<ul>${failed}</ul>`}\n`;
})}`;
}

/** Folded, since each system has a hundred rules. findings.csv has them all too. */
export function findingsBySystem(review: Review): Markup {
  return markup`${subjectsOf(review).map(({ system, findings }) => {
    const named = findings.map((finding) => ({ ...finding, id: `${finding.id}.${system}` }));
    return markup`<details><summary>Runway ${system}: every finding</summary>${findingsSection({ findings: named })}</details>\n`;
  })}`;
}

export function dataSection({ dems, inputs, warnings, systems }: Review): Markup {
  const terrain = dems.map(
    ({ paths, cellFt, accuracyFt, coarse }) =>
      `${list(paths, 2)}: cells of ${feet(cellFt, 1)}, taken as accurate to ${feet(accuracyFt, 2)}.${coarse ? ' That is too coarse to clear a proposal whose top rests on it.' : ''}`,
  );
  const files = inputs.map(({ path, role, bytes, sha256 }) => [
    path,
    role,
    figure(bytes),
    markup`<code>${sha256?.slice(0, 16) ?? 'not hashed'}</code>`,
  ]);
  return markup`<h3>Data quality</h3><ul>${[...(dems.length > 0 ? terrain : ['The review has no terrain data.']), ...warnings].map((text) => markup`<li>${text}</li>`)}</ul>
${files.length > 0 && markup`<h3>Files</h3>${table(['File', 'Role', '#Bytes', 'SHA-256 begins'], files.slice(0, 40))}`}
${systems.map(
  ({ system, defaults }) =>
    markup`<details><summary>Runway ${system}: defaults used</summary>${table(
      ['Key', 'Value', 'Why'],
      defaults.map(({ key, value, reason }) => [markup`<code>${key}</code>`, String(value), reason]),
      'tight',
    )}</details>\n`,
)}`;
}
