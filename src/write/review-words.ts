// The words that the terminal, the report and the map of a review share.
import { groupBy, unique } from '../base/collections.js';
import { count, feet, list, round, roundedDown } from '../base/format.js';
import type {
  Effect,
  ProposalAnswer,
  ProposalVerdict,
  RemovalAnswer,
  ReviewResults,
} from '../review/review-result.js';
import { STATUS_NAMES } from './verdict.js';

/** The most serious first. */
export const VERDICT_NAMES: Record<ProposalVerdict, string> = {
  conflict: 'Conflict',
  'needs-study': 'Needs study',
  'not-assessed': 'Not assessed',
  'no-conflict-found': 'No conflict found',
};

/** The status of a finding whose colors each verdict takes. */
export const VERDICT_LOOKS = {
  conflict: 'fail',
  'not-assessed': 'not-assessed',
  'needs-study': 'inconclusive',
  'no-conflict-found': 'pass',
} as const;

export function worstFirst(proposals: readonly ProposalAnswer[]): ProposalAnswer[] {
  return Object.keys(VERDICT_NAMES).flatMap((verdict) =>
    proposals.filter((each) => each.verdict === verdict),
  );
}

export function reviewHeadline({ proposals, removals, plan }: ReviewResults): {
  status: 'fail' | 'inconclusive' | 'pass';
  headline: string;
} {
  if (proposals.length === 0)
    return {
      status: 'inconclusive',
      headline:
        removals.length > 0
          ? 'The plan removes things, and builds nothing.'
          : 'Nothing is proposed: this is the airport as it stands.',
    };
  const byVerdict = groupBy(worstFirst(proposals), ({ verdict }) => verdict);
  const phrases: Record<ProposalVerdict, (n: number) => string> = {
    conflict: (n) => count(n, 'is in conflict', 'are in conflict'),
    'not-assessed': (n) => count(n, 'could not be assessed', 'could not be assessed'),
    'needs-study': (n) => count(n, 'needs study', 'need study'),
    'no-conflict-found': (n) => count(n, 'shows no conflict', 'show no conflict'),
  };
  const parts = [...byVerdict].map(([verdict, { length }]) => phrases[verdict](length));
  const [worst] = [...byVerdict.keys()];
  // No proposal's own answer shows a conflict that they make only together.
  if (plan.verdict === 'conflict' && worst !== 'conflict')
    return {
      status: 'fail',
      headline: `Built together, the proposals are in conflict. Taken one by one, ${list(parts)}.`,
    };
  return {
    status: worst === 'conflict' ? 'fail' : worst === 'no-conflict-found' ? 'pass' : 'inconclusive',
    headline:
      proposals.length === 1
        ? `The proposal ${parts[0]!.slice('1 '.length)}.`
        : `Of ${count(proposals.length, 'proposal')}, ${list(parts)}.`,
  };
}

const MOST_NAMED = 5;

/** What to do next, in whole sentences, the most pressing first. */
export function reviewSteps({ proposals, plan, notChecked }: ReviewResults): string[] {
  const step = (
    applies: (proposal: ProposalAnswer) => boolean,
    text: (names: string) => string,
  ): string[] => {
    const ids = unique(proposals.filter(applies).map(({ sourceId }) => `"${sourceId}"`));
    return ids.length > 0 ? [text(list(ids, MOST_NAMED))] : [];
  };
  const isOnlyTogether =
    plan.verdict === 'conflict' && proposals.every(({ verdict }) => verdict !== 'conflict');
  return [
    ...(isOnlyTogether ? [`Change the plan, and run the review again. ${plan.summary}`] : []),
    ...step(
      ({ verdict }) => verdict === 'conflict',
      (names) => `Lower or move ${names}, and run the review again.`,
    ),
    ...step(
      ({ verdict }) => verdict === 'not-assessed',
      (names) => `Supply the data that is missing for ${names}, and run the review again.`,
    ),
    ...step(
      ({ verdict }) => verdict === 'needs-study',
      (names) => `Have a siting engineer study ${names}.`,
    ),
    ...step(
      ({ noticeRequired }) => noticeRequired === true,
      (names) => `File FAA Form 7460-1 for ${names} before construction. form-7460.csv has its points.`,
    ),
    ...step(
      ({ noticeRequired }) => noticeRequired === null,
      (names) => `Find out whether FAA Form 7460-1 must be filed for ${names}.`,
    ),
    ...(proposals.length > 0
      ? [`Have these checked, since this review does not: ${notChecked.map(({ text }) => text).join('; ')}.`]
      : []),
    'Read the existing conditions: a failure that is there today is not counted against any proposal.',
  ];
}

export const downTo = (valueFt: number): string => feet(roundedDown(valueFt), 1);

/** The highest top allowed, and what controls it. */
export function limitText({
  maxTopElevationFt,
  maxHeightFt,
  topElevationFt,
  exceedsByFt,
  controlledBy,
}: ProposalAnswer): string {
  const over = round(exceedsByFt ?? 0, 1) > 0 ? `, which is ${feet(exceedsByFt!, 1)} too high` : '';
  const proposed = topElevationFt === null ? '' : ` The top proposed is ${feet(topElevationFt, 1)}${over}.`;
  if (!controlledBy) return `No limit is known there.${proposed}`;
  const control = `That limit is set by the ${controlledBy.label.replace(/^[A-Z](?=[a-z]+ )(?!resnel|art 77)/, (first) => first.toLowerCase())} (${controlledBy.paragraph}).`;
  if (controlledBy.kind === 'critical-area' || controlledBy.kind === 'no-build')
    return `Nothing may stand above the ground${maxTopElevationFt === null ? '' : `, which is at ${feet(maxTopElevationFt, 1)}`}. ${control}${proposed}`;
  const tall = maxHeightFt === null ? '' : `, or ${downTo(maxHeightFt)} above its highest ground`;
  return `The top may reach ${downTo(maxTopElevationFt!)} above sea level${tall}. ${control}${proposed}`;
}

export function noticeText({ noticeRequired, noticeReason }: ProposalAnswer): string {
  return `Notice ${noticeRequired === null ? 'may be' : noticeRequired ? 'is' : 'is not'} required. ${noticeReason}`;
}

/** Effects that read the same for several systems, as Part 77's do, as one line. */
export interface EffectLine {
  /** Such as "Runways 28L and 28R". */
  systems: string;
  effect: Effect;
  /** Such as "pass → fail". */
  change: string;
}

export function effectLines(effects: readonly Effect[]): EffectLine[] {
  const name = (status: Effect['before']): string => STATUS_NAMES[status].toLowerCase();
  return [
    ...groupBy(effects, ({ finding, before, after, message }) =>
      [finding, before, after, message].join(),
    ).values(),
  ].map((same) => {
    const { before, after } = same[0]!;
    const ids = unique(same.flatMap(({ system }) => system ?? []));
    return {
      systems: ids.length === 0 ? 'The airport' : `Runway${ids.length > 1 ? 's' : ''} ${list(ids)}`,
      effect: same[0]!,
      change: before === after ? `${name(before)} before and after` : `${name(before)} → ${name(after)}`,
    };
  });
}

export function removalText({ role, sourceIds, source }: RemovalAnswer): string {
  return `Removing ${role.replace('-', ' ')} ${list(sourceIds, 4)} (${source})`;
}
