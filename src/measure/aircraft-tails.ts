// Aircraft stand higher than any road's traffic, and the surfaces near a runway must be clear of their tails.
import type { Thing } from '../airport/thing.js';
import type { Trait } from '../airport/traits.js';
import type { Family } from '../criteria/surfaces/surface.js';
import { valueAt } from '../geo/convex.js';
import type { Point } from '../geo/shapes.js';
import { nearestRunwayLevel } from '../site/ground-level.js';
import type { Layout } from '../site/layout.js';
import { probesOf } from './probes.js';

/** Part 77 does not count aircraft. Every taxiway to a runway enters its OFZ, and aircraft are held short of that. */
const TRAITS: Record<Family, readonly Trait[]> = {
  part77: [],
  ofz: ['is-parked-on'],
  pocs: ['is-parked-on'],
  terps: ['is-parked-on', 'is-taxiway'],
};

/** The aprons and taxiways on which the tail of the study's aircraft would rise through a family of surfaces. */
export function tailsThrough({ site, inventory, surfaces }: Layout, family: Family): Thing[] {
  if (!inventory().maps(...TRAITS[family])) return [];
  const index = surfaces.index(family);
  const tailFt = site.criteria.reader()(`tail.${site.aircraft.designGroup}Ft`);
  return inventory()
    .near(TRAITS[family], index.bounds)
    .filter((thing) =>
      probesOf(thing.shape, [index], Infinity).some((probe) => {
        const facet = index.lowestAt(probe as Point);
        // Pavement keeps near the level of its runway.
        return (
          facet &&
          (thing.elevationFt ?? nearestRunwayLevel(site, probe).elevationFt) + tailFt >
            valueAt(facet.plane, probe)
        );
      }),
    );
}
