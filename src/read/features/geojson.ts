import { InputError } from '../../base/errors.js';
import { number, quote } from '../../base/format.js';
import { LIMITS } from '../../base/limits.js';
import { isRecord } from '../../base/records.js';
import { parseLooseJson } from '../json.js';
import { lineAndColumn } from '../text.js';
import { checkCount, LON_LAT } from './layer.js';
import type { Coordinate, FieldValue, FileLayer, Geometry, UnreadPart } from './layer.js';
import { readFromOf, withFileKnowledge } from './read-from.js';

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [34, 92, 91, 93, 123, 125];
const LONG_TEXT = 1_000_000;
const TEXT_OR_NAN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\b(NaN|Infinity)\b/g;

/** Enforces the limits before JSON.parse builds anything, and gives where each top-level value ends. */
function survey(text: string, file: string): number[] {
  const ends: number[] = [];
  let [depth, objects, innermostLists, previous] = [0, 0, 0, 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) {
      for (i++; i < text.length && text.charCodeAt(i) !== QUOTE; i++)
        if (text.charCodeAt(i) === BACKSLASH) i++;
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > LIMITS.nesting) {
        const place = lineAndColumn(text, i);
        throw new InputError(`nested more than ${LIMITS.nesting} levels deep.`, { file, place });
      }
      // A feature is three objects: itself, its geometry and its properties.
      if (code === OPEN_OBJECT) checkCount('features', Math.floor(++objects / 3) - 1, file);
      previous = code;
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      if (previous === OPEN_LIST) checkCount('vertices', ++innermostLists, file);
      if (--depth === 0) ends.push(i + 1);
      previous = code;
    }
  }
  // Finding the exact place takes seconds in a long file, and nobody edits those by hand.
  if (depth > 0 && text.length > LONG_TEXT) {
    throw new InputError(
      'the file ends in the middle of the JSON, so it is cut short. Copy or export it again.',
      { file },
    );
  }
  return ends;
}

/** One value, or several for a file with a feature to a line. */
export function parseValues(source: string, file: string): unknown[] {
  // Python writes NaN for an empty number, and Infinity for one divided by zero.
  const text = /[:,[]\s*-?(NaN|Infinity)\b/.test(source)
    ? source.replace(TEXT_OR_NAN, (token) => (token.startsWith('"') ? token : 'null'))
    : source;
  const ends = survey(text, file);
  try {
    if (ends.length < 2) return [JSON.parse(text)];
    ends[ends.length - 1] = text.length;
    return ends.map((end, i) => JSON.parse(text.slice(ends[i - 1], end).replace('\x1e', '')));
  } catch {
    // Slower, but it takes comments and trailing commas, and says where the fault is.
    return [parseLooseJson(text, file)];
  }
}

/** The `crs` member of GeoJSON before RFC 7946. */
function legacyCrs(member: unknown): FileLayer['crs'] {
  if (member === undefined || member === null) return LON_LAT;
  const { name, code } =
    isRecord(member) && isRecord(member.properties) ? member.properties : { name: member };
  if (typeof name !== 'string') {
    return code === undefined ? { missing: 'its "crs" member names none' } : `EPSG:${String(code)}`;
  }
  if (/CRS:?84$/i.test(name)) return LON_LAT;
  if (/CRS:?84h$/i.test(name)) return 'EPSG:4979';
  if (/CRS:?83$/i.test(name)) return 'EPSG:4269';
  const codes = [...name.matchAll(/EPSG[:/](?:[\d.]*[:/])?(\d+)/gi)].map((match) => match[1]);
  return codes.length > 0 ? `EPSG:${codes.join('+')}` : name;
}

/** `zAboveGround` is our own member, for what came from KML. */
export function readGeometry(geometry: unknown, refuse: (problem: string) => never): Geometry[] {
  if (geometry === null || geometry === undefined) return [];
  if (!isRecord(geometry)) return refuse('its geometry is not an object');
  const { type, coordinates } = geometry;
  const each = <T>(value: unknown, read: (item: unknown) => T): T[] =>
    Array.isArray(value) ? value.map(read) : refuse(`its coordinates do not suit a ${String(type)}`);
  const point = (value: unknown): Coordinate => {
    if (!Array.isArray(value) || !Number.isFinite(value[0]) || !Number.isFinite(value[1]))
      return refuse('a position is not a list of two or three numbers');
    if (typeof value[2] === 'string') return refuse('a position has text for its height');
    return Number.isFinite(value[2]) ? [value[0], value[1], value[2]] : [value[0], value[1]];
  };
  const line = (value: unknown): Coordinate[] => each(value, point);
  const one = (part: Geometry): Geometry[] => [
    geometry.zAboveGround === true ? { ...part, zAboveGround: true } : part,
  ];
  if (Array.isArray(coordinates) && coordinates.length === 0) return [];
  const parts = String(type).startsWith('Multi') ? coordinates : [coordinates];
  if (type === 'Point' || type === 'MultiPoint') return one({ type: 'points', points: line(parts) });
  if (type === 'LineString' || type === 'MultiLineString')
    return one({ type: 'lines', lines: each(parts, line) });
  if (type === 'Polygon' || type === 'MultiPolygon')
    return one({ type: 'polygons', polygons: each(parts, (rings) => each(rings, line)) });
  if (type !== 'GeometryCollection') return refuse(`${quote(type)} is no type of geometry`);
  return each(geometry.geometries, (member) => readGeometry(member, refuse))
    .flat()
    .flatMap(one);
}

function featuresOf(value: unknown, file: string): unknown[] {
  if (Array.isArray(value)) return value;
  if (isRecord(value) && !value.geometryType && !value.spatialReference && !isRecord(value.runway)) {
    if (Array.isArray(value.features)) return value.features;
    if (value.type === 'Feature') return [value];
    if (value.coordinates || value.geometries) return [{ geometry: value }];
  }
  throw new InputError(otherJson(isRecord(value) ? value : {}), { file });
}

/** Says what JSON that is not GeoJSON is instead. */
function otherJson(value: Record<string, unknown>): string {
  if (isRecord(value.error))
    return `this is a map server's error message, ${quote(value.error.message ?? '')}, saved in place of the data. Download it again.`;
  if (value.type === 'Topology') return 'this is TopoJSON, not GeoJSON. Export it as GeoJSON.';
  if (Array.isArray(value.elements))
    return "this is OpenStreetMap's JSON, not GeoJSON. Export it as GeoJSON.";
  if (isRecord(value.runway)) return 'this is a study or its results, not a file of features.';
  return 'this is JSON but not GeoJSON. Export it as GeoJSON (from an ArcGIS service, ask for f=geojson).';
}

/** How a map server says that its answer is only one page of the layer. */
function missingRows(answer: unknown, featureCount: number): UnreadPart[] {
  if (!isRecord(answer)) return [];
  const cut = (sign: string): UnreadPart[] => [
    { what: `the rest of a cut download (${sign})`, remedy: 'download the rest, or a smaller area' },
  ];
  const places = [answer, answer.properties, answer.metadata].filter(isRecord);
  if (places.some(({ exceededTransferLimit }) => /^(true|1)$/i.test(String(exceededTransferLimit))))
    return cut('the server marked it "exceededTransferLimit"');
  const counts = places.flatMap((place) => [place.numberMatched, place.totalFeatures, place.totalCount]);
  const total = counts.map(Number).find((matched) => matched > featureCount);
  if (total) return cut(`it holds ${number(featureCount)} of the server's ${number(total)} features`);
  const isComplete = counts.map(Number).includes(featureCount);
  const hasNext =
    Array.isArray(answer.links) && answer.links.some((link) => isRecord(link) && link.rel === 'next');
  return hasNext && !isComplete ? cut('it links to a next page') : [];
}

function plainValue(value: unknown): FieldValue {
  if (value === undefined || value === null || Number.isNaN(value)) return null;
  if (typeof value === 'bigint') return String(value);
  return typeof value === 'object' ? JSON.stringify(value) : (value as FieldValue);
}

/** `values` are those of a file, or one object that a program holds. They are not changed. */
export function layerOfGeoJson(values: unknown[], file: string): FileLayer {
  const features = values.flatMap((value) => featuresOf(value, file));
  checkCount('features', features.length, file);
  const refuse = (index: number, problem: string): never => {
    throw new InputError(`${problem}. Correct it, or export the file again.`, {
      file,
      place: `feature ${index + 1}`,
    });
  };

  const readFrom = readFromOf(values[0]);
  const names = new Set<string>(readFrom?.fields);
  let hasIds = false;
  features.forEach((feature, i) => {
    if (!isRecord(feature) || !('geometry' in feature || feature.type === 'Feature')) {
      const isEsri = isRecord(feature) && 'attributes' in feature;
      return refuse(i, isEsri ? "this is Esri's JSON, not GeoJSON" : 'this is not a GeoJSON feature');
    }
    hasIds ||= feature.id !== undefined;
    if (isRecord(feature.properties)) for (const name in feature.properties) names.add(name);
    checkCount('fields', names.size, file);
  });
  // A feature's own id is offered as a field, unless a property has the name.
  const ownId = hasIds && ![...names].some((name) => name.toLowerCase() === 'id') ? names.size : -1;
  const fields = ownId < 0 ? [...names] : [...names, 'id'];

  const crs = legacyCrs(isRecord(values[0]) ? values[0].crs : undefined);
  const layer: FileLayer = {
    file,
    fields,
    rowNoun: 'feature',
    crs,
    // Only in longitude and latitude does the standard make Z meters.
    zUnit: crs === LON_LAT ? 'm' : undefined,
    zCaution:
      'its Z values were read as meters, as GeoJSON prescribes, but converters often leave them in feet. Set "unit" to confirm it.',
    // Of several pages saved one after another, the last says whether more remain.
    unread: missingRows(values.at(-1), features.length),
    warnings: [],
    *rows() {
      for (let i = 0; i < features.length; i++) {
        const { geometry, properties, id } = features[i] as Record<string, unknown>;
        const property = (name: string): unknown =>
          isRecord(properties) && Object.hasOwn(properties, name) ? properties[name] : null;
        yield {
          number: i + 1,
          geometries: readGeometry(geometry, (problem) => refuse(i, problem)),
          value: (field) => plainValue(field === ownId ? id : property(fields[field]!)),
        };
      }
    },
  };
  return withFileKnowledge(layer, features as Record<string, unknown>[], readFrom);
}
