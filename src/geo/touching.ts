// Which outlines share a wall, or overlap.
import { indexByBox } from './box-index.js';
import {
  boundsOf,
  boundsOverlap,
  contains,
  distanceBetween,
  nearestOnSegment,
  signedArea,
  type Bounds,
} from './plane.js';
import type { Vertex } from './shapes.js';

/** Walls this near each other are one wall, drawn twice. */
export const TOUCHING_FT = 0.5;

type Rings = readonly (readonly Vertex[])[];

function edgesMeet(a: Vertex, b: Vertex, c: Vertex, d: Vertex): boolean {
  const isNear = (point: Vertex, from: Vertex, to: Vertex): boolean =>
    distanceBetween(point, nearestOnSegment(point, from, to)) <= TOUCHING_FT;
  const isCrossing =
    signedArea([a, b, c]) * signedArea([a, b, d]) < 0 && signedArea([c, d, a]) * signedArea([c, d, b]) < 0;
  return isCrossing || isNear(a, c, d) || isNear(c, a, b);
}

/** Only the edges that come near the other outline's box can meet it. */
function edgesNear(rings: Rings, box: Bounds): [Vertex, Vertex][] {
  return rings.flatMap((ring) =>
    ring
      .map((from, i): [Vertex, Vertex] => [from, ring[(i + 1) % ring.length]!])
      .filter((edge) => boundsOverlap(boundsOf(edge), box)),
  );
}

/** The items in groups, such that each outline touches another of its group. All keep their order. */
export function touchingGroups<T>(items: readonly T[], ringsOf: (item: T) => Rings): T[][] {
  const boxes = items.map((item) => boundsOf(ringsOf(item)[0]!, TOUCHING_FT));
  const near = indexByBox([...items.keys()], (i) => boxes[i]!);
  const touch = (i: number, k: number): boolean => {
    const [first, second] = [ringsOf(items[i]!), ringsOf(items[k]!)];
    const others = edgesNear(second, boxes[i]!);
    return (
      edgesNear(first, boxes[k]!).some((edge) => others.some((other) => edgesMeet(...edge, ...other))) ||
      contains(first, second[0]![0]!) ||
      contains(second, first[0]![0]!)
    );
  };
  return linkedGroups(items, (i, isGrouped) => near(boxes[i]!).filter((k) => !isGrouped[k] && touch(i, k)));
}

/** The items in groups, such that `linksOf` leads from the first of a group to all the rest. All keep their order. */
export function linkedGroups<T>(
  items: readonly T[],
  linksOf: (item: number, isGrouped: Uint8Array) => number[],
): T[][] {
  const isGrouped = new Uint8Array(items.length);
  const groups: T[][] = [];
  for (const first of items.keys()) {
    if (isGrouped[first]) continue;
    isGrouped[first] = 1;
    const group = [first];
    for (const i of group)
      for (const k of linksOf(i, isGrouped)) {
        if (!isGrouped[k]) group.push(k);
        isGrouped[k] = 1;
      }
    groups.push(group.sort((a, b) => a - b).map((i) => items[i]!));
  }
  return groups;
}
