import type { Polygon } from '../geo/shapes.js';
import type { Citation } from './basis.js';

/** A piece of ground that a criterion marks out. */
export interface Area<Kind extends string = string> extends Citation {
  kind: Kind;
  label: string;
  polygons: Polygon[];
}
