// The airport as it stands, and what the review rests on.
import { feet, list } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Finding } from '../../results/finding.js';
import type { Review } from '../../review/review-result.js';
import { findingsSection } from '../report/findings.js';
import { failureItem, settlingSteps } from '../report/first-page.js';
import { facts, figure, note, table } from '../report/parts.js';
import { subjectsOf } from '../sheet.js';
import { facilityLines, verdictOf, withStatus } from '../verdict.js';

/** Folded, since each system has a hundred rules, and so not printed. */
function everyFinding(system: string, findings: readonly Finding[]): Markup {
  const named = findings.map((finding) => ({ ...finding, id: `${finding.id}.${system}` }));
  return markup`<details><summary>Runway ${system}: every finding</summary>${findingsSection({ findings: named })}</details>`;
}

export function existingSection(review: Review): Markup {
  const { items, rest } = settlingSteps(subjectsOf(review).flatMap(({ findings }) => findings));
  return markup`${note('These are the findings today, with no proposal built and nothing removed. findings.csv lists them all.')}
${subjectsOf(review).map(({ system, findings }) => {
  const { headline, counts } = verdictOf(findings);
  const results = review.systems.find((each) => each.system === system);
  const failed = withStatus(findings, 'fail').map((finding) => failureItem(finding));
  return markup`<h3>${results ? `Runway ${system}, Category ${results.category}` : 'The runways'}</h3><p><b>${headline}</b> ${counts}.</p>
${results && facts(facilityLines({ ...review, ...results }))}
${failed.length > 0 && markup`<ul>${failed}</ul>`}${everyFinding(system, findings)}\n`;
})}
${items.length > 0 && markup`<h3>What would settle the rest</h3><ol>${items}</ol>`}${rest}`;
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
${files.length > 0 && markup`<h3>Files</h3>${table(['File', 'Role', '#Bytes', 'SHA-256 begins'], files.slice(0, 40), 'tight')}`}
${systems.map(
  ({ system, defaults }) =>
    markup`<h3>Defaults used for runway ${system}</h3>${table(
      ['Key', 'Value', 'Why'],
      defaults.map(({ key, value, reason }) => [markup`<code>${key}</code>`, String(value), reason]),
      'tight',
    )}\n`,
)}`;
}
