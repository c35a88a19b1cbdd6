// What an engineer has decided about a finding holds only while the finding is no worse.
import { unique } from '../base/collections.js';
import { isOutstanding } from '../results/conclusion.js';
import type { Decision, Finding } from '../results/finding.js';
import { excessOf, type Blame } from '../rules/rule.js';
import type { DecidedOn, DecisionEntry } from '../study/decisions.js';

interface Judged {
  finding: Finding;
  blame: readonly Blame[];
}

/** A failure names only what fails it, but a decision on it covers what is in doubt too. */
const blamedIds = (blame: readonly Blame[]): string[] =>
  unique(blame.flatMap(({ status, thing }) => (status === 'trace' ? [] : thing.id)));

export function recordOf({ finding: { status, value, limit, unit, waitsFor }, blame }: Judged): DecidedOn {
  return { status: status as DecidedOn['status'], value, limit, unit, sourceIds: blamedIds(blame), waitsFor };
}

export function isWorseThan(earlier: DecidedOn, { finding, blame }: Judged): boolean {
  if (!isOutstanding(finding)) return false;
  const known = new Set(earlier.sourceIds);
  if (blamedIds(blame).some((id) => !known.has(id))) return true;
  if (finding.status !== earlier.status) return earlier.status !== 'fail';
  if (finding.unit !== earlier.unit || finding.waitsFor.some((need) => !earlier.waitsFor.includes(need)))
    return true;
  const growth = excessOf(finding) - excessOf({ ...earlier, limitIs: finding.limitIs });
  // With no limit, nothing tells which way is worse.
  return Number.isNaN(growth) ? finding.value !== earlier.value : growth > 1e-9;
}

/** The one way in which a finding that is outstanding can be decided. */
export const decisionFor = ({ status, level }: Finding): Decision['as'] =>
  status === 'fail' && level === 'must' ? 'waived' : 'accepted';

export const shownDecision = (
  { as, by, date, reason, reference }: DecisionEntry,
  stale: boolean,
): Decision => ({
  as,
  by,
  date,
  reason,
  reference: reference ?? null,
  stale,
});

/** The finding, with the last decision that was made on it. */
export function withDecision(judged: Judged, decisions: readonly DecisionEntry[] = []): Finding {
  const { finding } = judged;
  const entry = decisions.findLast(({ id, as }) => id === finding.id && as !== 'done');
  if (!entry) return finding;
  const lacksWaiver = decisionFor(finding) === 'waived' && entry.as !== 'waived';
  return { ...finding, decision: shownDecision(entry, lacksWaiver || isWorseThan(entry.on!, judged)) };
}
