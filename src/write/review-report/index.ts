// The report of a layout plan review. Its first page answers each proposal.
import { list } from '../../base/format.js';
import { markup } from '../../base/markup.js';
import type { Review } from '../../review/review-result.js';
import { clearingSection } from '../report/clearing.js';
import { warningsLink } from '../report/first-page.js';
import { needsSection } from '../report/needs.js';
import { reportPage } from '../report/page.js';
import { dimensionsSection } from '../report/sources.js';
import { reviewHeadline, reviewSteps } from '../review-words.js';
import { sheetOf, subjectsOf } from '../sheet.js';
import { answersSection, effectsSection, removalsSection, planSection } from './answers.js';
import { dataSection, existingSection } from './existing.js';
import { airportPlans } from './plans.js';

/** One self-contained page that prints well. */
export function reviewReportHtml(review: Review): string {
  const { warnings, notStudied, systems, runwaysOnly } = review;
  const { status, headline } = reviewHeadline(review);
  const remarks = [
    runwaysOnly && markup`No ILS was studied, so only 14 CFR Part 77 and the design standards were checked.`,
    ...notStudied.map(({ system, reason }) => markup`<b>Runway ${system} was not studied:</b> ${reason}`),
    warningsLink(warnings),
  ];
  return reportPage({
    ...review,
    kind: 'Layout plan review',
    authority: 'FAA Order 6750.16E, 14 CFR Part 77 and AC 150/5300-13',
    study: review.airportFile,
    runway: ['Runways with an ILS', runwaysOnly ? 'None studied' : list(systems.map(({ system }) => system))],
    verdict: markup`<div class="verdict ${status}"><p class="headline">${headline}</p>${remarks.map((remark) => remark && markup`<p>${remark}</p>`)}</div>`,
    opening: markup`<h3>What to do next</h3><ol>${reviewSteps(review).map((step) => markup`<li>${step}</li>`)}</ol>${answersSection(review)}`,
    sections: [
      ['plan', 'Airport plan', airportPlans(review)],
      ['effects', 'What each proposal does', effectsSection(review)],
      ['removals', 'What the removals do', removalsSection(review)],
      ['changes', 'The whole plan, built together', planSection(review)],
      ['existing', 'Existing conditions', existingSection(review)],
      ['clearing', 'Clearing plan', clearingSection(sheetOf(review), review.lidar)],
    ],
    appendixes: [
      [
        'needs',
        'What the unsettled findings wait for',
        needsSection(subjectsOf(review).flatMap(({ findings }) => findings)),
      ],
      ['inputs', 'Inputs, defaults and data quality', dataSection(review)],
      ['dimensions', 'Dimensions to confirm', dimensionsSection(review)],
    ],
  });
}
