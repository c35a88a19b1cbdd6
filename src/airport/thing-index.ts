import { lazy, oncePerObject, recentValues } from '../base/tasks.js';
import { indexByBox } from '../geo/box-index.js';
import { boundsOf, boundsOverlap, clamp, verticesOf, type Bounds } from '../geo/plane.js';
import type { Point, Vertex } from '../geo/shapes.js';
import { lonePointOf } from './parts.js';
import type { Thing } from './thing.js';
import { thingHas, type Trait } from './traits.js';

/** Nearly every question is about this ground, and a national obstacle file lies nearly all outside it. */
const AIRFIELD: Bounds = [-24_000, -24_000, 30_000, 24_000];
/** So much of the tree lies in a larger box that a pass over all the boxes is quicker. */
const LARGEST_SEARCHED_SQ_FT = 2000 ** 2;

/** Building the tree costs about as much as this many passes over the boxes. A run makes fewer. */
const SCANS_FOR_A_TREE = 500;

/** A grid of 128 squares a side covers the airfield, and its outermost squares reach on forever. */
const SQUARE_FT = 400;
const squareAt = (ft: number): number => clamp(Math.floor(ft / SQUARE_FT) + 64, 0, 127);

/**
 * A box on that grid, in four bytes. Take one from `packed(high, low)` of another, with each byte's top bit set, and all
 * four bits survive only if the two meet.
 */
const packed = (lowAlongFt: number, lowRightFt: number, highAlongFt: number, highRightFt: number): number =>
  (squareAt(lowAlongFt) << 24) |
  (squareAt(lowRightFt) << 16) |
  ((127 - squareAt(highAlongFt)) << 8) |
  (127 - squareAt(highRightFt));
const TOP_BITS = 0x80808080 | 0;

function nextMeeting(boxes: Int32Array, wanted: number, from: number): number {
  const [topBits, box] = [TOP_BITS | 0, wanted | 0];
  for (let i = from; i < boxes.length; i++) if (((box - boxes[i]!) & topBits) === topBits) return i;
  return -1;
}

/** Whether a thing that lies within `reachFt` of a place may count. */
export type PlaceTest = (place: Point, reachFt: number) => boolean;

/** A box that fills one inner square can be tested without a look at its thing, which would cost far more. */
function mayPass(box: number, test: PlaceTest): boolean {
  const [col, row] = [box >> 24, (box >> 16) & 127];
  const isOneSquare = col + ((box >> 8) & 127) === 127 && row + (box & 127) === 127;
  if (!isOneSquare || col % 127 === 0 || row % 127 === 0) return true;
  return test([(col - 63.5) * SQUARE_FT, (row - 63.5) * SQUARE_FT], SQUARE_FT);
}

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

  /** The things whose boxes meet the bounds, in the order that they were given. `test` may leave some out. */
  near(bounds: Bounds, test?: PlaceTest): Thing[] {
    if (this.things.length === 0) return [];
    const usesTree =
      isOnAirfield(bounds) && (bounds[2] - bounds[0]) * (bounds[3] - bounds[1]) <= LARGEST_SEARCHED_SQ_FT;
    return usesTree && ++this.searches > SCANS_FOR_A_TREE ? this.airfield()(bounds) : this.scan(bounds, test);
  }

  /** It stops at the first that counts, where `near` might list a million. */
  someNear(bounds: Bounds, counts: (thing: Thing) => boolean, test?: PlaceTest): boolean {
    const [{ things }, boxes] = [this, this.boxes()];
    const wanted = packed(bounds[2], bounds[3], bounds[0], bounds[1]) | TOP_BITS;
    for (let i = nextMeeting(boxes, wanted, 0); i >= 0; i = nextMeeting(boxes, wanted, i + 1))
      if ((!test || mayPass(boxes[i]!, test)) && meets(things[i]!, bounds) && counts(things[i]!)) return true;
    return false;
  }

  private scan(bounds: Bounds, test?: PlaceTest): Thing[] {
    const found: Thing[] = [];
    this.someNear(bounds, (thing) => found.push(thing) < 0, test);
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
