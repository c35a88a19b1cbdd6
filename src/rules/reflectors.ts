// 2-5h and 3-4c: what stands or moves where it would disturb the signal.
import type { Inventory } from '../airport/inventory.js';
import { STANDS_OR_CARRIES } from '../airport/traits.js';
import { capitalized } from '../base/format.js';
import type { Basis } from '../criteria/basis.js';
import type { Disturbances } from '../measure/disturbances.js';
import { until } from './caveat.js';
import { atMost, notAssessed, type Outcome } from './rule.js';
import { lookedAt, namesOf, placeOf, strayCaveat, thingsOf } from './things.js';

interface ReflectorSearch {
  disturbances: Disturbances;
  /** Such as "the graded area". */
  name: string;
  basis: Basis | undefined;
  remedy: string;
}

export function freeOfReflectors(
  inventory: Inventory,
  { disturbances, name, basis, remedy }: ReflectorSearch,
): Outcome {
  const { standing, perhapsStanding, traffic, strays } = disturbances;
  const all = [...standing, ...perhapsStanding, ...traffic];
  if (all.length === 0 && !inventory.maps('stands'))
    return notAssessed(
      'The study has no layer of buildings, fences, power lines, vegetation or obstacles.',
      'buildings',
    );
  const things = thingsOf(all);
  return atMost(things.length, 0, 'features', {
    basis,
    remedy,
    things,
    at: placeOf(all[0]),
    found:
      things.length > 0
        ? `${capitalized(namesOf(things))} ${things.length > 1 ? 'lie' : 'lies'} in ${name}.`
        : `Nothing that is mapped stands in ${name}. ${lookedAt(inventory, STANDS_OR_CARRIES)}`,
    passCaveat: [
      strayCaveat(strays),
      !inventory.maps('reflects') &&
        until('buildings', 'But the study has no layer of buildings, fences, power lines or obstacles.'),
    ],
    failCaveat: standing.length === 0 && [
      perhapsStanding.length > 0 &&
        until(
          'object-survey',
          'But the height of that vegetation is not known well enough to tell whether it matters.',
        ),
      traffic.length > 0 &&
        until(
          'engineer',
          'Traffic disturbs the signal only as it passes. Confirm that it can be controlled.',
        ),
    ],
  });
}
