// Can the ILS go here, what stands in the way, and what should be done next?
import { count } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Finding } from '../../results/finding.js';
import type { Result } from '../../results/result.js';
import { stepsToSettle } from '../next-steps.js';
import { LEVEL_NAMES, verdictOf, withStatus } from '../verdict.js';
import { note } from './parts.js';

const MOST_STEPS = 4;
const MOST_OTHER_FAILURES = 6;
/** The room that the failures have on a US Letter page, in lines, and the characters that a line holds. */
const [FAILURE_LINES, LINE_CHARACTERS] = [14, 100];

export const warningsLink = (warnings: readonly string[]): Markup | false =>
  warnings.length > 0 &&
  markup` There ${warnings.length === 1 ? 'is' : 'are'} <a href="#inputs">${count(warnings.length, 'warning')} on the data</a>.`;

export function verdictBox({ findings, warnings }: Result): Markup {
  const { status, answer, headline, counts } = verdictOf(findings);
  return markup`<div class="verdict ${status}"><p class="headline">Can the ILS go here? ${answer}</p><p>${headline} ${counts}.${warningsLink(warnings)}</p></div>`;
}

/** The first of the failures that fit the page; always at least one. */
function thatFit(failed: readonly Finding[]): Finding[] {
  let lines = 0;
  return failed.filter(({ found, remedy }, i) => {
    lines += 1.3 + Math.ceil(`${found} ${remedy ?? ''}`.length / LINE_CHARACTERS);
    return i === 0 || lines <= FAILURE_LINES;
  });
}

export const failureItem = ({ title, level, paragraph, found, remedy }: Finding, id?: string): Markup =>
  markup`<li><a${id && markup` href="#${id}"`}><b>Not met: ${title}</b></a> <span class="cite">${LEVEL_NAMES[level]}, ${paragraph}</span><br>${found} <i>${remedy}</i></li>`;

function obstaclesPart(findings: readonly Finding[]): Markup {
  const failed = withStatus(findings, 'fail');
  if (failed.length === 0) return markup`<p>The data that was given shows nothing in the way.</p>`;
  const shown = thatFit(failed);
  const others = failed.slice(shown.length);
  const musts = others.filter(({ level }) => level === 'must').length;
  return markup`<ul>${shown.map((finding) => failureItem(finding, finding.id))}</ul>
${
  others.length > 0 &&
  markup`<p><a href="#findings">The findings</a> give ${count(others.length, 'more failure')}${musts > 0 && `, including ${count(musts, 'requirement')}`}. <span class="cite">${others
    .slice(0, MOST_OTHER_FAILURES)
    .map(({ title }) => title)
    .join('; ')}${others.length > MOST_OTHER_FAILURES ? '; and others' : ''}.</span></p>`
}`;
}

/** The steps that would settle the findings, and what is left after them. */
export function settlingSteps(findings: readonly Finding[]): { items: Markup[]; rest: Markup | false } {
  const { steps, rest } = stepsToSettle(findings, MOST_STEPS);
  const limits =
    steps.length > 0 &&
    ' A settled finding may pass or fail. One stays open if the new data puts it too near its limit, or raises a new question.';
  return {
    items: steps.map((step) => markup`<li>${step}</li>`),
    rest:
      (steps.length > 0 || rest !== '') &&
      note(markup`${rest}${limits} <a href="#needs">Appendix A</a> lists what each finding waits for.`),
  };
}

export function openingOf({ findings, changeProposals }: Result): Markup {
  const failed = withStatus(findings, 'fail');
  const { items, rest } = settlingSteps(findings);
  const resolve =
    changeProposals.length > 0
      ? `Follow the advice in italics, here and in the findings. If a requirement cannot be met, submit a change proposal (NCP) before construction (1-12).`
      : 'Follow the advice in italics, here and in the findings, or record why a recommendation need not be met.';
  return markup`<h3>What stands in the way</h3>${obstaclesPart(findings)}
<h3>What to do next</h3><ol>${failed.length > 0 && markup`<li>${resolve}</li>`}${items}<li>Visit the site, and confirm <a href="#checklist">the items that only an engineer can</a> (7-2).</li></ol>
${rest}`;
}
