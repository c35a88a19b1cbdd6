import { unique } from '../base/collections.js';
import { withPublicNames } from '../base/urls.js';
import { Dem, openSource, type DataSource, type OpenSource } from '../read/data-source.js';
import { parseDemOptions, type DemOptions } from './arguments.js';

/**
 * Opens a GeoTIFF of elevations, or several tiles of one, and checks that it can be read and placed. Only the
 * header is read now, and a cloud-optimized file at a URL is fetched in parts as they are needed.
 *
 * @example
 * const dem = await readDem(fileInput.files[0], { verticalUnit: 'm' });
 */
export async function readDem(source: DataSource, options?: DemOptions): Promise<Dem> {
  return demFrom(await openSource(source, 'dem', 'source'), options);
}

export async function demFrom(source: OpenSource, options: unknown): Promise<Dem> {
  const checked = parseDemOptions(options);
  const { tilesOf } = await import('../load/terrain/tile-files.js');
  const { openGeoTiff } = await import('../read/geotiff/open.js');
  const warnings: string[] = [];
  for (const { files, path } of await tilesOf(source.files, source.path))
    warnings.push(...(await openGeoTiff(files, path, checked)).warnings);
  return new Dem(source, checked, unique(warnings).map(withPublicNames));
}
