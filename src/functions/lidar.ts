import { unique } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { count } from '../base/format.js';
import { isRecord } from '../base/records.js';
import { reading } from '../base/unread.js';
import { withPublicNames } from '../base/urls.js';
import { drawClearing } from '../draw/clearing.js';
import { Lidar, openSource, type DataSource, type Dem, type OpenSource } from '../read/data-source.js';
import type { GeoJsonInput } from '../study/input.js';
import { parseLidarOptions, type LidarOptions } from './arguments.js';
import { namedLayer, siteWarnings, withWarnings, type MeasuredCollection } from './collection.js';
import { measureData, openQuestions } from './measure-data.js';
import { demFrom } from './read-dem.js';
import type { IlsSite } from './site.js';

/**
 * Opens a LAS, LAZ or COPC file, several tiles, or a GeoTIFF surface model, and checks that it can be read and
 * placed. Only the headers are read now.
 *
 * @example
 * const lidar = await readLidar(fileInput.files, { verticalUnit: 'm' });
 */
export async function readLidar(source: DataSource, options?: LidarOptions): Promise<Lidar> {
  return lidarFrom(await openSource(source, 'lidar', 'source'), options);
}

export async function lidarFrom(source: OpenSource, options: unknown): Promise<Lidar> {
  const checked = parseLidarOptions(options);
  const { cloudPathsOf, openCloud } = await import('../read/lidar/open.js');
  const { chunksOf } = await import('../read/lidar/chunks.js');
  const paths = await cloudPathsOf(source.files, source.path);
  const warnings = paths.length > 0 ? [] : [...(await demFrom(source, { crs: checked.crs })).warnings];
  for (const path of paths) {
    const cloud = await openCloud(source.files, path, checked.crs);
    await chunksOf(cloud.source, cloud.header);
    if (cloud.crs instanceof InputError) throw cloud.crs;
    warnings.push(...cloud.warnings);
  }
  return new Lidar(source, checked, unique(warnings).map(withPublicNames));
}

/**
 * The keys of a `lidar` entry, the ground, and the parcels.
 *
 * @example
 * const options: ClearingOptions = { growthFtPerYear: 2, years: 5, parcels, parcelField: 'APN' };
 */
export interface ClearingOptions extends LidarOptions {
  /** For a surface model, or a cloud with no ground class. */
  dem?: Dem | readonly Dem[];
  parcels?: GeoJsonInput;
  /** The field that names each parcel. */
  parcelField?: string;
}

/**
 * Each tree, stand or structure that penetrates a surface, or will within `years`: the layer `clearing`.
 *
 * @example
 * const { features } = await clearing(site, lidar, { growthFtPerYear: 2, years: 5 });
 */
export async function clearing(
  site: IlsSite,
  lidar: Lidar | readonly Lidar[],
  options: ClearingOptions = {},
): Promise<MeasuredCollection<'clearing'>> {
  if (!isRecord(options as unknown))
    throw new InputError('this must be an object in { }.', { place: 'options' });
  if ([lidar].flat().length === 0)
    throw new InputError('this list is empty. Give a cloud.', { place: 'lidar' });
  const { dem, parcels, parcelField, ...keys } = options;
  const { measured, warnings, defaults } = await measureData(site, {
    lidar: [lidar].flat().map((data) => ({ ...parseLidarOptions(keys), data })),
    ...(dem !== undefined && { dem: { value: dem, argument: 'options.dem' } }),
    ...(parcels && { features: [{ role: 'parcel', data: parcels, idField: parcelField }] }),
  });
  const scanned = await measured.scanned();
  const { layer, notes } = await reading(() => {
    const own = { type: 'FeatureCollection' as const, features: [] };
    return { layer: own, notes: drawClearing(scanned, { clearing: own }) };
  });
  const { gapAcres } = notes.lidar;
  const collection = withWarnings(namedLayer('clearing', { clearing: { layer } }), [
    ...warnings,
    ...notes.warnings,
    ...siteWarnings(scanned.lead.site, ['obstructions']),
    ...(await openQuestions(scanned, ({ id }) => id === 'obstructions.part77')),
    `${notes.lidar.note}${gapAcres > 0 ? ` It does not cover ${count(gapAcres, 'acre')} under the Part 77 surfaces.` : ''}`,
  ]);
  return { ...collection, defaults };
}
