// From the things that are mapped to the reflectors that the signal models can sum.
import type { Inventory } from '../airport/inventory.js';
import { pointOf } from '../airport/position.js';
import type { Thing, ThingRole } from '../airport/thing.js';
import { thingHas } from '../airport/traits.js';
import { sumBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { lazy } from '../base/tasks.js';
import {
  Axes,
  boundsOf,
  boundsRing,
  clamp,
  distanceToShape,
  pathsOf,
  rectangle,
  verticesOf,
  type Bounds,
} from '../geo/plane.js';
import type { Point, Ring } from '../geo/shapes.js';
import { tanDeg, toRadians } from '../geo/units.js';
import { AIRCRAFT_TYPES, type Reflector } from '../signal/reflectors/index.js';
import { nearestRunwayLevel } from '../site/ground-level.js';
import type { Facility, Site } from '../site/site.js';

/** What stands within range of the runway. */
export interface Reflectors {
  modeled: Reflector[];
  thingOf: ReadonlyMap<Reflector, Thing>;
  unknownHeight: Thing[];
  /** Plants, and structures with no outline to model, such as a tower that is mapped as a point. */
  shapeless: Thing[];
  /** The farthest, where there are more walls than can be summed in a reasonable time. */
  tooMany: Thing[];
}

/** An obstacle that is mapped as a line may be a wire or a wall, so it has no model. */
const LINE_KINDS: Partial<Record<ThingRole, 'fence' | 'power-line'>> = {
  fence: 'fence',
  building: 'fence',
  'power-line': 'power-line',
};

/** What an obstacle survey calls a structure with broad sides. */
const BROAD =
  /\b(bldg|building|hangar|terminal|tank|silo|elevator|stadium|dome|bridge|plant|sign|wall|ship|atct|ctrl twr|cool twr)/i;

/** The sum takes about a second for every 2,000 walls. */
const MOST_WALLS = 50_000;

export const wallCount = ({ shape }: Thing): number => sumBy(pathsOf(shape), ({ length }) => length);

/** The things to leave out so that the rest have few enough walls. Those nearest to the runway are kept. */
function beyondBudget({ runway }: Site, things: readonly Thing[]): Thing[] {
  if (sumBy(things, wallCount) <= MOST_WALLS) return [];
  const byDistance = things
    .map((thing) => {
      const [alongFt, rightFt] = footOf(thing);
      return { thing, awayFt: Math.hypot(alongFt - clamp(alongFt, 0, runway.lengthFt), rightFt) };
    })
    .sort((a, b) => a.awayFt - b.awayFt);
  let walls = 0;
  return byDistance.flatMap(({ thing }) => {
    if (walls + wallCount(thing) > MOST_WALLS) return [thing];
    walls += wallCount(thing);
    return [];
  });
}

export function hasOutline({ shape, role }: Thing): boolean {
  return shape.type === 'polygons' || (shape.type === 'lines' && role in LINE_KINDS);
}

export function reflectorBounds({ runway, localizer, criteria }: Site): Bounds {
  const rangeFt = criteria.reader()('signal.reflectors.rangeFt');
  return boundsOf([[0, 0], [runway.lengthFt, 0], localizer.point], rangeFt);
}

/** Where a thing's ground is read: its middle, so that the order of its vertices does not matter. */
function footOf({ shape }: Thing): Point {
  const [minAlong, minRight, maxAlong, maxRight] = boundsOf(verticesOf(shape));
  return [(minAlong + maxAlong) / 2, (minRight + maxRight) / 2];
}

/** The ground that the reflectors stand on. */
export function reflectorRings(site: Site): Ring[] {
  return site.airport.inventory
    .near(['reflects'], reflectorBounds(site))
    .filter(hasOutline)
    .map((thing) => boundsRing(boundsOf([footOf(thing)], 1)));
}

/** For a thing with an outline. `groundFt` is the DEM's, or NaN. It is undefined where the height is not known. */
export function reflectorOf(site: Site, thing: Thing, groundFt: number): Reflector | undefined {
  const size = sizeOf(site, thing, groundFt);
  if (!size) return undefined;
  const { id, role, shape, reflection } = thing;
  const isArea = shape.type === 'polygons';
  if (isArea && role !== 'fence' && role !== 'power-line')
    return { kind: 'building', id, ...size, reflection, footprint: shape.polygons };
  const lines = pathsOf(shape).map((path) => (isArea ? [...path, path[0]!] : path));
  return { kind: LINE_KINDS[role]!, id, ...size, reflection, lines };
}

function sizeOf(
  site: Site,
  thing: Thing,
  groundFt: number,
): { heightFt: number; baseElevationFt?: number } | undefined {
  const { elevationFt: topFt, heightFt } = thing;
  const hasLevels = site.runway.source !== 'none';
  // A DEM that disagrees with the runway's elevations would lift every reflector by the difference.
  const baseFt =
    hasLevels && !Number.isNaN(groundFt) ? groundFt - (site.airport.demOffsetFt ?? 0) : undefined;
  if (topFt === undefined || !hasLevels)
    return heightFt === undefined ? undefined : { heightFt: Math.max(0, heightFt), baseElevationFt: baseFt };
  const baseElevationFt =
    baseFt ??
    (heightFt === undefined ? nearestRunwayLevel(site, footOf(thing)).elevationFt : topFt - heightFt);
  return { heightFt: Math.max(0, topFt - baseElevationFt), baseElevationFt };
}

function parkedAircraftOf({ study, airport: { frame } }: Site): [Reflector, Thing][] {
  return (study.parkedAircraft ?? []).map((spec, i) => {
    const place = `parkedAircraft[${i}]`;
    const point = pointOf(frame, spec, place);
    if (!point)
      throw new InputError('this has no place. Give lat and lon, or alongFt and rightFt.', { place });
    const { type, id = `${type}-${i + 1}` } = spec;
    const headingDeg = spec.headingDeg - frame.bearingDeg;
    const { lengthFt, fuselageFt, tailFt } = AIRCRAFT_TYPES[type];
    const fuselage = rectangle([-lengthFt / 2, lengthFt / 2], [-fuselageFt / 2, fuselageFt / 2]);
    const outline = fuselage.map(new Axes(point, toRadians(headingDeg)).place);
    return [
      { kind: 'aircraft', id, type, point, headingDeg },
      {
        id,
        source: 'the study',
        role: 'parked-aircraft',
        heightFt: tailFt,
        shape: { type: 'polygons', polygons: [[outline]] },
      },
    ];
  });
}

/** Finds a site's reflectors in any inventory. A thing always gives the same object, so a model sums it only once. */
export function reflectorFinder(site: Site): (inventory: Inventory) => Reflectors {
  const made = new WeakMap<Thing, Reflector | undefined>();
  const parked = lazy(() => parkedAircraftOf(site));
  return (inventory) => {
    const thingOf = new Map(parked());
    const [unknownHeight, shapeless]: [Thing[], Thing[]] = [[], []];
    for (const thing of inventory.near(['stands'], reflectorBounds(site))) {
      const reflects = thingHas(thing, 'reflects');
      if (reflects && hasOutline(thing)) {
        if (!made.has(thing))
          made.set(thing, reflectorOf(site, thing, site.airport.ground.elevationFt(...footOf(thing))));
        const reflector = made.get(thing);
        if (reflector) thingOf.set(reflector, thing);
        else unknownHeight.push(thing);
      } else if (reflects && thing.heightFt === undefined && thing.elevationFt === undefined)
        unknownHeight.push(thing);
      else shapeless.push(thing);
    }
    const tooMany = beyondBudget(site, [...thingOf.values()].slice(parked().length));
    for (const thing of tooMany) thingOf.delete(made.get(thing)!);
    return { modeled: [...thingOf.keys()], thingOf, unknownHeight, shapeless, tooMany };
  };
}

/** Those of the shapeless things that look large from an antenna, and are not well behind it. */
export function sizableFrom(site: Site, antenna: Facility, shapeless: readonly Thing[]): Thing[] {
  if (shapeless.length === 0) return [];
  const dim = site.criteria.reader();
  const broadRise = tanDeg(dim('signal.unmodeled.broadDeg'));
  const slenderRise = tanDeg(dim('signal.unmodeled.slenderDeg'));
  const [behindFt, unknownFt] = [dim('signal.unmodeled.behindFt'), dim('signal.unmodeled.unknownHeightFt')];
  const hasLevels = site.runway.source !== 'none';
  return shapeless.filter((thing) => {
    const { shape, role, elevationFt, heightFt, description = '' } = thing;
    const aboveFt =
      hasLevels && elevationFt !== undefined ? elevationFt - antenna.ground.elevationFt : Infinity;
    // A low thing on high ground is a matter of terrain, which is judged apart.
    const tallFt = heightFt ?? (aboveFt < Infinity ? aboveFt : unknownFt);
    // Most are single points, and there may be a million.
    const only = shape.type === 'points' && shape.points.length === 1 ? shape.points[0]! : undefined;
    const distanceFt = only
      ? Math.sqrt((only[0] - antenna.point[0]) ** 2 + (only[1] - antenna.point[1]) ** 2)
      : distanceToShape(antenna.point, shape);
    if (tallFt <= broadRise * distanceFt) return false;
    const isBroad = role === 'building' || shape.type !== 'points' || BROAD.test(description);
    if (tallFt <= slenderRise * distanceFt && !(isBroad && thingHas(thing, 'reflects'))) return false;
    return pathsOf(shape).some((path) => path.some(([alongFt]) => alongFt < antenna.point[0] + behindFt));
  });
}

/** What keeps a prediction from standing for the whole site. */
export interface ReflectorGaps {
  hasBuildingLayer: boolean;
  /** Why a layer of reflectors cannot be trusted to be whole, if one cannot. */
  doubt: string | undefined;
  unknownHeight: Thing[];
  unmodeled: Thing[];
  tooMany: Thing[];
}

export function reflectorGaps(
  site: Site,
  inventory: Inventory,
  { unknownHeight, shapeless, tooMany }: Reflectors,
  antenna: Facility,
): ReflectorGaps {
  return {
    hasBuildingLayer: inventory.rolesMapped(['reflects']).includes('building'),
    doubt: inventory.doubtAbout(['reflects']),
    unknownHeight,
    tooMany,
    unmodeled: sizableFrom(site, antenna, shapeless),
  };
}
