// What a change to a finding means for a plan, in a review's words.
import type { Change } from '../assess/compare.js';
import { maxBy } from '../base/collections.js';
import { count } from '../base/format.js';
import { HEIGHT_RULE } from '../rules/obstructions/height.js';
import type { Effect, ProposalEffect, ProposalVerdict } from './review-result.js';

/** The most serious first. A proposal that rises passes through them in the other order. */
export const VERDICTS: readonly ProposalVerdict[] = [
  'conflict',
  'needs-study',
  'not-assessed',
  'no-conflict-found',
];

const VERDICT_OF_HARM = {
  fail: 'conflict',
  inconclusive: 'needs-study',
  'not-assessed': 'not-assessed',
} as const;

export const worstVerdict = (verdicts: readonly ProposalVerdict[]): ProposalVerdict =>
  VERDICTS.find((verdict) => verdicts.includes(verdict)) ?? 'no-conflict-found';

export function effectOf({ system, before, after }: Change, message = after.message): Effect {
  const { id, title, paragraph, level, basis } = after;
  const owner = id === HEIGHT_RULE.id || id.startsWith('design.') ? null : system;
  return {
    system: owner,
    finding: id,
    title,
    paragraph,
    level,
    basis,
    before: before.status,
    after: after.status,
    message,
  };
}

/** A finding of the whole airport that every system lists is given once. */
export const distinct = <T extends Effect>(effects: readonly T[]): T[] =>
  effects.filter(
    (each, i) => each.system !== null || effects.findIndex(({ finding }) => finding === each.finding) === i,
  );

/** What the rule says of the thing that does the harm, or else what the finding has become. */
function reasonOf({ after, blamed, harm }: Change): string {
  const own = blamed.find(({ status }) => status === harm);
  if (own?.text) return own.text;
  return [blamed[0]?.text, after.found, after.caveat].filter(Boolean).join(' ');
}

/** The same for a whole plan. Bends add up, so a failed signal's reason is the finding itself. */
function planReasonOf({ after, blamed, harm }: Change): string {
  const own =
    after.id.startsWith('signal.') && after.status === 'fail'
      ? []
      : blamed.filter(({ status, text }) => status === harm && text);
  const worst = maxBy(own, ({ excess }) => excess || 0);
  if (!worst) return [after.found, after.caveat].filter(Boolean).join(' ');
  const others =
    own.length > 1
      ? ` ${count(own.length - 1, 'other proposal counts', 'other proposals count')} against the same finding.`
      : '';
  return worst.text + others;
}

/** The changes that make a finding worse, the most serious first. `isOfOne` where a single proposal made them. */
export function harmsOf(changes: readonly Change[], isOfOne: boolean): ProposalEffect[] {
  const effects = changes.flatMap((change) => {
    const { harm } = change;
    if (!harm) return [];
    const message = isOfOne ? reasonOf(change) : planReasonOf(change);
    return { ...effectOf(change, message), verdict: VERDICT_OF_HARM[harm] };
  });
  return distinct(effects).sort((a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict));
}
