// What the exports share: a result, read in three dimensions.
import type { Position } from 'geojson';
import {
  rowsOf,
  type Layer,
  type LayerFeature,
  type LayerGeometry,
  type ReviewLayerName,
} from '../../../layers/index.js';
import type { Scene } from '../../results/scene.js';
import type { Sheet } from '../sheet.js';

export interface Source<Subject extends Sheet = Sheet> {
  result: Subject;
  scene: Scene;
  warn(warning: string): void;
}

/** One at a time, so that a million obstacles are never all in memory. */
export function* featuresOf(layer: Layer): Iterable<LayerFeature> {
  const rows = rowsOf(layer);
  for (let i = 0; i < rows.length; i++) yield rows.at(i)!;
}

/** Where a feature stands above sea level; undefined for one that only marks ground. */
export function elevationOf(name: ReviewLayerName, { properties }: LayerFeature): number | undefined {
  if (!['obstacles', 'facilities', 'surface-contours', 'height-contours'].includes(name)) return undefined;
  return (properties.topElevationFt ?? properties.elevationFt ?? undefined) as number | undefined;
}

export function linesOf(geometry: LayerGeometry): Position[][] {
  if (geometry.type === 'LineString') return [geometry.coordinates];
  return geometry.type === 'MultiLineString' ? geometry.coordinates : [];
}

export function polygonsOf(geometry: LayerGeometry): Position[][][] {
  if (geometry.type === 'Polygon') return [geometry.coordinates];
  return geometry.type === 'MultiPolygon' ? geometry.coordinates : [];
}

export function warnIfFlat({ result, warn }: Source): void {
  if (result.runway.profileSource === 'none' && result.layers.surfaces.features.length > 0)
    warn(
      "The exports show the surfaces in plan only, because the runway has no elevations. Give its ends' elevationFt, or a DEM.",
    );
}
