import { lazy, oncePerObject, recentValues } from '../base/tasks.js';
import { indexByBox } from '../geo/box-index.js';
import { boundsOf, verticesOf, type Bounds } from '../geo/plane.js';
import type { Thing } from './thing.js';
import { thingHas, type Trait } from './traits.js';

/** Nearly every question is about this ground, and a national obstacle file lies nearly all outside it. */
const AIRFIELD: Bounds = [-24_000, -24_000, 30_000, 24_000];
/** So much of the tree lies in a wider box that it is no help. */
const WIDEST_SEARCHED_FT = 15_000;

/** Building the tree costs about as much as this many passes over the boxes. A run makes fewer. */
const SCANS_FOR_A_TREE = 100;

/** It has no branch, since things come in no order that a processor could foresee. */
const boxMeets = (boxes: Float64Array, i: number, box: Float64Array): boolean =>
  (+(boxes[4 * i]! <= box[2]!) &
    +(boxes[4 * i + 2]! >= box[0]!) &
    +(boxes[4 * i + 1]! <= box[3]!) &
    +(boxes[4 * i + 3]! >= box[1]!)) ===
  1;

const isOnAirfield = (bounds: Bounds): boolean =>
  bounds[0] >= AIRFIELD[0] &&
  bounds[1] >= AIRFIELD[1] &&
  bounds[2] <= AIRFIELD[2] &&
  bounds[3] <= AIRFIELD[3];

/** A box that holds a thing, wherever its horizontal accuracy may put it. */
export const boxOfThing = ({ shape, accuracy }: Thing): Bounds =>
  boundsOf(verticesOf(shape), accuracy?.horizontalFt ?? 0);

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
    const [boxes, box] = [this.boxes(), Float64Array.from(bounds)];
    return this.things.some((thing, i) => boxMeets(boxes, i, box) && counts(thing));
  }

  private scan(bounds: Bounds): Thing[] {
    const [boxes, box, found] = [this.boxes(), Float64Array.from(bounds), [] as Thing[]];
    for (let i = 0; i < this.things.length; i++) if (boxMeets(boxes, i, box)) found.push(this.things[i]!);
    return found;
  }

  private readonly boxes = lazy(() => {
    const boxes = new Float64Array(4 * this.things.length);
    for (let i = 0; i < this.things.length; i++) {
      const thing = this.things[i]!;
      const vertices = verticesOf(thing.shape);
      if (vertices.length > 1 || thing.accuracy?.horizontalFt) boxes.set(boxOfThing(thing), 4 * i);
      else {
        boxes[4 * i] = boxes[4 * i + 2] = vertices[0]![0];
        boxes[4 * i + 1] = boxes[4 * i + 3] = vertices[0]![1];
      }
    }
    return boxes;
  });

  private readonly airfield = lazy(() => indexByBox(this.scan(AIRFIELD), boxOfThing));
}
