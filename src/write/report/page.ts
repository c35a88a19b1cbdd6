// What the report of a run and the report of a review share: the title block, the notice and the frame around the sections.
import { unique } from '../../base/collections.js';
import { feet, list } from '../../base/format.js';
import { Markup, markup } from '../../base/markup.js';
import type { Results } from '../../results/result.js';
import type { Study } from '../../study/schema.js';
import { DISCLAIMER, screeningNotice } from '../verdict.js';
import { abbreviationNotes } from './abbreviations.js';
import { REPORT_CSS } from './style.js';

/** A section with no body is left out. */
export type ReportSection = readonly [id: string, title: string, body: Markup | undefined];

export interface ReportPage extends Pick<Results, 'name' | 'generator' | 'dems' | 'dimensions'> {
  /** Such as "ILS siting report". */
  kind: string;
  /** What it was made under. */
  authority: string;
  study: Pick<Study, 'airport' | 'date' | 'author'>;
  /** The title block's entry for the runway or runways. */
  runway: readonly [name: string, text: string];
  /** The answer, which the notice follows. */
  verdict: Markup;
  /** The rest of the first page. */
  opening: Markup;
  sections: readonly ReportSection[];
  appendixes: readonly ReportSection[];
}

const NOT_GIVEN = 'Not given';

/** Nothing is converted between vertical datums, so one that a DEM declares is named beside the one assumed. */
function verticalDatumText(dems: Results['dems']): string {
  const declared = unique(dems.flatMap(({ verticalDatum }) => verticalDatum ?? []));
  if (declared.length === 0) return 'NAVD88 feet, assumed';
  if (declared.join() !== 'NAVD88')
    return `NAVD88 feet, assumed; the terrain is in ${list(declared)}, unconverted`;
  return dems.every(({ verticalDatum }) => verticalDatum)
    ? 'NAVD88 feet, as the DEM declares; assumed for the rest'
    : 'NAVD88 feet, as one DEM declares; assumed for the rest';
}

/** Every verdict on terrain rests on these figures, and no DEM is checked against a survey. */
function accuracyText(dems: Results['dems']): string {
  const each = dems.map(({ accuracyFt, cellFt }) => `${feet(accuracyFt, 2)} on cells of ${feet(cellFt, 1)}`);
  return dems.length === 0 ? 'No DEM' : `Assumed good to ${list(unique(each))}`;
}

function titleBlock({ study: { airport, date, author }, runway, dems, generator }: ReportPage): Markup {
  const systems = unique(dems.map(({ crs }) => crs));
  const entries = [
    ['Airport', airport?.id ?? NOT_GIVEN],
    runway,
    ['Date', date ?? NOT_GIVEN],
    ['Author', author ?? NOT_GIVEN],
    ['NASR cycle', airport?.nasrCycle ?? NOT_GIVEN],
    [
      'Horizontal datum',
      `NAD83, assumed${systems.length > 0 ? `; the terrain is in ${list(systems, 2)}` : ''}`,
    ],
    ['Vertical datum', verticalDatumText(dems)],
    ['Made with', generator],
    ['Terrain accuracy', accuracyText(dems)],
  ];
  return markup`<dl class="title-block">${entries.map(([name, text]) => markup`<div><dt>${name}</dt><dd>${text}</dd></div>`)}</dl>`;
}

const htmlPage = ({ name, kind }: Pick<ReportPage, 'name' | 'kind'>, body: Markup): string =>
  markup`<!doctype html>
<html lang="en-US"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: ${kind}</title><link rel="icon" href="data:,"><style>${new Markup(REPORT_CSS)}</style></head>
<body>${body}
</body></html>
`.text;

type ShortReport = Pick<ReportPage, 'name' | 'kind' | 'authority' | 'generator' | 'dems'> & {
  warnings: readonly string[];
  body: Markup;
};

/** A report of one question, with no sections. */
export function shortReportPage(page: ShortReport): string {
  const { name, kind, authority, generator, dems, warnings, body } = page;
  return htmlPage(
    page,
    markup`<header><p>${kind} under ${authority}</p><h1>${name}</h1></header>
${body}
${warnings.map((warning) => markup`<p class="note">Warning: ${warning}</p>`)}
<p class="note">Terrain accuracy: ${accuracyText(dems)}. Vertical datum: ${verticalDatumText(dems)}. Made with ${generator}.</p>
<p class="notice">${DISCLAIMER} The grading areas are constructed from the order's text, and have not been confirmed against its figures.</p>`,
  );
}

/** One self-contained page that prints well. */
export function reportPage(page: ReportPage): string {
  const { name, kind, authority, verdict, opening, study } = page;
  const explain = abbreviationNotes();
  const first = markup`<header><p>${kind} under ${authority}</p><h1>${name}</h1></header>
${titleBlock(page)}
${verdict}
<p class="notice">${screeningNotice(page)}</p>
${opening}`;
  const withBodies = (all: readonly ReportSection[]): ReportSection[] => all.filter(([, , body]) => body);
  const sections = withBodies(page.sections).map(([id, title, body], i): ReportSection => [
    id,
    `${i + 1}. ${title}`,
    body,
  ]);
  const appendixes = withBodies(page.appendixes).map(([id, title, body], i): ReportSection => [
    id,
    `Appendix ${String.fromCharCode(65 + i)}. ${title}`,
    body,
  ]);
  const draw = ([id, title, body]: ReportSection): Markup =>
    markup`<section id="${id}"><h2>${title}</h2>\n${explain(body!)}${body}</section>\n`;
  return htmlPage(
    page,
    markup`<div class="first-page">${first}
${explain(first)}</div>
<nav>${[...sections, ...appendixes].map(([id, title]) => markup`<a href="#${id}">${title}</a>`)}</nav>
${sections.map(draw)}
<footer><div class="signatures"><span>Prepared by${study.author && ` ${study.author}`}</span><span>Date</span><span>Reviewed by</span><span>Date</span></div></footer>
${appendixes.map(draw)}`,
  );
}
