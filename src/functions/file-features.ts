// From a layer in any format to GeoJSON. It is loaded with the readers, when first needed.
import type { Feature, Geometry as GeoJsonGeometry, Position } from 'geojson';
import { unique } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { boundsOf, boundsRing } from '../geo/plane.js';
import type { Vertex } from '../geo/shapes.js';
import { withoutEmptyParts } from '../load/objects/place.js';
import { lonLatOf } from '../load/objects/projector.js';
import { statedCrs, unitOfZ } from '../load/objects/units.js';
import type { OpenSource } from '../read/data-source.js';
import { readFeatures } from '../read/features/index.js';
import {
  carried,
  RowTally,
  unreadText,
  type Coordinate,
  type Geometry,
  type ReadFrom,
  type UnreadPart,
} from '../read/features/layer.js';
import { hasZ } from '../read/features/read-from.js';
import { nothingKept, rowFilter } from '../read/features/where.js';
import { PublicNames } from '../study/url-secrets.js';
import type { FeatureOptions } from './arguments.js';

/**
 * A file's features as a GeoJSON FeatureCollection in longitude and latitude. Z stays as the file has it, so each
 * feature with a Z has a `zUnit` member.
 *
 * @example
 * const all: FileFeatures = await readFeatures(file);
 * const towers = { ...all, features: all.features.filter(({ properties }) => properties.TYPE === 'TOWER') };
 */
export interface FileFeatures {
  type: 'FeatureCollection';
  features: Feature<GeoJsonGeometry, Record<string, string | number | boolean | null>>[];
  warnings: string[];
  /** What the file knew that GeoJSON cannot say, for the other functions. Keep it when you filter the features. */
  readFrom: Pick<ReadFrom, 'file' | 'format'>;
}

function geoJsonOf(geometry: Geometry, place: (point: Coordinate) => Position): GeoJsonGeometry {
  const ring = (points: Coordinate[]): Position[] => {
    const [first, last] = [points[0]!, points.at(-1)!];
    return (first[0] === last[0] && first[1] === last[1] ? points : [...points, first]).map(place);
  };
  const [type, parts] =
    geometry.type === 'points'
      ? ['Point', geometry.points.map(place)]
      : geometry.type === 'lines'
        ? ['LineString', geometry.lines.map((line) => line.map(place))]
        : ['Polygon', geometry.polygons.map((rings) => rings.map(ring))];
  return {
    ...(parts.length === 1 ? { type, coordinates: parts[0] } : { type: `Multi${type}`, coordinates: parts }),
    ...(geometry.zAboveGround && { zAboveGround: true }),
  } as GeoJsonGeometry;
}

/** A table may repeat a column's name, and an object cannot. Spaces are not counted when a field is looked for. */
function distinctNames(fields: readonly string[]): string[] {
  const names = new Set<string>();
  for (let name of fields) {
    while (names.has(name)) name += ' ';
    names.add(name);
  }
  return [...names];
}

export async function fileFeatures(source: OpenSource, options: FeatureOptions): Promise<FileFeatures> {
  const names = new PublicNames();
  const file = names.add(source.path);
  const { format, layer, crs } = await readFeatures(names.filesOf(source.files), file, options);
  const spec = { role: 'obstacle', ...options, path: file } as const;
  const zUnit = unitOfZ({ layer, crs, spec, table: undefined })?.unit ?? 'unknown';
  const fields = distinctNames(layer.fields);
  const keeps = rowFilter(layer, options.where);
  const unplaced = new RowTally(layer.rowNoun);
  const features: FileFeatures['features'] = [];
  for (const row of layer.rows()) {
    if (!keeps(row)) continue;
    const place = ([x, y, z]: Coordinate): Position => {
      const lonLat = lonLatOf(crs, x, y);
      if (!lonLat)
        throw new InputError(
          `the position (x ${x}, y ${y}) is nowhere on earth in ${crs.name}. Check "crs", and that x and y are not swapped.`,
          { file: layer.file, place: `${layer.rowNoun} ${row.number}` },
        );
      const [lon, lat] = lonLat;
      return [
        Math.abs(lon) > 180 ? lon - 360 * Math.sign(lon) : lon,
        lat,
        ...(Number.isFinite(z) ? [z!] : []),
      ];
    };
    const geometries = row.geometries
      .flatMap((part) => withoutEmptyParts(part) ?? [])
      .map((part) => geoJsonOf(part, place));
    if (geometries.length === 0) unplaced.add(row.number);
    else
      features.push({
        type: 'Feature',
        geometry: geometries.length === 1 ? geometries[0]! : { type: 'GeometryCollection', geometries },
        properties: Object.fromEntries(fields.map((name, field) => [name, row.value(field)])),
        ...{ row: row.number },
        ...(hasZ(row) && { zUnit }),
      });
  }

  const unread = (layer.unread ?? []).map(({ around, ...part }): UnreadPart => {
    const corners =
      around && boundsRing(boundsOf(around as unknown as Vertex[])).map(([x, y]) => lonLatOf(crs, x, y));
    return corners?.every((corner) => corner !== undefined) ? { ...part, around: corners } : part;
  });
  if (unplaced.count > 0)
    unread.push({ what: `the position of ${unplaced}`, remedy: 'give each a position, or remove it' });
  const warnings = unique([...crs.warnings, ...layer.warnings]);
  if (format === 'DXF' && !options.role)
    warnings.push(
      'no "role" was given to readFeatures, so a closed line is read as a line and not as the area inside it.',
    );
  const readFrom: ReadFrom & { options: FeatureOptions } = {
    ...carried(layer),
    ...{ file, format, fields, unread, warnings, options },
    crs: {
      name: crs.name,
      stated: statedCrs({ layer, spec }),
      unit: crs.fileUnit ?? crs.unit,
      verticalUnit: crs.verticalUnit,
    },
    decimalMarks: Object.fromEntries(
      fields.flatMap((name, field) => {
        const mark = layer.decimalMark?.(field);
        return mark ? [[name, mark] as const] : [];
      }),
    ),
  };
  const notes = [...warnings, ...unread.map((part) => `${unreadText(part)}.`)];
  if (features.length + unread.length === 0)
    notes.push(options.where ? nothingKept(layer, options.where) : 'it holds no features.');
  return {
    type: 'FeatureCollection',
    features,
    warnings: notes.map((text) => (text.startsWith(layer.file) ? text : `${layer.file}: ${text}`)),
    // The copy drops what is undefined, so the collection is the same after it has been through JSON.
    readFrom: JSON.parse(JSON.stringify(readFrom)) as ReadFrom,
  };
}
