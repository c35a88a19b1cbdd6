// How high a thing stands, near the airfield. clearance.ts does the same for the many under the surfaces.
import type { Entry } from '../airport/inventory.js';
import type { Thing } from '../airport/thing.js';
import { roleHas } from '../airport/traits.js';
import { minBy } from '../base/collections.js';
import { round } from '../base/format.js';
import type { Reader } from '../criteria/dimensions.js';
import { verticesOf } from '../geo/plane.js';
import type { Vertex } from '../geo/shapes.js';
import { assumedGround } from '../site/ground-level.js';
import type { Level, Site } from '../site/site.js';

/** From a DEM where one has data; otherwise assumed. Undefined where the runway has no elevations either. */
export function groundAt(site: Site, [alongFt, rightFt]: Vertex): Level | undefined {
  const { ground, demOffsetFt = 0 } = site.airport;
  const dem = ground.demAt(alongFt, rightFt);
  if (dem)
    return {
      elevationFt: ground.elevationFt(alongFt, rightFt),
      errorFt: dem.accuracyFt + Math.abs(demOffsetFt),
      source: 'dem',
    };
  return site.runway.source === 'none' ? undefined : assumedGround(site, [alongFt, rightFt], 'open');
}

/** 14 CFR 77.17(b): the height of the traffic on a road or railroad, and 0 for anything else. */
export function trafficHeightFt(dim: Reader, { role, traverseWay }: Thing): number {
  const way = traverseWay ?? (role === 'road' ? 'public-road' : role === 'railroad' ? 'railroad' : undefined);
  return way ? dim(`traverse.${way}Ft`) : 0;
}

/** Above the ground, for a thing with no elevation of its own. A road lies on the ground. */
export const statedHeightFt = (thing: Thing): number | undefined =>
  thing.heightFt ?? (roleHas(thing.role, 'stands') ? undefined : 0);

/** The top over one place, with a road's traffic. Undefined where it is not known. */
export function topAt(site: Site, thing: Thing, point: Vertex): Level | undefined {
  const addedFt = trafficHeightFt(site.criteria.reader(), thing);
  const errorFt = thing.accuracy?.verticalFt ?? 0;
  if (thing.elevationFt !== undefined)
    return { elevationFt: thing.elevationFt + addedFt, errorFt, source: 'survey' };
  const [heightFt, ground] = [statedHeightFt(thing), groundAt(site, point)];
  if (heightFt === undefined || !ground) return undefined;
  return {
    ...ground,
    elevationFt: ground.elevationFt + heightFt + addedFt,
    errorFt: ground.errorFt + errorFt,
  };
}

/** The greatest height above the ground of a thing's part in an area. Undefined where it is not known. */
export function heightOf(
  site: Site,
  { thing, part }: Entry,
): { heightFt: number; errorFt: number } | undefined {
  const errorFt = thing.accuracy?.verticalFt ?? 0;
  if (thing.heightFt !== undefined) return { heightFt: thing.heightFt, errorFt };
  if (thing.elevationFt === undefined) return undefined;
  const grounds = verticesOf(part).flatMap((vertex) => groundAt(site, vertex) ?? []);
  const lowest = minBy(grounds, ({ elevationFt }) => elevationFt);
  return lowest && { heightFt: thing.elevationFt - lowest.elevationFt, errorFt: errorFt + lowest.errorFt };
}

/** Whether a thing rises above a height: `unsure` where its own height is unknown, or too near to tell. */
export function risesAbove(site: Site, entry: Entry, limitFt: number): 'yes' | 'no' | 'unsure' {
  const height = heightOf(site, entry);
  if (!height) return 'unsure';
  const aboveFt = round(height.heightFt, 1) - limitFt;
  return aboveFt > height.errorFt ? 'yes' : aboveFt <= -height.errorFt ? 'no' : 'unsure';
}
