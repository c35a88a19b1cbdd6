// The GeoJSON that every layer is made of.
import type {
  Feature,
  FeatureCollection,
  LineString,
  MultiLineString,
  MultiPolygon,
  Point,
  Polygon,
} from 'geojson';

export interface Properties {
  kind: string;
  label: string;
  paragraph: string | null;
  basis: string | null;
  [field: string]: string | number | boolean | null;
}

export type LayerGeometry = Point | LineString | MultiLineString | Polygon | MultiPolygon;
export type LayerFeature = Feature<LayerGeometry, Properties>;
/**
 * One layer of a result: a GeoJSON FeatureCollection in longitude and latitude.
 *
 * @example
 * const gaps: Layer = result.layers['data-gaps'];
 */
export type Layer = FeatureCollection<LayerGeometry, Properties>;
