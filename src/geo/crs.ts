import { InputError } from '../base/errors.js';
import { arcInfoParts } from './crs-arcinfo.js';
import { buildCrs, readProjString, refuseCrs, type Crs, type CrsParts } from './crs-build.js';
import { epsgParts, epsgVerticalUnit } from './crs-epsg.js';
import { wktParts } from './crs-wkt.js';

export { LON_LAT, type Crs } from './crs-build.js';

const MAX_CHARACTERS = 100_000;
const EPSG_PREFIX = String.raw`(?:(?:\+init=)?(?:epsg|esri)\s*:*\s*|urn:(?:x-)?ogc:def:crs:epsg:(?:[\d.]*:)?|https?://www\.opengis\.net/def/crs/epsg/[\d.]+/)?`;
const EPSG_CODE = new RegExp(String.raw`^${EPSG_PREFIX}(\d{4,6})(?:\s*\+\s*(?:epsg:)?(\d{4,5}))?$`, 'i');
const COMPOUND_URN = /^urn:ogc:def:crs,crs:epsg:[\d.]*:(\d+),crs:epsg:[\d.]*:(\d+)$/i;
const LON_LAT_NAME = /^(?:(?:urn:|https?:|ogc:)\S*?)?(?:crs:?8[34]h?|wgs ?84|nad ?83)$/i;

/** From "EPSG:2256", a PROJ string, WKT in Esri's or OGC's spelling, or an Arc/Info .prj. `file` is named in errors. */
export async function parseCrs(text: string, file: string): Promise<Crs> {
  return buildCrs(await parseCrsParts(text, file), file);
}

/** What the text says, before its datum is judged. */
export async function parseCrsParts(text: string, file: string): Promise<CrsParts> {
  if (text.length > MAX_CHARACTERS) throw refuseCrs('the coordinate system is too long to be one', file);
  const trimmed = text.replaceAll('\0', '').trim();
  if (!trimmed) throw refuseCrs('the coordinate system is empty', file);
  const [, code, verticalCode] = EPSG_CODE.exec(trimmed) ?? COMPOUND_URN.exec(trimmed) ?? [];
  if (code) {
    const parts = await epsgParts(Number(code), file);
    if (!verticalCode) return parts;
    const verticalUnit = await epsgVerticalUnit(Number(verticalCode), file);
    if (!verticalUnit) throw refuseCrs(`EPSG:${verticalCode} is not a known system of heights`, file);
    return { ...parts, name: `${parts.name}+${verticalCode}`, verticalUnit };
  }
  if (LON_LAT_NAME.test(trimmed)) return epsgParts(4326, file);
  if (/^[a-z_]+\s*[[(]/i.test(trimmed)) return wktParts(trimmed, file);
  if (/^projection\s+\w/i.test(trimmed)) return arcInfoParts(trimmed, file);
  if (/(^|\s)\+proj=/.test(trimmed)) return readProjString(trimmed, trimmed, file);
  const shown = trimmed.length > 60 ? `${trimmed.slice(0, 60)}…` : trimmed;
  throw new InputError(
    `${JSON.stringify(shown)} is not a coordinate system. Give "crs" as an EPSG code such as "EPSG:2256", as WKT or as a PROJ string.`,
    { file },
  );
}
