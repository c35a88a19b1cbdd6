// AC 150/5300-13: a taxiway's object free area. Whichever of the two is new is blamed.
import { partInside } from '../../airport/inventory.js';
import { nameOf, type Thing } from '../../airport/thing.js';
import { thingHas, type Trait } from '../../airport/traits.js';
import { capitalized, feet, round } from '../../base/format.js';
import { indexByBox } from '../../geo/box-index.js';
import { gapBetween, lengthOf, segmentsOf } from '../../geo/cross-cuts.js';
import { Axes, boundsOf, verticesOf, type Bounds } from '../../geo/plane.js';
import { insideOutlineOf } from '../../measure/pavement.js';
import { until } from '../../results/caveat.js';
import { groupsOf, TAXIWAY_HALF_WIDTH_FT, taxiwayClearanceFt } from '../../site/design-areas.js';
import { isNamedRunway } from '../../site/runway-pavement.js';
import type { Site } from '../../site/site.js';
import { EVERYWHERE } from '../rule.js';
import { standardRule, type Offense } from './offenses.js';
import { CODE_UNKNOWN, isMoreThanGrass, POSITION_UNSURE } from './runway-areas.js';
import { parallelAtFt } from './separation.js';

const TRAITS: Trait[] = ['stands', 'is-taxiway', 'is-parked-on', 'carries-vehicles', 'is-water'];
/** No standard here asks for more. */
const REACH_FT = 300;

const isTaxiway = (thing: Thing): boolean =>
  thingHas(thing, 'is-taxiway') && (thing.isProposed === true || !isNamedRunway(thing));
const boxOf = ({ shape, accuracy }: Thing): Bounds =>
  boundsOf(verticesOf(shape), REACH_FT + (accuracy?.horizontalFt ?? 0));

type Finding = Omit<Offense, 'thing' | 'other'>;

function besideTaxiway(thing: Thing, taxiway: Thing, site: Site): Finding | undefined {
  const dim = site.criteria.reader();
  const [sureFt, mostFt] = taxiwayClearanceFt(site, taxiway, dim);
  const strayFt = (thing.accuracy?.horizontalFt ?? 0) + (taxiway.accuracy?.horizontalFt ?? 0);
  const gapFt = round(gapBetween(thing.shape, taxiway.shape, mostFt + strayFt), 1);
  const matters = gapFt - strayFt < mostFt && isMoreThanGrass(thing, thing.shape, site);
  if (!matters) return undefined;
  const isSure = gapFt < sureFt || gapFt === 0;
  const from = `${taxiway.shape.type === 'polygons' ? 'edge' : 'centerline'} of ${nameOf(taxiway)}`;
  const text =
    gapFt === 0
      ? `${capitalized(nameOf(thing))} lies on ${nameOf(taxiway)}.`
      : `${capitalized(nameOf(thing))} is ${feet(gapFt, 1)} from the ${from}, whose object free area reaches ${feet(isSure ? sureFt : mostFt, 1)}.`;
  const isFlat = !thingHas(thing, 'stands') && !(gapFt === 0 && thingHas(thing, 'is-water'));
  const caveat =
    matters !== true
      ? matters
      : isFlat
        ? until('engineer', 'Confirm that nothing there will stop or park within reach of a wing.')
        : gapFt > 0 && strayFt > 0 && gapFt + strayFt >= sureFt
          ? POSITION_UNSURE
          : !isSure && CODE_UNKNOWN;
  return { text, caveat, basis: dim.basis(), excessFt: mostFt - gapFt };
}

function besideAnother(added: Thing, other: Thing, site: Site): Finding | undefined {
  if (added.shape.type !== 'lines') return undefined;
  const dim = site.criteria.reader();
  const awayFt = Math.min(
    ...segmentsOf(added.shape).map((segment) => {
      const way = { axes: Axes.toward(...segment), lengthFt: lengthOf(segment) };
      // Nearer than this, it is the same taxiway drawn again.
      return parallelAtFt(other.shape, way, TAXIWAY_HALF_WIDTH_FT[0], site.criteria.reader()) ?? Infinity;
    }),
  );
  const limitFt =
    awayFt < REACH_FT
      ? Math.max(...[added, other].map((each) => dim(`design.${groupsOf(site, each)[1]}.parallelFt`)))
      : 0;
  if (round(awayFt, 1) >= limitFt) return undefined;
  return {
    text: `${capitalized(nameOf(added))} runs ${feet(awayFt)} from ${nameOf(other)}, where the standard is ${feet(limitFt, 1)}.`,
    caveat: until('engineer', 'Confirm that standard against the layout plan.'),
    basis: dim.basis(),
  };
}

/** Roads, water and aprons lie beside taxiways everywhere, so only new ones are questioned. */
function findingOf(thing: Thing, other: Thing, site: Site): Finding | undefined {
  if (isTaxiway(thing) && isTaxiway(other))
    return thing.isProposed ? besideAnother(thing, other, site) : undefined;
  if (isTaxiway(other))
    return thingHas(thing, 'stands') || thing.isProposed ? besideTaxiway(thing, other, site) : undefined;
  if (!thing.isProposed) return undefined;
  if (isTaxiway(thing))
    return thingHas(other, 'is-parked-on') ? undefined : besideTaxiway(other, thing, site);
  const isOnApron =
    thingHas(thing, 'stands') && other.role === 'apron' && partInside(thing.shape, insideOutlineOf(other));
  return isOnApron
    ? { text: `${capitalized(nameOf(thing))} stands on ${nameOf(other)}.`, basis: 'constructed' }
    : undefined;
}

function offensesAmong(thing: Thing, others: readonly Thing[], site: Site): Offense[] {
  return others.flatMap((other) => {
    const found = other !== thing && findingOf(thing, other, site);
    if (!found) return [];
    const caveat =
      other.isRemoved && thing.isProposed
        ? until('engineer', `The plan removes ${nameOf(other)}, which must come first.`)
        : found.caveat;
    return [{ ...found, thing, other, caveat }];
  });
}

export const TAXIWAY_CLEARANCE_RULE = standardRule({
  id: 'design.taxiway-clearance',
  title: 'Taxiways clear of objects',
  traits: TRAITS,
  needsMapped: ['taxiways', 'standing-things'],
  clear: "Nothing that is mapped stands in a taxiway's object free area.",
  remedy: 'Move one of them, or limit the taxiway to a smaller design group.',
  bounds: () => EVERYWHERE,
  today: (site) => {
    const { inventory } = site.airport;
    const taxiways = inventory.all(['is-taxiway']);
    return taxiways.length > 0
      ? inventory.near(
          ['stands'],
          boundsOf(
            taxiways.flatMap(({ shape }) => verticesOf(shape)),
            REACH_FT,
          ),
        )
      : [];
  },
  offensesOf: (thing, site) =>
    offensesAmong(
      thing,
      site.airport.inventory.near(isTaxiway(thing) ? TRAITS : ['is-taxiway', 'is-parked-on'], boxOf(thing)),
      site,
    ),
  among(proposals, site) {
    if (!proposals.some((each) => thingHas(each, 'carries-aircraft'))) return [];
    const near = indexByBox(proposals, ({ shape }) => boundsOf(verticesOf(shape)));
    return proposals.flatMap((thing) => offensesAmong(thing, near(boxOf(thing)), site));
  },
});
