import type { Position } from 'geojson';
import { valueOf } from '../base/measured.js';
import { labelOf } from '../criteria/surfaces/surface.js';
import { valueAt } from '../geo/convex.js';
import type { Facet } from '../geo/facets.js';
import type { RunwayFrame } from '../geo/frame.js';
import { boundsOf, type Bounds } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import type { Measurements } from '../measure/measurements.js';
import type { Hillshade } from '../terrain/overview.js';
import { scanTerrain } from '../terrain/scan.js';

export interface PlacedHillshade extends Omit<Hillshade, 'corners'> {
  /** Top left, top right and bottom left, in degrees. */
  corners: Position[];
}

/** The third dimension and the rasters, which two-dimensional layers cannot hold. */
export interface Scene {
  frame: RunwayFrame;
  /** The first DEM's first. */
  hillshades(): PlacedHillshade[];
  /** Flat convex faces; none where the runway has no elevations. */
  surfaces(): { kind: string; label: string; facets: Facet[] }[];
  /** The ground's departure from the glide slope's plane; NaN on a void. */
  departure: { bounds: Bounds; cellFt: number; at(alongFt: number, rightFt: number): number } | undefined;
  /** The lowest surface and the ground at many places; NaN where there is none. `bounds` holds the conical surface. */
  ceiling:
    | { bounds(): Bounds; at(points: Point[]): Promise<{ surfaceFt: Float64Array; groundFt: Float64Array }> }
    | undefined;
}

export function sceneOf(measurements: Measurements): Scene {
  const { site, surfaces } = measurements;
  const scan = valueOf(measurements.scan);
  const { frame, ground } = site.airport;
  const hasSurfaces = site.analyses.has('obstructions') && site.runway.source !== 'none';
  const image = site.analyses.has('glide-slope') ? measurements.imageGround() : undefined;
  return {
    frame,
    hillshades: () =>
      scan
        ?.hillshades()
        .map((shade) => ({ ...shade, corners: shade.corners.map((corner) => frame.toLonLat(...corner)) })) ??
      [],
    surfaces: () =>
      hasSurfaces
        ? surfaces
            .all()
            .map((surface) => ({ kind: surface.kind, label: labelOf(surface), facets: surface.facets }))
        : [],
    departure: image && {
      bounds: boundsOf(image.layout.ring()),
      cellFt: Math.min(...ground.dems.map(({ lattice }) => lattice.cellFt)),
      at: (alongFt, rightFt) =>
        ground.elevationFt(alongFt, rightFt) - valueAt(image.plane, [alongFt, rightFt]),
    },
    ceiling: hasSurfaces
      ? {
          bounds: () =>
            boundsOf(surfaces.of('part77').find(({ kind }) => kind === 'part77-conical')!.outline![0]![0]!),
          at: async (points) => ({
            surfaceFt: Float64Array.from(points, (point) => surfaces.limitAt(point)?.elevationFt ?? NaN),
            groundFt: (await scanTerrain(ground.dems, ground.store, { layers: [], points })).groundFt,
          }),
        }
      : undefined,
  };
}
