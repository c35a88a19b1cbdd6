// 3-3e(2): the plane that forms an image glide path. docs/method.md gives the steps.
import type { Linear } from '../geo/convex.js';
import type { ImageLayout } from '../site/image-layout.js';
import { Cells } from '../terrain/cells.js';
import type { Quality } from '../terrain/dem.js';
import { fitPlane } from '../terrain/fit.js';
import type { Ground } from '../terrain/ground.js';

const FEWEST_CELLS = 30;
/** The pedestal, the roughness and each type that is tried all ask for the same few planes. */
const MOST_KEPT = 8;

export interface GroundPlane {
  plane: Linear;
  /** Of Area A. */
  quality: Quality;
}

const kept = new WeakMap<Ground, Map<string, GroundPlane | undefined>>();

/** Undefined where too little of Area A has data to fix a plane. */
export function groundPlaneOf(layout: ImageLayout): GroundPlane | undefined {
  const { ground } = layout.site.airport;
  const [areaA] = layout.zones;
  if (ground.dems.length === 0 || areaA?.kind !== 'glide-slope-a') return undefined;
  if (!kept.has(ground)) kept.set(ground, new Map());
  const planes = kept.get(ground)!;
  const key = JSON.stringify([areaA.ring, layout.mast, layout.antenna]);
  if (!planes.has(key)) {
    if (planes.size === MOST_KEPT) planes.delete(planes.keys().next().value!);
    planes.set(key, fitAreaA(layout, new Cells(ground, areaA.ring)));
  }
  return planes.get(key);
}

function fitAreaA(layout: ImageLayout, cells: Cells): GroundPlane | undefined {
  const all = cells.all();
  const quality = cells.qualityOf(all);
  if (quality.voidCells > quality.cells / 2) return undefined;
  const core = cells.withValues(cells.selectIn(layout.envelope()));
  const plane = (core.length >= FEWEST_CELLS && fitPlane(cells, core)) || fitPlane(cells, all);
  return plane && { plane, quality };
}
