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

/** The areas that a site marks out, which users cut the rough patches with. */
type Zone = 'critical-areas' | 'grading-zones' | 'fresnel-zones';
type KindOf<Name extends AnyLayerName> = keyof Catalog[Name]['kinds'] & string;
type FieldOf<Name> = Name extends AnyLayerName ? keyof Catalog[Name]['fields'] : never;

/**
 * The properties of one layer's features. A field is null where it does not apply, and a rough patch has all of its own.
 *
 * Turf's `featureCollection([patch, zone])` needs one type that fits both. So a zone's `kind` admits any text, and a
 * patch has the zones' fields as `never`.
 *
 * @example
 * const isHigh = ({ penetrationFt }: LayerProperties<'obstacles'>) => (penetrationFt ?? 0) > 10;
 */
export type LayerProperties<Name extends AnyLayerName> = {
  kind: Name extends Zone ? KindOf<Name> | (string & {}) : KindOf<Name>;
  label: string;
  paragraph: string | null;
  basis: string | null;
} & {
  -readonly [Field in keyof Catalog[Name]['fields']]:
    ValueOf<Catalog[Name]['fields'][Field]> | (Name extends 'roughness' ? never : null);
} & (Name extends 'roughness' ? Record<Exclude<FieldOf<Zone>, FieldOf<Name>>, never> : unknown);

/** A GeoJSON FeatureCollection that says which layer it is. */
export interface NamedLayer<Name extends AnyLayerName> {
  type: 'FeatureCollection';
  name: Name;
  features: Feature<Geometries[Catalog[Name]['geometry']], LayerProperties<Name>>[];
}
