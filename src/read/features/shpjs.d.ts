// The published types of shpjs describe an older release.
declare module 'shpjs' {
  import type { LineString, MultiLineString, Point } from 'geojson';

  /** These are the geometries of a file of points or lines, which is all that we give it. */
  export function parseShp(shp: DataView): (Point | LineString | MultiLineString | null)[];
}
