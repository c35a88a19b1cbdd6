// How the rules speak of things, and of the ground that was assumed under them.
import type { Entry, Inventory } from '../airport/inventory.js';
import { nameOf, type Thing } from '../airport/thing.js';
import type { Trait } from '../airport/traits.js';
import { unique } from '../base/collections.js';
import { feet, list } from '../base/format.js';
import { verticesOf } from '../geo/plane.js';
import type { Vertex } from '../geo/shapes.js';
import { until, WITHIN_DEM_ACCURACY, type Caveat } from '../results/caveat.js';
import type { Facility } from '../site/site.js';
import type { Role } from '../study/schema.js';
import { blaming, type Blame, type Uncertainty } from './rule.js';

/** Such as "taxiway A, obstacle 17 and 3 more". */
export function namesOf(things: readonly Thing[]): string {
  return list(unique(things.map(nameOf)), 6);
}

export const thingsOf = (entries: readonly { thing: Thing }[]): Thing[] =>
  unique(entries.map(({ thing }) => thing));

export const placeOf = (entry: Entry | undefined): Vertex | undefined => entry && verticesOf(entry.part)[0];

const PLURALS: Partial<Record<Role, string>> = { vegetation: 'vegetation', water: 'water' };

/** What a search for these traits had to look at, so that a pass claims no more. */
export function lookedAt(inventory: Inventory, traits: readonly Trait[]): string {
  const names = inventory.rolesMapped(traits).map((role) => PLURALS[role] ?? `${role.replace('-', ' ')}s`);
  return names.length > 0
    ? `The study maps only ${list(names)}.`
    : 'The study has no layer of objects to check.';
}

/** Why an area that nothing enters is not surely clear, where something is mapped just outside it. */
export function strayCaveat(strays: readonly Thing[]): Caveat | false {
  return until(
    'object-survey',
    strays.length > 0 &&
      `But ${namesOf(strays)} may be inside, since ${strays.length > 1 ? 'their positions are' : 'its position is'} known only to ${feet(Math.max(...strays.map(({ accuracy }) => accuracy!.horizontalFt!)))}.`,
  );
}

export const strayBlame = (strays: readonly Thing[], area: string): Blame[] =>
  blaming(
    strays,
    'inconclusive',
    (name) => `${name} may be in ${area}, within the accuracy of its position.`,
  );

/** The error of a height that is measured from a facility's ground. */
export function groundError({ ground }: Facility): Uncertainty {
  return {
    size: ground.errorFt,
    caveat:
      ground.source === 'runway'
        ? until('fine-dem', 'That is too near the limit to tell on assumed ground.')
        : WITHIN_DEM_ACCURACY,
  };
}

/** What a finding on a height must add where the ground under it was assumed. */
export function groundNote({ ground }: Facility): string {
  return ground.source === 'runway'
    ? ` Its ground is taken to be within ${feet(ground.errorFt)} of the runway's level.`
    : '';
}
