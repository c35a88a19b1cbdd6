import { InputError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import { LON_LAT, parseCrs, type Crs } from '../../geo/crs.js';
import { openDataset } from './dataset.js';
import type { FileLayer, ReadOptions } from './layer.js';
import { withOsmTags } from './osm.js';
import { pickLayer } from './pick-layer.js';

export interface Features {
  format: string;
  layer: FileLayer;
  crs: Crs;
  /** Every file that was read. */
  paths: string[];
}

/** The layer's coordinate system, or the user's in its place. */
export async function crsOf(layer: FileLayer, override?: string): Promise<Crs> {
  if (layer.readFrom) {
    const { stated, unit, verticalUnit } = layer.readFrom.crs;
    if ((override ?? stated) === stated) return { ...LON_LAT, fileUnit: unit, verticalUnit };
    throw new InputError(
      'these features are already in longitude and latitude. Give "crs" to readFeatures, and not here.',
      { file: layer.file },
    );
  }
  const stated = override ?? layer.crs;
  if (typeof stated === 'string') return parseCrs(stated, layer.file);
  throw new InputError(
    `its coordinate system is not known: ${stated.missing}. Set "crs", such as "EPSG:2256".`,
    { file: layer.file },
  );
}

/** Opens one layer of a file of features, in any format we read. */
export async function readFeatures(files: Files, path: string, options: ReadOptions = {}): Promise<Features> {
  const geoJson = files.geoJsonAt?.(path);
  const dataset = geoJson ? undefined : await openDataset(files, path, options);
  if (dataset && !/CSV|XLSX/.test(dataset.format) && (options.xField ?? options.yField) !== undefined) {
    const problem = `"xField" and "yField" apply only to CSV and XLSX, not ${dataset.format}. Remove them.`;
    throw new InputError(problem, { file: path });
  }
  const layer = withOsmTags(
    dataset
      ? await pickLayer(dataset, options.layer, path)
      : (await import('./geojson.js')).layerOfGeoJson([geoJson], path),
  );
  const format = layer.format ?? dataset?.format ?? layer.readFrom?.format ?? 'GeoJSON';
  const paths = [...(dataset?.paths ?? [path]), ...(layer.sidecars ?? [])];
  return { format, layer, crs: await crsOf(layer, options.crs), paths };
}
