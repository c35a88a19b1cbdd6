// What the report rests on: files, defaults, data quality and dimensions.
import { groupBy } from '../../base/collections.js';
import { count, feet, list, number } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Result } from '../../results/result.js';
import { figure, note, table } from './parts.js';

const MOST_FILES = 40;

const PROFILE_SOURCES = {
  study: "The runway's profile is the study's.",
  dem: "The runway's profile is the DEM's, tied to the elevations of its ends.",
  ends: 'The runway is taken as one straight grade between its ends.',
  none: 'The runway has no elevations, and is taken as level.',
};

export function inputsSection({ inputs, dems, warnings, defaults, runway, layers }: Result): Markup {
  const gapAcres = layers['data-gaps'].features.reduce(
    (sum, { properties }) => sum + (properties.kind === 'no-terrain' ? (properties.areaAcres as number) : 0),
    0,
  );
  const quality = dems.map(
    ({ paths, crs, cellFt, accuracyFt, coarse }) =>
      `${list(paths, 2)}: cells of ${feet(cellFt, 1)} in ${crs}, taken as accurate to ${feet(accuracyFt, 2)}.${coarse ? ' That is too coarse to pass a site, though it can fail one.' : ''}`,
  );
  const gaps =
    dems.length === 0
      ? 'The study has no terrain data.'
      : gapAcres > 0
        ? `There is no terrain data for ${number(Math.ceil(gapAcres))} acres of the ground that the study needs.`
        : 'The terrain data covers all the ground that the study needs.';
  const files = inputs
    .slice(0, MOST_FILES)
    .map(({ path, role, bytes, sha256 }) => [
      path,
      role,
      figure(bytes),
      markup`<code>${sha256?.slice(0, 16) ?? 'not hashed'}</code>`,
    ]);
  return markup`<h3>Data quality</h3><ul>${[...quality, gaps, PROFILE_SOURCES[runway.profileSource], ...warnings].map((text) => markup`<li>${text}</li>`)}</ul>
${files.length > 0 && markup`<h3>Files</h3>${table(['File', 'Role', '#Bytes', 'SHA-256 begins'], files, 'tight')}`}
${inputs.length > MOST_FILES && note(`results.json lists ${count(inputs.length - MOST_FILES, 'more file')}.`)}
<h3>Defaults used</h3>${table(
    ['Key', 'Value', 'Why'],
    defaults.map(({ key, value, reason }) => [markup`<code>${key}</code>`, String(value), reason]),
    'tight',
  )}`;
}

const BASES: Record<string, string> = {
  unverified: 'Unverified: recalled by a language model, and not checked against a printed copy',
  constructed: "Constructed: our own reading of the order's text",
  user: 'Overridden in the study',
};

/** A dimension's unit is the last word of its name. */
const UNIT_ENDINGS = Object.entries({
  Ft: ' ft',
  Deg: '°',
  Percent: '%',
  Nm: ' NM',
  In: ' in',
  Ua: ' µA',
  Watts: ' W',
});

export function dimensionsSection({ dimensions }: Pick<Result, 'dimensions'>): Markup {
  const byBasis = groupBy(dimensions, ({ basis }) => basis as string);
  return markup`<p>The order's figures were not available to the authors of this tool. Check these values against the printed order, and override any that differ under <code>criteria</code> in the study.</p>
${Object.entries(BASES).map(([basis, title]) => {
  const rows = byBasis
    .get(basis)
    ?.map(({ name, value, meaning, paragraph }) => [
      paragraph,
      markup`${meaning}<br><code class="cite">${name}</code>`,
      `${number(value, 5)}${UNIT_ENDINGS.find(([ending]) => name.endsWith(ending))?.[1] ?? ''}`,
    ]);
  return (
    rows &&
    markup`<h3>${title}</h3>${table(['Where', 'Meaning, and name in the study', '#Value'], rows, 'tight')}`
  );
})}`;
}
