// The proposals and their answers, in the words of the review's report.
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { groupBy, unique } from '../base/collections.js';
import { baseName } from '../base/files.js';
import { count, list } from '../base/format.js';
import type { ProposalAnswer, ProposalEffect, ProposalVerdict, Review } from '../review/review-result.js';
import type { DrawnProposal } from '../study/schema.js';
import {
  effectLines,
  limitText,
  noticeText,
  removalText,
  VERDICT_LOOKS,
  VERDICT_NAMES,
} from '../write/review-words.js';
import { view } from './map-view.js';
import { Section } from './parts.js';
import { selected, selectProposal } from './screen.js';

const MOST_LISTED = 200;

export interface ShownProposal {
  key: string;
  name: string;
  lonLat: readonly number[];
  /** Undefined until it has been judged. */
  answer: ProposalAnswer | undefined;
  /** Whether the answer is for the proposal as it is now, though the rest of the page is out of date. */
  isFresh?: boolean;
  /** For one that can be changed on the page: its entry, and its place among the plan's own. */
  drawn?: { proposal: DrawnProposal; index: number };
}

const verdictIn = ({ answer }: ShownProposal): ProposalVerdict => answer?.verdict ?? 'not-assessed';
export const lookOf = (proposal: ShownProposal): string => VERDICT_LOOKS[verdictIn(proposal)];
export const verdictName = ({ answer }: ShownProposal): string =>
  answer ? VERDICT_NAMES[answer.verdict] : 'Not checked yet';

export const shownAnswers = (answers: readonly ProposalAnswer[]): ShownProposal[] =>
  answers.map((answer, i) => ({
    key: `${answer.source} ${answer.sourceId} ${i}`,
    name: answer.sourceId,
    lonLat: answer.lonLat,
    answer,
  }));

export const mostSeriousFirst = (proposals: readonly ShownProposal[]): ShownProposal[] =>
  Object.keys(VERDICT_NAMES).flatMap((verdict) => proposals.filter((each) => verdictIn(each) === verdict));

/** One line for each rule, with what it means for this proposal, whatever else fails it today. */
function affectedLines(effects: readonly ProposalEffect[]): string[] {
  return [...groupBy(effects, ({ finding, verdict }) => `${finding} ${verdict}`).values()].map((same) => {
    const { title, paragraph, verdict } = same[0]!;
    const ids = unique(same.flatMap(({ system }) => system ?? []));
    const where = ids.length === 0 ? '' : `, runway${ids.length > 1 ? 's' : ''} ${list(ids)}`;
    return `${VERDICT_NAMES[verdict]}: ${title}${where} (${paragraph}).`;
  });
}

function Reasons({ answer, summary }: { answer: ProposalAnswer; summary: string }): VNode {
  const parts = {
    'Highest top allowed': [limitText(answer)],
    'Notice on FAA Form 7460-1': [noticeText(answer)],
    Affects: affectedLines(answer.effects),
    'Not checked, or assumed': answer.caveats.filter((text) => text !== answer.summary),
  };
  return (
    <>
      <p>{summary}</p>
      {Object.entries(parts).map(
        ([title, lines]) => lines.length > 0 && [<h3>{title}</h3>, lines.map((line) => <p>{line}</p>)],
      )}
    </>
  );
}

/** `children` are the fields of a proposal that can be changed. */
function ProposalCard({
  proposal,
  children,
}: {
  proposal: ShownProposal;
  children: ComponentChildren;
}): VNode {
  const { key, name, answer, drawn, isFresh } = proposal;
  const card = useRef<HTMLDivElement>(null);
  useEffect(() => void card.current!.closest('.page')!.scrollTo(0, 0), [key]);
  const needsHeight =
    drawn &&
    answer?.verdict === 'not-assessed' &&
    (drawn.proposal.heightFt ?? drawn.proposal.topElevationFt) === undefined;
  return (
    <div class="card selected-proposal" ref={card}>
      {children ?? (
        <p>
          <b>{name}</b> <small>from {baseName(answer!.source)}</small>
        </p>
      )}
      <div class={`answer ${isFresh ? 'fresh' : ''}`}>
        <p class={`verdict ${lookOf(proposal)}`} role="status">
          {verdictName(proposal)}
          {isFresh && <small> by itself; the whole plan follows</small>}
        </p>
        {answer && (
          <Reasons
            answer={answer}
            summary={needsHeight ? 'It has no height yet. Type one above.' : answer.summary}
          />
        )}
      </div>
    </div>
  );
}

function showOnMap({ key, lonLat, drawn }: ShownProposal): void {
  selectProposal(key);
  const center = view.fromLonLat(lonLat);
  if (drawn) view.view.animate({ center, duration: 300 });
  else view.zoomTo(center);
}

interface ProposalListProps {
  proposals: readonly ShownProposal[];
  review: Review | undefined;
  fieldsOf?(proposal: ShownProposal): VNode | undefined;
}

export function ProposalList({ proposals, review, fieldsOf }: ProposalListProps): VNode {
  const chosen = proposals.find(({ key }) => key === selected.value);
  const listed = proposals.filter(({ drawn }, i) => drawn || i < MOST_LISTED);
  const leftOut = proposals.length - listed.length;
  return (
    <>
      {chosen && <ProposalCard proposal={chosen}>{fieldsOf?.(chosen)}</ProposalCard>}
      <div class="proposal-list">
        {listed.map((proposal) => (
          <button
            key={proposal.key}
            class={`card row answer ${lookOf(proposal)} ${proposal.isFresh ? 'fresh' : ''}`}
            aria-current={proposal === chosen}
            onClick={() => showOnMap(proposal)}
          >
            <b>{proposal.name}</b> <span>{verdictName(proposal)}</span>
          </button>
        ))}
      </div>
      {leftOut > 0 && <p>The map and the report give the other {count(leftOut, 'proposal')}.</p>}
      {review && review.proposals.length + review.removals.length > 1 && (
        <div class={`card answer ${VERDICT_LOOKS[review.plan.verdict]}`}>
          <b>The whole plan: {VERDICT_NAMES[review.plan.verdict].toLowerCase()}</b>
          <p>{review.plan.summary}</p>
        </div>
      )}
      {review?.removals.map((removal, i) => (
        <Section
          key={i}
          id={`removal ${i}`}
          title={removalText({ ...removal, source: baseName(removal.source) })}
        >
          {removal.effects.length === 0 && <p class="answer">It changes no finding.</p>}
          {effectLines(removal.effects).map(({ systems, effect, change }) => (
            <p class="answer">{`${systems}, ${effect.title}: ${change}.`}</p>
          ))}
        </Section>
      ))}
    </>
  );
}
