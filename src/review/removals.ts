// What taking things away does to the findings, and what the whole plan does.
import type { Thing } from '../airport/thing.js';
import { groupBy, unique } from '../base/collections.js';
import type { GroundReader } from '../limits/ground-under.js';
import type { Clearances } from '../measure/clearance.js';
import type { Finding } from '../results/finding.js';
import { evaluate } from '../rules/evaluate.js';
import type { Role } from '../study/schema.js';
import type { JudgingSystem } from './judge.js';
import type { Effect, ProposalAnswer, RemovalAnswer } from './review-result.js';
import { statusAfter } from './rule-effects.js';
import { among, clearancesAmong } from './scenarios.js';
import { rulesOf, type ReviewedSystem } from './systems.js';

/** Some removals done: for each system, the things that go, and the rest against its surfaces. */
export type MeasuredRemoval = { things: Thing[]; clearances: Clearances }[];

export const removedThings = ({ measurements }: ReviewedSystem): Thing[] =>
  measurements.site.airport.inventory.all(['is-removed']);

const groupOf = ({ source, role }: Thing): string => `${role} ${source}`;

/** One for each file of removals, and last, where there are several, one for them all. */
export function measureRemovals(
  systems: readonly ReviewedSystem[],
  readGround: GroundReader,
): Promise<MeasuredRemoval[]> {
  const removed = systems.map(removedThings);
  const groups = unique(removed[0]!.map(groupOf)).map((group) => [group]);
  if (groups.length > 1) groups.push(groups.flat());
  return Promise.all(
    groups.map((members) =>
      Promise.all(
        systems.map(async (system, i) => {
          const things = removed[i]!.filter((thing) => members.includes(groupOf(thing)));
          return {
            things,
            clearances: await clearancesAmong(system, (all) => all.without(things), readGround),
          };
        }),
      ),
    ),
  );
}

function effectOf(system: string, before: Finding, after: Pick<Finding, 'status' | 'message'>): Effect {
  const { id, title, paragraph, level, basis } = before;
  return {
    system,
    finding: id,
    title,
    paragraph,
    level,
    basis,
    before: before.status,
    after: after.status,
    message: after.message,
  };
}

/** The findings that change, and those that named a removed thing and still stand for other reasons. */
function removalEffects(systems: readonly JudgingSystem[], removal: MeasuredRemoval): Effect[] {
  return systems.flatMap((system, i) => {
    const { things, clearances } = removal[i]!;
    const ids = new Set(things.map(({ id }) => id));
    const after = evaluate(
      rulesOf(system),
      among(system.measurements, (all) => all.without(things), clearances),
    );
    return after.flatMap((finding) => {
      const before = system.findings.get(finding.id)!;
      const isTouched = before.message !== finding.message && before.sourceIds.some((id) => ids.has(id));
      return before.status !== finding.status || isTouched ? [effectOf(system.id, before, finding)] : [];
    });
  });
}

export function judgeRemovals(
  systems: readonly JudgingSystem[],
  measured: readonly MeasuredRemoval[],
): { removals: RemovalAnswer[]; together: Effect[] } {
  const effects = measured.map((removal) => removalEffects(systems, removal));
  const removals = (measured.length > 1 ? measured.slice(0, -1) : measured).map(([first], i) => ({
    source: first!.things[0]!.source,
    role: first!.things[0]!.role as Role,
    sourceIds: unique(first!.things.map(({ id }) => id)),
    effects: effects[i]!,
  }));
  return { removals, together: effects.at(-1) ?? [] };
}

/** The findings whose status changes once the removals are done and every proposal is built. */
export function planChanges(removals: readonly Effect[], proposals: readonly ProposalAnswer[]): Effect[] {
  const keyOf = ({ system, finding }: Effect): string => `${system} ${finding}`;
  const changes = new Map(removals.map((effect) => [keyOf(effect), effect]));
  for (const [key, effects] of groupBy(
    proposals.flatMap((proposal) => proposal.effects),
    keyOf,
  )) {
    const { verdict, ...worst } = effects.find((effect) => effect.verdict === 'conflict') ?? effects[0]!;
    const cleared = changes.get(key)?.after ?? worst.before;
    const after = statusAfter(cleared, verdict);
    if (after !== cleared) changes.set(key, { ...worst, after });
  }
  return [...changes.values()].filter(({ before, after }) => before !== after);
}
