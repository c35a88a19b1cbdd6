// What an engineer has decided about a finding holds only while the finding is no worse.
import { groupBy, unique } from '../base/collections.js';
import { round, roundOrNull } from '../base/format.js';
import { boundsOf, verticesOf } from '../geo/plane.js';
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

/** A finding's value is that of its worst thing, so each of the others is recorded as it stands. */
const blamedThings = (blame: readonly Blame[]): NonNullable<DecidedOn['things']> =>
  blame.flatMap(({ status, thing: { id, shape, elevationFt, heightFt } }) => {
    if (status === 'trace') return [];
    const boundsFt = boundsOf(verticesOf(shape)).map((edgeFt) => round(edgeFt));
    const where = `${id} at ${boundsFt.join(' ')}, ${elevationFt === undefined ? 'over the ground' : 'over sea level'}`;
    return { where, topFt: roundOrNull(elevationFt ?? heightFt) };
  });

function hasGrownOrMoved(earlier: NonNullable<DecidedOn['things']>, blame: readonly Blame[]): boolean {
  const known = groupBy(earlier, ({ where }) => where);
  const covers = (oldFt: number | null, topFt: number | null): boolean =>
    oldFt === null || topFt === null ? oldFt === topFt : topFt <= oldFt;
  return blamedThings(blame).some(
    ({ where, topFt }) => !known.get(where)?.some((old) => covers(old.topFt, topFt)),
  );
}

export function recordOf({ finding: { status, value, limit, unit, waitsFor }, blame }: Judged): DecidedOn {
  return {
    status: status as DecidedOn['status'],
    value,
    limit,
    unit,
    sourceIds: blamedIds(blame),
    things: blamedThings(blame),
    waitsFor,
  };
}

export function isWorseThan(earlier: DecidedOn, { finding, blame }: Judged): boolean {
  if (!isOutstanding(finding)) return false;
  const known = new Set(earlier.sourceIds);
  if (blamedIds(blame).some((id) => !known.has(id))) return true;
  if (earlier.things && hasGrownOrMoved(earlier.things, blame)) return true;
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
