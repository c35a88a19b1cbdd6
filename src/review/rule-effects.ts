// What one proposal does to one system's findings. The rules judge it as if nothing else stood on the airport,
// so that a finding which already fails cannot hide it.
import { nameOf, type Thing } from '../airport/thing.js';
import { thingHas } from '../airport/traits.js';
import { capitalized } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import { weakest } from '../criteria/basis.js';
import { FAMILIES, type Family } from '../criteria/surfaces/surface.js';
import type { Clearance, FamilyTally } from '../measure/clearance.js';
import type { Measurements } from '../measure/measurements.js';
import type { Finding, Status } from '../results/finding.js';
import { outcomeOf } from '../rules/evaluate.js';
import type { Outcome, Rule } from '../rules/rule.js';
import { heightAgainst, STANDARDS } from '../rules/surface-standards.js';
import type { ProposalEffect } from './review-result.js';
import { alternativesFor, rulesReaching, type RuleReach } from './rule-reach.js';

export interface ProposalTrial {
  system: string;
  /** In this system's frame. */
  thing: Thing;
  /** The system with this one thing in its inventory. */
  alone: Measurements;
  /** Undefined for what the surfaces do not limit, such as a taxiway. */
  clearance: Clearance | undefined;
  /** The system's findings today. */
  before: ReadonlyMap<string, Finding>;
}

const isSettled = ({ status }: Outcome): boolean => status === 'pass' || status === 'not-applicable';

/** A finding's status once a proposal that is not clear of it is built. */
export function statusAfter(before: Status, verdict: ProposalEffect['verdict']): Status {
  if (verdict === 'conflict' || before === 'fail') return 'fail';
  return verdict === 'not-assessed' && before === 'not-assessed' ? before : 'inconclusive';
}

/** The outcome that the proposal itself brings about, if it brings one about. */
function ownOutcome(
  { rule, bare }: RuleReach,
  { thing, alone }: ProposalTrial,
  outcome: Outcome,
): Outcome | undefined {
  if (isSettled(outcome)) return undefined;
  if (outcome.things?.includes(thing)) return outcome;
  // It may count only with another antenna type or aircraft than the default.
  for (const other of alternativesFor(rule, alone)) {
    const possible = rule.check(other, other.site.criteria.reader());
    if (!isSettled(possible) && possible.things?.includes(thing))
      return {
        ...possible,
        status: 'inconclusive',
        found: `With another antenna type or aircraft than the default: ${possible.found}`,
        remedy: undefined,
        caveat: outcome.caveat,
      };
  }
  if (isSettled(bare) || (outcome.status === 'fail' && bare.status !== 'fail')) return outcome;
  // The rule is unsettled even among no things, so the proposal counts only where it brings the value to the limit.
  const isNearer = outcome.value !== bare.value && outcome.caveat !== bare.caveat;
  return isNearer && outcome.status === 'inconclusive' ? outcome : undefined;
}

function verdictOf(
  rule: Rule,
  own: Outcome,
  bare: Outcome,
  { thing, clearance }: ProposalTrial,
): ProposalEffect['verdict'] {
  const hasNoTop =
    thingHas(thing, 'stands') && thing.heightFt === undefined && clearance?.topFt === undefined;
  // Where the ground alone fails the rule, the rule also names passing traffic and things of unknown height.
  if (own.status === 'fail' && bare.status === 'fail' && own.value === bare.value)
    return hasNoTop ? 'not-assessed' : 'needs-study';
  if (own.status === 'fail') return 'conflict';
  if (own.status === 'not-assessed' || hasNoTop) return 'not-assessed';
  // Against a surface, a thing that is not named is not near it: the ground under it is what is in doubt.
  return rule.analysis === 'obstructions' && !own.things?.includes(thing) ? 'not-assessed' : 'needs-study';
}

const familyOfRule = ({ id }: Rule): Family | undefined =>
  FAMILIES.find((each) => id === `obstructions.${each}`);

/** How the proposal stands against the family of surfaces that a rule judges, for the rules that judge one. */
function tallyOf(rule: Rule, { alone }: ProposalTrial): FamilyTally | undefined {
  const family = familyOfRule(rule);
  return family && valueOf(alone.scan)?.tallies?.[family];
}

/** A rule on the surfaces counts the objects under them, which says little of one proposal. */
function surfaceText(tally: FamilyTally | undefined, thing: Thing): string | undefined {
  const worst = tally?.worstSure ?? tally?.worst;
  if (!worst) return undefined;
  const top = thingHas(thing, 'carries-vehicles') ? 'Traffic on' : 'The top of';
  return `${top} ${nameOf(thing)} is ${heightAgainst(worst.penetrationFt, worst.surface)}.`;
}

export function ruleEffects(reaches: readonly RuleReach[], trial: ProposalTrial): ProposalEffect[] {
  return rulesReaching(reaches, trial.thing).flatMap((reach) => {
    const { rule, bare } = reach;
    const tally = tallyOf(rule, trial);
    // Pavement is in no tally: the rule tests the tails of the aircraft on it.
    if (tally?.things === 0 && !thingHas(trial.thing, 'carries-aircraft')) return [];
    const dim = trial.alone.site.criteria.reader();
    const own = ownOutcome(reach, trial, outcomeOf(rule, trial.alone, dim));
    if (!own) return [];
    const verdict = verdictOf(rule, own, bare, trial);
    const found =
      tally?.things === 0
        ? `${capitalized(nameOf(trial.thing))} lies under ${STANDARDS[familyOfRule(rule)!].name}.`
        : (surfaceText(tally, trial.thing) ?? own.found);
    const before = trial.before.get(rule.id)!.status;
    return {
      system: trial.system,
      finding: rule.id,
      title: rule.title,
      paragraph: rule.paragraph,
      level: rule.level,
      basis: weakest(dim.basis(), own.basis ?? 'order'),
      before,
      after: statusAfter(before, verdict),
      message: [found, own.caveat].filter(Boolean).join(' '),
      verdict,
    };
  });
}
