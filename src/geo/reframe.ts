// From one runway's frame to another's at the same airport.
import type { Linear } from './convex.js';
import { facetOn, type Facet } from './facets.js';
import type { RunwayFrame } from './frame.js';
import { Axes } from './plane.js';
import type { Point, Shape, Vertex } from './shapes.js';

const BASELINE_FT = 10_000;

/**
 * The first frame's axes as they lie in the second: `place` takes a point from the first to the second, and
 * `measure` brings it back. For thresholds two miles apart, that is good to 0.1 ft out to ten miles.
 */
export function axesBetween(from: RunwayFrame, to: RunwayFrame): Axes {
  if (from === to) return new Axes([0, 0], 0);
  const place = (alongFt: number): Point => to.toFrame(...from.toLonLat(alongFt, 0));
  return Axes.toward(place(0), place(BASELINE_FT));
}

/** Keeps each vertex's elevation. */
export function movedShape(shape: Shape, move: (vertex: Vertex) => Point): Shape {
  const moved = (path: readonly Vertex[]): Vertex[] =>
    path.map((vertex) => (vertex[2] === undefined ? move(vertex) : [...move(vertex), vertex[2]]));
  if (shape.type === 'points') return { type: 'points', points: moved(shape.points) };
  if (shape.type === 'lines') return { type: 'lines', lines: shape.lines.map(moved) };
  return { type: 'polygons', polygons: shape.polygons.map((rings) => rings.map(moved)) };
}

export function placedFacet({ ring, plane }: Facet, axes: Axes): Facet {
  const [level, perAlong, perRight]: Linear = plane;
  return facetOn(axes, ring, (x, y) => level + perAlong * x + perRight * y);
}
