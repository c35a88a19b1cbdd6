import Flatbush from 'flatbush';
import { signedArea } from '../../geo/plane.js';
import type { Coordinate } from './layer.js';

type Ring = readonly (readonly [number, number, ...unknown[]])[];

export function ringContains(ring: Ring, x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const a = ring[i]!;
    const b = ring[j]!;
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

function boxOf(ring: Ring): [number, number, number, number] {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of ring) {
    [west, south, east, north] = [
      Math.min(west, x),
      Math.min(south, y),
      Math.max(east, x),
      Math.max(north, y),
    ];
  }
  return [west, south, east, north];
}

/**
 * Sorts a shapefile's flat list of rings into polygons. A counter-clockwise ring is a hole in the smallest
 * clockwise ring around it. One with none around it was wound the wrong way, and is an outline.
 */
export function nestRings(parts: Coordinate[][]): Coordinate[][][] {
  const rings = parts.filter((ring) => ring.length > 0);
  if (rings.length < 2) return rings.map((ring) => [ring]);
  const areas = rings.map(signedArea);
  const index = new Flatbush(rings.length);
  for (const ring of rings) index.add(...boxOf(ring));
  index.finish();

  const polygons: (Coordinate[][] | undefined)[] = rings.map((ring) => [ring]);
  rings.forEach((ring, i) => {
    if (!(areas[i]! > 0)) return;
    // A hole may touch its outline at a vertex, but not along an edge.
    const x = (ring[0]![0] + ring[1]![0]) / 2;
    const y = (ring[0]![1] + ring[1]![1]) / 2;
    const around = index.search(x, y, x, y, (j) => -areas[j]! > areas[i]! && ringContains(rings[j]!, x, y));
    if (around.length === 0) return;
    polygons[around.reduce((a, b) => (areas[b]! > areas[a]! ? b : a))]!.push(ring);
    polygons[i] = undefined;
  });
  return polygons.filter((polygon) => polygon !== undefined);
}
