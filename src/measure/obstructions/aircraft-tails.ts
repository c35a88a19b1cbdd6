// Aircraft stand higher than any road's traffic, and the surfaces near a runway must be clear of their tails.
import { partsOf } from '../../airport/parts.js';
import type { Thing } from '../../airport/thing.js';
import type { Trait } from '../../airport/traits.js';
import { lazy } from '../../base/tasks.js';
import type { Family } from '../../criteria/surfaces/surface.js';
import { valueAt } from '../../geo/convex.js';
import type { Point } from '../../geo/shapes.js';
import { nearestRunwayLevel } from '../../site/ground-level.js';
import type { Layout } from '../../site/layout.js';
import { spotsOf } from './spots.js';

/** Part 77 does not count aircraft. Every taxiway to a runway enters its OFZ, and aircraft are held short of that. */
const TRAITS: Record<Exclude<Family, 'part77'>, readonly Trait[]> = {
  ofz: ['is-parked-on'],
  pocs: ['is-parked-on'],
  terps: ['is-parked-on', 'is-taxiway'],
};

/** Each scenario asks again about the same pavement. */
const verdicts = new WeakMap<object, WeakMap<Thing, boolean>>();

/** The aprons and taxiways on which the tail of the study's aircraft would rise through a family of surfaces. */
export function tailsThrough({ site, inventory, surfaces }: Layout, family: Family): Thing[] {
  if (family === 'part77' || !inventory().holds(...TRAITS[family])) return [];
  const index = surfaces.sets[family].index();
  const tailFt = lazy(() => site.criteria.reader()(`tail.${site.aircraft.designGroup}Ft`));
  if (!verdicts.has(index)) verdicts.set(index, new WeakMap());
  const known = verdicts.get(index)!;
  const isThrough = (thing: Thing): boolean =>
    partsOf(thing.shape).some((part) =>
      spotsOf(part, [index]).some(({ point }) => {
        const facet = index.lowestAt(point as Point);
        // Pavement keeps near the level of its runway.
        const pavementFt = thing.elevationFt ?? nearestRunwayLevel(site, point).elevationFt;
        const heightFt = thing.role === 'parked-aircraft' ? thing.heightFt! : tailFt();
        return facet && pavementFt + heightFt > valueAt(facet.plane, point);
      }),
    );
  return inventory()
    .near(TRAITS[family], index.bounds)
    .filter((thing) => known.get(thing) ?? known.set(thing, isThrough(thing)).get(thing));
}
