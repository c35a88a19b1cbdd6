// The answer to the question that the page on screen asks. It stays in sight above the panels.
import type { VNode } from 'preact';
import { capitalized, count } from '../base/format.js';
import { conclusionOf } from '../results/conclusion.js';
import type { Review } from '../review/review-result.js';
import { reviewHeadline } from '../write/review-words.js';
import { CONCLUSION_NAMES, verdictOf, worksOf } from '../write/verdict.js';
import { page } from './screen.js';
import type { Subject } from './subject.js';

interface Said {
  question: string;
  status: string;
  title: string;
  text: string;
}

function saidOf(subject: Subject | undefined, review: Review | undefined): Said {
  // These panels are of one ILS as it stands, and the rest are of the whole plan.
  if (review && review.proposals.length > 0 && !['Site', 'Findings', 'Options'].includes(page.value)) {
    const { status, headline } = reviewHeadline(review);
    const systems = count(review.systems.length, 'ILS', 'ILSs');
    const text = `Checked against ${systems}, and each runway that was given.`;
    return { question: 'May it be built?', status, title: headline, text };
  }
  if (!subject)
    return { question: 'Can the ILS go here?', status: 'not-assessed', title: 'No answer yet', text: '' };
  const { findings, runway, result } = subject;
  const { status, headline, counts } = verdictOf(findings);
  const isAfterWork = result && worksOf(result.study).length > 0;
  return {
    question: result
      ? `Can a Category ${result.category} ILS serve runway ${runway.id}?`
      : 'No ILS was studied, so only 14 CFR Part 77 is checked.',
    status,
    title:
      capitalized(CONCLUSION_NAMES[conclusionOf(findings).state]) +
      (isAfterWork ? ', once the work is done' : ''),
    text: `${headline} ${counts}.`,
  };
}

export function Conclusion({ subject, review }: { subject?: Subject; review?: Review }): VNode {
  const { question, status, title, text } = saidOf(subject, review);
  return (
    <div class={`conclusion ${status}`} role="status">
      <small>{question}</small>
      {subject && <span class="out-of-date">Out of date</span>}
      <div class="answer">
        <h2>{title}</h2>
        <p>{text}</p>
      </div>
    </div>
  );
}
