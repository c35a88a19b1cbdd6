// Two uses of the same ground. Only a proposal is blamed: what stands together today has a bridge or a culvert.
import { partInside } from '../../airport/inventory.js';
import { nameOf, type Thing } from '../../airport/thing.js';
import { thingHas, type Trait } from '../../airport/traits.js';
import { capitalized } from '../../base/format.js';
import { indexByBox } from '../../geo/box-index.js';
import { gapBetween } from '../../geo/cross-cuts.js';
import { boundsOf, verticesOf, type Bounds } from '../../geo/plane.js';
import { insideOutlineOf } from '../../measure/pavement.js';
import { until } from '../../results/caveat.js';
import { EVERYWHERE } from '../rule.js';
import { standardRule, type Offense } from './offenses.js';

const FLAT: Trait[] = ['is-parked-on', 'carries-vehicles', 'is-water'];
const TRAITS: Trait[] = ['stands', ...FLAT];

/** Any road or track reaches this far to each side of its line. */
const HALF_WAY_FT = 10;

const boxOf = ({ shape }: Thing): Bounds => boundsOf(verticesOf(shape), HALF_WAY_FT);

/** A pole beside a road, a wire over it and a crane on a roof are all in order. */
function clashes(added: Thing, other: Thing): boolean {
  const [isFlat, isOtherFlat] = [added, other].map((each) => FLAT.some((trait) => thingHas(each, trait)));
  if (isFlat && isOtherFlat)
    return (
      added.role !== other.role &&
      !(thingHas(added, 'carries-vehicles') && thingHas(other, 'carries-vehicles'))
    );
  if (isFlat) return other.role !== 'power-line';
  // Proposals that overlap may be options, of which only one would be built.
  if (added.role === 'building' && other.role === 'building')
    return !other.isProposed && !other.isRemoved && insideOutlineOf(added).length > 0;
  if (thingHas(other, 'carries-vehicles')) {
    // A crane's shape is its swing, and an obstacle that is drawn as a line may be a wire.
    const mayBeWire = added.role === 'obstacle' && added.shape.type === 'lines';
    return !mayBeWire && added.role !== 'power-line' && added.role !== 'crane';
  }
  // What stands on an apron is the taxiway rule's.
  const hasFootprint = added.role === 'obstacle' && added.shape.type === 'polygons';
  return (
    (added.role === 'building' || added.role === 'solar' || hasFootprint) &&
    isOtherFlat! &&
    other.role !== 'apron'
  );
}

const isWayLine = (thing: Thing): boolean =>
  thing.shape.type === 'lines' && thingHas(thing, 'carries-vehicles');

function overlaps(one: Thing, other: Thing): boolean {
  const [area, rest] = one.shape.type === 'polygons' ? [one, other] : [other, one];
  const inside = insideOutlineOf(area);
  return inside.length > 0
    ? partInside(rest.shape, inside) !== undefined
    : gapBetween(one.shape, other.shape, HALF_WAY_FT) <= ([one, other].some(isWayLine) ? HALF_WAY_FT : 0);
}

const offensesAmong = (thing: Thing, others: readonly Thing[]): Offense[] =>
  others
    .filter((other) => other !== thing && clashes(thing, other) && overlaps(thing, other))
    .map((other) => ({
      thing,
      other,
      text: `${capitalized(nameOf(thing))} takes the same ground as ${nameOf(other)}.`,
      caveat: until('engineer', 'One of them must be removed, moved or bridged.'),
      basis: 'constructed',
    }));

export const GROUND_IN_USE_RULE = standardRule({
  id: 'design.ground-in-use',
  title: 'Proposals clear of what is already there',
  traits: TRAITS,
  needsMapped: [],
  clear: 'No proposal takes the ground of a mapped building, road, apron or pond.',
  remedy: 'Move it.',
  bounds: () => EVERYWHERE,
  today: () => [],
  offensesOf: (thing, site) => offensesAmong(thing, site.airport.inventory.near(TRAITS, boxOf(thing))),
  among(proposals) {
    if (proposals.every((each) => thingHas(each, 'stands'))) return [];
    const near = indexByBox(proposals, boxOf);
    return proposals.flatMap((thing) => offensesAmong(thing, near(boxOf(thing))));
  },
});
