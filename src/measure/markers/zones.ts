// 4-3h: how high things rise around a marker beacon.
import type { Thing } from '../../airport/thing.js';
import { UNDER_SURFACES } from '../../airport/traits.js';
import { maxBy } from '../../base/collections.js';
import { lazy } from '../../base/tasks.js';
import type { Reader } from '../../criteria/dimensions.js';
import { clearSectors } from '../../criteria/markers.js';
import { between, distanceBetween, nearestOnShape } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { tanDeg, toDegrees } from '../../geo/units.js';
import type { Layout } from '../../site/layout.js';
import { beaconAxes } from '../../site/marker-boxes.js';
import type { Marker, Site } from '../../site/site.js';
import { Tops } from '../tops.js';

export interface MarkerSight {
  thing: Thing;
  at: Point;
  /** Of its top, above the lower antenna element. */
  angleDeg: number;
  errorDeg: number;
  maxAngleDeg: number;
}

/** `unknown` holds what is in the clear zone, at a height above the beacon that is not known. */
export function clearZoneOf(
  { site, inventory }: Layout,
  marker: Marker,
  dim: Reader,
): { sights: MarkerSight[]; unknown: Thing[] } {
  const tops = new Tops(site);
  const beacon = lazy(() => tops.groundAt(marker.point));
  const sights: MarkerSight[] = [];
  const unknown = new Set<Thing>();
  for (const { polygons, maxAngleDeg } of clearSectors(dim, marker.kind, beaconAxes(marker))) {
    for (const { thing, part } of inventory().inside(UNDER_SURFACES, polygons)) {
      const at = nearestOnShape(marker.point, part);
      const top = tops.at(thing, at);
      const base = marker.ground.source === 'runway' ? beacon() : marker.ground;
      // A top above sea level needs the beacon's own elevation, which the runway's is no guide to.
      if (!top || (!top.isOnGround && base.source === 'runway')) {
        unknown.add(thing);
        continue;
      }
      // So near the beacon, the error of the ground under a height is the beacon's too.
      const ownGroundFt =
        top.source === 'dem' && beacon().source === 'dem' ? beacon().elevationFt : top.groundFt;
      const errorFt = top.isOnGround
        ? (thing.accuracy?.verticalFt ?? 0) + top.dropFt
        : top.errorFt + base.errorFt;
      const aboveFt =
        top.elevationFt - (top.isOnGround ? ownGroundFt : base.elevationFt) - marker.antennaHeightFt;
      const angleOf = (upFt: number): number =>
        toDegrees(Math.atan2(upFt, distanceBetween(at, marker.point)));
      const angleDeg = angleOf(aboveFt);
      const errorDeg = Math.abs(
        angleOf(aboveFt + (angleDeg > maxAngleDeg ? -errorFt - top.lessFt : errorFt + top.moreFt)) - angleDeg,
      );
      sights.push({ thing, at, angleDeg, errorDeg, maxAngleDeg });
    }
  }
  return { sights, unknown: [...unknown] };
}

const HILL_BEARINGS = 24;
const HILL_RANGES = [0.25, 0.5, 0.75, 1];

/** The ground that stands highest above its sector's limit, by more than the DEM's accuracy; undefined where none does. */
export function hillBeside(
  { airport: { ground } }: Site,
  marker: Marker,
  dim: Reader,
): Omit<MarkerSight, 'thing' | 'errorDeg'> | undefined {
  const accuracyFt = ground.demAt(...marker.point)?.accuracyFt;
  if (accuracyFt === undefined) return undefined;
  const antennaFt = ground.elevationFt(...marker.point) + marker.antennaHeightFt;
  const hills = clearSectors(dim, marker.kind, beaconAxes(marker)).flatMap(({ polygons, maxAngleDeg }) => {
    const rim = polygons[0]![0]!.slice(1);
    const step = Math.ceil((4 * rim.length) / HILL_BEARINGS);
    return rim
      .filter((_, i) => i % step === 0)
      .flatMap((edge) => HILL_RANGES.map((share) => between(marker.point, edge, share)))
      .flatMap((at) => {
        const [aboveFt, awayFt] = [ground.elevationFt(...at) - antennaFt, distanceBetween(at, marker.point)];
        return aboveFt - accuracyFt > awayFt * tanDeg(maxAngleDeg)
          ? [{ at, maxAngleDeg, angleDeg: toDegrees(Math.atan2(aboveFt, awayFt)) }]
          : [];
      });
  });
  return maxBy(hills, ({ angleDeg, maxAngleDeg }) => angleDeg - maxAngleDeg);
}
