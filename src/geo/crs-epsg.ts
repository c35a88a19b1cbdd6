import { InputError } from '../base/errors.js';
import {
  lengthUnitOf,
  readProjString,
  refuseCrs,
  WGS84_RADIUS_M,
  type CrsParts,
  type ProjParameters,
} from './crs-build.js';
import { offsetDatumOfCode } from './crs-offset-datums.js';
import type { LengthUnit } from './units.js';

const LAST_EPSG_CODE = 32_767;
const WEB_MERCATOR_CODES = [3857, 3785, 900913, 102100, 102113];
/** First code, first zone and last zone of the northern UTM systems on WGS84, NAD83 and NAD83(2011). */
const UTM_RUNS = [
  [32601, 1, 60],
  [26901, 1, 23],
  [6330, 1, 19],
] as const;
const COMMON_VERTICAL_UNITS: Record<number, LengthUnit> = { 5703: 'm', 6360: 'us-ft', 8228: 'ft' };
/** Esri's code for the USGS Albers, which the table lacks. */
const ALIASES: Record<number, number> = { 102039: 5070 };
/** The oblique Mercators of the US, by their centres' latitudes: Alaska zone 1, Michigan and two of Oregon's. */
const NATURAL_ORIGIN_OBLIQUE_LATITUDES = [57, 45.309166666667, 44.75, 45.916666666667];
/** Pima County zone A, and Amtrak's Northeast Corridor. */
const CENTRED_OBLIQUE_LATITUDES = [32.25, 40.833333333333];

type GeoKeys = Record<string, number>;

/** Declared here because the package's own types do not resolve under NodeNext. */
interface TableAnswer {
  proj4: string;
  errors: Record<string, unknown>;
  conversionParameters: { x: number; z: number };
}

async function queryTable(keys: GeoKeys): Promise<TableAnswer> {
  const table: unknown = await import('geotiff-geokeys-to-proj4');
  return (table as { toProj4(keys: GeoKeys): TableAnswer }).toProj4(keys);
}

export const WEB_MERCATOR: ProjParameters = { proj: 'merc', a: WGS84_RADIUS_M, b: WGS84_RADIUS_M };

/** SFO-B18, which is newer than the table. */
// prettier-ignore
const SAN_FRANCISCO_AIRPORT: ProjParameters = {
  proj: 'ortho', lat_0: 37.6289686531, lon_0: -122.3939412704, alpha: 27.7928209333, k_0: 0.9999968,
  x_0: 0, y_0: 0, ellps: 'GRS80', units: 'us-ft',
};

/** The systems of USGS's tiles, which are spared the 50 ms that the full table takes to load. */
function commonParameters(code: number): ProjParameters | undefined {
  if ([4326, 4269, 6318].includes(code)) return { proj: 'longlat', ellps: 'GRS80' };
  if (WEB_MERCATOR_CODES.includes(code)) return { ...WEB_MERCATOR };
  if (code === 10622) return { ...SAN_FRANCISCO_AIRPORT };
  for (const [firstCode, firstZone, lastZone] of UTM_RUNS) {
    const zone = code - firstCode + firstZone;
    if (zone >= firstZone && zone <= lastZone) return { proj: 'utm', zone, ellps: 'GRS80' };
  }
  return undefined;
}

/** The EPSG table has few of Esri's codes, and rounds their scale factors by enough to move a point a foot. */
async function esriParameters(code: number, file: string): Promise<ProjParameters | undefined> {
  if (code <= LAST_EPSG_CODE) return undefined;
  const { default: systems } = await import('./crs-esri-systems.json', { with: { type: 'json' } });
  const text = (systems as Record<string, string>)[code];
  return text ? readProjString(text, `ESRI:${code}`, file).parameters : undefined;
}

export async function epsgParts(code: number, file: string): Promise<CrsParts> {
  const name = `EPSG:${code}`;
  const parameters =
    commonParameters(code) ??
    (await esriParameters(code, file)) ??
    (await lookUpEpsg({ ProjectedCSTypeGeoKey: ALIASES[code] ?? code }, file));
  if (!parameters) {
    throw new InputError(
      `${name} is not a known horizontal coordinate system. Check the code, or give "crs" as WKT or a PROJ string.`,
      { file },
    );
  }
  return { name, parameters, datumName: offsetDatumOfCode(code) };
}

/** What the EPSG table holds for a system, datum, ellipsoid or conversion, named by its GeoTIFF key. */
export async function lookUpEpsg(keys: GeoKeys, file: string): Promise<ProjParameters | undefined> {
  const { proj4, errors, conversionParameters } = await queryTable(keys);
  if (Object.keys(errors).length > 0) return undefined;
  const name = `EPSG:${Object.values(keys)[0]}`;
  const { parameters } = readProjString(proj4, name, file);
  // The table's datum shifts are not to be trusted: with RT90's, a point lands 345 m from where PROJ puts it.
  delete parameters.towgs84;
  if (parameters.proj === 'longlat' && Math.abs(conversionParameters.x - 1) > 1e-9) {
    throw refuseCrs(`${name} does not measure angles in degrees`, file);
  }
  // The table does not say which of the two oblique Mercators it means, and they are thousands of miles apart.
  if (parameters.proj === 'omerc' && !CENTRED_OBLIQUE_LATITUDES.includes(Number(parameters.lat_0))) {
    if (!NATURAL_ORIGIN_OBLIQUE_LATITUDES.includes(Number(parameters.lat_0))) return undefined;
    parameters.no_uoff = true;
  }
  return parameters;
}

/** Undefined for a code that is not a vertical system in metres or feet. */
export async function epsgVerticalUnit(code: number, file: string): Promise<LengthUnit | undefined> {
  if (COMMON_VERTICAL_UNITS[code]) return COMMON_VERTICAL_UNITS[code];
  const { errors, conversionParameters } = await queryTable({ VerticalCSTypeGeoKey: code });
  if (errors.verticalCsNotSupported) return undefined;
  if (conversionParameters.z < 0) throw refuseDepths(file);
  return lengthUnitOf(conversionParameters.z);
}

export function refuseDepths(file: string): InputError {
  return new InputError(
    'the vertical system measures depths, not heights. If the values are heights, give the horizontal system alone as "crs".',
    { file },
  );
}
