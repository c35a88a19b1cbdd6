// What each part of the ILS stands on.
import type { Thing } from '../airport/thing.js';
import { STANDS_OR_CARRIES, thingHas } from '../airport/traits.js';
import { offset } from '../geo/overlay.js';
import { boundsOf, densify, distanceToShape } from '../geo/plane.js';
import type { Point, Ring, Shape, Vertex } from '../geo/shapes.js';
import { otherSafetyArea, outsideSafetyAreaFt } from '../site/areas.js';
import { isFrangible, type Component } from '../site/components.js';
import { TAXIWAY_HALF_WIDTH_FT } from '../site/design-areas.js';
import type { Layout } from '../site/layout.js';

/** For a road or a railroad that is mapped as a line, and for the part's own footing. */
const FOOTING_FT = 12;

/** One reason why a part may not stand where it does. */
export interface Conflict {
  thing: Thing;
  /** `on` its pavement or footprint, or in its `safety-area`. */
  kind: 'on' | 'safety-area';
  /** False where the size of the safety area is not known well enough to tell. */
  isSure: boolean;
}

/** The least distance from an array's whole length, or from a point, to a shape. */
export function distanceFromExtentFt(extent: readonly Point[], shape: Shape): number {
  const points = extent.length > 1 ? densify(extent, 5) : extent;
  return Math.min(...points.map((point) => distanceToShape(point, shape)));
}

/** Runways first. The array's own runway's safety area is left to the rule of 2-5b. */
export function conflictsOf({ site, inventory }: Layout, component: Component): Conflict[] {
  const { extent, kind } = component;
  const mayUseSafetyAreas = isFrangible(site, component);
  const conflicts: Conflict[] = [];
  const add = (thing: Thing, how: Conflict['kind'], isSure = true): void =>
    void conflicts.push({ thing, kind: how, isSure });
  // A part that is set out on the edge of a safety area surveys a few inches to either side.
  const isIn = (ring: Ring): boolean =>
    distanceFromExtentFt(extent, { type: 'polygons', polygons: offset([[ring]], -0.5) as Vertex[][][] }) ===
    0;

  for (const thing of inventory().near(['is-runway'], boundsOf(extent)))
    if (distanceFromExtentFt(extent, thing.shape) === 0) add(thing, 'on');
  const isOnRunway = conflicts.length > 0;
  if (!mayUseSafetyAreas && !isOnRunway) {
    if (kind !== 'localizer' && outsideSafetyAreaFt(site, component.point) < -0.5)
      add(
        {
          key: `safety-area ${site.runway.id}`,
          id: site.runway.id,
          role: 'safety-area',
          source: 'the study',
          shape: { type: 'points', points: extent },
        },
        'safety-area',
        // Declared distances and arresting beds often shorten it, and a study with no aircraft knows of neither.
        !site.guesses.includes('aircraft') ||
          site.study.runway.safetyArea !== undefined ||
          component.point[0] <= site.runway.lengthFt,
      );
    for (const thing of inventory().near(['is-safety-area'], boundsOf(extent))) {
      const { standard, least } = otherSafetyArea(
        site,
        site.airport.otherRunways.find(({ id }) => id === thing.id)!,
      );
      if (isIn(standard)) add(thing, 'safety-area', isIn(least));
    }
  }
  if (!inventory().holds(...STANDS_OR_CARRIES, 'is-water')) return conflicts;

  const reachFt = inventory().holds('is-taxiway')
    ? site.criteria.reader()(`wingspan.${site.aircraft.designGroup}Ft`) / 2
    : 0;
  for (const thing of inventory().near(
    [...STANDS_OR_CARRIES, 'is-water'],
    boundsOf(extent, Math.max(reachFt, FOOTING_FT)),
  )) {
    if (thingHas(thing, 'is-runway') || thingHas(thing, 'grows')) continue;
    const [awayFt, isArea] = [distanceFromExtentFt(extent, thing.shape), thing.shape.type === 'polygons'];
    if (!thingHas(thing, 'is-taxiway')) {
      if (awayFt <= (isArea ? 0 : FOOTING_FT)) add(thing, 'on', thingHas(thing, 'is-parked-on'));
    } else if (awayFt <= (isArea ? 0 : TAXIWAY_HALF_WIDTH_FT[0])) add(thing, 'on');
    else if (mayUseSafetyAreas) {
      if (!isArea && awayFt < TAXIWAY_HALF_WIDTH_FT[1]) add(thing, 'on', false);
    } else if (!isArea) {
      if (awayFt < reachFt - 0.5) add(thing, 'safety-area');
    } else if (awayFt < reachFt - TAXIWAY_HALF_WIDTH_FT[0])
      add(thing, 'safety-area', awayFt < reachFt - TAXIWAY_HALF_WIDTH_FT[1]);
  }
  return conflicts;
}
