// The taxiways and aprons of a whole airport, in its frame.
import type { Thing } from '../airport/thing.js';
import { groupBy } from '../base/collections.js';
import { oncePerObject } from '../base/tasks.js';
import { buffer, offset, union } from '../geo/overlay.js';
import type { Polygon } from '../geo/shapes.js';
import { taxiwayClearanceFt } from '../site/design-areas.js';
import { isNamedRunway } from '../site/runway-pavement.js';
import type { AirportMeasurements } from './airport-measurements.js';

/** Without the runways that a layer holds among them. */
export function pavementOf({ airport, lead, changes }: AirportMeasurements): Thing[] {
  const today = airport.inventory
    .all(['is-taxiway', 'is-parked-on'])
    .filter((thing) => !isNamedRunway(thing));
  return [...today, ...(changes.add ?? [])].filter((thing) =>
    lead.inventory().counts(thing, ['is-taxiway', 'is-parked-on']),
  );
}

/** The object free areas of all the taxiways, joined, each at its largest. */
export const taxiwayAreasOf = oncePerObject((measured: AirportMeasurements): Polygon[] => {
  const { site } = measured.lead;
  const taxiways = pavementOf(measured).filter(({ role }) => role === 'taxiway');
  const byReach = groupBy(taxiways, (thing) => taxiwayClearanceFt(site, thing, site.criteria.reader())[1]);
  return union(
    [...byReach].flatMap(([reachFt, alike]) =>
      buffer(
        alike.map(({ shape }) => shape),
        reachFt,
      ),
    ),
  );
});

/** A hangar abuts its apron, and two drawings of that edge differ by a few feet. */
export const insideOutlineOf = oncePerObject(({ shape }: Thing): Polygon[] =>
  shape.type === 'polygons' ? offset(shape.polygons, -5) : [],
);
