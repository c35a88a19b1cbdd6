// The project's coordinates: feet east and true north of the threshold. A study names no State Plane zone,
// and UTM is in metres, with a north that is up to 2° off.
import type { Position } from 'geojson';
import { markup, type Markup } from '../../base/markup.js';
import { RunwayFrame } from '../../geo/frame.js';
import type { LatLon } from '../../geo/shapes.js';

const NAME = 'Feet from the threshold';

const WGS84_WKT =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]';

export interface QgisCrs {
  wkt: string;
  element: Markup;
  project(position: Position): [east: number, north: number];
}

export const WGS84: QgisCrs = {
  wkt: WGS84_WKT,
  element: markup`<spatialrefsys><wkt>${WGS84_WKT}</wkt><authid>EPSG:4326</authid></spatialrefsys>`,
  project: ([lon, lat]) => [lon!, lat!],
};

export function localCrs({ lat, lon }: LatLon): QgisCrs {
  const wkt = `PROJCS["${NAME}",${WGS84_WKT},PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",${lat}],PARAMETER["central_meridian",${lon}],PARAMETER["scale_factor",1],PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["foot",0.3048]]`;
  const proj = `+proj=tmerc +lat_0=${lat} +lon_0=${lon} +k=1 +x_0=0 +y_0=0 +datum=WGS84 +units=ft +no_defs`;
  // A frame that points north is within a foot of this projection out to 20 miles.
  const frame = new RunwayFrame({ lat, lon }, 0);
  return {
    wkt,
    element: markup`<spatialrefsys><wkt>${wkt}</wkt><proj4>${proj}</proj4><description>${NAME}</description><projectionacronym>tmerc</projectionacronym><ellipsoidacronym>EPSG:7030</ellipsoidacronym><geographicflag>false</geographicflag></spatialrefsys>`,
    project: (position) => {
      const [northFt, eastFt] = frame.toFrame(position[0]!, position[1]!);
      return [eastFt, northFt];
    },
  };
}
