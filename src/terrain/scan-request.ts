// What a scan of the terrain is asked, and what it answers.
import type { Facet } from '../geo/facets.js';
import type { Point, Polygon } from '../geo/shapes.js';
import type { DemMosaic } from './dem.js';
import type { LowSurfaces } from './low-surfaces.js';
import type { Overview } from './overview.js';
import type { AreaGround } from './peaks.js';

export interface TerrainPenetration {
  layer: number;
  polygon: Polygon;
  /** The worst cell. */
  point: Point;
  penetrationFt: number;
  elevationFt: number;
  accuracyFt: number;
}

export interface TerrainScan {
  penetrations: TerrainPenetration[];
  /** For each layer, the highest penetration that a DEM's noise could hide. */
  hiddenFt: number[];
  /** For each DEM, the layers that it comes within its `nearFt` of. */
  nearLayers: Set<number>[];
  /** For each DEM, where it has data. Voids are known only under the layers. */
  covered: Polygon[][];
  /** For each point asked for; NaN where there is no data. */
  groundFt: Float64Array;
  groundAccuracyFt: Float32Array;
  areas: AreaGround[];
  /** The same as `groundFt` for `farPoints`, and whether a DEM was left unread at some of them. */
  far: { groundFt: Float64Array; accuracyFt: Float32Array; isPartlyUnread: boolean };
  /** Of the first few DEMs, where they were read. */
  overviews: Overview[];
}

export interface ScanRequest {
  layers: readonly (readonly Facet[])[];
  points: readonly Point[];
  /** The outlines inside which the highest ground is wanted. Their corners must be among the points. */
  areas?: readonly Polygon[];
  /** How far under a layer the ground of a DEM must stay, to be surely clear of it. */
  nearFt?: (dem: DemMosaic) => number;
  /** Whether the blocks will be asked for again, as those near the airfield are. */
  keepsBlocks?: boolean;
  /** Like `points`, but a large, fine DEM gives only those that lie under the layers. */
  farPoints?: readonly Point[];
  /** Without it, every cell is taken as it is. */
  lowSurfaces?: LowSurfaces;
  onProgress?: (done: number, total: number) => void;
}
