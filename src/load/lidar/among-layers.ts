// What the study's other layers tell of the things that lidar saw.
import { boxOfThing, ThingIndex } from '../../airport/thing-index.js';
import type { Thing } from '../../airport/thing.js';
import { thingHas } from '../../airport/traits.js';
import { minBy } from '../../base/collections.js';
import { clamp, distanceToShape, verticesOf } from '../../geo/plane.js';
import type { Point, Polygon, Vertex } from '../../geo/shapes.js';
import { vertexPaths } from '../objects/place.js';
import { fromRunwaysFt, type RunwayLine } from './reach.js';

/** A surveyed point is the same thing if it lies this near, or within its own accuracy up to the second figure. */
const [SAME_WITHIN_FT, FARTHEST_SAME_FT] = [15, 50];
/** Tops that differ by no more than the first agree. Lidar may show a structure higher by the second, as with a mast on it. */
const [SAME_TOP_FT, MOST_HIGHER_FT] = [2, 15];
/** How far from a centerline, and how high, an aircraft or a vehicle may be. */
const [AIRCRAFT, VEHICLE] = [
  { withinFt: 75, heightFt: 80 },
  { withinFt: 25, heightFt: 23 },
];

const awayFt = ([alongFt, rightFt]: Vertex, { shape }: Thing): number =>
  distanceToShape([alongFt, rightFt], shape);

/** Gives the things that only lidar has. A mapped thing that it saw too is changed in place, so that it counts once. */
export function amongLayers(
  seen: readonly Thing[],
  mapped: readonly Thing[],
  runways: readonly RunwayLine[],
): Thing[] {
  const index = new ThingIndex(mapped.filter(({ isProposed }) => !isProposed));
  const own: Thing[] = [];
  const twins = new Map<Thing, Thing[]>();
  for (const thing of seen) {
    const [left, bottom, right, top] = boxOfThing(thing);
    const { withinFt } = AIRCRAFT;
    const near =
      thing.lidar!.kind === 'stand'
        ? []
        : index.near([left - withinFt, bottom - withinFt, right + withinFt, top + withinFt]);
    const twin = minBy(
      near.filter((other) => isSame(thing, other)),
      (other) => awayFt(verticesOf(thing.shape)[0]!, other),
    );
    if (twin && !twins.get(twin)?.push(thing)) twins.set(twin, [thing]);
    if (twin) continue;
    if (mayBeTraffic(thing, near, runways)) {
      thing.description = 'perhaps an aircraft or a vehicle, unconfirmed';
      Object.assign(thing.lidar!, { isUnconfirmed: true, growthFt: 0, unseenFt: 0 });
    }
    own.push(thing);
  }
  for (const [twin, parts] of twins) absorb(twin, parts);
  return own;
}

/** NaN where it is not known, or may be read in two ways. A shape with Z counts as high as its lowest vertex. */
function topOf({ otherTops, mayBeGround, elevationFt, heightFt = NaN, shape }: Thing, seen: Thing): number {
  if (otherTops || mayBeGround) return NaN;
  if (elevationFt === undefined) return (seen.groundFt ?? NaN) + heightFt;
  return verticesOf(shape).reduce((least, [, , z = least]) => Math.min(least, z), elevationFt);
}

function isSame(seen: Thing, mapped: Thing): boolean {
  if (!thingHas(mapped, 'stands')) return false;
  const { kind, isUnconfirmed, mayBeEquipment } = seen.lidar!;
  const [higherFt, vertices] = [seen.elevationFt! - topOf(mapped, seen), verticesOf(seen.shape)];
  const grows = thingHas(mapped, 'grows');
  // An outline stands for all that lies within it and under its top.
  if (mapped.shape.type !== 'points')
    return (
      higherFt <= SAME_TOP_FT &&
      (grows ? kind !== 'structure' : mayBeEquipment) &&
      (!grows || mapped.shape.type === 'lines' || awayFt(vertices[0]!, mapped) === 0) &&
      vertices.every((vertex) => awayFt(vertex, mapped) <= SAME_WITHIN_FT)
    );
  const withinFt = clamp(mapped.accuracy?.horizontalFt ?? 0, SAME_WITHIN_FT, FARTHEST_SAME_FT);
  if (mapped.shape.points.length > 1 || !vertices.some((vertex) => awayFt(vertex, mapped) <= withinFt))
    return false;
  if (isUnconfirmed) return higherFt <= SAME_TOP_FT;
  if (grows)
    return kind !== 'structure' && !Number.isNaN(higherFt) && awayFt(vertices[0]!, mapped) <= 2 * withinFt;
  return mayBeEquipment ? higherFt <= MOST_HIGHER_FT : Math.abs(higherFt) <= SAME_TOP_FT;
}

/** A surveyed point takes on lidar's points too, so that neither a wide crown nor later growth is lost. */
function absorb(mapped: Thing, parts: readonly Thing[]): void {
  const highest = minBy(parts, ({ elevationFt }) => -elevationFt!)!;
  const { shape } = mapped;
  const grows = thingHas(mapped, 'grows');
  mapped.lidar = {
    ...highest.lidar!,
    kind: !grows ? 'structure' : shape.type === 'points' ? 'tree' : 'stand',
    isOwn: false,
    isUnconfirmed: false,
    unseenFt: 0,
    growthFt: grows ? highest.lidar!.growthFt : 0,
    outline: () =>
      shape.type === 'polygons'
        ? (shape.polygons as unknown as Polygon[])
        : parts.flatMap(({ lidar }) => lidar!.outline()),
  };
  if (shape.type !== 'points') return raiseOutline(mapped, parts);
  const [[alongFt, rightFt], topFt] = [shape.points[0]!, topOf(mapped, highest)];
  mapped.shape = {
    type: 'points',
    points: [[alongFt, rightFt, topFt], ...parts.flatMap((part) => verticesOf(part.shape))],
  };
  mapped.elevationFt = Math.max(topFt, highest.elevationFt!);
  if (grows && highest.elevationFt! > topFt) mapped.lidar.unseenFt = highest.lidar!.unseenFt;
  if (mapped.heightFt !== undefined) mapped.heightFt += mapped.elevationFt - topFt;
  else mapped.groundFt ??= highest.groundFt;
}

/** An outline takes the higher top too. What is unconfirmed only leaves it in doubt. */
function raiseOutline(mapped: Thing, parts: readonly Thing[]): void {
  const overFt = (part: Thing): number => part.elevationFt! - topOf(mapped, part);
  const worst = minBy(parts, (part) => -overFt(part))!;
  const byFt = overFt(worst);
  if (byFt <= 0) return;
  mapped.lidar!.unseenFt = worst.lidar!.isUnconfirmed
    ? byFt
    : thingHas(mapped, 'grows')
      ? worst.lidar!.unseenFt
      : 0;
  if (worst.lidar!.isUnconfirmed) return;
  if (mapped.elevationFt !== undefined) mapped.elevationFt += byFt;
  if (mapped.heightFt !== undefined) mapped.heightFt += byFt;
  for (const path of vertexPaths(mapped.shape))
    path.forEach(([x, y, z], i) => (path[i] = z === undefined ? [x, y] : [x, y, z + byFt]));
}

/** Whatever was on the pavement during the flight is in the cloud. */
function mayBeTraffic(seen: Thing, near: readonly Thing[], runways: readonly RunwayLine[]): boolean {
  const { heightFt = 0, lidar, shape } = seen;
  const top = verticesOf(shape)[0]!;
  if (lidar!.kind === 'stand' || heightFt > AIRCRAFT.heightFt) return false;
  if (fromRunwaysFt(runways, top as Point) <= AIRCRAFT.withinFt) return true;
  return near.some((way) => {
    const traffic = thingHas(way, 'carries-aircraft')
      ? AIRCRAFT
      : thingHas(way, 'carries-vehicles')
        ? VEHICLE
        : undefined;
    return (
      traffic !== undefined &&
      heightFt <= traffic.heightFt &&
      (lidar!.kind !== 'tree' || lidar!.mayBeEquipment || way.shape.type === 'polygons') &&
      awayFt(top, way) <= (way.shape.type === 'polygons' ? 0 : traffic.withinFt)
    );
  });
}
