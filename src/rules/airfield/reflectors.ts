// 2-5h and 3-4c: what stands or moves where it would disturb the signal.
import type { Inventory } from '../../airport/inventory.js';
import { STANDS_OR_CARRIES } from '../../airport/traits.js';
import { capitalized } from '../../base/format.js';
import type { Basis } from '../../criteria/basis.js';
import type { Disturbances } from '../../measure/disturbances.js';
import { until } from '../../results/caveat.js';
import { atMost, blaming, notAssessed, type Outcome } from '../rule.js';
import { lookedAt, namesOf, placeOf, strayBlame, strayCaveat, thingsOf } from '../things.js';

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
  if (all.length + strays.length === 0 && !inventory.maps('stands'))
    return notAssessed(
      'The study has no layer of buildings, fences, power lines, vegetation or obstacles.',
      'obstacles',
    );
  const things = thingsOf(all);
  const passing = 'Traffic disturbs the signal only as it passes. Confirm that it can be controlled.';
  return atMost(thingsOf(standing).length || things.length, 0, 'features', {
    basis,
    remedy,
    blame: [
      ...blaming(thingsOf(standing), 'fail', (thing) => `${thing} lies in ${name}.`),
      ...blaming(
        thingsOf(perhapsStanding),
        'inconclusive',
        (thing) => `${thing} lies in ${name}, and may be tall enough to matter.`,
      ),
      ...blaming(thingsOf(traffic), 'inconclusive', (thing) => `${thing} lies in ${name}. ${passing}`),
      ...strayBlame(strays, name),
    ],
    at: placeOf(all[0]),
    found:
      things.length > 0
        ? `${capitalized(namesOf(things))} ${things.length > 1 ? 'lie' : 'lies'} in ${name}.`
        : `Nothing that is mapped stands in ${name}. ${lookedAt(inventory, STANDS_OR_CARRIES)}`,
    passCaveat: strayCaveat(strays),
    failCaveat: standing.length === 0 && [
      perhapsStanding.length > 0 &&
        until(
          'object-survey',
          'But the height of that vegetation is not known well enough to tell whether it matters.',
        ),
      traffic.length > 0 && until('engineer', passing),
    ],
  });
}
