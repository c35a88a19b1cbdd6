// Which rules a proposal can touch. Each rule is run once among no things, and what it asks the inventory is noted.
// A proposal that answers none of those questions cannot change the outcome, so a thousand are judged quickly.
import { Inventory, type MappedRoles } from '../airport/inventory.js';
import type { Thing } from '../airport/thing.js';
import { ROLE_TRAITS, thingHas, type Trait } from '../airport/traits.js';
import { boundsOf, boundsOverlap, verticesOf, type Bounds } from '../geo/plane.js';
import { ClearanceTest, UNDER_SURFACES } from '../measure/clearance.js';
import type { Measurements } from '../measure/measurements.js';
import { outcomeOf } from '../rules/evaluate.js';
import type { Outcome, Rule } from '../rules/rule.js';
import type { Role } from '../study/schema.js';
import { among } from './scenarios.js';

/** A layer that the airport lacks cannot alter what a proposal itself does, so none is taken to be missing. */
export const ALL_MAPPED: MappedRoles = {
  roles: new Set(Object.keys(ROLE_TRAITS) as Role[]),
  doubts: new Map(),
};

interface Question {
  traits: readonly Trait[];
  /** Undefined for anywhere. */
  bounds?: Bounds;
}

/** It holds nothing, and notes what it is asked. */
class EmptyInventory extends Inventory {
  readonly questions = new Map<string, Question>();

  constructor() {
    super([], ALL_MAPPED, new Map(), new Set());
  }

  override all(traits: readonly Trait[]): Thing[] {
    this.questions.set(traits.join(), { traits });
    return [];
  }

  override near(traits: readonly Trait[], bounds: Bounds): Thing[] {
    this.questions.set([...traits, ...bounds].join(), { traits, bounds });
    return [];
  }

  /** This question is not noted, since a proposal that only answers it breaks no rule. */
  override isMappedNear(): boolean {
    return false;
  }
}

export interface RuleReach {
  rule: Rule;
  /** With no things at all. */
  bare: Outcome;
  questions: Question[];
}

export function reachOf(rules: readonly Rule[], measurements: Measurements): RuleReach[] {
  const noClearances = new ClearanceTest({ ...measurements, inventory: () => new EmptyInventory() }).run({
    groundFt: new Float64Array(),
    groundAccuracyFt: new Float32Array(),
  });
  return rules.flatMap((rule) => {
    // Reflectors add to each other, so signal-effects.ts judges a proposal among those that stand today.
    if (rule.analysis === 'signal') return [];
    const inventory = new EmptyInventory();
    const bare = among(measurements, () => inventory, noClearances);
    const isChosen = measurements.site.analyses.has(rule.analysis);
    const outcome = outcomeOf(rule, bare);
    if (isChosen)
      for (const other of alternativesFor(rule, bare)) rule.check(other, other.site.criteria.reader());
    // These rules read the scan, which has asked the inventory for them.
    if (isChosen && rule.analysis === 'obstructions' && rule.reads) inventory.all(UNDER_SURFACES);
    const questions = [...inventory.questions.values()];
    return questions.length > 0 ? [{ rule, bare: outcome, questions }] : [];
  });
}

export function alternativesFor(rule: Rule, measurements: Measurements): Measurements[] {
  const guesses = measurements.site.guesses.filter((guess) => rule.turnsOn?.includes(guess));
  return guesses.length > 0 ? measurements.alternatives(guesses).map((alternative) => alternative()) : [];
}

export function rulesReaching(reaches: readonly RuleReach[], thing: Thing): RuleReach[] {
  const box = boundsOf(verticesOf(thing.shape), thing.accuracy?.horizontalFt ?? 0);
  return reaches.filter(({ questions }) =>
    questions.some(
      ({ traits, bounds }) =>
        (!bounds || boundsOverlap(bounds, box)) && traits.some((trait) => thingHas(thing, trait)),
    ),
  );
}
