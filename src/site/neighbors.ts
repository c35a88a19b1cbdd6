// What one system sees of the airport's others: their antennas, their frequencies, and what is mapped of their parts.
import { partInside, type Fixture } from '../airport/inventory.js';
import type { Thing, ThingKey } from '../airport/thing.js';
import { movedShape } from '../geo/plane.js';
import type { Component } from '../site/components.js';
import type { Layout } from '../site/layout.js';
import type { Site } from '../site/site.js';
import type { Study } from '../study/schema.js';
import { partThing } from './own-things.js';

/** The `source` of the things that stand for another system's parts. */
export const OTHER_SYSTEMS = 'systems';

/** A shelter that we placed beside a real antenna is only a guess, and so is a default height. */
function isKnownToStand({ localizer, glideSlope }: Site, { kind, proposed }: Component): boolean {
  if (kind === 'localizer') return true;
  if (kind === 'glide-slope') return glideSlope!.type !== 'end-fire' && glideSlope!.isHeightKnown;
  if (kind === 'localizer-shelter') return !proposed || localizer.proposed;
  return kind === 'glide-slope-shelter' && (!proposed || glideSlope!.proposed);
}

/** A system's parts as the others see them, in the airport's frame. */
export interface NeighborPart {
  thing: Thing;
  system: string;
  /** A localizer is frangible, and stands under the opposite approach by design. */
  fixture: Fixture;
}

export function partsAsNeighbor({ site, components }: Layout): NeighborPart[] {
  const system = site.runway.id;
  return (site.runway.source === 'none' ? [] : components())
    .filter((component) => isKnownToStand(site, component))
    .map((component) => {
      const { key, shape, elevationFt } = partThing(component, system);
      const accuracy = { code: '', verticalFt: component.ground.errorFt };
      const placed = movedShape(shape, site.airport.axes.place);
      return {
        thing: {
          key,
          id: String(key),
          source: OTHER_SYSTEMS,
          role: 'obstacle',
          shape: placed,
          elevationFt,
          accuracy,
        },
        system,
        fixture: component.kind === 'localizer' ? 'frangible' : 'rigid',
      };
    });
}

/** The same site among the other systems' parts. `fixtures` are what all the systems recognized among the mapped things. */
export function amongNeighbors(
  site: Site,
  parts: readonly NeighborPart[],
  fixtures: ReadonlyMap<ThingKey, Fixture>,
): Site {
  const { inventory } = site.airport;
  const others = parts.filter(({ system }) => system !== site.runway.id);
  const all = new Map([...fixtures, ...others.map(({ thing, fixture }) => [thing.key, fixture] as const)]);
  const things = others.map(({ thing }) => inventory.copyOf(thing));
  return { ...site, airport: { ...site.airport, inventory: inventory.with(things, all) } };
}

/** No rule counts a fixed part against a critical area (1-16b), but an engineer should know that one is there. */
export function neighborWarnings(own: Layout, parts: readonly NeighborPart[]): string[] {
  const { runway, airport } = own.site;
  return parts
    .filter(({ system }) => system !== runway.id)
    .flatMap(({ thing, fixture }) =>
      own
        .aircraftAreas()
        .filter(
          ({ polygons }) =>
            fixture === 'rigid' && partInside(airport.inventory.copyOf(thing).shape, polygons),
        )
        .map(
          ({ label }) =>
            `${thing.id} stands in the ${label.toLowerCase()}. Confirm that its effect has been modeled or flight inspected (1-16b(1)).`,
        ),
    );
}

/** The study's `otherIls`, with the airport's other systems added where it does not list them. */
export function otherIlsOf({ otherIls }: Study, others: readonly Site[]): Study['otherIls'] {
  const added = others
    .filter(({ runway }) => !otherIls?.some((listed) => listed.runway === runway.id))
    .map(({ runway, study, markers, airport }) => {
      const outer = markers.find(({ kind, proposed }) => kind === 'outer' && !proposed);
      const [lon, lat] = outer ? airport.frame.toLonLat(...outer.point) : [];
      const frequencyMhz = study.localizer?.frequencyMhz;
      return {
        runway: runway.id,
        ...(frequencyMhz && { frequencyMhz }),
        ...(outer && { outerMarker: { lat, lon } }),
      };
    });
  return added.length > 0 ? [...(otherIls ?? []), ...added] : otherIls;
}
