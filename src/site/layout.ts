// What a site marks out on the airport. None of it needs terrain.
import type { Inventory } from '../airport/inventory.js';
import { lazy } from '../base/tasks.js';
import type { CriticalArea } from '../criteria/critical-areas.js';
import { glideSlopeAreas, localizerArea } from './areas.js';
import { componentsOf, type Component } from './components.js';
import { ImageLayout } from './image-layout.js';
import { inventoryOf } from './own-things.js';
import type { Site } from './site.js';
import { Surfaces } from './surfaces.js';

/** Each part is worked out when it is first asked for, and is the same whenever that is. */
export interface Layout {
  readonly site: Site;
  readonly surfaces: Surfaces;
  /** The airport's things, with the site's own runway, the safety areas and the parts of this ILS. */
  inventory(): Inventory;
  components(): Component[];
  localizerArea(): CriticalArea;
  /** The area for aircraft first. Empty for a localizer-only approach. */
  glideSlopeAreas(): CriticalArea[];
  /** Both critical areas for aircraft. Empty for a runway that stands in where there is no ILS. */
  aircraftAreas(): CriticalArea[];
  /** Undefined unless the glide slope is an image type. */
  image(): ImageLayout | undefined;
}

export function layoutOf(site: Site): Layout {
  const { glideSlope } = site;
  const components = lazy(() => componentsOf(site));
  const layout: Layout = {
    site,
    aircraftAreas: () =>
      site.airport.standIn ? [] : [layout.localizerArea(), ...layout.glideSlopeAreas().slice(0, 1)],
    surfaces: new Surfaces(site),
    components,
    inventory: lazy(() => inventoryOf(site, components())),
    localizerArea: lazy(() => localizerArea(site)),
    glideSlopeAreas: lazy(() => (glideSlope ? glideSlopeAreas(site, glideSlope) : [])),
    image: lazy(() =>
      glideSlope && glideSlope.type !== 'end-fire'
        ? new ImageLayout(site, glideSlope, glideSlope.type)
        : undefined,
    ),
  };
  return layout;
}
