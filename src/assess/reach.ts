// Which rules a change of things can affect, by what each rule declares.
import { boxOfThing } from '../airport/thing-index.js';
import type { Thing } from '../airport/thing.js';
import { thingHas } from '../airport/traits.js';
import { oncePerObject } from '../base/tasks.js';
import { boundsOf, boundsOverlap, boundsRing, type Bounds } from '../geo/plane.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Measurements } from '../measure/measurements.js';
import { guessesOf } from '../rules/evaluate.js';
import { RULES } from '../rules/index.js';
import { EVERYWHERE, type Rule } from '../rules/rule.js';
import type { AssessOptions } from './assess.js';

/** For the scenarios that are made from one. Things are in the airport's frame. Its methods may throw `Unread`. */
export class Reaches {
  /** For each system, the ground that each rule looks at, with any value of what the study leaves unknown. */
  private readonly boxesOf = oncePerObject((system: Measurements) =>
    oncePerObject((rule: Rule) => boxesOf(rule, system)),
  );

  constructor(private readonly today: AirportMeasurements) {}

  /** The rules that any of the things can affect. `screens` also leaves out those to which each is too small to matter. */
  of(things: readonly Thing[], screens = false): NonNullable<AssessOptions['asks']> {
    const reached = this.today.systems.map((system) => {
      const placed = things.map((thing) => ({
        thing,
        box: boundsOf(boundsRing(boxOfThing(thing)).map(system.site.airport.axes.measure)),
      }));
      const rules = new Set<Rule>();
      for (const rule of RULES) {
        if (!rule.reach) continue;
        const { traits, ignores } = rule.reach;
        const isFelt = ({ thing, box }: (typeof placed)[0]): boolean =>
          traits.some((trait) => thingHas(thing, trait)) &&
          this.boxesOf(system)(rule).some((bounds) => boundsOverlap(bounds, box)) &&
          !(screens && ignores?.(thing, system));
        if (placed.some(isFelt)) rules.add(rule);
      }
      return rules;
    });
    return (rule, system) => reached[system]!.has(rule);
  }
}

function boxesOf(rule: Rule, system: Measurements): Bounds[] {
  const { analyses, airport } = system.site;
  if ((airport.standIn && !rule.isOfAirport) || !(analyses.has(rule.analysis) || rule.blameUnchosen))
    return [];
  const guesses = guessesOf(rule, system);
  const sites = [
    system,
    ...(guesses.length > 0 ? system.alternatives(guesses).map((alternative) => alternative()) : []),
  ];
  return sites.flatMap((each) =>
    [rule.reach!.bounds ? rule.reach!.bounds(each, each) : EVERYWHERE].filter((box) => box !== undefined),
  );
}
