// What `inspect` tells of a file of features.
import { InputError, orInputError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import type { Crs } from '../../geo/crs.js';
import type { LengthUnit } from '../../geo/units.js';
import { openDataset } from './dataset.js';
import { crsOf } from './index.js';
import {
  pathsOf,
  unreadText,
  type FieldValue,
  type FileLayer,
  type Geometry,
  type ReadOptions,
} from './layer.js';
import { withOsmTags } from './osm.js';
import { stemOf } from './pick-layer.js';

type LayerExtent = [west: number, south: number, east: number, north: number];

export interface LayerDescription {
  name: string;
  count: number;
  geometryTypes: Geometry['type'][];
  crs?: string;
  unit?: Crs['unit'];
  /** In the layer's own coordinates. */
  extent?: LayerExtent;
  lonLatExtent?: LayerExtent;
  zRange?: [lowest: number, highest: number];
  /** Only where the file or its format states it. */
  zUnit?: LengthUnit;
  /** Each with its first value that is not empty. */
  fields: { name: string; sample: FieldValue }[];
  /** Why the layer cannot be used as it is: a missing or refused coordinate system, or a fault in it. */
  problem?: string;
  warnings: string[];
}

export interface FeaturesDescription {
  format: string;
  layers: LayerDescription[];
  /** The KML folders that `layer` can name. */
  folders?: string[];
}

/** Rows searched for a sample of a field that is empty so far. */
const SAMPLE_ROWS = 1000;

function stretched(box: LayerExtent | undefined, x: number, y: number): LayerExtent {
  const [west, south, east, north] = box ?? [x, y, x, y];
  return [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
}

const problemOf = ({ place, problem }: InputError): string => (place ? `${place}: ${problem}` : problem);

async function describeLayer(
  name: string,
  layer: FileLayer,
  options: ReadOptions,
): Promise<LayerDescription> {
  const found = await orInputError(() => crsOf(layer, options.crs));
  const [crs, problem] = found instanceof InputError ? [undefined, problemOf(found)] : [found];
  const fields = layer.fields.map((field) => ({ name: field, sample: null as FieldValue }));
  const types = new Set<Geometry['type']>();
  let [extent, lonLatExtent, heights]: (LayerExtent | undefined)[] = [];
  let count = 0;
  for (const row of layer.rows()) {
    if (count++ < SAMPLE_ROWS) fields.forEach((field, i) => (field.sample ??= row.value(i)));
    for (const { type } of row.geometries) types.add(type);
    for (const [x, y, z = NaN] of row.geometries.flatMap(pathsOf).flat()) {
      if (Number.isNaN(x + y)) continue;
      extent = stretched(extent, x, y);
      if (crs) lonLatExtent = stretched(lonLatExtent, ...crs.toLonLat(x, y));
      if (z > -1e38) heights = stretched(heights, z, z);
    }
  }
  const unread = (layer.unread ?? []).map((part) => `${unreadText(part)}.`);
  return {
    ...{ name, count, geometryTypes: [...types], crs: crs?.name, unit: crs?.unit, extent, lonLatExtent },
    ...(heights && { zRange: [heights[0], heights[2]], zUnit: crs?.verticalUnit ?? layer.zUnit }),
    fields,
    problem,
    warnings: [crs?.warnings ?? [], layer.warnings, layer.unusedZ ?? [], unread].flat(),
  };
}

/** What a file of features holds. One bad layer among several is described by its `problem`; a bad file throws. */
export async function describeFeatures(
  files: Files,
  path: string,
  options: ReadOptions = {},
): Promise<FeaturesDescription> {
  const { format, layers, whole } = await openDataset(files, path, options);
  const described: LayerDescription[] = [];
  for (const { name, open } of whole ? [{ name: stemOf(path), open: whole }] : layers) {
    const found = await orInputError(async () => describeLayer(name, withOsmTags(await open()), options));
    if (!(found instanceof InputError)) described.push(found);
    else if (whole || layers.length === 1) throw found;
    else
      described.push({
        name,
        count: 0,
        geometryTypes: [],
        fields: [],
        problem: problemOf(found),
        warnings: [],
      });
  }
  return { format, layers: described, ...(whole && { folders: layers.map(({ name }) => name) }) };
}
