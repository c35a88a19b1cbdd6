// Everything on and around the airport, asked for by trait and by place.
import { clipLine, intersection, offset } from '../geo/overlay.js';
import {
  boundsOf,
  boundsOfPolygons,
  boundsOverlap,
  boundsRing,
  contains,
  movedShape,
  SAME_AXES,
  verticesOf,
  type Axes,
  type Bounds,
} from '../geo/plane.js';
import type { Point, Polygon, Shape } from '../geo/shapes.js';
import type { Role } from '../study/schema.js';
import type { LidarSurvey } from './lidar.js';
import { ThingIndex, type PlaceTest } from './thing-index.js';
import { nameOf, type Thing, type ThingKey } from './thing.js';
import { roleHas, thingHas, type Trait } from './traits.js';

/** A thing that enters an area, with its part inside. */
export interface Entry {
  thing: Thing;
  part: Shape;
}

/** What the study's layers cover. */
export interface MappedRoles {
  /** The roles that the study has things of. Of any other role, nothing is known. */
  roles: ReadonlySet<Role>;
  /** Those of which the study says that there are none near the ILS. They are among `roles`. */
  absent: readonly Role[];
  doubts: readonly LayerDoubt[];
  /** It stands for a layer of obstacles, but only on the ground that it covers. */
  lidar?: LidarSurvey;
}

/** Why a layer's things may not all be there. */
export interface LayerDoubt {
  role: Role;
  /** It reads after "But". */
  text: string;
  /** The ground that it bears on, in the airport's frame. Without them, that is everywhere. */
  bounds?: Bounds;
}

/** Why a mapped thing may stand where it does. A `frangible` one may also stand in the obstacle free zones. */
export type Fixture = 'rigid' | 'frangible';

interface Contents {
  /** In the airport's frame, and shared by every view: what stands today, and then any proposals. */
  shared: readonly ThingIndex[];
  /** In this view's frame. */
  local: readonly ThingIndex[];
  /** From this view's frame to the airport's. */
  axes: Axes;
  /** The copies that have been made in this view's frame. */
  copies: WeakMap<Thing, Thing>;
  mapped: MappedRoles;
  fixtures: ReadonlyMap<ThingKey, Fixture>;
  hidden: ReadonlySet<ThingKey>;
}

/** Whether a thing is fixed depends on the site, so no index knows it. */
const having = (index: ThingIndex, traits: readonly Trait[]): ThingIndex =>
  traits.includes('is-fixed') ? index : index.having(traits);

const mayStray = ({ accuracy }: Thing): boolean => Boolean(accuracy?.horizontalFt);

/** It never changes: each method that adds or removes things gives a new inventory, which shares the indexes. */
export class Inventory {
  private constructor(private readonly contents: Contents) {}

  static of(
    things: readonly Thing[],
    mapped: MappedRoles = { roles: new Set(), absent: [], doubts: [] },
  ): Inventory {
    const [shared, copies] = [[new ThingIndex(things)], new WeakMap()];
    return new Inventory({
      shared,
      local: [],
      axes: SAME_AXES,
      copies,
      mapped,
      fixtures: new Map(),
      hidden: new Set(),
    });
  }

  /** The same things in a runway's frame. Only those that are asked for are copied into it. */
  seenFrom(axes: Axes): Inventory {
    return new Inventory({ ...this.contents, axes, copies: new WeakMap() });
  }

  /** With more things in this view's own frame. `fixtures` are recognized as parts of an ILS, or as lights. */
  with(things: readonly Thing[], fixtures = this.fixtures): Inventory {
    return new Inventory({
      ...this.contents,
      local: [...this.contents.local, new ThingIndex(things)],
      fixtures,
    });
  }

  /** With proposals, in the airport's frame. They map no role, since they say nothing of what else stands there. */
  withProposals(proposals: ThingIndex): Inventory {
    if (proposals.things.length === 0) return this;
    const { shared, mapped } = this.contents;
    const doubted = proposals.things.filter(({ doubt }) => doubt);
    const own = doubted
      .slice(0, 100)
      .map((thing) => ({ role: thing.role as Role, text: `of ${nameOf(thing)}, note that ${thing.doubt}` }));
    const doubts = [...mapped.doubts, ...own];
    return new Inventory({ ...this.contents, shared: [...shared, proposals], mapped: { ...mapped, doubts } });
  }

  without(keys: Iterable<ThingKey>): Inventory {
    return new Inventory({ ...this.contents, hidden: new Set([...this.contents.hidden, ...keys]) });
  }

  /** Only the features for which a test holds, among a million. It must be a lasting function. */
  only(test: (thing: Thing) => boolean): Inventory {
    return new Inventory({ ...this.contents, shared: this.contents.shared.map((index) => index.only(test)) });
  }

  get hasProposals(): boolean {
    return this.contents.shared.length > 1;
  }

  /** The proposals with any of these traits. */
  proposals(traits: readonly Trait[]): Thing[] {
    return this.contents.shared
      .slice(1)
      .flatMap(({ things }) =>
        things.flatMap((thing) => (this.counts(thing, traits) ? this.copyOf(thing) : [])),
      );
  }

  get lidar(): LidarSurvey | undefined {
    return this.contents.mapped.lidar;
  }

  get fixtures(): ReadonlyMap<ThingKey, Fixture> {
    return this.contents.fixtures;
  }

  /** A thing of the airport's frame, in this view's. */
  copyOf(thing: Thing): Thing {
    const { axes, copies } = this.contents;
    if (axes === SAME_AXES) return thing;
    if (!copies.has(thing))
      copies.set(thing, { ...thing, shape: movedShape(thing.shape, axes.measure), original: thing });
    return copies.get(thing)!;
  }

  /** The features for which a test holds, whatever their traits. They are in the airport's frame. */
  where(test: (thing: Thing) => boolean): Thing[] {
    return this.contents.shared.flatMap(({ things }) => things.filter(test));
  }

  /** Everything with any of these traits, wherever it is. */
  all(traits: readonly Trait[]): Thing[] {
    const { shared, local } = this.contents;
    const isWhole =
      this.contents.hidden.size + this.fixtures.size === 0 &&
      this.contents.axes === SAME_AXES &&
      !traits.includes('is-fixed');
    const select = ({ things }: ThingIndex): Thing[] => things.filter((thing) => this.counts(thing, traits));
    const own = shared.map((index) =>
      isWhole
        ? index.having(traits).things
        : select(having(index, traits)).map((thing) => this.copyOf(thing)),
    );
    return ([] as Thing[]).concat(...own, ...local.map(select));
  }

  /**
   * A quick first cut: what has any of these traits, and a box that meets the bounds. Where that may be a million
   * things, `matters` thins them before they are copied. It is given each feature in the airport's frame.
   */
  near(traits: readonly Trait[], bounds: Bounds, matters?: (thing: Thing) => boolean): Thing[] {
    const { shared, local, axes } = this.contents;
    const found: Thing[] = [];
    // Bounds that lie askew in the airport's frame have a far larger box there.
    const isNear: PlaceTest | undefined =
      axes === SAME_AXES ? undefined : (place, reachFt) => isWithin(axes.measure(place), bounds, reachFt);
    for (const index of shared)
      for (const thing of having(index, traits).near(this.inAirportFrame(bounds), isNear)) {
        if (matters?.(thing) === false || !this.counts(thing, traits)) continue;
        if (axes === SAME_AXES || mayMeet(thing, axes, bounds)) found.push(this.copyOf(thing));
      }
    for (const index of local)
      for (const thing of index.near(bounds)) if (this.counts(thing, traits)) found.push(thing);
    return found;
  }

  /** Whether the layers reach a place. A yes must never count against the things that are there. */
  isMappedNear(traits: readonly Trait[], bounds: Bounds): boolean {
    const { shared, axes } = this.contents;
    const counts = (thing: Thing): boolean =>
      !thing.isProposed && !thing.lidar?.isOwn && this.counts(thing, traits) && mayMeet(thing, axes, bounds);
    return (
      this.isAbsent('obstacle') || shared.some((index) => index.someNear(this.inAirportFrame(bounds), counts))
    );
  }

  /** What has any of these traits, and enters the area. */
  inside(traits: readonly Trait[], area: readonly Polygon[]): Entry[] {
    return this.near(traits, boundsOfPolygons(area)).flatMap((thing) => {
      const part = partInside(thing.shape, area);
      return part ? [{ thing, part }] : [];
    });
  }

  /** What is mapped outside the area, but by less than the accuracy of its position. */
  perhapsInside(traits: readonly Trait[], area: readonly Polygon[]): Thing[] {
    const widened = new Map<number, Polygon[]>();
    return this.only(mayStray)
      .near(traits, boundsOfPolygons(area))
      .filter(({ shape, accuracy }) => {
        const marginFt = accuracy?.horizontalFt;
        if (!marginFt || partInside(shape, area)) return false;
        if (!widened.has(marginFt)) widened.set(marginFt, offset(area, marginFt));
        return partInside(shape, widened.get(marginFt)!) !== undefined;
      });
  }

  /** The roles of the study's layers that have any of these traits: what a search for them has looked at. */
  rolesMapped(traits: readonly Trait[]): Role[] {
    const roles = new Set(this.contents.mapped.roles);
    if (this.lidar) roles.add('obstacle');
    return [...roles].filter((role) => traits.some((trait) => roleHas(role, trait)));
  }

  /** Whether the study has a layer of things with any of these traits. Without one, finding none proves nothing. */
  maps(...traits: Trait[]): boolean {
    return this.rolesMapped(traits).length > 0;
  }

  hasLayerOf(role: Role): boolean {
    return this.contents.mapped.roles.has(role);
  }

  isAbsent(role: Role): boolean {
    return this.contents.mapped.absent.includes(role);
  }

  /** Whether there may be a thing with any of these traits: in a layer, among the proposals or parked. */
  holds(...traits: Trait[]): boolean {
    const { shared, local } = this.contents;
    const isUnmapped = (thing: Thing): boolean =>
      thing.isProposed === true || thing.role === 'parked-aircraft';
    const counts = (thing: Thing): boolean => isUnmapped(thing) && this.counts(thing, traits);
    return this.maps(...traits) || [...shared.slice(1), ...local].some(({ things }) => things.some(counts));
  }

  /** Why a layer of things with these traits cannot be trusted to be whole within some bounds, if one cannot. */
  doubtAbout(traits: readonly Trait[], within: () => Bounds | undefined): string | undefined {
    const meets = (bounds: Bounds, area = within()): boolean =>
      area !== undefined &&
      (!area.every(Number.isFinite) || boundsOverlap(bounds, this.inAirportFrame(area)));
    return this.contents.mapped.doubts.find(
      ({ role, bounds }) => traits.some((trait) => roleHas(role, trait)) && (!bounds || meets(bounds)),
    )?.text;
  }

  /** Whether a thing is here in this scenario, with any of these traits. */
  counts(thing: Thing, traits: readonly Trait[]): boolean {
    const { hidden, fixtures } = this.contents;
    if (hidden.size > 0 && hidden.has(thing.key)) return false;
    if (fixtures.size > 0 && fixtures.has(thing.key)) return traits.includes('is-fixed');
    for (const trait of traits) if (thingHas(thing, trait)) return true;
    return false;
  }

  private inAirportFrame(bounds: Bounds): Bounds {
    return boundsOf(boundsRing(bounds).map(this.contents.axes.place));
  }
}

/** Whether a thing of the airport's frame has a box that meets some bounds of a view's. */
function mayMeet({ shape, accuracy }: Thing, axes: Axes, bounds: Bounds): boolean {
  const [vertices, strayFt] = [verticesOf(shape), accuracy?.horizontalFt ?? 0];
  if (vertices.length > 1) return boundsOverlap(boundsOf(vertices.map(axes.measure), strayFt), bounds);
  return isWithin(axes.measure(vertices[0]!), bounds, strayFt);
}

const isWithin = (point: Point, bounds: Bounds, marginFt: number): boolean =>
  Math.max(bounds[0] - point[0], point[0] - bounds[2], bounds[1] - point[1], point[1] - bounds[3]) <=
  marginFt;

/** What lies inside an area, as a shape of the same type; undefined when nothing does. */
export function partInside(shape: Shape, area: readonly Polygon[]): Shape | undefined {
  if (shape.type === 'points') {
    const points = shape.points.filter((point) => area.some((rings) => contains(rings, point)));
    return points.length > 0 ? { type: 'points', points } : undefined;
  }
  // One feature may have a hundred thousand parts, of which few are near.
  const bounds = boundsOfPolygons(area);
  if (shape.type === 'lines') {
    const lines = shape.lines
      .filter((line) => boundsOverlap(bounds, boundsOf(line)))
      .flatMap((line) => clipLine(line, area));
    return lines.length > 0 ? { type: 'lines', lines } : undefined;
  }
  const near = shape.polygons.filter(([outline]) => boundsOverlap(bounds, boundsOf(outline!)));
  const polygons =
    near.length > 0 ? intersection(near, area).map((rings) => rings.map((ring) => [...ring])) : [];
  return polygons.length > 0 ? { type: 'polygons', polygons } : undefined;
}
