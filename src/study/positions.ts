// A position may be written as GeoJSON writes one.
import { InputError } from '../base/errors.js';
import { isRecord } from '../base/records.js';
import { fieldName, type Problem } from './messages.js';

const POSITION_KEYS = [
  'threshold',
  'stopEnd',
  'localizer',
  'glideSlope',
  'shelter',
  'outer',
  'middle',
  'inner',
  'dme',
  'ndb',
  'outerMarker',
];
const POSITION_LISTS = ['farFieldMonitors', 'ends', 'scalloping'];
/** No ILS stands nearer a pole, but most of the eastern United States lands there when its axes are swapped. */
const USUAL_LATITUDES = [-60, 79] as const;

const isGeoJson = (value: unknown): value is Record<string, unknown> =>
  isRecord(value) && (value.type === 'Feature' || 'coordinates' in value);

/** The longitude and latitude, or what is wrong with them. */
function readPosition(
  value: unknown,
  hasElevation: boolean,
): { lon: number; lat: number } | { problem: string } {
  const geometry = isGeoJson(value) && value.type === 'Feature' ? value.geometry : value;
  const list = isRecord(geometry) && geometry.type === 'Point' ? geometry.coordinates : geometry;
  if (!Array.isArray(list) || list.length < 2 || list.length > 3 || ![...list].every(Number.isFinite))
    return {
      problem: 'this must be [lon, lat] as two numbers, a GeoJSON Point, or an object with lat and lon.',
    };
  const [lon, lat, z] = list as [number, number, number?];
  const shown = `[${lon}, ${lat}]`;
  if (Math.abs(lon) > 180 || Math.abs(lat) > 180 || Math.min(Math.abs(lon), Math.abs(lat)) > 90)
    return {
      problem: `${shown} is not a longitude and a latitude in degrees. Convert a map's coordinates first.`,
    };
  if (Math.abs(lat) > 90)
    return {
      problem: `${shown} has a latitude beyond 90°. Are lat and lon swapped? The order is [lon, lat].`,
    };
  if (Math.abs(lon) <= 90 && (lat < USUAL_LATITUDES[0] || lat > USUAL_LATITUDES[1]))
    return {
      problem: `${shown} lies near a pole. Are lat and lon swapped? The order is [lon, lat]. If the place is right, give it as { lat, lon }.`,
    };
  if (z && !hasElevation)
    return {
      problem: `its third number, ${z}, could be meters or feet. Leave it out, or give { position, elevationFt }.`,
    };
  return { lon, lat };
}

/** A middle vertex may stray from the line between the ends by this share of its length. */
const MOST_BEND = 0.01;

/** A runway that is given as a LineString, from the threshold to the stop end, as its two ends. */
function withEnds(given: Record<string, unknown>, path: PropertyKey[], problems: Problem[]): unknown {
  const line = given.type === 'Feature' ? given.geometry : given;
  const list =
    isRecord(line) && line.type === 'LineString' && Array.isArray(line.coordinates) ? line.coordinates : [];
  const refuse = (text: string): unknown => {
    problems.push({ field: fieldName(path), text });
    return {};
  };
  if (list.length < 2)
    return refuse('as GeoJSON, a runway must be a LineString from the threshold to the stop end.');
  const places = list.map((each) => readPosition(each, true));
  const [first, last] = [places[0]!, places.at(-1)!];
  if ('lat' in first && 'lat' in last) {
    const squeeze = Math.cos((first.lat * Math.PI) / 180);
    const from = ({ lon, lat }: typeof first): [number, number] => [
      squeeze * (lon - first.lon),
      lat - first.lat,
    ];
    const [x, y] = from(last);
    const strays = (place: (typeof places)[number]): boolean =>
      'problem' in place || Math.abs(from(place)[0] * y - from(place)[1] * x) > MOST_BEND * (x * x + y * y);
    if (places.some(strays))
      return refuse("this line is not straight. Give the runway's centerline, or its two ends.");
  }
  return { threshold: list[0], stopEnd: list.at(-1) };
}

/** Where `path` leads to a position given as a list, a Point or a `position` key, the same with `lat` and `lon`. */
export function withLatLon(value: unknown, path: PropertyKey[], problems: Problem[]): unknown {
  const key = path.at(-1);
  if (key === 'runway' && isGeoJson(value)) return withEnds(value, path, problems);
  const isPosition =
    typeof key === 'number'
      ? POSITION_LISTS.includes(String(path.at(-2)))
      : POSITION_KEYS.includes(String(key));
  if (!isPosition) return value;
  const entry = Array.isArray(value) || isGeoJson(value) ? { position: value } : value;
  if (!isRecord(entry) || !('position' in entry)) return value;
  const { position, ...rest } = entry;
  if (position === undefined) return rest;
  const place =
    (rest.lat ?? rest.lon) === undefined
      ? readPosition(position, rest.elevationFt !== undefined)
      : { problem: 'this has both a "position" and lat or lon. Give one of them.' };
  if (!('problem' in place)) return { ...rest, ...place };
  problems.push({ field: fieldName(path), text: place.problem });
  return { ...rest, lat: 0, lon: 0 };
}

/** A function's argument that is one place. */
export function placeOf(position: unknown): { lon: number; lat: number } {
  const isPair = isRecord(position) && Number.isFinite(position.lat) && Number.isFinite(position.lon);
  const place = isPair ? (position as { lon: number; lat: number }) : readPosition(position, true);
  if ('problem' in place) throw new InputError(place.problem, { place: 'position' });
  return place;
}
