// What FAA Form 7460-1 asks of each point of a proposal.
import type { Thing } from '../airport/thing.js';
import { maxBy, minBy } from '../base/collections.js';
import { round } from '../base/format.js';
import type { RunwayFrame } from '../geo/frame.js';
import { distanceBetween, nearestOnSegment } from '../geo/plane.js';
import type { Vertex } from '../geo/shapes.js';
import type { GroundLevel, Top } from '../measure/tops.js';

export interface FilingPoint {
  lonLat: [number, number];
  /** As the form wants them: the site to the nearest foot, and the height rounded up. Null where not known. */
  siteElevationFt: number | null;
  heightFt: number | null;
  topElevationFt: number | null;
}

/** A vertex that lies this near the line between two others is no corner. A curve gets a point each time it bends by more. */
const STRAIGHT_FT = 2;

/** Douglas and Peucker's choice of the vertices between the ends of a path. */
function bendsOf(path: readonly Vertex[]): Vertex[] {
  const offFt = (point: Vertex): number =>
    distanceBetween(point, nearestOnSegment(point, path[0]!, path.at(-1)!));
  const farthest = maxBy(path.slice(1, -1), offFt);
  if (!farthest || offFt(farthest) <= STRAIGHT_FT) return [];
  const at = path.indexOf(farthest);
  return [...bendsOf(path.slice(0, at + 1)), farthest, ...bendsOf(path.slice(at))];
}

function cornersOf({ shape, mast }: Thing): Vertex[] {
  if (mast) return [mast];
  if (shape.type === 'points') return shape.points;
  if (shape.type === 'lines')
    return shape.lines.flatMap((line) => [line[0]!, ...bendsOf(line), line.at(-1)!]);
  return shape.polygons.flatMap(([ring]) => {
    // The vertex farthest from another is surely a corner.
    const from = ring!.indexOf(maxBy(ring!, (vertex) => distanceBetween(vertex, ring![0]!))!);
    const path = [...ring!.slice(from), ...ring!.slice(0, from + 1)];
    const corners = new Set([path[0]!, ...bendsOf(path)]);
    return ring!.filter((vertex) => corners.has(vertex));
  });
}

export interface StandingSpot {
  point: Vertex;
  top: Top;
  ground: GroundLevel;
}

export function filingOf(thing: Thing, spots: readonly StandingSpot[], frame: RunwayFrame): FilingPoint[] {
  return cornersOf(thing).map((corner): FilingPoint => {
    const { top, ground } = minBy(spots, ({ point }) => distanceBetween(point, corner))!;
    const isStated = !top.isOnGround && (thing.groundFt ?? thing.heightFt) !== undefined;
    const isGroundKnown = isStated || ground.source !== 'runway';
    const siteFt = isGroundKnown
      ? Math.round(isStated || thing.mast ? top.groundFt : ground.elevationFt)
      : null;
    const isTopKnown = top.isKnown && !top.doubt;
    const topFt =
      isTopKnown && (isGroundKnown || !top.isOnGround) ? Math.ceil(round(top.elevationFt, 1)) : null;
    const givenFt = isTopKnown && thing.heightFt !== undefined ? Math.ceil(round(thing.heightFt, 1)) : null;
    const [lon, lat] = frame.toLonLat(corner[0], corner[1]);
    return {
      lonLat: [round(lon, 8), round(lat, 8)],
      siteElevationFt: siteFt,
      heightFt: siteFt !== null && topFt !== null ? topFt - siteFt : givenFt,
      topElevationFt: topFt,
    };
  });
}
