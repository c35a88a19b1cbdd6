// Overlay of polygons in the runway frame. Clipper works in integers, so it cannot fail on near-coincident edges
// as floating-point clippers do, and it also offsets, which Turf does only on the sphere.
import {
  area,
  booleanOpWithPolyTree,
  ClipType,
  EndType,
  FillRule,
  inflatePaths,
  JoinType,
  PolyTree64,
  simplifyPaths,
  type Path64,
  type PolyPath64,
} from 'clipper2-ts';
import { indexByBox } from './box-index.js';
import { between, boundsOf, contains, pathsOf, signedArea } from './plane.js';
import type { Point, Polygon, Ring, Shape, Vertex } from './shapes.js';

const UNITS_PER_FOOT = 100;
const SLIVER_SQ_FT = 0.5;

type AnyPolygon = readonly (readonly Vertex[])[];

function toPath(points: readonly Vertex[]): Path64 {
  return points.map(([along, right]) => ({
    x: Math.round(along * UNITS_PER_FOOT),
    y: Math.round(right * UNITS_PER_FOOT),
  }));
}

/** Outer rings turn one way and holes the other, as the non-zero rule needs. */
function toPaths(polygons: readonly AnyPolygon[]): Path64[] {
  return polygons.flatMap((rings) =>
    rings
      .filter((ring) => ring.length > 2)
      .map((ring, i) => (signedArea(ring) > 0 === (i === 0) ? toPath(ring) : toPath(ring).reverse())),
  );
}

function combine(operation: ClipType, subject: Path64[], clip: Path64[]): Polygon[] {
  const tree = new PolyTree64();
  booleanOpWithPolyTree(operation, subject, clip, tree, FillRule.NonZero);
  const childrenOf = (node: PolyPath64): PolyPath64[] =>
    Array.from({ length: node.count }, (_, i) => node.child(i)).filter(
      (child) => Math.abs(area(child.polygon!)) > SLIVER_SQ_FT * UNITS_PER_FOOT ** 2,
    );
  const ringOf = (node: PolyPath64): Ring =>
    node.polygon!.map(({ x, y }) => [x / UNITS_PER_FOOT, y / UNITS_PER_FOOT]);
  const polygons: Polygon[] = [];
  const outers = childrenOf(tree);
  for (const outer of outers) {
    const holes = childrenOf(outer);
    polygons.push([ringOf(outer), ...holes.map(ringOf)]);
    outers.push(...holes.flatMap(childrenOf));
  }
  return polygons;
}

export function union(polygons: readonly AnyPolygon[]): Polygon[] {
  return combine(ClipType.Union, toPaths(polygons), []);
}

export function intersection(a: readonly AnyPolygon[], b: readonly AnyPolygon[]): Polygon[] {
  return combine(ClipType.Intersection, toPaths(a), toPaths(b));
}

export function difference(a: readonly AnyPolygon[], b: readonly AnyPolygon[]): Polygon[] {
  return combine(ClipType.Difference, toPaths(a), toPaths(b));
}

/** Moves every edge outward, or inward when negative, keeping corners sharp. */
export function offset(polygons: readonly AnyPolygon[], distanceFt: number): Polygon[] {
  const paths = inflatePaths(
    toPaths(polygons),
    distanceFt * UNITS_PER_FOOT,
    JoinType.Miter,
    EndType.Polygon,
    4,
  );
  return combine(ClipType.Union, paths, []);
}

/** The union of pieces that meet only to within rounding, without the hairline cracks between them. */
export function weld(polygons: readonly AnyPolygon[], crackFt = 0.1): Polygon[] {
  const joined = offset(offset(polygons, crackFt), -crackFt);
  const paths = simplifyPaths(toPaths(joined), 0.3 * crackFt * UNITS_PER_FOOT, true);
  return combine(ClipType.Union, paths, []);
}

/** Gives lines a width. */
export function widen(lines: readonly (readonly Vertex[])[], widthFt: number): Polygon[] {
  const halfWidth = (widthFt / 2) * UNITS_PER_FOOT;
  return combine(
    ClipType.Union,
    inflatePaths(lines.map(toPath), halfWidth, JoinType.Miter, EndType.Butt),
    [],
  );
}

/** All that lies within a distance of some shapes. */
export function buffer(shapes: Shape | readonly Shape[], distanceFt: number): Polygon[] {
  const all = [shapes].flat();
  const areas = all.flatMap((shape) => (shape.type === 'polygons' ? shape.polygons : []));
  const paths = all.flatMap((shape) => (shape.type === 'polygons' ? [] : pathsOf(shape)));
  const rounded = (from: Path64[], ends: EndType): Path64[] =>
    inflatePaths(from, distanceFt * UNITS_PER_FOOT, JoinType.Round, ends, 2, UNITS_PER_FOOT / 4);
  return combine(
    ClipType.Union,
    rounded(toPaths(areas), EndType.Polygon),
    rounded(paths.map(toPath), EndType.Round),
  );
}

/** The parts of a line that lie inside any of the polygons. */
export function clipLine(line: readonly Vertex[], polygons: readonly AnyPolygon[]): Point[][] {
  const parts: Point[][] = [];
  const polygonsNear = indexByBox(polygons, ([outline = []]) => boundsOf(outline, 1e-6));
  let open = false;
  for (let i = 1; i < line.length; i++) {
    const [a, b] = [line[i - 1]!, line[i]!];
    const near = polygonsNear(boundsOf([a, b]));
    const cuts = [0, ...near.flat().flatMap((ring) => crossings(a, b, ring)), 1].sort((p, q) => p - q);
    for (let k = 1; k < cuts.length; k++) {
      const [from, to] = [cuts[k - 1]!, cuts[k]!];
      if (to - from < 1e-12) continue;
      const inside = near.some((rings) => contains(rings, between(a, b, (from + to) / 2)));
      if (inside && !open) parts.push([between(a, b, from)]);
      if (inside) parts.at(-1)!.push(between(a, b, to));
      open = inside;
    }
  }
  return parts;
}

/** The fractions of the way from `a` to `b` at which the segment meets the ring. */
function crossings(a: Vertex, b: Vertex, ring: readonly Vertex[]): number[] {
  const fractions: number[] = [];
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const [p, q] = [ring[j]!, ring[i]!];
    const determinant = dx * (q[1] - p[1]) - dy * (q[0] - p[0]);
    const onSegment = ((p[0] - a[0]) * (q[1] - p[1]) - (p[1] - a[1]) * (q[0] - p[0])) / determinant;
    const onEdge = ((p[0] - a[0]) * dy - (p[1] - a[1]) * dx) / determinant;
    if (onSegment > 0 && onSegment < 1 && onEdge >= -1e-9 && onEdge <= 1 + 1e-9) fractions.push(onSegment);
  }
  return fractions;
}
