// Sorts a flat list of rings, as a shapefile or a drawing gives them, into outlines and their holes.
import { indexByBox } from '../../geo/box-index.js';
import { boundsOf, contains, signedArea } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import type { Coordinate } from './layer.js';

const SAMPLED_EDGES = 16;

/** Rings may touch or share edges, so the middles of many edges must agree. In doubt, a ring is not a hole. */
function isInside(ring: Point[], outer: Point[]): boolean {
  const step = Math.ceil(ring.length / SAMPLED_EDGES);
  return ring.every((from, i) => {
    const to = ring[i + 1] ?? ring[0]!;
    return i % step !== 0 || contains([outer], [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]);
  });
}

/**
 * A ring inside an outline is a hole in it, and a ring inside a hole is an outline again, down to `deepest` levels.
 * With `byWinding`, only a counterclockwise ring in a clockwise one is a hole.
 */
export function nestRings<Ring extends Coordinate[]>(
  rings: Ring[],
  { byWinding = false, deepest = Infinity } = {},
): Ring[][] {
  if (rings.length < 2) return rings.map((ring) => [ring]);
  const loops = (rings as (Ring & Point[])[]).map((ring) => ({
    ring,
    area: signedArea(ring),
    depth: 0,
    polygon: [ring],
  }));
  const bySize = loops.toSorted((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const near = indexByBox(bySize, ({ ring }) => boundsOf(ring));
  for (const loop of bySize) {
    const { ring, area } = loop;
    if (byWinding && !(area > 0)) continue;
    const around = near(boundsOf(ring)).findLast(
      (other) =>
        (byWinding ? -other.area : Math.abs(other.area)) > Math.abs(area) && isInside(ring, other.ring),
    );
    loop.depth = around ? around.depth + 1 : 0;
    if (loop.depth % 2 === 1 && loop.depth <= deepest) around!.polygon.push(ring);
  }
  return loops.filter(({ depth }) => depth % 2 === 0 && depth <= deepest).map(({ polygon }) => polygon);
}
