import { memoryFiles } from '../base/files.js';
import { isGeoJson, openSource, type DataSource, type OpenSource } from '../read/data-source.js';
import type { GeoJsonInput } from '../study/input.js';
import { parseFeatureOptions, type FeatureOptions } from './arguments.js';
import type { FileFeatures } from './file-features.js';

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
