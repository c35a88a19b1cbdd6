// One system's signal findings before and after a proposed reflector is added to those that stand today.
import { nameOf, type Thing } from '../airport/thing.js';
import { capitalized, number, round } from '../base/format.js';
import { measured, valueOf } from '../base/measured.js';
import { weakest } from '../criteria/basis.js';
import type { Measurements } from '../measure/measurements.js';
import { measureSignal, type SignalModels } from '../measure/signal-models.js';
import type { Finding } from '../results/finding.js';
import { COURSE_RULES } from '../rules/course.js';
import { outcomeOf } from '../rules/evaluate.js';
import type { Outcome } from '../rules/rule.js';
import { SIGNAL_RULES } from '../rules/signal.js';
import type { Reflector } from '../signal/reflectors/index.js';
import type { ProposalEffect, ProposalSignal } from './review-result.js';

export type SignalFacility = ProposalSignal['facility'];

/** A proposal that uses less of the limit than this needs no study, unless it changes a finding. */
export const NOTABLE_SHARE = 0.25;
/** Where the signal is out of tolerance today, a proposal conflicts if it adds this share of the limit. */
const WORSENING_SHARE = 0.1;

/** The first of each is the rule on structure. */
export const RULES_OF = { localizer: COURSE_RULES, 'glide-slope': SIGNAL_RULES };

/** The models and the standing reflectors are the same objects, so only the new one and what it shades are summed. */
function withReflector(today: Measurements, thing: Thing, reflector: Reflector): Measurements {
  const standing = today.reflectors();
  const thingOf = new Map(standing.thingOf).set(reflector, thing);
  const terrain = valueOf(today.terrainSignal());
  const models: SignalModels = {
    ...today,
    findReflectors: () => ({ ...standing, modeled: [...thingOf.keys()], thingOf }),
    // Grading enters only the remedy, which a review does not show.
    terrainSignal: terrain ? () => measured({ ...terrain, graded: () => undefined }) : today.terrainSignal,
  };
  return { ...today, ...measureSignal(today, models) };
}

export const usedShare = ({ value, limit }: Pick<Finding | Outcome, 'value' | 'limit'>): number =>
  value && limit ? value / limit : 0;

function verdictOf(
  before: Finding,
  after: Outcome,
  ownShare: number | undefined,
): ProposalEffect['verdict'] | undefined {
  if (after.status === 'pass' || after.status === 'not-assessed' || after.status === 'not-applicable')
    return undefined;
  const isWorse =
    ownShare !== undefined && (ownShare > 1 || usedShare(after) - usedShare(before) > WORSENING_SHARE);
  if (after.status === 'fail' && (before.status !== 'fail' || isWorse)) return 'conflict';
  return before.status === 'pass' || (ownShare ?? 0) >= NOTABLE_SHARE ? 'needs-study' : undefined;
}

interface SignalTrial {
  system: string;
  today: Measurements;
  findings: ReadonlyMap<string, Finding>;
  facility: SignalFacility;
  thing: Thing;
  reflector: Reflector;
}

export function beforeAndAfter({ system, today, findings, facility, thing, reflector }: SignalTrial): {
  signal: ProposalSignal;
  effects: ProposalEffect[];
} {
  const built = withReflector(today, thing, reflector);
  const isCourse = facility === 'localizer';
  const [before, after] = [today, built].map(({ course, reflectedPath, signal }) => {
    if (!isCourse) {
      const path = reflectedPath() ?? valueOf(signal())?.own;
      return { share: path ? path.worst.worstUa / path.worst.limitUa : 0, bends: path?.reflectors ?? [] };
    }
    const { worst, reflectors } = valueOf(course())!;
    return { share: worst.shareOfLimit, bends: reflectors };
  });
  const own = after!.bends.find((bend) => bend.reflector === reflector);
  const ownShare = own ? own.bendUa / own.limitUa : 0;
  const change = `${capitalized(nameOf(thing))} bends the ${isCourse ? 'course' : 'path'} by up to ${number(own?.bendUa ?? 0, 1)} µA, and takes its structure from ${number(100 * before!.share)}% to ${number(100 * after!.share)}% of the limit.`;

  const effects = RULES_OF[facility].flatMap((rule, i): ProposalEffect[] => {
    const dim = today.site.criteria.reader();
    const [finding, outcome] = [findings.get(rule.id)!, outcomeOf(rule, built, dim)];
    const verdict = verdictOf(finding, outcome, i === 0 ? ownShare : undefined);
    if (!verdict) return [];
    const { id, title, paragraph, level } = rule;
    const message = i === 0 ? change : `With ${nameOf(thing)} built: ${outcome.found}`;
    return [
      {
        system,
        finding: id,
        title,
        paragraph,
        level,
        basis: weakest(dim.basis(), outcome.basis ?? 'order'),
        before: finding.status,
        after: outcome.status,
        message: [message, outcome.caveat].filter(Boolean).join(' '),
        verdict,
      },
    ];
  });
  const signal = {
    system,
    facility,
    bendUa: round(own?.bendUa ?? 0, 2),
    shareBefore: round(before!.share, 3),
    shareAfter: round(after!.share, 3),
  };
  return { signal, effects };
}
