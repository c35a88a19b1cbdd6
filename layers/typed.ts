// Each layer's GeoJSON as a type, made from the catalog.
import type { Feature, LineString, MultiLineString, MultiPolygon, Point, Polygon } from 'geojson';
import type { FieldValues } from './definition.js';
import type { AnyLayerName, CATALOGUE } from './index.js';

type Catalog = typeof CATALOGUE;

interface Geometries {
  point: Point;
  line: LineString | MultiLineString;
  polygon: Polygon | MultiPolygon;
}

type ValueOf<Field> = Field extends { type: infer Type extends keyof FieldValues }
  ? FieldValues[Type]
  : never;

/**
 * The properties of one layer's features. A field is null where it does not apply.
 *
 * @example
 * const isHigh = ({ penetrationFt }: LayerProperties<'obstacles'>) => (penetrationFt ?? 0) > 10;
 */
export type LayerProperties<Name extends AnyLayerName> = {
  kind: keyof Catalog[Name]['kinds'] & string;
  label: string;
  paragraph: string | null;
  basis: string | null;
} & { -readonly [Field in keyof Catalog[Name]['fields']]: ValueOf<Catalog[Name]['fields'][Field]> | null };

/** A GeoJSON FeatureCollection that says which layer it is. */
export interface NamedLayer<Name extends AnyLayerName> {
  type: 'FeatureCollection';
  name: Name;
  features: Feature<Geometries[Catalog[Name]['geometry']], LayerProperties<Name>>[];
}
