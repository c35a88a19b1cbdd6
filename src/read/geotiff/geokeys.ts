// What GeoTIFF's keys (OGC 19-008) mean. The EPSG table's own reading of them is not used: given both a geographic
// and a projected code it takes the geographic one, and it falls back on meters and degrees for what it does not know.
import type { ImageFileDirectory } from 'geotiff';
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
import { parseCrsParts } from '../../geo/crs.js';
import type { LengthUnit } from '../../geo/units.js';
import { verticalDatumOf } from '../../geo/vertical-datum.js';
import type { Directory } from './directory.js';
import { damaged } from './errors.js';

const GEO_ASCII_PARAMS_TAG = 34737;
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

type KeyValues = NonNullable<ReturnType<ImageFileDirectory['parseGeoKeyDirectory']>>;
type KeyName = keyof KeyValues;

export interface TiffGeoKeys {
  values: KeyValues;
  pixelIsPoint: boolean;
  /** Whether it names a vertical system, and whether in GeoTIFF 1.1, before which GDAL ignores one. */
  vertical: 'none' | 'v1.0' | 'v1.1';
}

export async function readGeoKeys(directory: Directory): Promise<TiffGeoKeys> {
  const broken = (): Error => damaged('its GeoTIFF keys are cut off', directory.source.name);
  const header = (await directory.numbers('GeoKeyDirectory')) ?? new Float64Array(4);
  if (!(4 + 4 * header[3]! <= header.length)) throw broken();
  // Keys point into the text by byte and geotiff.js counts characters, so a long character is padded to its bytes.
  const padded = (await directory.text('GeoAsciiParams'))?.replace(/[^ -~\ufffd]/gu, (letter) =>
    letter.padEnd(new TextEncoder().encode(letter).length, '\0'),
  );
  directory.tags.actualizedFields.set(GEO_ASCII_PARAMS_TAG, padded ?? '');
  let values: KeyValues;
  try {
    values = directory.tags.parseGeoKeyDirectory() ?? {};
  } catch {
    throw broken();
  }
  if (Object.values(values).includes(undefined)) throw broken();
  const vertical = values.VerticalCSTypeGeoKey === undefined ? 'none' : header[2]! >= 1 ? 'v1.1' : 'v1.0';
  return { values, pixelIsPoint: values.GTRasterTypeGeoKey === 2, vertical };
}

/** The number in the first of these keys that has one. */
function valueOf({ values }: TiffGeoKeys, ...names: KeyName[]): number | undefined {
  return names.map((name) => values[name]?.[0] ?? values[name]).find((value) => typeof value === 'number');
}

function textOf({ values }: TiffGeoKeys, name: KeyName): string | undefined {
  return typeof values[name] === 'string' ? values[name].replaceAll('\0', '') : undefined;
}

/** The shift to WGS84, as PROJ writes it. */
function shiftOf({ values }: TiffGeoKeys): string | undefined {
  return values.GeogTOWGS84GeoKey?.slice?.(0, 7).toString();
}

function codeOf(keys: TiffGeoKeys, name: KeyName): number | undefined {
  const code = valueOf(keys, name);
  return code && code !== USER_DEFINED ? code : undefined;
}

/** The datum of the heights, by the `others` first and then by the keys; or its code, where we have no name for it. */
export function declaredDatum({ values }: TiffGeoKeys, others: (string | undefined)[]): string | undefined {
  const { VerticalCSTypeGeoKey: code, VerticalDatumGeoKey: datum, GeographicTypeGeoKey: base } = values;
  const citations = [values.VerticalCitationGeoKey, values.PCSCitationGeoKey, values.GTCitationGeoKey];
  const unnamed = code && code !== USER_DEFINED ? `EPSG:${code}` : undefined;
  return verticalDatumOf([...others, code, datum, ...citations]) ?? unnamed ?? verticalDatumOf([base]);
}

/** The units that the vertical keys declare: two, if the unit key and the system's code disagree. */
export async function verticalUnitsOf(keys: TiffGeoKeys, file: string): Promise<LengthUnit[]> {
  const code = codeOf(keys, 'VerticalCSTypeGeoKey');
  const stated = LENGTH_UNIT_CODES[valueOf(keys, 'VerticalUnitsGeoKey') ?? 0];
  // GeoTIFF 1.0's own codes, 5001 to 5106, name a datum and no unit.
  const implied = code && (code < 5001 || code > 5106) ? await epsgVerticalUnit(code, file) : undefined;
  return [stated, implied].filter((unit) => unit !== undefined);
}

/** Undefined where the keys name no horizontal system. */
export async function crsPartsOf(keys: TiffGeoKeys, file: string): Promise<CrsParts | undefined> {
  const model = valueOf(keys, 'GTModelTypeGeoKey');
  if (model === GEOCENTRIC_MODEL) throw refuseCrs('its coordinates are geocentric', file);
  const code = model === GEOGRAPHIC_MODEL ? undefined : codeOf(keys, 'ProjectedCSTypeGeoKey');
  const unitM = linearUnitM(keys, file);
  const esriWkt = /ESRI PE String = (.*)/s.exec(textOf(keys, 'PCSCitationGeoKey') ?? '')?.[1];
  if (esriWkt && !code) return parseCrsParts(esriWkt, file);

  if (code && !codeOf(keys, 'ProjCoordTransGeoKey')) {
    const parts = await epsgParts(code, file);
    const towgs84 = shiftOf(keys);
    if (towgs84) parts.parameters.towgs84 = towgs84;
    const own = Number(parts.parameters.to_meter ?? 1);
    if (!unitM || Math.abs(unitM / own - 1) < 2e-7) return parts;
    const name = `${parts.name} in ${lengthUnitOf(unitM) ?? `units of ${unitM} m`}`;
    return { ...parts, name, parameters: { ...parts.parameters, to_meter: unitM } };
  }

  const projected =
    model !== GEOGRAPHIC_MODEL &&
    Boolean(codeOf(keys, 'ProjCoordTransGeoKey') ?? codeOf(keys, 'ProjectionGeoKey'));
  // A projected model with a datum and no projection is not in degrees.
  if (
    !projected &&
    model !== GEOGRAPHIC_MODEL &&
    (model !== undefined || 'ProjectedCSTypeGeoKey' in keys.values)
  ) {
    return undefined;
  }
  const earth = await earthOf(keys, code, file);
  if (!earth) return undefined;
  if (!DEGREE_CODES.includes(valueOf(keys, 'GeogAngularUnitsGeoKey') ?? 9102)) {
    throw refuseCrs('its coordinate system does not measure angles in degrees', file);
  }
  const geographic = codeOf(keys, 'GeographicTypeGeoKey');
  const datumCitation = textOf(keys, 'GeogCitationGeoKey');
  const datumName = offsetDatumOfCode(baseCodeOf(keys) ?? code ?? 0) ?? datumCitation;
  const citation = textOf(keys, 'PCSCitationGeoKey') ?? textOf(keys, 'GTCitationGeoKey') ?? datumCitation;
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

function linearUnitM(keys: TiffGeoKeys, file: string): number | undefined {
  const code = codeOf(keys, 'ProjLinearUnitsGeoKey');
  if (!code) return valueOf(keys, 'ProjLinearUnitSizeGeoKey');
  const unit = LENGTH_UNIT_CODES[code];
  if (!unit) throw refuseCrs(`its unit of length (EPSG:${code}) is neither the meter nor a foot`, file);
  return metresPer(unit);
}

/** The geographic system's code. A datum's is that plus 2000, in the range that GeoTIFF 1.0 lists. */
function baseCodeOf(keys: TiffGeoKeys): number | undefined {
  const datum = codeOf(keys, 'GeogGeodeticDatumGeoKey') ?? 0;
  return codeOf(keys, 'GeographicTypeGeoKey') ?? (datum >= 6120 && datum < 6800 ? datum - 2000 : undefined);
}

/** The ellipsoid, prime meridian and shift. */
async function earthOf(
  keys: TiffGeoKeys,
  projectedCode: number | undefined,
  file: string,
): Promise<ProjParameters | undefined> {
  const datum = codeOf(keys, 'GeogGeodeticDatumGeoKey');
  const ellipsoid = codeOf(keys, 'GeogEllipsoidGeoKey');
  const crsCode = baseCodeOf(keys) ?? projectedCode;
  const candidates = [
    crsCode && (await epsgParts(crsCode, file)).parameters,
    datum && !crsCode && (await lookUpEpsg({ GeogGeodeticDatumGeoKey: datum }, file)),
    ellipsoid && !crsCode && (await lookUpEpsg({ GeogEllipsoidGeoKey: ellipsoid }, file)),
    {
      a: valueOf(keys, 'GeogSemiMajorAxisGeoKey'),
      b: valueOf(keys, 'GeogSemiMinorAxisGeoKey'),
      rf: valueOf(keys, 'GeogInvFlatteningGeoKey'),
    } as ProjParameters,
  ];
  const found = candidates.find((each) => each && (each.a ?? each.ellps));
  if (!found) return undefined;
  const { a, b, rf, ellps } = found;
  const pm = valueOf(keys, 'GeogPrimeMeridianLongGeoKey') ?? found.pm;
  if (!pm && (codeOf(keys, 'GeogPrimeMeridianGeoKey') ?? 8901) !== 8901) {
    throw refuseCrs('its prime meridian is not Greenwich', file);
  }
  const towgs84 = shiftOf(keys);
  const stated = Object.entries({ a, b, rf, ellps, pm, towgs84 }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(stated) as ProjParameters;
}

async function projectionOf(keys: TiffGeoKeys, unitM: number, file: string): Promise<ProjParameters> {
  const method = codeOf(keys, 'ProjCoordTransGeoKey');
  if (!method) {
    const code = codeOf(keys, 'ProjectionGeoKey')!;
    const parameters = await lookUpEpsg({ ProjectionGeoKey: code }, file);
    if (!parameters) throw refuseCrs(`its projection (EPSG:${code}) is not supported`, file);
    return parameters;
  }
  // Writers differ on whether an origin is "natural", "false" or a "centre".
  const values = {
    parallel1: valueOf(keys, 'ProjStdParallel1GeoKey'),
    parallel2: valueOf(keys, 'ProjStdParallel2GeoKey'),
    lon: valueOf(
      keys,
      'ProjStraightVertPoleLongGeoKey',
      'ProjNatOriginLongGeoKey',
      'ProjFalseOriginLongGeoKey',
      'ProjCenterLongGeoKey',
    ),
    lat: valueOf(keys, 'ProjNatOriginLatGeoKey', 'ProjFalseOriginLatGeoKey', 'ProjCenterLatGeoKey'),
    easting:
      (valueOf(keys, 'ProjFalseEastingGeoKey', 'ProjFalseOriginEastingGeoKey', 'ProjCenterEastingGeoKey') ??
        0) * unitM,
    northing:
      (valueOf(
        keys,
        'ProjFalseNorthingGeoKey',
        'ProjFalseOriginNorthingGeoKey',
        'ProjCenterNorthingGeoKey',
      ) ?? 0) * unitM,
    scale: valueOf(keys, 'ProjScaleAtNatOriginGeoKey', 'ProjScaleAtCenterGeoKey'),
    azimuth: valueOf(keys, 'ProjAzimuthAngleGeoKey'),
    gridAngle: valueOf(keys, 'ProjRectifiedGridAngleGeoKey'),
  };
  return methodParameters(METHOD_NAMES[method] ?? `GeoTIFF method ${method}`, values, file);
}
