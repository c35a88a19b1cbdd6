import Flatbush from 'flatbush';
import { boundsOf, contains, signedArea } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import type { Coordinate } from './layer.js';

/**
 * Sorts a shapefile's flat list of rings into polygons. A counter-clockwise ring is a hole in the smallest
 * clockwise ring around it. One with none around it was wound the wrong way, and is an outline.
 */
export function nestRings(rings: Coordinate[][]): Coordinate[][][] {
  if (rings.length < 2) return rings.map((ring) => [ring]);
  const flat = rings as unknown as Point[][];
  const areas = rings.map(signedArea);
  const index = new Flatbush(rings.length);
  for (const ring of flat) index.add(...boundsOf(ring));
  index.finish();

  const polygons: (Coordinate[][] | undefined)[] = rings.map((ring) => [ring]);
  rings.forEach((ring, i) => {
    if (!(areas[i]! > 0)) return;
    // A hole may touch its outline at a vertex, but not along an edge.
    const x = (ring[0]![0] + ring[1]![0]) / 2;
    const y = (ring[0]![1] + ring[1]![1]) / 2;
    const around = index.search(x, y, x, y, (j) => -areas[j]! > areas[i]! && contains([flat[j]!], [x, y]));
    if (around.length === 0) return;
    polygons[around.reduce((a, b) => (areas[b]! > areas[a]! ? b : a))]!.push(ring);
    polygons[i] = undefined;
  });
  return polygons.filter((polygon) => polygon !== undefined);
}
