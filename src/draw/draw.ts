// Drawings of any layer in the catalog.
import { CATALOGUE, type AnyLayerName, type LayerName, type Layers } from '../../layers/index.js';
import type { RunwayFrame } from '../geo/frame.js';
import { drawingsOf, LayerDrawing, type Drawings } from './drawing.js';

export { cited, type Drawings } from './drawing.js';

export class Drawing<Name extends AnyLayerName> extends LayerDrawing<Name> {
  constructor(name: Name, frame: RunwayFrame) {
    super(name, frame, CATALOGUE[name]);
  }
}

/** With `into`, they add to those layers. */
export const emptyDrawings = (frame: RunwayFrame, into?: Partial<Layers>, system?: string): Drawings =>
  drawingsOf<LayerName>(frame, CATALOGUE, into, system);
