// A table whose shapes are written in one column, as well-known text.
import { wktToGeoJSON } from 'betterknown';
import { quote } from '../../base/format.js';
import { readGeometry } from './geojson.js';
import { pathsOf, type Geometry } from './layer.js';

const SRID = /^\s*SRID=(\d+);/i;
const WKT = /^\s*(SRID=\d+;)?(MULTI)?(POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION) ?[ZM]* ?\(.*\)\s*$/is;
const NAME = /^(wkt|wkt_geom|geom|geometry|the_geom)$/i;
/** PostGIS and older GDAL write a third number with no Z to announce it. */
const UNMARKED_Z = /(POINT|STRING|POLYGON)(?=[\s(]+[^\s,()]+\s+[^\s,()]+\s+[-+\d.])/gi;

/** The column that holds it, by the row under the header or else by its name. -1 if there is none. */
export function wktColumn(header: string[], next: string[] = []): number {
  const found = next.findIndex((cell, i) => WKT.test(cell) && /^\D*[a-z]\D*$/i.test(header[i] ?? ''));
  return found >= 0 ? found : header.findIndex((name) => NAME.test(name));
}

export const sridOf = (text: string): string | undefined => SRID.exec(text)?.[1];

/** The shapes in a cell, or what is wrong with it. `srid` is that of the table's first shape. */
export function readWkt(text: string, srid: string | undefined): Geometry[] | string {
  if (sridOf(text) !== srid) return `${quote(text)} is not in the coordinate system of the first row`;
  try {
    const shape = wktToGeoJSON(text.replace(SRID, '').replaceAll('\u00a0', ' ').replace(UNMARKED_Z, '$1 Z'));
    const geometries = readGeometry(shape, (problem) => {
      throw new Error(problem);
    });
    // The parser says nothing of what follows the first shape, or of a second point in a number.
    const typed = text.split(/[\d.][\s)]*(?:,|\)|$)/).length - 1;
    if (geometries.flatMap(pathsOf).flat().length === typed && !/\.\d*\./.test(text)) return geometries;
  } catch {
    // Its own messages name only its grammar.
  }
  return `${quote(text)} is not one whole point, line or polygon in well-known text. If it is curved or cut short, export the layer as a GeoPackage`;
}
