// What the plan would change: each proposal, each removal, and all of them together.
import { groupBy, unique } from '../../base/collections.js';
import { count, list } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Effect, ProposalAnswer, Review } from '../../review/review-result.js';
import { citation } from '../report/findings.js';
import { note, table } from '../report/parts.js';
import {
  effectLines,
  limitText,
  noticeText,
  removalText,
  VERDICT_LOOKS,
  VERDICT_NAMES,
  worstFirst,
} from '../review-words.js';

/** Past this many, the report gives the most serious, and proposals.csv gives them all. */
const MOST_PROPOSALS = 200;

const shownProposals = ({ proposals }: Review): ProposalAnswer[] =>
  worstFirst(proposals).slice(0, MOST_PROPOSALS);

const verdictBadge = ({ verdict }: Pick<ProposalAnswer, 'verdict'>): Markup =>
  markup`<span class="badge ${VERDICT_LOOKS[verdict]}">${VERDICT_NAMES[verdict]}</span>`;

/** Such as "Runway 28R: 1-16b; 3-4c". */
function affected({ effects }: ProposalAnswer): string[] {
  const paragraphs = [...groupBy(effects, ({ system }) => system)].map(([system, own]) => ({
    system,
    text: unique(own.map(({ paragraph }) => paragraph)).join('; '),
  }));
  return [...groupBy(paragraphs, ({ text }) => text)].map(([text, same]) => {
    const ids = same.flatMap(({ system }) => system ?? []);
    return `${ids.length > 0 ? `Runway${ids.length > 1 ? 's' : ''} ${list(ids)}` : 'The airport'}: ${text}`;
  });
}

export function answersSection(review: Review): Markup | undefined {
  const { length } = review.proposals;
  if (length === 0) return undefined;
  const rows = shownProposals(review).map((proposal) => [
    markup`<b>${proposal.sourceId}</b> <span class="cite">${proposal.role.replace('-', ' ')}</span><br>${verdictBadge(proposal)}`,
    markup`${proposal.summary}${affected(proposal).map((text) => markup`<br><span class="cite">${text}</span>`)}`,
    limitText(proposal),
    noticeText(proposal),
  ]);
  return markup`<h3>The answer for each proposal</h3>${table(['Proposal', 'Why', 'Highest top allowed', 'Notice on Form 7460-1'], rows)}
${length > MOST_PROPOSALS && note(`proposals.csv and review.json also give the other ${count(length - MOST_PROPOSALS, 'proposal')}.`)}`;
}

function effectsTable(effects: readonly Effect[]): Markup {
  const rows = effectLines(effects).map(({ systems, change, effect }) => [
    systems,
    markup`<b>${effect.title}</b> ${citation(effect)}<br>${effect.message}`,
    change,
  ]);
  return table(['System', 'Rule and finding', 'Status'], rows);
}

export function effectsSection(review: Review): Markup | undefined {
  const notable = shownProposals(review).filter(
    ({ effects, caveats }) => effects.length + caveats.length > 0,
  );
  if (notable.length === 0) return undefined;
  return markup`${note('Each proposal is judged by itself, so that a finding which already fails cannot hide it.')}
${notable.map((proposal) => markup`<h3>${proposal.sourceId} ${verdictBadge(proposal)}</h3>${proposal.effects.length > 0 && effectsTable(proposal.effects)}${proposal.caveats.map(note)}\n`)}`;
}

export function removalsSection({ removals }: Review): Markup | undefined {
  if (removals.length === 0) return undefined;
  return markup`${removals.map((removal) => markup`<h3>${removalText(removal)}</h3>${removal.effects.length > 0 ? effectsTable(removal.effects) : note('That changes no finding.')}\n`)}`;
}

export function planSection({ proposals, removals, plan, changes }: Review): Markup | undefined {
  if (proposals.length + removals.length < 2) return undefined;
  const isHarm = ({ system, finding }: Effect): boolean =>
    plan.effects.some((each) => each.system === system && each.finding === finding);
  const effects = [...plan.effects, ...changes.filter((change) => !isHarm(change))];
  return markup`<p>${verdictBadge(plan)} ${plan.summary}</p>${effects.length > 0 && effectsTable(effects)}`;
}
