import type { Position } from 'geojson';
import { labelOf } from '../criteria/surfaces/surface.js';
import { valueAt } from '../geo/convex.js';
import type { Facet } from '../geo/facets.js';
import type { RunwayFrame } from '../geo/frame.js';
import { boundsOf, boundsRing, type Bounds } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Hillshade } from '../terrain/overview.js';
import { scanTerrain } from '../terrain/scan.js';

export interface PlacedHillshade extends Omit<Hillshade, 'corners'> {
  /** Top left, top right and bottom left, in degrees. */
  corners: Position[];
}

/** The ground that a plan draws as contours. */
export interface Relief {
  /** NaN on a void, and outside what was read. */
  elevationFt(alongFt: number, rightFt: number): number;
  /** Zero where there is no DEM. */
  accuracyFt(alongFt: number, rightFt: number): number;
}

/** The third dimension and the rasters, which two-dimensional layers cannot hold. */
export interface Scene {
  frame: RunwayFrame;
  /** The first DEM's first. */
  hillshades(): PlacedHillshade[];
  /** Flat convex faces; none where the runway has no elevations. */
  surfaces(): { kind: string; label: string; facets: Facet[] }[];
  /** Reads the ground within these bounds. */
  relief(bounds: Bounds): Promise<Relief>;
  /** The ground's departure from the glide slope's plane; NaN on a void. */
  departure: { bounds: Bounds; cellFt: number; at(alongFt: number, rightFt: number): number } | undefined;
  /** The lowest surface and the ground at many places; NaN where there is none. `bounds` holds the conical surface. */
  ceiling:
    | { bounds(): Bounds; at(points: Point[]): Promise<{ surfaceFt: Float64Array; groundFt: Float64Array }> }
    | undefined;
}

/** A result or a review, with what its pictures and exports are made from. */
export interface WithScene {
  /** It is not enumerable, so that JSON and copies leave it out. */
  readonly scene?: Scene;
}

export const withScene = <T extends object>(output: T, scene: Scene): T & WithScene =>
  Object.defineProperty(output, 'scene', { value: scene, configurable: true });

/** A review gives `topAt`, its limit on a top over some ground. A run's ceiling is the lowest surface. */
export function sceneOf(
  measured: AirportMeasurements,
  topAt?: (point: Point, groundFt: number) => number,
  scan = measured.scan,
): Scene {
  const { site, surfaces, imageGround } = measured.lead;
  const { frame, ground } = measured.airport;
  const ceilings = measured.chosenCeilings.filter(
    (each) => !each.isStrictest && each.site.runway.source !== 'none',
  );
  const image = !topAt && site.analyses.has('glide-slope') ? imageGround() : undefined;
  const isGroundTrusted = !topAt || site.airport.demOffsetFt === undefined;
  return {
    frame,
    hillshades: () =>
      scan
        ?.hillshades()
        .map((shade) => ({ ...shade, corners: shade.corners.map((corner) => frame.toLonLat(...corner)) })) ??
      [],
    surfaces: () =>
      ceilings
        .flatMap((each) => each.surfaces())
        .map((surface) => ({ kind: surface.kind, label: labelOf(surface), facets: surface.facets })),
    async relief(bounds) {
      await ground.load([boundsRing(bounds)]);
      const [fromFt, leftFt, toFt, rightFt] = bounds;
      const isRead = (x: number, y: number): boolean =>
        x >= fromFt && x <= toFt && y >= leftFt && y <= rightFt;
      return {
        elevationFt: (x, y) => (isRead(x, y) ? ground.elevationFt(x, y) : NaN),
        accuracyFt: (x, y) => (isRead(x, y) && ground.demAt(x, y)?.accuracyFt) || 0,
      };
    },
    departure: image && {
      bounds: boundsOf(image.layout.ring()),
      cellFt: Math.min(...ground.dems.map(({ lattice }) => lattice.cellFt)),
      at: (alongFt, rightFt) =>
        ground.elevationFt(alongFt, rightFt) - valueAt(image.plane, [alongFt, rightFt]),
    },
    ceiling:
      ceilings.length === 0
        ? undefined
        : {
            bounds: () =>
              boundsOf(surfaces.of('part77').find(({ kind }) => kind === 'part77-conical')!.outline![0]![0]!),
            async at(points) {
              const { groundFt } = await scanTerrain(ground.dems, ground.store, { layers: [], points });
              if (!isGroundTrusted) groundFt.fill(NaN);
              const limitAt = topAt ?? ((point: Point) => surfaces.limitAt(point)?.elevationFt ?? NaN);
              return {
                groundFt,
                surfaceFt: Float64Array.from(points, (point, i) => limitAt(point, groundFt[i]!)),
              };
            },
          },
  };
}
