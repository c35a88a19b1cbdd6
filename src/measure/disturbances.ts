// 2-5h and 3-4c: what stands or moves on the ground in front of an antenna.
import type { Entry } from '../airport/inventory.js';
import type { Thing } from '../airport/thing.js';
import { STANDS_OR_CARRIES, thingHas } from '../airport/traits.js';
import { union } from '../geo/overlay.js';
import { boundsOfPolygons } from '../geo/plane.js';
import type { Polygon } from '../geo/shapes.js';
import { localizerZones } from '../site/areas.js';
import type { ImageLayout } from '../site/image-layout.js';
import type { Layout } from '../site/layout.js';
import { offRunway } from './protection/incursions.js';
import { Tops } from './tops.js';

export interface Disturbances {
  standing: Entry[];
  /** Plants whose height is not known well enough to tell. */
  perhapsStanding: Entry[];
  /** Roads, railroads, taxiways, aprons and other runways. */
  traffic: Entry[];
  /** What is mapped outside, by less than the accuracy of its position. */
  strays: Thing[];
}

/** Plants count only where they are taller than `plantFt`. */
export function disturbancesIn(
  { site, inventory }: Layout,
  area: readonly Polygon[],
  plantFt: () => number,
): Disturbances {
  const found: Disturbances = { standing: [], perhapsStanding: [], traffic: [], strays: [] };
  if (inventory().near(STANDS_OR_CARRIES, boundsOfPolygons(area)).length === 0) return found;
  const whole = union(area);
  for (const entry of inventory().inside(['stands'], whole)) {
    const rises =
      thingHas(entry.thing, 'grows') || entry.thing.lidar?.isUnconfirmed
        ? new Tops(site).risesAbove(entry, plantFt())
        : 'over';
    if (rises !== 'clear') (rises === 'over' ? found.standing : found.perhapsStanding).push(entry);
  }
  found.traffic = inventory().inside(['carries-aircraft', 'carries-vehicles'], offRunway(site, whole));
  found.strays = inventory().perhapsInside(['stands'], whole);
  return found;
}

/** In the grading areas of Figure 2-4. */
export function localizerDisturbances(layout: Layout): Disturbances {
  const area = localizerZones(layout.site).flatMap(({ polygons }) => polygons);
  return disturbancesIn(layout, area, () => layout.site.criteria.reader()('localizer.grading.treeHeightFt'));
}

/** In the Fresnel envelope and the grading areas of Figure 3-7. */
export function glideSlopeDisturbances(layout: Layout, { envelope, zones }: ImageLayout): Disturbances {
  const area = [[envelope().ring], ...zones.flatMap(({ polygons }) => polygons)];
  return disturbancesIn(layout, area, () => layout.site.criteria.reader()('vegetation.heightFt'));
}
