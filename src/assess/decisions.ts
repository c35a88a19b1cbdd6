// What an engineer has decided about a finding holds only while the finding is no worse.
import { groupBy, unique } from '../base/collections.js';
import { round, roundOrNull } from '../base/format.js';
import { boundsOf, verticesOf } from '../geo/plane.js';
import type { Vertex } from '../geo/shapes.js';
import { hasOpenGap, isOutstanding } from '../results/conclusion.js';
import type { Decision, Finding } from '../results/finding.js';
import { excessOf, type Blame, type Scope } from '../rules/rule.js';
import type { DecidedOn, DecisionEntry } from '../study/decisions.js';

interface Judged {
  finding: Finding;
  blame: readonly Blame[];
  scope: Scope;
}

/** A new survey may shift the worst point of a patch this far. An antenna that moves farther has new surroundings. */
const [SAME_SPOT_FT, SAME_ANTENNA_FT] = [50, 25];

const placeOf = ([alongFt, rightFt]: Vertex): { alongFt: number; rightFt: number } => ({
  alongFt: round(alongFt),
  rightFt: round(rightFt),
});

const apartFt = ({ alongFt, rightFt }: ReturnType<typeof placeOf>, point: Vertex): number =>
  Math.hypot(alongFt - point[0], rightFt - point[1]);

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

export function recordOf({
  finding: { status, value, limit, unit, waitsFor, gap },
  blame,
  scope: { spots, missingShare, antenna },
}: Judged): DecidedOn {
  return {
    status: status as DecidedOn['status'],
    value,
    limit,
    unit,
    sourceIds: blamedIds(blame),
    things: blamedThings(blame),
    spots: spots.map(({ point, excessFt }) => ({ ...placeOf(point), excessFt: round(excessFt, 1) })),
    missingPercent: round(100 * missingShare, 1),
    ...(antenna && { antenna: { type: antenna.type, ...placeOf(antenna.point) } }),
    waitsFor: gap?.waitsFor ?? waitsFor,
  };
}

const waitsForMore = ({ waitsFor }: Pick<Finding, 'waitsFor'>, earlier: DecidedOn): boolean =>
  waitsFor.some((need) => !earlier.waitsFor.includes(need));

const hasNewGround = (earlier: NonNullable<DecidedOn['spots']>, { spots }: Scope): boolean =>
  spots.some(
    ({ point, excessFt }) =>
      !earlier.some((old) => apartFt(old, point) <= SAME_SPOT_FT && round(excessFt, 1) <= old.excessFt),
  );

/** Whoever accepted what was not known did so for that much ground, around that antenna. */
const leavesOtherUnknowns = (
  { missingPercent = 100, antenna: old }: DecidedOn,
  { missingShare, antenna }: Scope,
): boolean =>
  round(100 * missingShare, 1) > missingPercent ||
  (old !== undefined &&
    antenna !== undefined &&
    (old.type !== antenna.type || apartFt(old, antenna.point) > SAME_ANTENNA_FT));

export function isWorseThan(earlier: DecidedOn, { finding, blame, scope }: Judged): boolean {
  if (!isOutstanding(finding)) return false;
  const known = new Set(earlier.sourceIds);
  if (blamedIds(blame).some((id) => !known.has(id))) return true;
  if (earlier.things && hasGrownOrMoved(earlier.things, blame)) return true;
  if (earlier.spots && hasNewGround(earlier.spots, scope)) return true;
  if (earlier.status !== 'fail' && leavesOtherUnknowns(earlier, scope)) return true;
  // A failure that has shrunk into the data's error is no worse. One that the data no longer shows may be.
  if (finding.status !== earlier.status)
    return earlier.status !== 'fail' || (!(excessOf(finding) > 0) && waitsForMore(finding, earlier));
  if (finding.unit !== earlier.unit || waitsForMore(finding, earlier)) return true;
  const growth = excessOf(finding) - excessOf({ ...earlier, limitIs: finding.limitIs });
  // With no limit, nothing tells which way is worse.
  return Number.isNaN(growth) ? finding.value !== earlier.value : growth > 1e-9;
}

const kindFor = ({ status, level }: Finding): Decision['as'] =>
  status === 'fail' && level === 'must' ? 'waived' : 'accepted';

/** The decision that a finding which is outstanding needs next. */
export const decisionFor = (finding: Finding): Decision['as'] =>
  hasOpenGap(finding) ? 'accepted' : kindFor(finding);

/** Whether such a decision may be recorded. One that holds may be made again. */
export const admits = (finding: Finding, as: Decision['as']): boolean =>
  as === kindFor(finding) ||
  (as === 'accepted' && finding.gap !== undefined && finding.decision?.stale === false);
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

/** The finding, with the last decision of the kind that it needs. One of another kind is stale. */
export function withDecision(judged: Judged, decisions: readonly DecisionEntry[] = []): Finding {
  const { finding } = judged;
  const own = decisions.filter(({ id, as }) => id === finding.id && as !== 'done');
  const last = (kind: Decision['as']): DecisionEntry | undefined => own.findLast(({ as }) => as === kind);
  const [entry, acceptance] = [last(kindFor(finding)) ?? own.at(-1), last('accepted')];
  if (!entry) return finding;
  const isStale = ({ on }: DecisionEntry): boolean => isWorseThan(on!, judged);
  const isMisfit = isOutstanding(finding) && entry.as !== kindFor(finding);
  const decided = { ...finding, decision: shownDecision(entry, isMisfit || isStale(entry)) };
  const { gap } = finding;
  if (!gap || !acceptance) return decided;
  const isWider = waitsForMore(gap, acceptance.on!) || leavesOtherUnknowns(acceptance.on!, judged.scope);
  const decision = shownDecision(acceptance, isStale(acceptance) || isWider);
  return { ...decided, gap: { ...gap, decision } };
}
