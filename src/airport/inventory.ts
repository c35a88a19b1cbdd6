// Everything on and around the airport, asked for by trait and by place.
import { clipLine, intersection, offset } from '../geo/overlay.js';
import { boundsOf, boundsOverlap, contains, type Bounds } from '../geo/plane.js';
import type { Polygon, Shape } from '../geo/shapes.js';
import type { Role } from '../study/schema.js';
import { ThingIndex } from './thing-index.js';
import type { Thing } from './thing.js';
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
  /** Why a role's things may not all be there, or may be taller than they were read. */
  doubts: ReadonlyMap<Role, string>;
}

/** Why a mapped thing may stand where it does. A `frangible` one may also stand in the obstacle free zones. */
export type Fixture = 'rigid' | 'frangible';

/** It never changes: each method that adds or removes things gives a new inventory, which shares the indexes. */
export class Inventory {
  protected constructor(
    private readonly indexes: readonly ThingIndex[],
    private readonly mapped: MappedRoles,
    /** The mapped things that were recognized as parts of this ILS, or as lights. */
    readonly fixtures: ReadonlyMap<Thing, Fixture>,
    private readonly hidden: ReadonlySet<Thing>,
  ) {}

  static of(
    things: readonly Thing[],
    mapped: MappedRoles = { roles: new Set(), doubts: new Map() },
  ): Inventory {
    return new Inventory([new ThingIndex(things)], mapped, new Map(), new Set());
  }

  with(things: readonly Thing[], fixtures = this.fixtures): Inventory {
    return new Inventory([...this.indexes, new ThingIndex(things)], this.mapped, fixtures, this.hidden);
  }

  without(things: Iterable<Thing>): Inventory {
    return new Inventory(this.indexes, this.mapped, this.fixtures, new Set([...this.hidden, ...things]));
  }

  has(thing: Thing, trait: Trait): boolean {
    return this.fixtures.has(thing) ? trait === 'is-fixed' : thingHas(thing, trait);
  }

  /** Everything with any of these traits, wherever it is. */
  all(traits: readonly Trait[]): Thing[] {
    return this.select(traits, ({ things }) => things);
  }

  /** A quick first cut: what has any of these traits, and a box that meets the bounds. */
  near(traits: readonly Trait[], bounds: Bounds): Thing[] {
    return this.select(traits, (index) => index.near(bounds));
  }

  /** Whether the layers reach a place. A yes must never count against the things that are there. */
  isMappedNear(traits: readonly Trait[], bounds: Bounds): boolean {
    const counts = (thing: Thing): boolean =>
      !this.hidden.has(thing) && traits.some((trait) => this.has(thing, trait));
    return this.indexes.some((index) => index.someNear(bounds, counts));
  }

  /** What has any of these traits, and enters the area. */
  inside(traits: readonly Trait[], area: readonly Polygon[]): Entry[] {
    return this.near(traits, boundsOf(area.flat(2))).flatMap((thing) => {
      const part = partInside(thing.shape, area);
      return part ? [{ thing, part }] : [];
    });
  }

  /** What is mapped outside the area, but by less than the accuracy of its position. */
  perhapsInside(traits: readonly Trait[], area: readonly Polygon[]): Thing[] {
    const widened = new Map<number, Polygon[]>();
    return this.near(traits, boundsOf(area.flat(2))).filter(({ shape, accuracy }) => {
      const marginFt = accuracy?.horizontalFt;
      if (!marginFt || partInside(shape, area)) return false;
      if (!widened.has(marginFt)) widened.set(marginFt, offset(area, marginFt));
      return partInside(shape, widened.get(marginFt)!) !== undefined;
    });
  }

  /** The roles of the study's layers that have any of these traits: what a search for them has looked at. */
  rolesMapped(traits: readonly Trait[]): Role[] {
    return [...this.mapped.roles].filter((role) => traits.some((trait) => roleHas(role, trait)));
  }

  /** Whether the study has a layer of things with any of these traits. Without one, finding none proves nothing. */
  maps(...traits: Trait[]): boolean {
    return this.rolesMapped(traits).length > 0;
  }

  /** Why a layer of things with these traits cannot be trusted to be whole, if one cannot. */
  doubtAbout(traits: readonly Trait[]): string | undefined {
    for (const [role, doubt] of this.mapped.doubts)
      if (traits.some((trait) => roleHas(role, trait))) return doubt;
    return undefined;
  }

  private select(traits: readonly Trait[], among: (index: ThingIndex) => readonly Thing[]): Thing[] {
    const found: Thing[] = [];
    const isPlain = this.hidden.size === 0 && this.fixtures.size === 0;
    for (const index of this.indexes) {
      for (const thing of among(index)) {
        if (!isPlain && this.hidden.has(thing)) continue;
        const isFixture = !isPlain && this.fixtures.has(thing);
        for (const trait of traits) {
          if (isFixture ? trait !== 'is-fixed' : !thingHas(thing, trait)) continue;
          found.push(thing);
          break;
        }
      }
    }
    return found;
  }
}

/** What lies inside an area, as a shape of the same type; undefined when nothing does. */
export function partInside(shape: Shape, area: readonly Polygon[]): Shape | undefined {
  if (shape.type === 'points') {
    const points = shape.points.filter((point) => area.some((rings) => contains(rings, point)));
    return points.length > 0 ? { type: 'points', points } : undefined;
  }
  // One feature may have a hundred thousand parts, of which few are near.
  const bounds = boundsOf(area.flat(2));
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
