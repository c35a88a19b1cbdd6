import proj4 from 'proj4';
import type { LengthUnit } from './units.js';

/** A horizontal coordinate system. x is east or longitude, whatever order its authority gives. */
export interface Crs {
  /** For people: "EPSG:2256", or the name in its WKT. */
  readonly name: string;
  /** The PROJ string or WKT it was made from; equal definitions mean equal systems. */
  readonly definition: string;
  readonly unit: LengthUnit | 'degree' | 'other';
  /** The unit of heights, only where a compound system declares one. */
  readonly verticalUnit?: LengthUnit;
  /** Anything the user should know, such as an approximate datum shift. */
  readonly warnings: readonly string[];
  toLonLat(x: number, y: number): [lon: number, lat: number];
  fromLonLat(lon: number, lat: number): [x: number, y: number];
}

/** From "EPSG:2256", a PROJ string, or WKT in Esri's or OGC's spelling. `file` is named in errors. */
export async function parseCrs(text: string, file: string): Promise<Crs> {
  const code = /^\s*EPSG:(\d+)\s*$/i.exec(text)?.[1];
  let definition = text;
  if (code) {
    const { toProj4 } = await import('geotiff-geokeys-to-proj4');
    const key =
      Number(code) >= 4000 && Number(code) < 5000 ? 'GeographicTypeGeoKey' : 'ProjectedCSTypeGeoKey';
    definition = toProj4({ [key]: Number(code) } as never).proj4;
  }
  const converter = proj4('WGS84', definition);
  return {
    name: code ? `EPSG:${code}` : file,
    definition,
    unit: 'other',
    warnings: [],
    toLonLat: (x, y) => converter.inverse([x, y]),
    fromLonLat: (lon, lat) => converter.forward([lon, lat]),
  };
}
