import { InputError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import { list } from '../../base/format.js';
import { parseCrs, type Crs } from '../../geo/crs.js';
import { didYouMean } from '../suggest.js';
import { quote } from '../text.js';
import { openDataset, stemOf } from './dataset.js';
import type { Dataset, Layer, ReadOptions } from './layer.js';

export interface Features {
  format: string;
  layer: Layer;
  crs: Crs;
  /** Every file that was read. */
  paths: string[];
}

function pickLayer(dataset: Dataset, wanted: string | undefined, file: string): Promise<Layer> {
  const { layers } = dataset;
  if (wanted === undefined && dataset.whole) return dataset.whole();
  if (wanted === undefined && layers.length === 1) return layers[0]!.open();
  const names = layers.map((layer) => layer.name);
  const choices = list(names.map(quote), 40);
  if (wanted === undefined) {
    throw new InputError(`it holds several layers: ${choices}. Pick one with "layer".`, { file });
  }
  const named = (name: string): Dataset['layers'][number] | undefined =>
    layers.find((layer) => layer.name === name) ??
    layers.find((layer) => layer.name.toLowerCase() === name.toLowerCase());
  const layer = named(wanted) ?? (/\.shp$/i.test(wanted) ? named(stemOf(wanted)) : undefined);
  if (layer) return layer.open();
  throw new InputError(`it has no layer ${quote(wanted)}.${didYouMean(wanted, names)} It holds ${choices}.`, {
    file,
  });
}

/** The layer's coordinate system, or the user's in its place. */
export async function crsOf(layer: Layer, override?: string): Promise<Crs> {
  const stated = override ?? layer.crs;
  if (typeof stated === 'string') return parseCrs(stated, layer.file);
  throw new InputError(
    `its coordinate system is not known: ${stated.missing}. Set "crs", such as "EPSG:2256".`,
    { file: layer.file },
  );
}

/** Opens one layer of a file of features, in any format we read. */
export async function readFeatures(files: Files, path: string, options: ReadOptions = {}): Promise<Features> {
  const dataset = await openDataset(files, path, options);
  if (dataset.format !== 'CSV' && (options.xField ?? options.yField) !== undefined) {
    throw new InputError(`"xField" and "yField" apply only to CSV, not ${dataset.format}. Remove them.`, {
      file: path,
    });
  }
  const layer = await pickLayer(dataset, options.layer, path);
  const crs = await crsOf(layer, options.crs);
  return { format: dataset.format, layer, crs, paths: [path, ...(layer.sidecars ?? [])] };
}
