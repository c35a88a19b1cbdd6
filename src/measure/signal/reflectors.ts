// From the things that are mapped to the reflectors that the signal models can sum.
import { extent, mean } from 'd3-array';
import type { Inventory } from '../../airport/inventory.js';
import { boxOfPart, partsOf, pathsOfPart, ringsOf, type Part } from '../../airport/parts.js';
import { TALLEST_FT, type Thing, type ThingRole } from '../../airport/thing.js';
import { thingHas } from '../../airport/traits.js';
import { groupBy, isSameList, maxBy, unique } from '../../base/collections.js';
import { lazy, oncePerObject } from '../../base/tasks.js';
import { weld } from '../../geo/overlay.js';
import { boundsOf, boundsOverlap, type Bounds } from '../../geo/plane.js';
import type { Point, Polygon } from '../../geo/shapes.js';
import { TOUCHING_FT, touchingGroups } from '../../geo/touching.js';
import type { Reflector } from '../../signal/reflectors/index.js';
import { nearestRunwayLevel } from '../../site/ground-level.js';
import { parkedAircraftOf } from '../../site/own-things.js';
import type { Site } from '../../site/site.js';
import { Tops } from '../tops.js';

/** What stands within range of the runway, and has an outline and a height. */
export interface Reflectors {
  modeled: Reflector[];
  /** A building that is drawn in adjoining parts is one reflector. */
  thingsOf: ReadonlyMap<Reflector, readonly Thing[]>;
  /** Each at its lowest reading, and without the part that lies below the airfield. Undefined where that changes none. */
  lowered: Reflector[] | undefined;
  /** The things whose tops the ground shows to be wrong. */
  misread: Thing[];
}

/** An obstacle that is mapped as a line may be a wire or a wall, so it has no model. */
const LINE_KINDS: Partial<Record<ThingRole, 'fence' | 'power-line'>> = {
  fence: 'fence',
  building: 'fence',
  'power-line': 'power-line',
};
/** Roofs nearer together than this are one, at the higher level. */
const SAME_ROOF_FT = 1;
/** Ground less far below the runway than this is the airfield's own drainage. */
const HOLLOW_FT = 5;

/** A crane's shape is its swing, and a jib is no wall. */
export const hasOutline = ({ shape, role }: Thing): boolean =>
  role !== 'crane' && (shape.type === 'polygons' || (shape.type === 'lines' && role in LINE_KINDS));

export const hasHeight = ({ heightFt, elevationFt, otherTops }: Thing): boolean =>
  (heightFt ?? elevationFt) !== undefined && otherTops?.mostHeightFt !== TALLEST_FT;

export function reflectorBounds({ runway, localizer, criteria }: Site): Bounds {
  const rangeFt = criteria.reader()('signal.reflectors.rangeFt');
  return boundsOf([[0, 0], [runway.lengthFt, 0], localizer.point], rangeFt);
}

/** One part of a thing, on its own ground. */
interface Piece {
  thing: Thing;
  part: Part;
  middle: Point;
  /** Undefined where nothing gives it, so that the piece stands on the airfield. */
  baseFt: number | undefined;
  /** In the tallest reading of its file, and in the lowest. */
  heightFt: number;
  leastHeightFt: number;
  isKnown: boolean;
}

interface Made {
  pieces: readonly Piece[];
  reflector: Reflector;
  lowered: Reflector;
}

/** Finds a site's reflectors in any inventory. The same things give the same object, so a model sums them only once. */
export class ReflectorFinder {
  private readonly piecesOf = oncePerObject((thing: Thing) =>
    partsOf(thing.shape).map((part, i) => this.pieceOf(thing, part, i)),
  );
  private readonly madeFrom = oncePerObject<Piece, Made[]>(() => []);
  private readonly parked = lazy(() => parkedAircraftOf(this.site));
  private readonly tops: Tops;
  private last: { things: readonly Thing[]; bounds: Bounds; found: Reflectors } | undefined;

  constructor(private readonly site: Site) {
    this.tops = new Tops(site);
  }

  /** Whether a thing can be summed. A top above sea level is no height where the runway has no elevations. */
  canModel(thing: Thing): boolean {
    const hasLevels = this.site.runway.source !== 'none';
    return (
      hasOutline(thing) &&
      thingHas(thing, 'reflects') &&
      (hasLevels ? hasHeight(thing) : thing.heightFt !== undefined)
    );
  }

  find(inventory: Inventory, bounds: Bounds): Reflectors {
    const things = inventory
      .only(hasOutline)
      .near(['reflects'], bounds, (thing) => this.canModel(thing))
      .filter((thing) => this.canModel(thing));
    // Another type of antenna, or a proposal that does not reflect, meets the same things.
    const { last } = this;
    if (last && String(last.bounds) === String(bounds) && isSameList(last.things, things)) return last.found;
    this.last = { things, bounds, found: this.among(things, bounds) };
    return this.last.found;
  }

  private among(things: readonly Thing[], bounds: Bounds): Reflectors {
    const made = this.reflectorsOf(things, bounds);
    const parked = this.parked().map(({ reflector }) => reflector);
    const isAnyLow = made.some(({ reflector, lowered }) => lowered !== reflector);
    return {
      modeled: [...parked, ...made.map(({ reflector }) => reflector)],
      thingsOf: new Map<Reflector, readonly Thing[]>([
        ...this.parked().map(({ reflector, thing }) => [reflector, [thing]] as const),
        ...made.map(
          ({ reflector, pieces }) => [reflector, unique(pieces.map(({ thing }) => thing))] as const,
        ),
      ]),
      misread: unique(
        made.flatMap(({ pieces }) => pieces.flatMap(({ thing, isKnown }) => (isKnown ? [] : thing))),
      ),
      lowered: isAnyLow ? [...parked, ...made.map(({ lowered }) => lowered)] : undefined,
    };
  }

  /** One thing, as if nothing adjoined it. */
  alone(thing: Thing, bounds: Bounds): Reflector[] {
    return this.reflectorsOf([thing], bounds).map(({ reflector }) => reflector);
  }

  private reflectorsOf(things: readonly Thing[], bounds: Bounds): Made[] {
    const { footings } = this.site.airport;
    footings.expect(things);
    const pieces = things
      .flatMap((thing) => this.piecesOf(thing))
      .filter(({ part }) => boundsOverlap(bounds, boxOfPart(part)));
    const isSolid = ({ part, thing }: Piece): boolean =>
      part.type === 'polygons' && (thing.role === 'building' || !(thing.role in LINE_KINDS));
    // A side that two outlines share is inside what they enclose, so a fence has none there either.
    const kindOf = (piece: Piece): string => {
      const { role, heightFt, elevationFt, reflection } = piece.thing;
      return isSolid(piece)
        ? ''
        : [piece.part.type, role, Math.round(heightFt ?? elevationFt!), reflection].join();
    };
    const groups = [...groupBy(pieces, kindOf).values()].flatMap((alike) =>
      touchingGroups(alike, ({ part }) => outlineOf(part)),
    );
    return groups.map((group) => {
      const first = group[0]!;
      const earlier = this.madeFrom(first);
      const same = earlier.find((each) => isSameList(each.pieces, group));
      if (same) return same;
      const make = isSolid(first) ? buildingOf : lineOf;
      const reflector = make(group);
      const least = group.some((each) => each.leastHeightFt < each.heightFt)
        ? make(group.map((each) => ({ ...each, heightFt: each.leastHeightFt })))
        : reflector;
      earlier.push({ pieces: group, reflector, lowered: this.lowered(least, first.middle) });
      return earlier.at(-1)!;
    });
  }

  private pieceOf(thing: Thing, part: Part, place: number): Piece {
    const { runway, airport } = this.site;
    const [fromFt, leftFt, toFt, rightFt] = boxOfPart(part);
    const middle: Point = [(fromFt + toFt) / 2, (leftFt + rightFt) / 2];
    if (runway.source === 'none') {
      const heightFt = Math.max(thing.heightFt!, thing.otherTops?.mostHeightFt ?? 0);
      return {
        thing,
        part,
        middle,
        baseFt: undefined,
        heightFt,
        leastHeightFt: thing.heightFt!,
        isKnown: true,
      };
    }
    const footing = airport.footings.of(thing, place);
    const ground = this.tops.groundOf(middle, footing ? (footing.lowestFt + footing.highestFt) / 2 : NaN, 0);
    const highest = maxBy(pathsOfPart(part)[0]!, (vertex) => vertex[2] ?? 0)!;
    const top = this.tops.over(thing, highest, ground, footing);
    // A DEM that disagrees with the runway's elevations would lift every reflector by the difference.
    const shiftFt = ground.source === 'dem' ? (airport.demOffsetFt ?? 0) : 0;
    const baseFt = ground.source === 'dem' ? ground.elevationFt - shiftFt : top.groundFt;
    const heightFt = Math.max(0, top.elevationFt - (top.isOnGround ? shiftFt : 0) - baseFt);
    return {
      thing,
      part,
      middle,
      baseFt: top.isOnGround && ground.source !== 'dem' ? undefined : baseFt,
      heightFt: heightFt + top.moreFt,
      leastHeightFt: Math.max(0, heightFt - top.lessFt),
      isKnown: top.isKnown,
    };
  }

  /** The model has one ground plane, so it stands a reflector in a hollow on the airfield. This is the other extreme. */
  private lowered(reflector: Exclude<Reflector, { kind: 'aircraft' }>, middle: Point): Reflector {
    const dropFt =
      nearestRunwayLevel(this.site, middle).elevationFt - (reflector.baseElevationFt ?? Infinity);
    if (dropFt <= HOLLOW_FT) return reflector;
    const less = <T extends { heightFt: number }>(each: T): T => ({
      ...each,
      heightFt: Math.max(1e-3, each.heightFt - dropFt),
    });
    return reflector.kind === 'building'
      ? { ...less(reflector), upper: reflector.upper?.map(less) }
      : less(reflector);
  }
}

/** A line, there and back, is a ring that encloses nothing. */
function outlineOf(part: Part): Polygon {
  if (part.type === 'polygons') return ringsOf(part);
  const path = part.outline as Point[];
  return [[...path, ...path.slice(1, -1).reverse()]];
}

/** Halfway between the lowest and the highest, as for a thing that is drawn whole. */
function baseOf(pieces: readonly Piece[]): number | undefined {
  const [lowestFt, highestFt] = extent(pieces, ({ baseFt }) => baseFt);
  return lowestFt === undefined ? undefined : (lowestFt + highestFt!) / 2;
}

/** Lines of one height that meet are one reflector, however they were cut. */
function lineOf(pieces: readonly Piece[]): Exclude<Reflector, { kind: 'aircraft' }> {
  const { thing, part } = pieces[0]!;
  const parts =
    pieces.length > 1 && part.type === 'polygons'
      ? weld(
          pieces.map((each) => ringsOf(each.part)),
          TOUCHING_FT,
        ).map((outline): Part => ({ type: 'polygons', outline }))
      : pieces.map((each) => each.part);
  return {
    kind: LINE_KINDS[thing.role]!,
    id: thing.id,
    heightFt: mean(extent(pieces, ({ heightFt }) => heightFt))!,
    baseElevationFt: baseOf(pieces),
    reflection: thing.reflection,
    lines: parts.flatMap(pathsOfPart),
  };
}

/** Walls that touch do not reflect, so only the outline of each level does. */
function buildingOf(pieces: readonly Piece[]): Extract<Reflector, { kind: 'building' }> {
  const baseElevationFt = baseOf(pieces);
  const roofFt = ({ baseFt, heightFt }: Piece): number =>
    Math.max(0, heightFt + (baseFt === undefined ? 0 : baseFt - baseElevationFt!));
  const byRoof = pieces.toSorted((a, b) => roofFt(b) - roofFt(a));
  const tiers: { footprint: Polygon[]; heightFt: number }[] = [];
  for (let from = 0, to = 0; from < byRoof.length; from = to) {
    const heightFt = roofFt(byRoof[from]!);
    while (to < byRoof.length && roofFt(byRoof[to]!) >= heightFt - SAME_ROOF_FT) to++;
    const outlines = [
      ...(tiers[0]?.footprint ?? []),
      ...byRoof.slice(from, to).map(({ part }) => ringsOf(part)),
    ];
    tiers.unshift({ footprint: outlines.length > 1 ? weld(outlines, TOUCHING_FT) : outlines, heightFt });
  }
  const [lowest, ...upper] = tiers;
  const reflection = pieces.reduce((most, { thing }) => Math.max(most, thing.reflection ?? 1), 0);
  return { kind: 'building', id: pieces[0]!.thing.id, ...lowest!, upper, baseElevationFt, reflection };
}
