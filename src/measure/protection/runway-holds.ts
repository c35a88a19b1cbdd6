// What lies inside a runway's own holding position is part of that runway.
import { partInside } from '../../airport/inventory.js';
import { stripOf } from '../../airport/runways.js';
import { minBy } from '../../base/collections.js';
import { oncePerObject } from '../../base/tasks.js';
import type { CriticalArea } from '../../criteria/critical-areas.js';
import { holdingPositionFt } from '../../criteria/design-standards.js';
import { boundsOf, distanceBetween, nearestOnShape } from '../../geo/plane.js';
import type { Point, Vertex } from '../../geo/shapes.js';
import { designRunwaysOf, fromCenterlineFt, type DesignRunway } from '../../site/design-runways.js';
import type { Site } from '../../site/site.js';

/** A marking this near a place shows where the holding position is there. */
const MARKED_WITHIN_FT = 150;
/** Paint is traced to about this, and no runway's own holding position is farther out than the second. */
const [TRACED_FT, FARTHEST_FT] = [10, 350];

/** A runway that only lies beside an area sends traffic into it, as any taxiway does. */
const runwaysThrough = oncePerObject((site: Site) =>
  oncePerObject((area: CriticalArea) =>
    designRunwaysOf(site).filter(
      (runway) =>
        fromCenterlineFt(runway, [0, 0]) < 1 ||
        partInside(
          { type: 'polygons', polygons: [[[...stripOf(runway, runway.widthFt)]]] },
          area.polygons,
        ) !== undefined,
    ),
  ),
);

/** Of the area's own runway, and those that run through it. */
export const nearestRunwayTo = (site: Site, area: CriticalArea, point: Vertex): DesignRunway =>
  minBy(runwaysThrough(site)(area), (runway) => fromCenterlineFt(runway, point))!;

/** A marking belongs to the runway that it is nearest to. */
export const isNearest = (site: Site, runway: DesignRunway, point: Vertex): boolean =>
  minBy(designRunwaysOf(site), (each) => fromCenterlineFt(each, point)) === runway;

/** By the painted holding positions where they are mapped, and otherwise by the standard. */
export function isInsideRunwayHold(site: Site, area: CriticalArea, point: Point): boolean {
  const runway = nearestRunwayTo(site, area, point);
  const awayFt = fromCenterlineFt(runway, point);
  if (awayFt > FARTHEST_FT + TRACED_FT && !runway.spec.design?.holdingPositionFt) return false;
  const painted = site.airport.inventory
    .near(['marks-runway-hold'], boundsOf([point], MARKED_WITHIN_FT))
    .map(({ shape }) => nearestOnShape(point, shape))
    .filter(
      (each) =>
        distanceBetween(each, point) <= MARKED_WITHIN_FT &&
        fromCenterlineFt(runway, each) <= FARTHEST_FT &&
        isNearest(site, runway, each),
    );
  const marking = minBy(painted, (each) => distanceBetween(each, point));
  if (marking) return awayFt <= fromCenterlineFt(runway, marking) + TRACED_FT;
  return (
    awayFt <=
    (runway.spec.design?.holdingPositionFt ?? holdingPositionFt(site.criteria.reader(), runway.least)) + 0.5
  );
}
