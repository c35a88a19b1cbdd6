// The whole plan, with every proposal built and every removal done; and what each file of removals does.
import { nameOf, type Thing, type ThingKey } from '../airport/thing.js';
import type { Change } from '../assess/compare.js';
import { groupBy, unique } from '../base/collections.js';
import { capitalized } from '../base/format.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Finding } from '../results/finding.js';
import type { Role } from '../study/schema.js';
import type { AnsweredProposal, Baseline } from './answer.js';
import { distinct, effectOf, harmsOf, worstVerdict } from './effects.js';
import { notCheckedText } from './not-checked.js';
import type { ProposalEffect, RemovalAnswer, Review } from './review-result.js';

const isOpen = ({ status }: Finding): boolean => status === 'inconclusive' || status === 'not-assessed';

/** From one kind of doubt to another is no news. */
const isTurned = ({ before, after }: Change): boolean =>
  before.status !== after.status && !(isOpen(before) && isOpen(after));

/** The findings that change, and those that named a removed thing and still stand for other reasons. */
export async function removalAnswers(
  baseline: Baseline,
  removed: readonly Thing[],
): Promise<RemovalAnswer[]> {
  const answers: RemovalAnswer[] = [];
  for (const things of groupBy(removed, ({ source, role }) => `${role} ${source}`).values()) {
    const { changes } = await baseline.changesWith([], things);
    const touched = changes.filter(
      (change) => isTurned(change) || (change.before.message !== change.after.message && change.isEased),
    );
    const { source, role } = things[0]!;
    answers.push({
      source,
      role: role as Role,
      sourceIds: unique(things.map(({ id }) => id)),
      effects: distinct(touched.map((change) => effectOf(change))),
    });
  }
  return answers;
}

/** The proposals that a conflict names, or else the many small ones that made it together. Of a doubt, those that are in doubt. */
function takingPart({ blamed, harm }: Change): ThingKey[] {
  if (harm !== 'fail')
    return blamed.flatMap(({ thing, status }) => (status === 'inconclusive' ? thing.key : []));
  const proposals = blamed.filter(({ thing, status }) => thing.isProposed && status !== 'not-assessed');
  const named = proposals.filter(({ status }) => status !== 'trace');
  return (named.length > 0 ? named : proposals).map(({ thing }) => thing.key);
}

/** A proposal that is clear by itself needs study if it takes part in a conflict or a doubt of the plan. */
function withPlan(
  { thing, answer }: AnsweredProposal,
  conflicts: readonly { change: Change; keys: Set<ThingKey> }[],
): AnsweredProposal {
  const shared = conflicts.filter(({ keys }) => keys.has(thing.key)).map(({ change }) => change);
  if (shared.length === 0 || answer.verdict === 'conflict' || answer.verdict === 'needs-study')
    return { thing, answer };
  const effects = shared.map((change): ProposalEffect => {
    const message = `${capitalized(nameOf(thing))} ${answer.verdict === 'not-assessed' ? 'could not be assessed by itself, and' : 'is clear by itself, but'} ${change.harm === 'fail' ? 'is part of a conflict' : 'needs study'} when the whole plan is built. ${change.after.found}`;
    return { ...effectOf(change, message), verdict: 'needs-study' };
  });
  return {
    thing,
    answer: {
      ...answer,
      verdict: 'needs-study',
      summary: effects[0]!.message,
      effects: [...effects, ...answer.effects],
    },
  };
}

export interface AnsweredPlan extends Pick<Review, 'plan' | 'changes'> {
  proposals: AnsweredProposal[];
  built: AirportMeasurements;
}

/** `alone` holds each proposal's own answer. */
export async function answerPlan(
  baseline: Baseline,
  alone: readonly AnsweredProposal[],
  removed: readonly Thing[],
): Promise<AnsweredPlan> {
  const { changes, built } = await baseline.changesWith(
    alone.map(({ thing }) => thing),
    removed,
  );
  const conflicts = changes
    .filter(({ harm }) => harm === 'fail' || harm === 'inconclusive')
    .map((change) => ({ change, keys: new Set(takingPart(change)) }));
  const effects = harmsOf(changes, alone.length === 1);
  // What keeps one proposal from being assessed keeps the plan from it too.
  const open = alone.find(({ answer }) => answer.verdict === 'not-assessed');
  const verdict = worstVerdict([
    ...effects.map((each) => each.verdict),
    ...(open ? [open.answer.verdict] : []),
  ]);
  const isEmpty = alone.length + removed.length === 0;
  const clear = isEmpty
    ? 'Nothing is proposed.'
    : `With every proposal built and every removal done, no finding is worse. ${notCheckedText(
        baseline.notChecked.map(({ id }) => id),
        2,
      )}`;
  const isAsAlone =
    alone.length === 1 && alone[0]!.answer.verdict === verdict && verdict !== 'no-conflict-found';
  const summary = isAsAlone
    ? alone[0]!.answer.summary
    : (effects[0]?.message ??
      (open && `${capitalized(nameOf(open.thing))}: ${open.answer.summary}`) ??
      clear);
  return {
    built,
    plan: { verdict, summary, effects },
    proposals: alone.map((proposal) => withPlan(proposal, conflicts)),
    changes: distinct(changes.filter(isTurned).map((change) => effectOf(change))),
  };
}
