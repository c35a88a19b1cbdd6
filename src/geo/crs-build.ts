// Every spelling of a coordinate system becomes CrsParts, and one function judges and builds those.
// proj4 does the projecting only: left to itself it passes unknown datums through unshifted.
import { InputError, messageOf } from '../base/errors.js';
import { isOffsetDatum } from './crs-offset-datums.js';
import { FEET_PER, LENGTH_UNITS, METRES_PER_FOOT, type LengthUnit } from './units.js';

/** A horizontal coordinate system. x is east or longitude, whatever order its authority gives. */
export interface Crs {
  /** For people: "EPSG:2256", or the name in its WKT. */
  readonly name: string;
  /** A PROJ string, whatever it was made from; equal definitions mean equal systems. */
  readonly definition: string;
  readonly unit: LengthUnit | 'degree' | 'other';
  /** The unit of heights, only where a compound system declares one. */
  readonly verticalUnit?: LengthUnit;
  /** For features that were brought to longitude and latitude, the unit of x and y in their file. */
  readonly fileUnit?: Crs['unit'];
  /** Anything the user should know, such as an approximate datum shift. */
  readonly warnings: readonly string[];
  /** Both directions give NaNs, and never throw, for a point that the projection cannot take. */
  toLonLat(x: number, y: number): [lon: number, lat: number];
  fromLonLat(lon: number, lat: number): [x: number, y: number];
}

/** PROJ's parameters without the plus sign: angles in degrees, lengths in metres, flags as true. */
export type ProjParameters = Record<string, string | number | true>;

export interface CrsParts {
  name: string;
  parameters: ProjParameters;
  /** As the source spells it, if it does. */
  datumName?: string;
  verticalUnit?: LengthUnit;
}

export const LON_LAT: Crs = {
  name: 'EPSG:4326',
  definition: '+proj=longlat +datum=WGS84',
  unit: 'degree',
  warnings: [],
  toLonLat: (x, y) => [x, y],
  fromLonLat: (lon, lat) => [lon, lat],
};

export const WGS84_RADIUS_M = 6_378_137;
const WGS84_POLAR_RADIUS_M = 6_356_752.3142;
/** The second is the enlarged one of NAD27 Michigan. */
const CLARKE_1866_RADII_M = [6_378_206.4, 6_378_450.05];
/** Those that proj4 has and that EPSG's datums use. It takes any other name for WGS84. */
const ELLIPSOID_NAMES =
  /^(GRS(67|80)|WGS(66|72|84)|airy|mod_airy|aust_SA|bessel|bess_nam|clrk80|helmert|intl|krass)$/;
/** Published shifts between NAD83's realisations and WGS84 are all below this. */
const NEGLIGIBLE_SHIFT_M = 5;
/** proj4 passes over any other, be it a slip of the keyboard or one that would change PROJ's answer. */
const SUPPORTED_PARAMETERS =
  'proj lat_0 lat_1 lat_2 lat_ts lon_0 lonc x_0 y_0 k k_0 alpha gamma no_uoff zone south pm'.split(' ');
/** Those that are checked against PROJ. proj4 has more, and some of them differ from PROJ's by miles. */
const PROJECTIONS = 'longlat utm tmerc lcc aea eqdc omerc merc laea aeqd stere sterea poly ortho'.split(' ');
const IGNORED_PARAMETERS = 'no_defs type wktext axis vunits vto_meter geoidgrids geoid_crs title'.split(' ');

export function refuseCrs(cause: string, file: string): InputError {
  return new InputError(
    `${cause}. Give "crs" as an EPSG code such as "EPSG:2256", or reproject the data to NAD83 or WGS84.`,
    { file },
  );
}

export function metresPer(unit: LengthUnit): number {
  return FEET_PER[unit] * METRES_PER_FOOT;
}

/** The two feet differ by two parts in a million, and files round them to as few as seven digits. */
export function lengthUnitOf(metres: number): LengthUnit | undefined {
  return LENGTH_UNITS.find((unit) => Math.abs(metres / metresPer(unit) - 1) < 2e-7);
}

export function readProjString(text: string, name: string, file: string): CrsParts {
  const parameters: ProjParameters = {};
  for (const word of text.trim().split(/\s+/)) {
    const [, key, value] = /^\+([a-z]\w*)(?:=(\S+))?$/i.exec(word) ?? [];
    if (!key) throw refuseCrs(`the PROJ string has a stray ${JSON.stringify(word.slice(0, 40))}`, file);
    parameters[key] = value === undefined ? true : Number.isNaN(Number(value)) ? value : Number(value);
  }
  const verticalUnit =
    LENGTH_UNITS.find((unit) => unit === parameters.vunits) ?? lengthUnitOf(Number(parameters.vto_meter));
  return { name, parameters, datumName: parameters.datum?.toString(), verticalUnit };
}

export async function buildCrs(parts: CrsParts, file: string): Promise<Crs> {
  const { name, verticalUnit } = parts;
  const { datum, ellps, a, b, rf, f, R, towgs84, nadgrids, units, to_meter, ...rest } = parts.parameters;
  const projection = checkedProjection(rest, name, file);
  const geographic = projection.proj === 'longlat';
  const earth = judgeDatum(parts, file);
  const common = { name, warnings: earth.warnings, ...(verticalUnit && { verticalUnit }) };
  if (geographic && !earth.shifted && !projection.pm) return { ...LON_LAT, ...common };

  const namedUnit = LENGTH_UNITS.find((unit) => unit === (units ?? 'm'));
  const metres = to_meter === undefined ? namedUnit && metresPer(namedUnit) : Number(to_meter);
  if (!metres || !(metres > 0)) throw refuseCrs(`${name} has an unknown unit of length`, file);
  const unit = geographic ? 'degree' : (lengthUnitOf(metres) ?? 'other');
  const scale: ProjParameters =
    unit === 'degree' ? {} : unit === 'other' ? { to_meter: metres } : { units: unit };
  const definition = projString({ ...projection, ...earth.parameters, ...scale });

  const { default: proj4 } = await import('proj4');
  let converter;
  try {
    converter = proj4('WGS84', definition);
  } catch (error) {
    throw refuseCrs(`the projection of ${name} is not supported (${messageOf(error)})`, file);
  }
  const [toLonLat, fromLonLat] = [orNaN(converter.inverse), orNaN(converter.forward)];
  return { ...common, definition, unit, toLonLat, fromLonLat };
}

function orNaN(convert: (point: number[]) => number[]): (x: number, y: number) => [number, number] {
  return (x, y) => {
    try {
      const point = convert([x, y]);
      if (Number.isFinite(point[0]) && Number.isFinite(point[1])) return [point[0]!, point[1]!];
    } catch {
      // proj4 throws, or gives null or infinities, outside a projection's domain.
    }
    return [NaN, NaN];
  };
}

/** The projection's own parameters, in one spelling. */
function checkedProjection(given: ProjParameters, name: string, file: string): ProjParameters {
  const unsupported = Object.keys(given).find(
    (key) => !SUPPORTED_PARAMETERS.includes(key) && !IGNORED_PARAMETERS.includes(key),
  );
  if (unsupported) throw refuseCrs(`+${unsupported} is not supported`, file);
  const { k, zone, south, ...parameters } = Object.fromEntries(
    Object.entries(given).filter(([key]) => !IGNORED_PARAMETERS.includes(key)),
  );
  const polar = Math.abs(Number(parameters.lat_0)) === 90;
  if (/^.?[ws]/.test(String(given.axis ?? '')) && !polar) {
    throw refuseCrs(`${name} has an axis that runs west or south, which is not supported`, file);
  }
  for (const [key, value] of Object.entries(given)) {
    const numeric = /^(lat_|lon|[xyk]_0|k$|alpha|gamma)/.test(key);
    if (numeric && !Number.isFinite(value)) throw refuseCrs(`+${key} of ${name} is not a number`, file);
  }
  if (k !== undefined) parameters.k_0 = k;
  if (parameters.proj === 'geocent') throw refuseCrs(`${name} is geocentric, not a map system`, file);
  if (/^(latlon|lonlat|latlong)$/.test(String(parameters.proj))) parameters.proj = 'longlat';
  if (!PROJECTIONS.includes(String(parameters.proj))) {
    throw refuseCrs(`the projection of ${name} is not supported`, file);
  }
  if (parameters.proj === 'lcc') parameters.lat_1 ??= parameters.lat_0 ?? 0;
  if (parameters.pm === 0 || parameters.pm === 'greenwich') delete parameters.pm;
  if (parameters.proj !== 'utm') return parameters;
  if (!Number.isInteger(zone) || Number(zone) < 1 || Number(zone) > 60) {
    throw refuseCrs('a UTM zone is a number from 1 to 60', file);
  }
  const origin = { lat_0: 0, lon_0: Number(zone) * 6 - 183, x_0: 500_000, y_0: south ? 10_000_000 : 0 };
  return { ...parameters, proj: 'tmerc', k_0: 0.9996, ...origin };
}

interface Earth {
  parameters: ProjParameters;
  shifted: boolean;
  warnings: string[];
}

function judgeDatum({ name, parameters, datumName = '' }: CrsParts, file: string): Earth {
  const { datum, ellps, towgs84, nadgrids } = parameters;
  const a = Number(parameters.a ?? parameters.R);
  const flattening = parameters.rf ? 1 / Number(parameters.rf) : Number(parameters.f ?? 0);
  const b = Number(parameters.b ?? a * (1 - flattening));
  const refuse = (cause: string): InputError =>
    new InputError(
      `${name} is on ${cause}. Reproject the data to NAD83 with a tool that has the datum's shift grids (gdalwarp or ogr2ogr with -t_srs, or QGIS). If the label is wrong, give the right one as "crs".`,
      { file },
    );

  const nad27 = /NAD.?(19)?27|North.American.*1927/i.test(datumName);
  if (isRaisedGrs80(a, b) && !nad27 && towgs84 === undefined && (nadgrids ?? '@null') === '@null') {
    return { parameters: { a, b, nadgrids: '@null' }, shifted: false, warnings: [] };
  }
  const clarke1866 = Number.isNaN(a)
    ? ellps === 'clrk66'
    : CLARKE_1866_RADII_M.some((radius) => Math.abs(a - radius) < 0.2);
  if (clarke1866 || nad27) {
    throw refuse('NAD27 or another Clarke 1866 datum, which lies up to hundreds of feet from NAD83');
  }
  // Web Mercator projects WGS84's latitudes as if they were on a sphere.
  if (parameters.proj === 'merc' && a === WGS84_RADIUS_M && b === a) {
    return { parameters: { a, b, nadgrids: '@null' }, shifted: false, warnings: [] };
  }
  if (nadgrids && nadgrids !== '@null') throw refuse('a datum that needs a shift grid');

  const shift = towgs84 === undefined ? [] : String(towgs84).split(',').map(Number);
  if (![0, 3, 7].includes(shift.length) || shift.some(Number.isNaN)) {
    throw refuseCrs(`the datum shift of ${name} is not 3 or 7 numbers`, file);
  }
  if (Number.isNaN(a) && (datum ?? ellps) === undefined) {
    throw refuseCrs(`${name} names no datum or ellipsoid`, file);
  }
  const modern = Number.isNaN(a)
    ? /^(WGS84|NAD83|GRS80)$/i.test(String(datum ?? ellps))
    : Math.abs(a - WGS84_RADIUS_M) < 0.01 && Math.abs(b - WGS84_POLAR_RADIUS_M) < 0.05;
  // GRS80 and WGS84 differ by 0.1 mm, so one stands for both.
  const unshifted = Math.hypot(...shift.slice(0, 3)) < NEGLIGIBLE_SHIFT_M;
  const offset = unshifted && isOffsetDatum(datumName);
  if (modern && unshifted && !offset) {
    return { parameters: { ellps: 'GRS80' }, shifted: false, warnings: [] };
  }
  if (offset || shift.length === 0 || (Number.isNaN(a) && !ELLIPSOID_NAMES.test(String(ellps)))) {
    throw refuse(`a datum${datumName && ` (${datumName})`} with no known shift to WGS84`);
  }
  return {
    parameters: { ...(Number.isNaN(a) ? { ellps: ellps! } : { a, b }), towgs84: shift.join(',') },
    shifted: true,
    warnings: [
      `${name} is not on NAD83 or WGS84. It was moved by one shift for the whole datum, which can be tens of feet out.`,
    ],
  };
}

/**
 * The county systems of Minnesota and Wisconsin project NAD83's own latitudes and longitudes from a GRS80 ellipsoid
 * that is enlarged to meet the ground. Minnesota keeps its flattening, and Wisconsin adds one height to both radii.
 * No ellipsoid of another datum has either shape.
 */
function isRaisedGrs80(a: number, b: number): boolean {
  const raisedM = a - WGS84_RADIUS_M;
  const polarRadiiM = [(WGS84_POLAR_RADIUS_M * a) / WGS84_RADIUS_M, WGS84_POLAR_RADIUS_M + raisedM];
  return raisedM > 10 && raisedM < 5000 && polarRadiiM.some((radius) => Math.abs(b - radius) < 0.05);
}

/** Sorted, and rounded below a millimetre, so that one system has one string. */
function projString({ proj, ...parameters }: ProjParameters): string {
  const words = Object.keys(parameters)
    .sort()
    .map((key) => {
      const value = parameters[key]!;
      if (typeof value !== 'number') return value === true ? `+${key}` : `+${key}=${value}`;
      return `+${key}=${Number(value.toFixed(/^([xy]_0|a|b)$/.test(key) ? 4 : key === 'to_meter' ? 14 : 10))}`;
    });
  return [`+proj=${proj}`, ...words].join(' ');
}
