import type { Layer, LayerFeature } from './index.js';

/** A layer's features one by one. An array is one of these. */
export interface Rows<Row = LayerFeature> {
  readonly length: number;
  at(index: number): Row | undefined;
}

const unmade = new WeakMap<Layer, Rows>();

/** An ordinary layer whose features are made only if someone asks for them: a million would take a gigabyte. */
export function lazyLayer(rows: Rows): Layer {
  const settle = (features: LayerFeature[]): LayerFeature[] => {
    unmade.delete(layer);
    Object.defineProperty(layer, 'features', { value: features, writable: true, enumerable: true });
    return features;
  };
  const layer: Layer = {
    type: 'FeatureCollection',
    get features() {
      return settle(Array.from({ length: rows.length }, (_, i) => rows.at(i)!));
    },
    set features(features) {
      settle(features);
    },
  };
  unmade.set(layer, rows);
  return layer;
}

/** For writers, which pass over the features and keep none. */
export function rowsOf(layer: Layer): Rows {
  return unmade.get(layer) ?? layer.features;
}
