import type { Layer, LayerFeature } from '../../layers/index.js';
import type { Point } from '../geo/shapes.js';

export const placeOf = ({ properties }: LayerFeature): Point => [
  properties.alongFt as number,
  properties.rightFt as number,
];

/** Where the first feature of this kind stands in the runway frame. */
export function positionOf(layer: Layer, kind: string): Point | undefined {
  const feature = layer.features.find(({ properties }) => properties.kind === kind);
  return feature && placeOf(feature);
}
