// The readers, which in Node also take a path.
import { fileURLToPath } from 'node:url';
import { InputError } from '../base/errors.js';
import { normalisePath } from '../base/files.js';
import type { DemOptions, FeatureOptions, LidarOptions } from '../functions/arguments.js';
import type { FileFeatures } from '../functions/file-features.js';
import { lidarFrom, readLidar as readLidarAnywhere } from '../functions/lidar.js';
import { demFrom, readDem as readDemAnywhere } from '../functions/read-dem.js';
import { featuresFrom, readFeatures as readFeaturesAnywhere } from '../functions/read-features.js';
import type { DataSource, Dem, Lidar, OpenSource } from '../read/data-source.js';
import type { GeoJsonInput } from '../study/input.js';
import { diskFiles } from './disk-files.js';
import { useNativeInflate } from './inflate.js';

/** Undefined for a source that is no path. */
function onDisk(source: unknown): OpenSource | undefined {
  if (typeof source !== 'string' && !(source instanceof URL)) return undefined;
  const text = String(source);
  if (/^(https?|blob|data):/i.test(text)) return undefined;
  if (text === '') throw new InputError('this is empty. Give a path.', { place: 'source' });
  const path = normalisePath(text.startsWith('file:') ? fileURLToPath(text) : text).replace(/(.)\/+$/, '$1');
  return { files: diskFiles(process.cwd()), path: path || '.' };
}

/**
 * `readDem` of `ils-siting`, which here also takes the path of a file or of a folder of tiles.
 *
 * @example
 * const dem = await readDem('lidar/airfield.tif', { verticalUnit: 'm' });
 */
export async function readDem(source: DataSource, options?: DemOptions): Promise<Dem> {
  useNativeInflate();
  const file = onDisk(source);
  return file ? demFrom(file, options) : readDemAnywhere(source, options);
}

/**
 * `readLidar` of `ils-siting`, which here also takes the path of a file or of a folder of tiles.
 *
 * @example
 * const lidar = await readLidar('usgs-tiles');
 */
export async function readLidar(source: DataSource, options?: LidarOptions): Promise<Lidar> {
  const file = onDisk(source);
  return file ? lidarFrom(file, options) : readLidarAnywhere(source, options);
}

/**
 * `readFeatures` of `ils-siting`, which here also takes a path.
 *
 * @example
 * const taxiways = await readFeatures('gis/taxiways.shp', { role: 'taxiway' });
 */
export async function readFeatures(
  source: DataSource | GeoJsonInput,
  options?: FeatureOptions,
): Promise<FileFeatures> {
  const file = onDisk(source);
  return file ? featuresFrom(file, options) : readFeaturesAnywhere(source, options);
}
