// Can the ILS go here, what stands in the way, and what should be done next?
import { groupBy, maxBy } from '../../base/collections.js';
import { count, list, number } from '../../base/format.js';
import { hasOpenGap, isCondition, isOpen, isOpenFailure } from '../../results/conclusion.js';
import { needOf } from '../../results/needs.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Finding } from '../../results/finding.js';
import type { Result } from '../../results/result.js';
import { inputSteps, siteTestAdvice, stepsToSettle, waitsForPerson } from '../next-steps.js';
import {
  CONCLUSION_NAMES,
  decisionText,
  facilityLines,
  LEVEL_NAMES,
  STATUS_NAMES,
  verdictOf,
  withStatus,
  worksOf,
  worksText,
} from '../verdict.js';
import { facts, note } from './parts.js';
import { needsGrading } from './signal.js';

const MOST_STEPS = 4;
/** While something is open, the conditions give way to it. */
const MOST_CONDITIONS_BESIDE_OPEN = 2;
/** So many failures that rest on a decision are told in full. */
const MOST_TOLD = 3;
const MOST_OTHER_FAILURES = 6;
/** The room that the failures have on a US Letter page, in lines, and the characters that a line holds. */
const [FAILURE_LINES, LINE_CHARACTERS] = [14, 100];

export const warningsLink = (warnings: readonly string[]): Markup | false =>
  warnings.length > 0 &&
  markup` There ${warnings.length === 1 ? 'is' : 'are'} <a href="#inputs">${count(warnings.length, 'warning')} on the data</a>.`;

export function verdictBox({ findings, warnings, conclusion }: Result): Markup {
  const { status, answer, headline, counts } = verdictOf(findings);
  return markup`<div class="verdict ${status}"><p class="headline">Can the ILS go here? ${answer}</p><p><b>Conclusion: ${CONCLUSION_NAMES[conclusion.state]}.</b> ${headline} ${counts}.${warningsLink(warnings)}</p></div>`;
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
  const failed = withStatus(findings.filter(isOpenFailure), 'fail');
  if (failed.length === 0)
    return markup`<p>No failure is left without a decision, but ${count(findings.length, 'finding is', 'findings are')} open.</p>`;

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
    rest: (steps.length > 0 || rest !== '') && note(markup`${rest}${limits} `),
  };
}

function conditionsPart({ findings, study }: Result): Markup | false {
  const conditions = findings
    .filter(isCondition)
    .sort((a, b) => Number(b.status === 'fail') - Number(a.status === 'fail'));
  const shown = conditions.slice(0, findings.some(isOpen) ? MOST_CONDITIONS_BESIDE_OPEN : undefined);
  const works = worksOf(study);
  const told = findings.some(isOpen) ? [] : withStatus(shown, 'fail').slice(0, MOST_TOLD);
  const items = [
    works.length > 0 && markup`<li><a href="#works"><b>To be done first:</b></a> ${worksText(works)}.</li>`,
    ...[...groupBy(shown, ({ decision }) => decisionText(decision!))].map(
      ([text, own]) =>
        markup`<li>${own.map(({ id, title, status }, i) => markup`${i > 0 && '; '}<a href="#${id}"><b>${title}</b></a> <span class="cite">(${STATUS_NAMES[status].toLowerCase()})</span>`)}${own.map((each) => told.includes(each) && markup`<br>${each.found}`)}<br>${text}</li>`,
    ),
  ].filter(Boolean);
  return (
    items.length > 0 &&
    markup`<h3>Conditions</h3><ul>${items}</ul>${conditions.length > shown.length && markup`<p><a href="#findings">The findings</a> give ${count(conditions.length - shown.length, 'more decision')}.</p>`}`
  );
}

/** The order asks for smooth ground whatever a model says, so both are told together. */
function gradingNote(open: readonly Finding[], { figures: { signal, glideSlope } }: Result): string | false {
  const isRough = needsGrading(open);
  const worst =
    signal && !glideSlope?.coarseDem && maxBy(signal.structure, (zone) => zone.worstUa / zone.limitUa);
  if (!isRough || !worst || worst.worstUa > worst.limitUa / 2) return false;
  return `As the ground stands, the worst predicted bend is ${number(worst.worstUa, 1)} µA of ${number(worst.limitUa, 1)}${signal.caveat ? ', though that prediction is not conclusive' : ''}. Weigh that against the cost of grading (3-4a).`;
}

export function openingOf(result: Result): Markup {
  const open = result.findings.filter(isOpen);
  const failed = withStatus(open.filter(isOpenFailure), 'fail');
  const gaps = open.filter(hasOpenGap).map(({ title }) => `"${title}"`);
  const needs = inputSteps(open).flatMap((step) => step.needs.map((need) => needOf(need).words));
  const personal = open.filter(waitsForPerson).map(({ title }) => `"${title}"`);
  const steps = [
    failed.length > 0 &&
      `Follow the advice in italics, or record why a recommendation need not be met.${failed[0]!.level === 'must' ? ' If a requirement cannot be met, submit a change proposal (NCP) before construction (1-12).' : ''}`,
    gradingNote(open, result),
    needs.length > 0 &&
      markup`Get ${list(needs, MOST_STEPS)}. <a href="#needs">Appendix A</a> tells what each would settle.`,
    personal.length > 0 && `Have an engineer decide on these findings: ${list(personal, MOST_STEPS)}.`,
    gaps.length > 0 &&
      `Settle or accept what is not known besides these decided failures: ${list(gaps, MOST_STEPS)}.`,
    siteTestAdvice(result.findings),
    markup`Visit the site, and confirm <a href="#checklist">the items that only an engineer can</a> (7-2).`,
  ].filter(Boolean);
  return markup`${open.length > 0 ? markup`<h3>What stands in the way</h3>${obstaclesPart(open)}` : markup`<h3>The design</h3>${facts(facilityLines(result))}`}${conditionsPart(result)}
<h3>What to do next</h3><ol>${steps.map((step) => markup`<li>${step}</li>`)}</ol>`;
}
