// What a site adds to the airport's inventory, and which of the mapped things are its own parts.
import type { Inventory } from '../airport/inventory.js';
import { pointOf } from '../airport/position.js';
import type { Thing } from '../airport/thing.js';
import { InputError } from '../base/errors.js';
import { AIRCRAFT_TYPES } from '../criteria/aircraft-types.js';
import type { Reader } from '../criteria/dimensions.js';
import {
  Axes,
  boundsOf,
  clamp,
  distanceBetween,
  nearestOnSegment,
  rectangle,
  verticesOf,
  type Bounds,
} from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Ring, Vertex } from '../geo/shapes.js';
import { toRadians } from '../geo/units.js';
import type { Reflector } from '../signal/reflectors/reflector.js';
import { otherSafetyArea, pavementRing } from './areas.js';
import { isFrangible, type Component } from './components.js';
import { runwaysAmongTaxiways } from './runway-pavement.js';
import type { Site } from './site.js';

const STUDY = 'the study';

const NAVAID =
  /\b(navaid|ils|loc|llz|localizer|gs|gp|glide ?(slope|path)|dme|ndb|marker|monitor|ffm|[imo]m)\b/i;
/** What a survey may call an antenna, a mast or a shelter without naming the ILS. */
const ANY_MAST = /^$|\b(antenna|ant|mast|tower|twr|pole|ol|obstruction light)\b/i;
const ANY_SHELTER = /^$|\b(shelter|building|bldg|hut|equipment)\b/i;
const APPROACH_LIGHT =
  /\b(app(roa)?ch (light|lgt|lt)\w*|als|mals[rf]?|alsf\w*|ssal[sfr]|odals|rail|flasher)\b/i;
const RUNWAY_LIGHT =
  /\b((runway|rwy|taxiway|twy|threshold|edge) (light|lgt|lt)\w*|papi|vasi|reils?|signs?)\b/i;

/** A part as a thing. `system` is the runway end that it serves. */
export const partThing = ({ label, extent, heightFt, ground }: Component, system: string): Thing => ({
  key: `${label} ${system}`,
  id: label,
  role: 'ils-part',
  source: STUDY,
  heightFt,
  elevationFt: heightFt === undefined ? undefined : ground.elevationFt + heightFt,
  shape: extent.length > 1 ? { type: 'lines', lines: [extent] } : { type: 'points', points: extent },
});

export function inventoryOf(site: Site, components: readonly Component[]): Inventory {
  const { inventory, otherRunways, standIn } = site.airport;
  // With no ILS, no mapped thing is one of its parts.
  if (standIn) return inventory;
  const area = (role: Thing['role'], id: string, ring: Ring): Thing => ({
    key: `${role} ${id}`,
    id,
    role,
    source: STUDY,
    shape: { type: 'polygons', polygons: [[[...ring]]] },
  });
  const own = [
    area('own-runway', site.runway.id, pavementRing(site)),
    ...otherRunways.map((other) => area('safety-area', other.id, otherSafetyArea(site, other).standard)),
    ...components.map((component) => partThing(component, site.runway.id)),
    ...parkedAircraftOf(site).map(({ thing }) => thing),
  ];
  const fixtures = new Map(inventory.fixtures);
  if (inventory.maps('stands')) {
    const dim = site.criteria.reader();
    for (const component of components)
      for (const { key } of twinsOf(component, inventory, dim))
        fixtures.set(key, isFrangible(site, component) ? 'frangible' : 'rigid');
    for (const { key } of lightsOf(site, dim)) fixtures.set(key, 'frangible');
  }
  const runways = inventory.maps('is-taxiway') ? runwaysAmongTaxiways(site) : [];
  return inventory.without(runways.map(({ key }) => key)).with(own, fixtures);
}

/** The study's parked aircraft: each as a thing, and as the signal's model takes it. */
export function parkedAircraftOf({
  study,
  airport: { frame },
}: Site): { thing: Thing; reflector: Reflector }[] {
  return (study.parkedAircraft ?? []).map((spec, i) => {
    const key = `parkedAircraft[${i}]`;
    const point = pointOf(frame, spec, key);
    if (!point)
      throw new InputError('this has no place. Give lat and lon, or alongFt and rightFt.', { place: key });
    const { type, id = `${type}-${i + 1}` } = spec;
    const headingDeg = spec.headingDeg - frame.bearingDeg;
    const { lengthFt, fuselageFt, tailFt } = AIRCRAFT_TYPES[type];
    const fuselage = rectangle([-lengthFt / 2, lengthFt / 2], [-fuselageFt / 2, fuselageFt / 2]);
    const outline = fuselage.map(new Axes(point, toRadians(headingDeg)).place);
    return {
      thing: {
        key,
        id,
        source: STUDY,
        role: 'parked-aircraft',
        heightFt: tailFt,
        shape: { type: 'polygons', polygons: [[outline]] },
      },
      reflector: { kind: 'aircraft', id, type, point, headingDeg },
    };
  });
}

const wordsOf = ({ description }: Thing): string => description?.replaceAll('_', ' ') ?? '';

const mayBeFixed = ({ role }: Thing): boolean => role === 'obstacle' || role === 'building';

/** The mapped things that are this component: they stand where it does, are no taller, and are not called something else. */
function twinsOf(
  { kind, extent, heightFt, ground, proposed }: Component,
  inventory: Inventory,
  dim: Reader,
): Thing[] {
  const [namedFt, unnamedFt] = [dim('fixed.namedWithinFt'), dim('fixed.unnamedWithinFt')];
  const isShelter = kind.endsWith('shelter');
  const awayFt = (vertex: Vertex): number =>
    distanceBetween(vertex, nearestOnSegment(vertex, extent[0]!, extent.at(-1)!));
  return inventory.near(['stands'], boundsOf(extent, namedFt)).filter((thing) => {
    // Lidar names nothing, so a part is known by its place and its size. A mast's height is often only our estimate.
    if (thing.lidar?.isOwn) {
      const tallestFt = Math.max(heightFt ?? 0, kind === 'glide-slope' ? dim('fixed.tallestFt') : 0);
      const [topFt, ...othersFt] = verticesOf(thing.shape).map(awayFt);
      return (
        !proposed &&
        thing.lidar.mayBeEquipment &&
        topFt! <= (isShelter ? namedFt : unnamedFt) &&
        othersFt.every((ft) => ft <= namedFt) &&
        (thing.heightFt ?? thing.elevationFt! - ground.elevationFt) <= tallestFt + dim('fixed.tallerByFt')
      );
    }
    if (!mayBeFixed(thing)) return false;
    const words = wordsOf(thing);
    const isNamed = NAVAID.test(words) || (words === '' && NAVAID.test(thing.id));
    // Where we chose the place, whatever already stands there is in the way, unless it is called a navaid.
    if (!isNamed && (proposed || !(isShelter ? ANY_SHELTER : ANY_MAST).test(words))) return false;
    if (thing.role === 'building' && !isShelter && !isNamed) return false;

    const reachFt = isNamed ? clamp(thing.accuracy?.horizontalFt ?? 0, namedFt, 2 * namedFt) : unnamedFt;
    const vertices = verticesOf(thing.shape);
    // The corners of a footprint lie farther out than its middle does.
    const cornerFt = vertices.length > 1 ? dim('fixed.footprintFt') : 0;
    if (vertices.some((vertex) => awayFt(vertex) > reachFt + cornerFt)) return false;

    const tallFt =
      thing.elevationFt === undefined
        ? thing.heightFt
        : thing.elevationFt - ground.elevationFt - ground.errorFt;
    if (tallFt === undefined) return isNamed;
    // The study may not know the height of an antenna that is called a navaid, and no part of an ILS is taller than this.
    return (
      tallFt <=
      (isNamed ? Math.max(dim('fixed.tallestFt'), heightFt ?? 0) : (heightFt ?? 0)) + dim('fixed.tallerByFt')
    );
  });
}

function isLight(thing: Thing): boolean {
  const words = wordsOf(thing) || thing.id;
  return mayBeFixed(thing) && (APPROACH_LIGHT.test(words) || RUNWAY_LIGHT.test(words));
}

/** Approach lights that lie in the lane off either end and under the highest light plane, and low lights and signs beside the runway. */
function lightsOf({ airport, runway }: Site, dim: Reader): Thing[] {
  const [laneFt, reachFt] = [dim('lightPlane.halfWidthFt'), dim('fixed.lightsReachFt')];
  const bounds: Bounds = [-runway.displacedFt - reachFt, -2 * laneFt, runway.lengthFt + reachFt, 2 * laneFt];
  return airport.inventory
    .only(isLight)
    .near(['stands'], bounds)
    .filter((thing) => {
      const isApproachLight = APPROACH_LIGHT.test(wordsOf(thing) || thing.id);
      if (thing.shape.type !== 'points') return false;
      return thing.shape.points.every(([alongFt, rightFt]) => {
        if (isApproachLight && Math.abs(rightFt) > laneFt) return false;
        const beyondFt = isApproachLight ? Math.max(0, -alongFt, alongFt - runway.lengthFt) : 0;
        const aboveFt =
          thing.elevationFt === undefined
            ? (thing.heightFt ?? 0)
            : thing.elevationFt - elevationOn(runway.profile, clamp(alongFt, 0, runway.lengthFt));
        return aboveFt <= dim('fixed.lightHeightFt') + beyondFt / dim('ofz.approach.run');
      });
    });
}
