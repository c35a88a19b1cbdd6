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
  if (geoJson) {
    const layer = withOsmTags((await import('./geojson.js')).layerOfGeoJson([geoJson], path));
    const format = layer.readFrom?.format ?? 'GeoJSON';
    return { format, layer, crs: await crsOf(layer, options.crs), paths: [path] };
  }
  const dataset = await openDataset(files, path, options);
  if (!/CSV|XLSX/.test(dataset.format) && (options.xField ?? options.yField) !== undefined) {
    throw new InputError(
      `"xField" and "yField" apply only to CSV and XLSX, not ${dataset.format}. Remove them.`,
      {
        file: path,
      },
    );
  }
  const layer = withOsmTags(await pickLayer(dataset, options.layer, path));
  const crs = await crsOf(layer, options.crs);
  return {
    format: layer.format ?? dataset.format,
    layer,
    crs,
    paths: [...(dataset.paths ?? [path]), ...(layer.sidecars ?? [])],
  };
}
