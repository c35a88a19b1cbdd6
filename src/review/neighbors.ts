// What one system sees of the airport's others: their antennas, their frequencies, and what is mapped of their parts.
import { partInside, type Fixture, type Inventory } from '../airport/inventory.js';
import type { Thing } from '../airport/thing.js';
import { boundsOf, verticesOf } from '../geo/plane.js';
import { axesBetween } from '../geo/reframe.js';
import type { Component } from '../site/components.js';
import type { Layout } from '../site/layout.js';
import type { Site } from '../site/site.js';
import type { Study } from '../study/schema.js';

/** The `source` of the things that stand for another system's parts. */
export const OTHER_SYSTEMS = 'systems';

/** A thing that two frames read from one file lies within this of itself. */
const SAME_PLACE_FT = 1;

/** A shelter that we placed beside a real antenna is only a guess, and so is a default height. */
function isKnownToStand({ localizer, glideSlope }: Site, { kind, proposed }: Component): boolean {
  if (kind === 'localizer') return true;
  if (kind === 'glide-slope') return glideSlope!.type !== 'end-fire' && glideSlope!.isHeightKnown;
  if (kind === 'localizer-shelter') return !proposed || localizer.proposed;
  return kind === 'glide-slope-shelter' && (!proposed || glideSlope!.proposed);
}

/** Another system's parts, in this one's frame. A localizer is frangible, and stands under the opposite approach by design. */
function partsOf(other: Layout, { airport }: Site): [Thing, Fixture][] {
  const axes = axesBetween(other.site.airport.frame, airport.frame);
  return other
    .components()
    .filter((component) => isKnownToStand(other.site, component))
    .map(({ kind, label, extent, heightFt = 0, ground }) => {
      const points = extent.map(axes.place);
      const thing: Thing = {
        id: `${label} ${other.site.runway.id}`,
        source: OTHER_SYSTEMS,
        role: 'obstacle',
        shape: points.length > 1 ? { type: 'lines', lines: [points] } : { type: 'points', points },
        elevationFt: ground.elevationFt + heightFt,
        accuracy: { code: '', verticalFt: ground.errorFt },
      };
      return [thing, kind === 'localizer' ? 'frangible' : 'rigid'];
    });
}

/** The mapped things that another system recognized as its own parts or its runway's lights. */
function fixturesOf(other: Layout, own: Layout): [Thing, Fixture][] {
  const axes = axesBetween(other.site.airport.frame, own.site.airport.frame);
  return [...other.inventory().fixtures].flatMap(([{ id, source, shape }, fixture]) =>
    // Asking for what stands leaves out this system's own fixtures.
    own
      .inventory()
      .near(['stands'], boundsOf([axes.place(verticesOf(shape)[0]!)], SAME_PLACE_FT))
      .filter((thing) => thing.id === id && thing.source === source)
      .map((thing): [Thing, Fixture] => [thing, fixture]),
  );
}

/** The airport's inventory with the other systems' parts, which are all fixed by function. */
export function inventoryAmong(own: Layout, others: readonly Layout[]): Inventory {
  const parts = others
    .filter(({ site }) => site.runway.source !== 'none')
    .flatMap((other) => partsOf(other, own.site));
  const fixtures = new Map([...parts, ...others.flatMap((other) => fixturesOf(other, own))]);
  return own.site.airport.inventory.with(
    parts.map(([thing]) => thing),
    fixtures,
  );
}

/** No rule counts a fixed part against a critical area (1-16b), but an engineer should know that one is there. */
export function neighborWarnings(own: Layout, others: readonly Layout[]): string[] {
  const areas = [own.localizerArea(), ...own.glideSlopeAreas().slice(0, 1)];
  return others
    .flatMap((other) => partsOf(other, own.site))
    .flatMap(([thing, fixture]) =>
      areas
        .filter(({ polygons }) => fixture === 'rigid' && partInside(thing.shape, polygons))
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
