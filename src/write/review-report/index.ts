// The report of a layout plan review. Its first page answers each proposal.
import { count } from '../../base/format.js';
import { Markup, markup } from '../../base/markup.js';
import type { Review } from '../../review/review-result.js';
import { dimensionsSection } from '../report/sources.js';
import { REPORT_CSS } from '../report/style.js';
import { reviewHeadline } from '../review-words.js';
import { subjectsOf } from '../sheet.js';
import { DISCLAIMER } from '../verdict.js';
import { answersSection, changesSection, effectsSection, removalsSection } from './answers.js';
import { dataSection, existingSection, findingsBySystem } from './existing.js';
import { airportPlans } from './plans.js';

/** One self-contained page that prints well. */
export function reviewReportHtml(review: Review): string {
  const { name, warnings, notStudied, generator } = review;
  const { status, headline } = reviewHeadline(review);
  const sections = (
    [
      ['plan', 'Airport plan', airportPlans(review)],
      ['effects', 'What each proposal does', effectsSection(review)],
      ['removals', 'What the removals do', removalsSection(review)],
      ['changes', 'What the whole plan changes', changesSection(review)],
      ['existing', 'Existing conditions', existingSection(review)],
      ['findings', 'Existing conditions, rule by rule', findingsBySystem(review)],
      ['inputs', 'Inputs, defaults and data quality', dataSection(review)],
      ['dimensions', 'Dimensions to confirm', dimensionsSection(review)],
    ] as const
  ).filter(([, , body]) => body);
  const scope = review.runwaysOnly
    ? 'No ILS was studied, so only 14 CFR Part 77 was checked.'
    : `The ILS of runway${review.systems.length > 1 ? 's' : ''} ${subjectsOf(review)
        .map(({ system }) => system)
        .join(', ')}`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: layout plan review</title><link rel="icon" href="data:,"><style>${new Markup(REPORT_CSS)}</style></head>
<body><header><p>Layout plan review under FAA Order 6750.16E and 14 CFR Part 77</p><h1>${name}</h1><p>${scope}</p></header>
<div class="verdict ${status}"><p class="headline">${headline}</p>
${notStudied.map(({ system, reason }) => markup`<p><b>Runway ${system} was not studied:</b> ${reason}</p>`)}
${warnings.length > 0 && markup`<p>There ${warnings.length === 1 ? 'is' : 'are'} <a href="#inputs">${count(warnings.length, 'warning')} on the data</a>.</p>`}</div>
${answersSection(review)}
<nav>${sections.map(([id, title]) => markup`<a href="#${id}">${title}</a>`)}</nav>
${sections.map(([id, title, body], i) => markup`<section id="${id}"><h2>${i + 1}. ${title}</h2>\n${body}</section>\n`)}
<footer><div class="signatures"><span>Prepared by</span><span>Date</span><span>Reviewed by</span><span>Date</span></div><p>Made by ${generator}. ${DISCLAIMER}</p></footer>
</body></html>
`.text;
}
