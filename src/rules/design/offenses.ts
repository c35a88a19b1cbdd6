// What the rules on the airport's design standards share.
import type { Thing } from '../../airport/thing.js';
import type { Trait } from '../../airport/traits.js';
import { maxBy } from '../../base/collections.js';
import { count } from '../../base/format.js';
import { lazy, oncePerObject } from '../../base/tasks.js';
import type { Basis } from '../../criteria/basis.js';
import { verticesOf, type Bounds } from '../../geo/plane.js';
import type { Measurements } from '../../measure/measurements.js';
import type { Caveat } from '../../results/caveat.js';
import { DESIGN_PARAGRAPH } from '../../site/design-areas.js';
import type { Site } from '../../site/site.js';
import type { MappedKind } from '../mapped.js';
import { judge, notAssessed, type Blame, type Outcome, type Rule } from '../rule.js';
import { lookedAt, namesOf, thingsOf } from '../things.js';

/** One way in which a thing breaks a standard. */
export interface Offense {
  thing: Thing;
  /** What it comes too near, where that is a mapped thing too. */
  other?: Thing;
  text: string;
  /** Why it may not be an offense after all. */
  caveat?: Caveat | false;
  basis?: Basis;
  /** How far it is past the limit. */
  excessFt?: number;
}

interface Standard {
  id: string;
  title: string;
  traits: readonly Trait[];
  needsMapped: readonly MappedKind[];
  /** What is found where nothing offends. */
  clear: string;
  remedy: string;
  bounds(site: Site): Bounds;
  /** The things of today to try. Default: all within the bounds. */
  today?(site: Site): Thing[];
  /** Of one thing, at the airport as it is today. */
  offensesOf(thing: Thing, site: Site): Offense[];
  /** Of proposals against one another. */
  among?(proposals: readonly Thing[], site: Site): Offense[];
}

/** A rule of the whole airport. A review that leaves out the analysis cannot clear what it would have blamed. */
export function designRule(definition: Omit<Rule, 'analysis' | 'level' | 'paragraph'>): Rule {
  return {
    ...definition,
    analysis: 'design',
    level: 'should',
    paragraph: DESIGN_PARAGRAPH,
    isOfAirport: true,
    blameUnchosen: (measurements) =>
      (definition.check(measurements, measurements.site.criteria.reader()).blame ?? []).flatMap(
        (each): Blame[] =>
          each.thing.isProposed
            ? [{ ...each, status: 'not-assessed', text: `${each.text} But "analyses" leaves out "design".` }]
            : [],
      ),
  };
}

export function standardRule({
  id,
  title,
  traits,
  needsMapped,
  bounds,
  today: standing,
  offensesOf,
  among,
  ...words
}: Standard): Rule {
  // Each thing is tried once for a site, however many scenarios it is in.
  const keptFor = oncePerObject((site: Site) => {
    const of = oncePerObject((thing: Thing) => offensesOf(thing, site));
    const box = lazy(() => bounds(site));
    return {
      of,
      box,
      today: lazy(() => (standing?.(site) ?? site.airport.inventory.near(traits, box())).flatMap(of)),
    };
  });
  return designRule({
    id,
    title,
    needsMapped,
    reach: { traits, bounds: (_, { site }) => keptFor(site).box() },
    check(measurements) {
      const { site } = measurements;
      const [inventory, { of, today }] = [measurements.inventory(), keptFor(site)];
      const proposals = inventory.proposals(traits);
      const offenses = [...today(), ...proposals.flatMap(of), ...(among?.(proposals, site) ?? [])].filter(
        ({ thing, other }) => inventory.counts(thing, traits) && (!other || inventory.counts(other, traits)),
      );
      return outcomeOf(offenses, measurements, { traits, ...words });
    },
  });
}

function outcomeOf(
  offenses: readonly Offense[],
  { inventory }: Measurements,
  { traits, clear, remedy }: Pick<Standard, 'traits' | 'clear' | 'remedy'>,
): Outcome {
  if (offenses.length === 0 && !inventory().maps(...traits))
    return notAssessed(
      'The study has no layer of the things that this standard limits.',
      traits.includes('stands') ? 'obstacles' : 'taxiways',
    );
  const sure = offenses.filter(({ caveat }) => !caveat);
  const shown = sure.length > 0 ? sure : offenses;
  const worst = maxBy(shown, ({ excessFt = 0 }) => excessFt);
  const others = thingsOf(shown).filter((thing) => thing !== worst!.thing);
  return judge(!worst, {
    value: thingsOf(shown).length,
    limit: 0,
    unit: 'features',
    basis: worst?.basis ?? 'secondary',
    at: worst && verticesOf(worst.thing.shape)[0],
    found: worst
      ? `${worst.text}${others.length > 0 ? ` The same goes for ${others.length > 6 ? count(others.length, 'other feature') : namesOf(others)}.` : ''}`
      : `${clear} ${lookedAt(inventory(), traits)}`,
    remedy,
    failCaveat: sure.length === 0 && offenses.map(({ caveat }) => caveat),
    blame: offenses.map(({ thing, text, caveat, excessFt }) => ({
      thing,
      status: caveat ? 'inconclusive' : 'fail',
      excess: excessFt,
      ...(thing.isProposed && { text: caveat ? `${text} ${caveat.text}` : text }),
    })),
  });
}
