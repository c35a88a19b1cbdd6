// GeoTIFF's keys (OGC 19-008). The EPSG table's own reading of them is not used: given both a geographic and a
// projected code it takes the geographic one, and it falls back on metres and degrees for what it does not know.
import { parseCrsParts } from '../../geo/crs.js';
import {
  lengthUnitOf,
  metresPer,
  refuseCrs,
  type CrsParts,
  type ProjParameters,
} from '../../geo/crs-build.js';
import { epsgParts, epsgVerticalUnit, lookUpEpsg } from '../../geo/crs-epsg.js';
import { methodParameters } from '../../geo/crs-methods.js';
import { offsetDatumOfCode } from '../../geo/crs-offset-datums.js';
import type { LengthUnit } from '../../geo/units.js';
import { damaged, TAG, type Directory } from './directory.js';

const KEY = {
  modelType: 1024,
  rasterType: 1025,
  citation: 1026,
  geographicCrs: 2048,
  geographicCitation: 2049,
  datum: 2050,
  primeMeridian: 2051,
  angularUnit: 2054,
  ellipsoid: 2056,
  semiMajorAxis: 2057,
  semiMinorAxis: 2058,
  inverseFlattening: 2059,
  primeMeridianLon: 2061,
  toWgs84: 2062,
  projectedCrs: 3072,
  projectedCitation: 3073,
  conversion: 3074,
  method: 3075,
  linearUnit: 3076,
  linearUnitSize: 3077,
  verticalCrs: 4096,
  verticalUnit: 4099,
} as const;

const USER_DEFINED = 32767;
const GEOGRAPHIC_MODEL = 2;
const GEOCENTRIC_MODEL = 3;
const DEGREE_CODES = [9102, 9122];
const LENGTH_UNIT_CODES: Record<number, LengthUnit> = { 9001: 'm', 9002: 'ft', 9003: 'us-ft' };
const METHOD_NAMES: Record<number, string> = {
  1: 'Transverse Mercator',
  3: 'Hotine Oblique Mercator',
  7: 'Mercator',
  8: 'Lambert Conformal Conic',
  9: 'Lambert Conformal Conic',
  10: 'Lambert Azimuthal Equal Area',
  11: 'Albers',
  12: 'Azimuthal Equidistant',
  13: 'Equidistant Conic',
  15: 'Polar Stereographic',
  16: 'Oblique Stereographic',
  22: 'Polyconic',
  9815: 'Hotine Oblique Mercator (variant B)',
};

export interface GeoKeys {
  numbers: Map<number, number[]>;
  texts: Map<number, string>;
  pixelIsPoint: boolean;
  /** Whether it names a vertical system, and whether in GeoTIFF 1.1, before which GDAL ignores one. */
  vertical: 'none' | 'v1.0' | 'v1.1';
}

export async function readGeoKeys(directory: Directory): Promise<GeoKeys> {
  const shorts = (await directory.numbers(TAG.geoKeys)) ?? new Float64Array(4);
  const doubles = await directory.numbers(TAG.geoDoubles);
  const text = (await directory.text(TAG.geoText)) ?? '';
  const [numbers, texts] = [new Map<number, number[]>(), new Map<number, string>()];
  const end = 4 + 4 * shorts[3]!;
  if (!(end <= shorts.length)) throw damaged('its GeoTIFF keys are cut off', directory.source.name);
  for (let at = 4; at < end; at += 4) {
    const [key = 0, place, count = 0, value = 0] = shorts.subarray(at, at + 4);
    if (place === 0) numbers.set(key, [value]);
    else if (place === TAG.geoText) texts.set(key, text.slice(value, value + count).replace(/\|$/, ''));
    else {
      const values = place === TAG.geoDoubles ? doubles : place === TAG.geoKeys ? shorts : undefined;
      if (!values || value + count > values.length)
        throw damaged(`key ${key} has no value`, directory.source.name);
      numbers.set(key, [...values.subarray(value, value + Math.min(count, 7))]);
    }
  }
  const vertical = !numbers.has(KEY.verticalCrs) ? 'none' : shorts[2]! >= 1 ? 'v1.1' : 'v1.0';
  return { numbers, texts, pixelIsPoint: numbers.get(KEY.rasterType)?.[0] === 2, vertical };
}

/** The value of the first of these keys that is present. */
function valueOf(keys: GeoKeys, ...ids: number[]): number | undefined {
  return ids.map((id) => keys.numbers.get(id)?.[0]).find((value) => value !== undefined);
}

function codeOf(keys: GeoKeys, id: number): number | undefined {
  const code = valueOf(keys, id);
  return code && code !== USER_DEFINED ? code : undefined;
}

/** The units that the vertical keys declare: two, if the unit key and the system's code disagree. */
export async function verticalUnitsOf(keys: GeoKeys, file: string): Promise<LengthUnit[]> {
  const code = codeOf(keys, KEY.verticalCrs);
  const stated = LENGTH_UNIT_CODES[valueOf(keys, KEY.verticalUnit) ?? 0];
  // GeoTIFF 1.0's own codes, 5001 to 5106, name a datum and no unit.
  const implied = code && (code < 5001 || code > 5106) ? await epsgVerticalUnit(code, file) : undefined;
  return [stated, implied].filter((unit) => unit !== undefined);
}

/** Undefined where the keys name no horizontal system. */
export async function crsPartsOf(keys: GeoKeys, file: string): Promise<CrsParts | undefined> {
  const model = valueOf(keys, KEY.modelType);
  if (model === GEOCENTRIC_MODEL) throw refuseCrs('its coordinates are geocentric', file);
  const code = model === GEOGRAPHIC_MODEL ? undefined : codeOf(keys, KEY.projectedCrs);
  const unitM = linearUnitM(keys, file);
  const esriWkt = /ESRI PE String = (.*)/s.exec(keys.texts.get(KEY.projectedCitation) ?? '')?.[1];
  if (esriWkt && !code) return parseCrsParts(esriWkt, file);

  if (code && !codeOf(keys, KEY.method)) {
    const parts = await epsgParts(code, file);
    const towgs84 = keys.numbers.get(KEY.toWgs84)?.join(',');
    if (towgs84) parts.parameters.towgs84 = towgs84;
    const own = Number(parts.parameters.to_meter ?? 1);
    if (!unitM || Math.abs(unitM / own - 1) < 2e-7) return parts;
    const name = `${parts.name} in ${lengthUnitOf(unitM) ?? `units of ${unitM} m`}`;
    return { ...parts, name, parameters: { ...parts.parameters, to_meter: unitM } };
  }

  const projected =
    model !== GEOGRAPHIC_MODEL && Boolean(codeOf(keys, KEY.method) ?? codeOf(keys, KEY.conversion));
  // A projected model with a datum and no projection is not in degrees.
  if (
    !projected &&
    model !== GEOGRAPHIC_MODEL &&
    (model !== undefined || keys.numbers.has(KEY.projectedCrs))
  ) {
    return undefined;
  }
  const earth = await earthOf(keys, code, file);
  if (!earth) return undefined;
  if (!DEGREE_CODES.includes(valueOf(keys, KEY.angularUnit) ?? 9102)) {
    throw refuseCrs('its coordinate system does not measure angles in degrees', file);
  }
  const geographic = codeOf(keys, KEY.geographicCrs);
  const datumCitation = keys.texts.get(KEY.geographicCitation);
  const datumName = offsetDatumOfCode(baseCodeOf(keys) ?? code ?? 0) ?? datumCitation;
  const citation = keys.texts.get(KEY.projectedCitation) ?? keys.texts.get(KEY.citation) ?? datumCitation;
  const name = citation?.replace(/^\w+ Name = /, '').split(/[|\n]/)[0] || 'a user-defined system';
  if (!projected) {
    return {
      name: geographic ? `EPSG:${geographic}` : name,
      datumName,
      parameters: { ...earth, proj: 'longlat' },
    };
  }
  const metres = unitM ?? (code && Number((await epsgParts(code, file)).parameters.to_meter ?? 1));
  if (!metres) throw refuseCrs('its projection has no unit of length', file);
  return {
    name,
    datumName,
    parameters: { ...(await projectionOf(keys, metres, file)), ...earth, to_meter: metres },
  };
}

function linearUnitM(keys: GeoKeys, file: string): number | undefined {
  const code = codeOf(keys, KEY.linearUnit);
  if (!code) return valueOf(keys, KEY.linearUnitSize);
  const unit = LENGTH_UNIT_CODES[code];
  if (!unit) throw refuseCrs(`its unit of length (EPSG:${code}) is neither the metre nor a foot`, file);
  return metresPer(unit);
}

/** The geographic system's code. A datum's is that plus 2000, in the range that GeoTIFF 1.0 lists. */
function baseCodeOf(keys: GeoKeys): number | undefined {
  const datum = codeOf(keys, KEY.datum) ?? 0;
  return codeOf(keys, KEY.geographicCrs) ?? (datum >= 6120 && datum < 6800 ? datum - 2000 : undefined);
}

/** The ellipsoid, prime meridian and shift. */
async function earthOf(
  keys: GeoKeys,
  projectedCode: number | undefined,
  file: string,
): Promise<ProjParameters | undefined> {
  const [datum, ellipsoid] = [KEY.datum, KEY.ellipsoid].map((id) => codeOf(keys, id));
  const crsCode = baseCodeOf(keys) ?? projectedCode;
  const candidates = [
    crsCode && (await epsgParts(crsCode, file)).parameters,
    datum && !crsCode && (await lookUpEpsg({ GeogGeodeticDatumGeoKey: datum }, file)),
    ellipsoid && !crsCode && (await lookUpEpsg({ GeogEllipsoidGeoKey: ellipsoid }, file)),
    {
      a: valueOf(keys, KEY.semiMajorAxis),
      b: valueOf(keys, KEY.semiMinorAxis),
      rf: valueOf(keys, KEY.inverseFlattening),
    } as ProjParameters,
  ];
  const found = candidates.find((each) => each && (each.a ?? each.ellps));
  if (!found) return undefined;
  const { a, b, rf, ellps } = found;
  const pm = valueOf(keys, KEY.primeMeridianLon) ?? found.pm;
  if (!pm && (codeOf(keys, KEY.primeMeridian) ?? 8901) !== 8901) {
    throw refuseCrs('its prime meridian is not Greenwich', file);
  }
  const towgs84 = keys.numbers.get(KEY.toWgs84)?.join(',');
  const stated = Object.entries({ a, b, rf, ellps, pm, towgs84 }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(stated) as ProjParameters;
}

async function projectionOf(keys: GeoKeys, unitM: number, file: string): Promise<ProjParameters> {
  const method = codeOf(keys, KEY.method);
  if (!method) {
    const code = codeOf(keys, KEY.conversion)!;
    const parameters = await lookUpEpsg({ ProjectionGeoKey: code }, file);
    if (!parameters) throw refuseCrs(`its projection (EPSG:${code}) is not supported`, file);
    return parameters;
  }
  // Writers differ on whether an origin is "natural", "false" or a "centre".
  const values = {
    parallel1: valueOf(keys, 3078),
    parallel2: valueOf(keys, 3079),
    lon: valueOf(keys, 3095, 3080, 3084, 3088),
    lat: valueOf(keys, 3081, 3085, 3089),
    easting: (valueOf(keys, 3082, 3086, 3090) ?? 0) * unitM,
    northing: (valueOf(keys, 3083, 3087, 3091) ?? 0) * unitM,
    scale: valueOf(keys, 3092, 3093),
    azimuth: valueOf(keys, 3094),
    gridAngle: valueOf(keys, 3096),
  };
  return methodParameters(METHOD_NAMES[method] ?? `GeoTIFF method ${method}`, values, file);
}
