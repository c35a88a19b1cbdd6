import { lazy } from '../base/tasks.js';
import { indexByBox } from './box-index.js';
import {
  clipRing,
  EDGE_TOLERANCE_FT,
  isBeyond,
  isInside,
  planeThrough,
  sidesCrossing,
  sidesOf,
  valueAt,
  type Linear,
} from './convex.js';
import {
  boundsOf,
  boundsOverlap,
  boundsRing,
  rectangle,
  signedArea,
  type Axes,
  type Bounds,
} from './plane.js';
import type { Point, Ring } from './shapes.js';

/**
 * A flat, convex piece of a surface. With every surface cut into these, one exact method tests a line or a
 * polygon over its whole shape, draws contours, scans terrain and writes CAD faces.
 */
export interface Facet {
  readonly ring: Ring;
  /** Its elevation in feet. */
  readonly plane: Linear;
}

/** A facet drawn on other axes. `elevationFt` must be linear in them. */
export function facetOn(axes: Axes, ring: Ring, elevationFt: (x: number, y: number) => number): Facet {
  const probes: [Point, Point, Point] = [
    [0, 0],
    [1000, 0],
    [0, 1000],
  ];
  const plane = planeThrough(
    probes.map(axes.place) as typeof probes,
    probes.map(([x, y]) => elevationFt(x, y)),
  );
  return { ring: ring.map(axes.place), plane };
}

/** What is left of a facet inside the half-planes: itself, a part, or nothing. */
export function clipFacet(facet: Facet, sides: readonly Linear[]): Facet[] {
  const ring = clipRing(facet.ring, sides);
  return ring.length > 2 && Math.abs(signedArea(ring)) > 0.01 ? [{ ring, plane: facet.plane }] : [];
}

export function clipBelow(facet: Facet, ceilingFt: number): Facet[] {
  return clipFacet(facet, [[ceilingFt - facet.plane[0], -facet.plane[1], -facet.plane[2]]]);
}

export class IndexedFacet<Owner> implements Facet {
  /** A hair wider than the ring. */
  readonly bounds: Bounds;
  private knownSides: readonly Linear[] | undefined;

  constructor(
    readonly ring: Ring,
    readonly plane: Linear,
    readonly owner: Owner,
  ) {
    this.bounds = boundsOf(ring, 0.01);
  }

  get sides(): readonly Linear[] {
    return (this.knownSides ??= sidesOf(this.ring));
  }
}

/** A facet near a box, with those of its sides that pass through the box. */
export interface NearFacet<Owner> {
  facet: IndexedFacet<Owner>;
  crossing: Linear[];
}

const GRID_FT = 1000;
/** Building the tree costs about as much as this many passes over the facets. A site with no terrain makes fewer. */
const SCANS_FOR_A_TREE = 30;

/** Finds the facets of many surfaces by place. */
export class FacetIndex<Owner extends { facets: readonly Facet[] }> {
  readonly facets: readonly IndexedFacet<Owner>[];
  readonly bounds: Bounds;
  private searches = 0;
  private readonly tree = lazy(() => indexByBox(this.facets, ({ bounds }) => bounds));
  /** Thin slanting facets have wide boxes, so points are looked up in a grid that is filled as it is used. */
  private readonly grid = new Map<number, NearFacet<Owner>[]>();

  constructor(owners: readonly Owner[]) {
    const facets: IndexedFacet<Owner>[] = (this.facets = []);
    for (const owner of owners)
      for (const { ring, plane } of owner.facets) facets.push(new IndexedFacet(ring, plane, owner));
    this.bounds = facets.reduce(
      (all, { bounds }): Bounds => [
        Math.min(all[0], bounds[0]),
        Math.min(all[1], bounds[1]),
        Math.max(all[2], bounds[2]),
        Math.max(all[3], bounds[3]),
      ],
      boundsOf([]),
    );
  }

  /** The facets that may meet the convex hull of these corners, in their owners' order. */
  near(corners: Ring, bounds: Bounds = boundsOf(corners)): IndexedFacet<Owner>[] {
    const found =
      ++this.searches > SCANS_FOR_A_TREE
        ? this.tree()(bounds)
        : this.facets.filter((facet) => boundsOverlap(facet.bounds, bounds));
    return found.filter(({ sides }) => !isBeyond(sides, corners));
  }

  /** The facets that may meet a box. */
  over(box: Bounds): NearFacet<Owner>[] {
    if (!boundsOverlap(box, this.bounds)) return [];
    const [col, row] = [Math.floor(box[0] / GRID_FT), Math.floor(box[1] / GRID_FT)];
    const isInOneSquare = box[2] <= (col + 1) * GRID_FT && box[3] <= (row + 1) * GRID_FT;
    return isInOneSquare ? this.inSquare(col, row) : this.crossing(boundsRing(box));
  }

  private crossing(corners: Ring): NearFacet<Owner>[] {
    return this.near(corners).map((facet) => ({ facet, crossing: sidesCrossing(facet.sides, corners) }));
  }

  private inSquare(col: number, row: number): NearFacet<Owner>[] {
    const key = col * 32_768 + row;
    let near = this.grid.get(key);
    if (!near) {
      near = this.crossing(
        rectangle([col * GRID_FT, (col + 1) * GRID_FT], [row * GRID_FT, (row + 1) * GRID_FT]),
      );
      this.grid.set(key, near);
    }
    return near;
  }

  /** The lowest facet over a point; of equal ones, as along a shared edge, the first. */
  lowestAt(point: Point): IndexedFacet<Owner> | undefined {
    const { bounds } = this;
    if (point[0] < bounds[0] || point[1] < bounds[1] || point[0] > bounds[2] || point[1] > bounds[3])
      return undefined;
    const candidates = this.inSquare(Math.floor(point[0] / GRID_FT), Math.floor(point[1] / GRID_FT));
    let lowest: IndexedFacet<Owner> | undefined;
    let lowestFt = Infinity;
    for (let i = 0; i < candidates.length; i++) {
      const { facet, crossing } = candidates[i]!;
      const elevationFt = valueAt(facet.plane, point);
      if (elevationFt < lowestFt - EDGE_TOLERANCE_FT && isInside(crossing, point)) {
        lowest = facet;
        lowestFt = elevationFt;
      }
    }
    return lowest;
  }
}
