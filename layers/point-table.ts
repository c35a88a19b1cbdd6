// A layer of up to millions of points is kept by columns. As features it would take a gigabyte.
import type { Layer, LayerFeature, Properties } from './feature.js';

/** Values that are not all numbers. An array is one of these. */
export interface Values<Value = Properties[string]> {
  readonly length: number;
  at(index: number): Value | undefined;
}

/** Numbers, with NaN for null; or the other values. */
export type Column = Float64Array | Values;

export interface PointTable {
  /** Row i has the id `idPrefix` and i + 1. */
  idPrefix: string;
  lons: Float64Array;
  lats: Float64Array;
  /** One for each property, in order. */
  columns: Readonly<Record<string, Column>>;
}

const tables = new WeakMap<Layer, PointTable>();

function featureAt({ idPrefix, lons, lats, columns }: PointTable, i: number): LayerFeature {
  const properties = {} as Properties;
  for (const field in columns) {
    const value = columns[field]!.at(i)!;
    properties[field] = Number.isNaN(value) ? null : value;
  }
  return {
    type: 'Feature',
    id: idPrefix + (i + 1),
    geometry: { type: 'Point', coordinates: [lons[i]!, lats[i]!] },
    properties,
  };
}

/** An ordinary layer, whose features are made only if someone asks for them. From then on they are the layer. */
export function layerOfTable(table: PointTable): Layer {
  const settle = (features: LayerFeature[]): LayerFeature[] => {
    tables.delete(layer);
    Object.defineProperty(layer, 'features', { value: features, writable: true, enumerable: true });
    return features;
  };
  const layer: Layer = {
    type: 'FeatureCollection',
    get features() {
      return settle(Array.from(table.lons, (_, i) => featureAt(table, i)));
    },
    set features(features) {
      settle(features);
    },
  };
  tables.set(layer, table);
  return layer;
}

export function tableOf(layer: Layer): PointTable | undefined {
  return tables.get(layer);
}

/** For writers, which pass over the features and keep none. */
export function rowsOf(layer: Layer): Values<LayerFeature> {
  const table = tables.get(layer);
  return table ? { length: table.lons.length, at: (i) => featureAt(table, i) } : layer.features;
}

export function columnOf(layer: Layer, field: string): Column {
  return (
    tables.get(layer)?.columns[field] ?? layer.features.map(({ properties }) => properties[field] ?? null)
  );
}

export function numbersOf(layer: Layer, field: string): Float64Array {
  const column = columnOf(layer, field);
  return column instanceof Float64Array
    ? column
    : new Float64Array(column.length).map((_, i) => (column.at(i) as number | null) ?? NaN);
}
