// The .prj of Arc/Info, which ArcGIS still writes beside grids: a keyword and its value on each line.
import { metresPer, refuseCrs, type CrsParts, type ProjParameters } from './crs-build.js';
import { lookUpEpsg } from './crs-epsg.js';
import type { LengthUnit } from './units.js';

/** Its feet are US survey feet. Any other unit is given as the number of them in a meter. */
const UNITS: Record<string, LengthUnit> = { METERS: 'm', FEET: 'us-ft' };
/** The lines under "Parameters", in order. */
const PROJECTIONS: Record<string, string> = {
  ALBERS: 'aea lat_1 lat_2 lon_0 lat_0 x_0 y_0',
  LAMBERT: 'lcc lat_1 lat_2 lon_0 lat_0 x_0 y_0',
  TRANSVERSE: 'tmerc k_0 lon_0 lat_0 x_0 y_0',
};
/** EPSG numbers a State Plane zone of 1983 after its FIPS code, but has corrected Kentucky North under another. */
const epsgZone = (fips: number): number => (fips === 1601 ? 15_303 : 10_030 + fips);

/** A number, or degrees, minutes and seconds. */
function parameterOf(line: string): number {
  const [whole = NaN, minutes = 0, seconds = 0] = line.split(/\s+/).map(Number);
  return (line.startsWith('-') ? -1 : 1) * (Math.abs(whole) + minutes / 60 + seconds / 3600);
}

export async function arcInfoParts(text: string, file: string): Promise<CrsParts> {
  const lines = text
    .toUpperCase()
    .split(/[\r\n]+/)
    .map((line) => line.replace(/\/\*.*/, '').trim());
  const words = new Map(lines.map((line) => line.split(/\s+/) as [string, string]));
  const [kind = '', datumName, units = 'METERS'] = ['PROJECTION', 'DATUM', 'UNITS'].map((key) =>
    words.get(key),
  );
  const name = `the Arc/Info system ${kind}`;
  if (!/^(NAD83|WGS84|NAD27)$/.test(datumName ?? ''))
    throw refuseCrs(`${name} is not on NAD83 or WGS84`, file);
  if (['XSHIFT', 'YSHIFT'].some((key) => Number(words.get(key) ?? 0) !== 0))
    throw refuseCrs(`${name} has an Xshift or a Yshift, which is not supported`, file);

  const zone = Number(words.get('ZONE'));
  const fips = Number(words.get('FIPSZONE') ?? -zone);
  const [proj, ...keys] = PROJECTIONS[kind]?.split(' ') ?? [];
  const values = lines.filter((line) => /^[-+.\d]/.test(line)).map(parameterOf);
  let projection: ProjParameters | undefined;
  if (kind === 'GEOGRAPHIC') projection = units === 'DD' ? { proj: 'longlat' } : undefined;
  else if (kind === 'UTM') projection = { proj: 'utm', zone };
  else if (kind === 'STATEPLANE' && fips > 0)
    projection = await lookUpEpsg({ ProjectionGeoKey: epsgZone(fips) }, file);
  else if (proj && values.length === keys.length)
    projection = { proj, ...Object.fromEntries(keys.map((key, i) => [key, values[i]!])) };
  if (!projection)
    throw refuseCrs(`${name} is not supported with this zone, unit or list of parameters`, file);
  const to_meter = UNITS[units] ? metresPer(UNITS[units]) : 1 / Number(units);
  const parameters = { ...projection, ellps: 'GRS80', to_meter };
  return { name, parameters, datumName, verticalUnit: UNITS[words.get('ZUNITS') ?? ''] };
}
