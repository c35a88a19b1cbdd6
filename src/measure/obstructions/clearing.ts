// What lidar shows must be cut or lowered: all that penetrates a surface now, or will when it has grown.
import { boxOfThing } from '../../airport/thing-index.js';
import type { Thing } from '../../airport/thing.js';
import { groupBy, maxBy } from '../../base/collections.js';
import { LEVEL_TOLERANCE_FT } from '../../base/weigh.js';
import { valueAt } from '../../geo/convex.js';
import { indexByBox } from '../../geo/box-index.js';
import { weld } from '../../geo/overlay.js';
import { boundsOf, contains } from '../../geo/plane.js';
import type { Point, Polygon } from '../../geo/shapes.js';
import { touchingGroups } from '../../geo/touching.js';
import type { AirportMeasurements } from '../airport-measurements.js';
import type { Clearance } from './clearance-rows.js';

/** One tree, stand or structure to act on. Its figures are those of its worst point. */
export interface ClearingItem {
  kind: 'penetration' | 'growth';
  worst: Clearance;
  /** Negative for what is still under the surface. */
  penetrationFt: number;
  growthFt: number;
  things: Thing[];
  outline: Polygon[];
  parcel: string | undefined;
}

/** This many trees whose crowns touch are listed as one stand. */
const STAND_TREES = 5;

export const lowerByFt = ({ penetrationFt, growthFt }: ClearingItem): number => penetrationFt + growthFt;

/** Those that penetrate come first, and the worst first among them. */
export function clearingOf(measured: AirportMeasurements): ClearingItem[] {
  const parcelsNear = indexByBox(measured.airport.inventory.all(['is-parcel']), boxOfThing);
  const seen = measured
    .clearances()
    .flatMap((rows) => rows.things.flatMap(({ lidar }, i) => (lidar ? rows.at(i) : [])));
  const items = seen.flatMap((worst): ClearingItem[] => {
    const { thing, point, topFt, surfaceFt, isFixed } = worst;
    const penetrationFt = topFt - surfaceFt;
    if (!thing.lidar || isFixed || !(penetrationFt + thing.lidar.growthFt > LEVEL_TOLERANCE_FT)) return [];
    const parcel = parcelsNear(boundsOf([point])).find(
      ({ shape }) => shape.type === 'polygons' && shape.polygons.some((rings) => contains(rings, point)),
    );
    const kind = penetrationFt > LEVEL_TOLERANCE_FT ? 'penetration' : 'growth';
    const [{ growthFt }, parts] = [thing.lidar, thing.lidar.outline()];
    const outline = parts.length > 1 ? weld(parts) : parts;
    return [{ kind, worst, penetrationFt, growthFt, things: [thing], outline, parcel: parcel?.id }];
  });
  const isWild = ({ worst: { thing } }: ClearingItem): boolean =>
    thing.lidar!.isOwn && thing.lidar!.isInWood && !thing.lidar!.isUnconfirmed;
  const woods = [...groupBy(items.filter(isWild), ({ kind, parcel }) => `${kind} ${parcel}`).values()]
    .flatMap((alike) => touchingGroups(alike, ({ outline }) => outline[0]!))
    .flatMap((trees) => (trees.length < STAND_TREES ? trees : standOf(trees)));
  return items
    .filter((item) => !isWild(item))
    .concat(woods)
    .sort((a, b) => b.penetrationFt - a.penetrationFt);
}

const standOf = (trees: readonly ClearingItem[]): ClearingItem => ({
  ...maxBy(trees, lowerByFt)!,
  things: trees.flatMap(({ things }) => things),
  outline: weld(trees.flatMap(({ outline }) => outline)),
});

/** The places at which a return that was left out as noise lies above a surface. */
export function penetratingNoiseOf({ airport, chosenCeilings }: AirportMeasurements): number {
  const indexes = chosenCeilings
    .filter(({ isStrictest, site }) => !isStrictest && site.runway.source !== 'none')
    .map((ceiling) => ceiling.index());
  return airport.inventory.lidar!.noise.filter((point) =>
    indexes.some((index) => {
      const facet = index.lowestAt(point as Point);
      return facet !== undefined && point[2]! > valueAt(facet.plane, point);
    }),
  ).length;
}
