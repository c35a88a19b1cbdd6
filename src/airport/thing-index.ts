import { lazy, oncePerObject, recentValues } from '../base/tasks.js';
import { indexByBox } from '../geo/box-index.js';
import { boundsOf, boundsOverlap, clamp, verticesOf, type Bounds } from '../geo/plane.js';
import type { Vertex } from '../geo/shapes.js';
import { lonePointOf } from './parts.js';
import type { Thing } from './thing.js';
import { thingHas, type Trait } from './traits.js';

/** Nearly every question is about this ground, and a national obstacle file lies nearly all outside it. */
const AIRFIELD: Bounds = [-24_000, -24_000, 30_000, 24_000];
/** So much of the tree lies in a wider box that it is no help. */
const WIDEST_SEARCHED_FT = 15_000;

/** Building the tree costs about as much as this many passes over the boxes. A run makes fewer. */
const SCANS_FOR_A_TREE = 500;

/** A grid of 128 squares a side covers the airfield, and its outermost squares reach on forever. */
const SQUARE_FT = 400;
const squareAt = (ft: number): number => clamp(Math.floor(ft / SQUARE_FT) + 64, 0, 127);

/**
 * A box on that grid, in four bytes. Take one from `packed(high, low)` of another, with each byte's top bit set, and all
 * four bits survive only if the two meet. So a million boxes are passed over in a millisecond.
 */
const packed = (lowAlongFt: number, lowRightFt: number, highAlongFt: number, highRightFt: number): number =>
  (squareAt(lowAlongFt) << 24) |
  (squareAt(lowRightFt) << 16) |
  ((127 - squareAt(highAlongFt)) << 8) |
  (127 - squareAt(highRightFt));
const TOP_BITS = 0x80808080 | 0;

const isOnAirfield = (bounds: Bounds): boolean =>
  bounds[0] >= AIRFIELD[0] &&
  bounds[1] >= AIRFIELD[1] &&
  bounds[2] <= AIRFIELD[2] &&
  bounds[3] <= AIRFIELD[3];

/** A box that holds a thing, wherever its horizontal accuracy may put it. */
export const boxOfThing = ({ shape, accuracy }: Thing): Bounds =>
  boundsOf(verticesOf(shape), accuracy?.horizontalFt ?? 0);

const keptBoxOf = oncePerObject(boxOfThing);

/** There may be a million of these, so no box is made for one. */
const exactPointOf = ({ shape, accuracy }: Thing): Vertex | undefined =>
  accuracy?.horizontalFt ? undefined : lonePointOf(shape);

function meets(thing: Thing, bounds: Bounds): boolean {
  const point = exactPointOf(thing);
  if (!point) return boundsOverlap(lonePointOf(thing.shape) ? boxOfThing(thing) : keptBoxOf(thing), bounds);
  return point[0] >= bounds[0] && point[1] >= bounds[1] && point[0] <= bounds[2] && point[1] <= bounds[3];
}

/** Finds things by place. Each thing's box is widened by its horizontal accuracy. */
export class ThingIndex {
  private searches = 0;
  private readonly byTraits = recentValues<ThingIndex>(Infinity);

  constructor(readonly things: readonly Thing[]) {}

  /** Those of its things for which a test holds. Each test is tried once, so it must be a lasting function. */
  readonly only = oncePerObject((test: (thing: Thing) => boolean): ThingIndex => {
    const things = this.things.filter(test);
    return things.length === this.things.length ? this : new ThingIndex(things);
  });

  /** Those of its things that have any of these traits. */
  having(traits: readonly Trait[]): ThingIndex {
    if (this.things.length === 0) return this;
    return this.byTraits(traits.join(), () => {
      const has = (thing: Thing): boolean => traits.some((trait) => thingHas(thing, trait));
      const samples = this.samples();
      return samples.every(has) ? this : new ThingIndex(samples.some(has) ? this.things.filter(has) : []);
    });
  }

  /** The first of each run of things that have the same traits. A layer of a million is often one run. */
  private readonly samples = lazy(() =>
    this.things.filter((thing, i, things) => {
      const last = things[i - 1];
      return (
        thing.role !== last?.role ||
        thing.description !== last.description ||
        thing.isUnderground !== last.isUnderground
      );
    }),
  );

  /** The things whose boxes meet the bounds, in the order that they were given. */
  near(bounds: Bounds): Thing[] {
    if (this.things.length === 0) return [];
    const usesTree = isOnAirfield(bounds) && bounds[3] - bounds[1] <= WIDEST_SEARCHED_FT;
    return usesTree && ++this.searches > SCANS_FOR_A_TREE ? this.airfield()(bounds) : this.scan(bounds);
  }

  /** It stops at the first that counts, where `near` might list a million. */
  someNear(bounds: Bounds, counts: (thing: Thing) => boolean): boolean {
    const [{ things }, boxes] = [this, this.boxes()];
    const wanted = packed(bounds[2], bounds[3], bounds[0], bounds[1]) | TOP_BITS;
    for (let i = 0; i < boxes.length; i++)
      if (((wanted - boxes[i]!) & TOP_BITS) === TOP_BITS && meets(things[i]!, bounds) && counts(things[i]!))
        return true;
    return false;
  }

  private scan(bounds: Bounds): Thing[] {
    const found: Thing[] = [];
    this.someNear(bounds, (thing) => found.push(thing) < 0);
    return found;
  }

  private readonly boxes = lazy(() => {
    const boxes = new Int32Array(this.things.length);
    for (let i = 0; i < boxes.length; i++) {
      const point = exactPointOf(this.things[i]!);
      boxes[i] = point
        ? packed(point[0], point[1], point[0], point[1])
        : packed(...boxOfThing(this.things[i]!));
    }
    return boxes;
  });

  private readonly airfield = lazy(() => indexByBox(this.scan(AIRFIELD), boxOfThing));
}
