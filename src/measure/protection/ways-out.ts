// Follows taxiway centerlines out of a critical area, to see whether every way in passes a holding position.
import type { Thing } from '../../airport/thing.js';
import { minBy } from '../../base/collections.js';
import { indexByBox } from '../../geo/box-index.js';
import {
  boundsOf,
  boundsOverlap,
  contains,
  densify,
  distanceBetween,
  distanceToShape,
  pathsOf,
  verticesOf,
  type Bounds,
} from '../../geo/plane.js';
import type { Point, Polygon } from '../../geo/shapes.js';

/** Centerlines are followed in steps of this length. Ends that lie within a step of another line join it. */
const STEP_FT = 16;

interface Stop {
  point: Point;
  taxiway: Thing;
  next: Stop[];
}

export interface WaysOut {
  /** Whether some way leads off, or ends, before it meets a marking. */
  isOpen: boolean;
  /** The markings that close the others, nearest first, each with its distance along the taxiway. */
  met: { marking: Thing; alongFt: number; point: Point }[];
}

export class Centerlines {
  private readonly near: (bounds: Bounds) => Stop[];

  /** Only what lies within `bounds` is kept. */
  constructor(taxiways: readonly Thing[], bounds: Bounds) {
    const ends: Stop[] = [];
    const stops = taxiways.flatMap((taxiway) =>
      pathsOf(taxiway.shape).flatMap((path) => {
        const line = densify(path, STEP_FT).map((point): Stop => ({ point, taxiway, next: [] }));
        line.forEach((stop, i) =>
          stop.next.push(...[line[i - 1], line[i + 1]].filter((each) => each !== undefined)),
        );
        ends.push(line[0]!, line.at(-1)!);
        return line.filter(({ point }) => boundsOverlap(bounds, [...point, ...point]));
      }),
    );
    this.near = indexByBox(stops, ({ point }) => boundsOf([point]));
    for (const end of ends)
      for (const other of this.near(boundsOf([end.point], STEP_FT / 2 + 2)))
        if (
          other !== end &&
          !end.next.includes(other) &&
          (other.taxiway !== end.taxiway || other.next.length < 2)
        ) {
          end.next.push(other);
          other.next.push(end);
        }
  }

  /** From where a taxiway crosses the area's edge. A way ends safely where `isClosed`, and is open past `reachFt`. */
  waysOut(
    from: Point,
    area: readonly Polygon[],
    markings: readonly Thing[],
    { reachFt, isClosed }: { reachFt: number; isClosed(point: Point): boolean },
  ): WaysOut {
    const isOutside = ({ point }: Stop): boolean => !area.some((rings) => contains(rings, point));
    const start = minBy(this.near(boundsOf([from], 2 * STEP_FT)).filter(isOutside), ({ point }) =>
      distanceBetween(point, from),
    );
    const found: WaysOut = { isOpen: !start, met: [] };
    const markingsNear = indexByBox(markings, ({ shape }) => boundsOf(verticesOf(shape), STEP_FT));
    const reached = new Map(start && [[start, distanceBetween(start.point, from)]]);
    for (const [{ point, next }, alongFt] of reached) {
      const marking = markingsNear([...point, ...point]).find(
        ({ shape }) => distanceToShape(point, shape) <= STEP_FT / 2 + 2,
      );
      if (marking) found.met.push({ marking, alongFt, point });
      if (marking || isClosed(point)) continue;
      if (alongFt > reachFt || next.length < 2) return { ...found, isOpen: true };
      for (const stop of next)
        if (!reached.has(stop) && isOutside(stop))
          reached.set(stop, alongFt + distanceBetween(point, stop.point));
    }
    return found;
  }
}
