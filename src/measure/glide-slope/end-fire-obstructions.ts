// 3-4c and 3-6c: what stands below the path in front of an end-fire.
import type { Entry } from '../../airport/inventory.js';
import type { Reader } from '../../criteria/dimensions.js';
import { arc, distanceToShape } from '../../geo/plane.js';
import type { Ring } from '../../geo/shapes.js';
import { tanDeg, toRadians } from '../../geo/units.js';
import type { Layout } from '../../site/layout.js';
import type { GlideSlope } from '../../site/site.js';
import { Tops } from '../tops.js';

/** `high` things rise above the slope that an end-fire tolerates, and `unsure` ones may. */
export function endFireObstructionsOf(
  { site, inventory }: Layout,
  { point }: GlideSlope,
  dim: Reader,
): { high: Entry[]; unsure: Entry[] } {
  const halfRad = toRadians(dim('endFire.sector.halfAngleDeg'));
  const sector: Ring = [
    point,
    ...arc(point, dim('endFire.sector.rangeFt'), Math.PI - halfRad, Math.PI + halfRad),
  ];
  const slope = tanDeg(dim('endFire.upslope.maxDeg'));
  const found: { high: Entry[]; unsure: Entry[] } = { high: [], unsure: [] };
  for (const entry of inventory().inside(['stands'], [[sector]])) {
    const rises = new Tops(site).risesAbove(
      entry,
      dim('endFire.antennaHeightFt') + slope * distanceToShape(point, entry.part),
    );
    if (rises !== 'clear') found[rises === 'over' ? 'high' : 'unsure'].push(entry);
  }
  return found;
}
