// 2-5h and 3-4c: what stands where it would reflect the signal.
import { list } from '../base/format.js';
import type { Basis } from '../criteria/basis.js';
import type { Polygon } from '../geo/shapes.js';
import { objectsIn, type Entry } from '../measure/nearby.js';
import type { Site } from '../site/site.js';
import { namesOf, placeOf } from './protection.js';
import { judge, notAssessed, type Outcome } from './rule.js';

export const REFLECTORS = ['building', 'fence', 'power-line', 'obstacle'] as const;

interface Search {
  polygons: Polygon[];
  /** Such as "the graded area". */
  name: string;
  basis: Basis | undefined;
  remedy: string;
  /** What else the caller has found there. */
  others?: Entry[];
}

export function freeOfReflectors(
  { data }: Site,
  { polygons, name, basis, remedy, others = [] }: Search,
): Outcome {
  const roles = REFLECTORS.filter((role) => data.roles.has(role));
  if (roles.length === 0 && others.length === 0)
    return notAssessed('The study has no building, fence, power line or obstacle layer.');
  const inside = [...objectsIn(data.objects, roles, polygons), ...others];
  const sought = list(roles).replace(' and ', ' or ').replace('-', ' ');
  return judge(inside.length === 0, {
    value: inside.length,
    limit: 0,
    unit: 'features',
    basis,
    remedy,
    at: placeOf(inside[0]),
    found: `In ${name}: ${inside.length > 0 ? namesOf(inside) : `no ${sought}`}.`,
  });
}
