import { InputError } from '../../base/errors.js';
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
const emptyBox = (): LayerExtent => [Infinity, Infinity, -Infinity, -Infinity];
const filled = (box: LayerExtent): LayerExtent | undefined => (box[0] <= box[2] ? box : undefined);

function stretch(box: LayerExtent, x: number, y: number): void {
  if (x < box[0]) box[0] = x;
  if (y < box[1]) box[1] = y;
  if (x > box[2]) box[2] = x;
  if (y > box[3]) box[3] = y;
}

function problemOf(error: unknown): string {
  if (!(error instanceof InputError)) throw error;
  return error.place ? `${error.place}: ${error.problem}` : error.problem;
}

async function describeLayer(
  name: string,
  layer: FileLayer,
  options: ReadOptions,
): Promise<LayerDescription> {
  let problem: string | undefined;
  const crs = await crsOf(layer, options.crs).catch((error: unknown) => void (problem = problemOf(error)));
  const fields = layer.fields.map((field) => ({ name: field, sample: null as FieldValue }));
  const types = new Set<Geometry['type']>();
  const [extent, lonLat, heights] = [emptyBox(), emptyBox(), emptyBox()];
  let count = 0;
  for (const row of layer.rows()) {
    if (count++ < SAMPLE_ROWS) fields.forEach((field, i) => (field.sample ??= row.value(i)));
    for (const geometry of row.geometries) {
      types.add(geometry.type);
      for (const path of pathsOf(geometry)) {
        for (const [x, y, z] of path) {
          stretch(extent, x, y);
          if (crs) stretch(lonLat, ...crs.toLonLat(x, y));
          if (z !== undefined && z > -1e38) stretch(heights, z, z);
        }
      }
    }
  }
  const zRange = filled(heights) && ([heights[0], heights[2]] as [number, number]);
  return {
    name,
    count,
    geometryTypes: [...types],
    crs: crs?.name,
    unit: crs?.unit,
    extent: filled(extent),
    lonLatExtent: filled(lonLat),
    zRange,
    zUnit: zRange && (crs?.verticalUnit ?? layer.zUnit),
    fields,
    problem,
    warnings: [
      ...(crs?.warnings ?? []),
      ...layer.warnings,
      ...(layer.unusedZ ? [layer.unusedZ] : []),
      ...(layer.unread ?? []).map((part) => `${unreadText(part)}.`),
    ],
  };
}

/** What a file of features holds. One bad layer among several is described by its `problem`; a bad file throws. */
export async function describeFeatures(
  files: Files,
  path: string,
  options: ReadOptions = {},
): Promise<FeaturesDescription> {
  const { format, layers, whole } = await openDataset(files, path, options);
  if (whole) {
    const all = await describeLayer(stemOf(path), withOsmTags(await whole()), options);
    return { format, layers: [all], folders: layers.map((layer) => layer.name) };
  }
  const described: LayerDescription[] = [];
  for (const { name, open } of layers) {
    try {
      described.push(await describeLayer(name, withOsmTags(await open()), options));
    } catch (error) {
      if (layers.length === 1) throw error;
      described.push({
        name,
        count: 0,
        geometryTypes: [],
        fields: [],
        problem: problemOf(error),
        warnings: [],
      });
    }
  }
  return { format, layers: described };
}
