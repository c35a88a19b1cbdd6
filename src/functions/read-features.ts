import type { Feature, Geometry } from 'geojson';
import { memoryFiles } from '../base/files.js';
import { isGeoJson, openSource, type DataSource, type OpenSource } from '../read/data-source.js';
import type { ReadFrom } from '../read/features/layer.js';
import type { GeoJsonInput } from '../study/input.js';
import { parseFeatureOptions, type FeatureOptions } from './arguments.js';

/**
 * A file's features as a GeoJSON FeatureCollection in longitude and latitude. Z stays as the file has it, so each
 * feature with a Z has a `zUnit` member.
 *
 * @example
 * const all: FileFeatures = await readFeatures(file);
 * const towers = { ...all, features: all.features.filter(({ properties }) => properties.TYPE === 'TOWER') };
 */
export interface FileFeatures {
  type: 'FeatureCollection';
  features: Feature<Geometry, Record<string, string | number | boolean | null>>[];
  warnings: string[];
  /** What the file knew that GeoJSON cannot say, for the other functions. Keep it when you filter the features. */
  readFrom: Pick<ReadFrom, 'file' | 'format'>;
}

/**
 * Reads a shapefile, GeoJSON, KML, KMZ, GeoPackage, DXF, CSV, XLSX or FAA Digital Obstacle File, or a zip of one.
 * The `options` stay with the collection, so they need not be given again.
 *
 * @example
 * const taxiways = await readFeatures(fileInput.files, { role: 'taxiway' }); // the .shp, .shx, .dbf and .prj
 */
export async function readFeatures(
  source: DataSource | GeoJsonInput,
  options?: FeatureOptions,
): Promise<FileFeatures> {
  const opened = isGeoJson(source)
    ? { files: { ...memoryFiles({}), geoJsonAt: () => source }, path: 'features' }
    : await openSource(source, 'features', 'source');
  return featuresFrom(opened, options);
}

export async function featuresFrom(source: OpenSource, options: unknown): Promise<FileFeatures> {
  const checked = parseFeatureOptions(options);
  return (await import('./file-features.js')).fileFeatures(source, checked);
}
