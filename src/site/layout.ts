// What a site marks out on the airport. None of it needs terrain.
import type { Inventory } from '../airport/inventory.js';
import { lazy } from '../base/tasks.js';
import { componentsOf, type Component } from './components.js';
import { inventoryOf } from './own-things.js';
import { areasOf, type SiteAreas } from './site-areas.js';
import type { Site } from './site.js';
import { Surfaces } from './surfaces.js';

export interface Layout extends SiteAreas {
  readonly surfaces: Surfaces;
  /** The airport's things, with the site's own runway, the safety areas and the parts of this ILS. */
  inventory(): Inventory;
  components(): Component[];
}

export function layoutOf(site: Site): Layout {
  const components = lazy(() => componentsOf(site));
  return Object.assign(areasOf(site), {
    surfaces: new Surfaces(site),
    components,
    inventory: lazy(() => inventoryOf(site, components())),
  });
}
