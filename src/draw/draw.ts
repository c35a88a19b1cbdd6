// Drawings of any layer in the catalog.
import { CATALOGUE, type AnyLayerName, type LayerName } from '../../layers/index.js';
import type { RunwayFrame } from '../geo/frame.js';
import { drawingsOf, LayerDrawing, type Drawings } from './drawing.js';

export { cited, type Drawings } from './drawing.js';

export class Drawing<Name extends AnyLayerName> extends LayerDrawing<Name> {
  constructor(name: Name, frame: RunwayFrame) {
    super(name, frame, CATALOGUE[name]);
  }
}

export const emptyDrawings = (frame: RunwayFrame): Drawings => drawingsOf<LayerName>(frame, CATALOGUE);
