/** A place in the runway frame: `[alongFt, rightFt]`. */
export type Point = readonly [alongFt: number, rightFt: number];

/** A closed outline whose first point is not repeated. */
export type Ring = readonly Point[];

/** An outer ring, then its holes. */
export type Polygon = readonly Ring[];

/** A point that may carry an elevation. */
export type Vertex = Point | readonly [alongFt: number, rightFt: number, elevationFt: number];

/** Any geometry of a feature, in the runway frame. */
export type Shape =
  | { type: 'points'; points: Vertex[] }
  | { type: 'lines'; lines: Vertex[][] }
  | { type: 'polygons'; polygons: Vertex[][][] };

export interface LatLon {
  lat: number;
  lon: number;
}
