// A proposal's answer, in the words of the review's report.
import { groupBy, unique } from '../../base/collections.js';
import { list } from '../../base/format.js';
import type { ProposalEffect, ProposalVerdict } from '../../review/review-result.js';
import type { DrawnProposal } from '../../study/schema.js';
import { limitText, noticeText, VERDICT_LOOKS, VERDICT_NAMES } from '../../write/review-words.js';
import { el } from '../dom.js';
import type { Judgment } from './proposals.js';

export const verdictIn = (judgment: Judgment): ProposalVerdict =>
  judgment.kind === 'answered' ? judgment.answer.verdict : 'not-assessed';

export const verdictName = (judgment: Judgment): string =>
  judgment.kind === 'waiting' ? 'Checking…' : VERDICT_NAMES[verdictIn(judgment)];

/** One line for each rule, with what it means for this proposal, whatever else fails it today. */
function affectedLines(effects: readonly ProposalEffect[]): string[] {
  return [...groupBy(effects, ({ finding, verdict }) => `${finding} ${verdict}`).values()].map((same) => {
    const { title, paragraph, verdict } = same[0]!;
    const ids = unique(same.flatMap(({ system }) => system ?? []));
    const where = ids.length === 0 ? '' : `, runway${ids.length > 1 ? 's' : ''} ${list(ids)}`;
    return `${VERDICT_NAMES[verdict]}: ${title}${where} (${paragraph}).`;
  });
}

/** `drawn` is the proposal, if it can be edited on the page. The advice is then about the page's fields. */
export function describeJudgment(judgment: Judgment, drawn: DrawnProposal | undefined): HTMLElement[] {
  const verdict = el(
    'p',
    { className: `verdict ${VERDICT_LOOKS[verdictIn(judgment)]}` },
    verdictName(judgment),
  );
  if (judgment.kind === 'waiting') return [verdict];
  if (judgment.kind === 'refused') return [verdict, el('p', {}, judgment.reason)];
  const { answer } = judgment;
  const section = (title: string, lines: string[], tag: 'p' | 'small' = 'p'): HTMLElement[] =>
    lines.length > 0 ? [el('h3', {}, title), ...lines.map((line) => el('div', {}, el(tag, {}, line)))] : [];
  const isOpen = drawn !== undefined && answer.verdict === 'not-assessed';
  const needsHeight = isOpen && (drawn.heightFt ?? drawn.topElevationFt) === undefined;
  const mayNeedGround =
    isOpen &&
    drawn.heightFt !== undefined &&
    answer.effects.some((effect) => effect.verdict === 'not-assessed');
  return [
    verdict,
    el('p', {}, needsHeight ? 'It has no height yet. Type one above.' : answer.summary),
    ...(mayNeedGround
      ? [el('p', {}, 'If you know its top above sea level, type that instead. It depends less on the DEM.')]
      : []),
    ...section('Highest top allowed', [limitText(answer)]),
    ...section('Notice on FAA Form 7460-1', [noticeText(answer)]),
    ...section('Affects', affectedLines(answer.effects), 'small'),
    ...section(
      'Not checked, or assumed',
      answer.caveats.filter((text) => text !== answer.summary),
      'small',
    ),
  ];
}
