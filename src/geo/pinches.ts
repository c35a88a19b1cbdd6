// Where a corner all but touches another edge, the move to longitude and latitude can push it across.
import Flatbush from 'flatbush';
import { offset, union, weld } from './overlay.js';
import { boundsOf, circle, distanceBetween, nearestOnSegment } from './plane.js';
import type { Point, Polygon } from './shapes.js';

/** Converting a drawn edge to longitude and latitude bends it by less than this, even in northern Alaska. */
const PINCH_FT = 0.08;
const PATCH_FT = 0.5;
const MOST_ROUNDS = 3;

/** The polygons without needles and cracks, and with a small patch over each pinch left, to stay valid on the map. */
export function withoutPinches(polygons: Polygon[]): Polygon[] {
  for (let round = 1; round <= MOST_ROUNDS && polygons.some((each) => pinchesOf(each).length > 0); round++) {
    const tidied = weld(offset(offset(polygons, -PINCH_FT), PINCH_FT));
    const patches = tidied.flatMap(pinchesOf).map((point) => [circle(point, round * PATCH_FT)]);
    polygons = patches.length > 0 ? union([...tidied, ...patches]) : tidied;
  }
  return polygons;
}

function pinchesOf(polygon: Polygon): Point[] {
  const edges = polygon.flatMap((ring) => ring.map((point, i) => [point, ring.at(i - 1)!] as const));
  const tree = new Flatbush(edges.length);
  for (const edge of edges) tree.add(...boundsOf(edge, PINCH_FT));
  tree.finish();
  return polygon.flat().filter((point) =>
    tree.search(...point, ...point).some((i) => {
      const [a, b] = edges[i]!;
      return a !== point && b !== point && distanceBetween(point, nearestOnSegment(point, a, b)) < PINCH_FT;
    }),
  );
}
