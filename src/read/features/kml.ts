import { unique } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { baseName } from '../../base/files.js';
import { quote } from '../../base/format.js';
import { LIMITS } from '../../base/limits.js';
import { parseNumber } from '../numbers.js';
import { otherXml } from '../other-formats.js';
import { childText, elementsIn, rootOf, walkXml, type XmlElement } from '../xml.js';
import { byDistinctName, checkCount, counter, LON_LAT, Parts, RowTally } from './layer.js';
import type { Coordinate, Counter, Dataset, FileLayer } from './layer.js';

type Mode = 'ground' | 'absolute' | 'relative';

interface Placemark {
  number: number;
  parent: XmlElement | undefined;
  values: Map<string, string>;
  parts: Partial<Record<Mode, Parts>>;
  /** It has altitudes, which KML says to ignore. */
  isClamped?: boolean;
  hasModel?: boolean;
}

const SHAPES = ['Point', 'LineString', 'LinearRing', 'Polygon', 'Model', 'Track'];

const ENTITIES: Record<string, string> = { nbsp: ' ', lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** The fields that a GIS writes into a description: table rows of two cells, or lines such as "TOP: 1090". */
function describedFields(html: string): [name: string, value: string][] {
  const isTable = /<td\b/i.test(html);
  const lines = html
    .replace(/<(script|style)\b[^]*?(<\/\1>|$)/gi, '')
    .replace(/\s+/g, (space) => (!isTable && space.includes('\n') ? '\n' : ' '))
    .replace(/<\/?(tr|br|p|li|div)\b[^<>]*>/gi, '\n')
    .replace(/<t[dh]\b[^<>]*>/gi, '\t')
    .replace(/<\/?[a-z][^<>]*>/gi, '')
    .replace(/&(?:#(\d+)|(\w+));/g, (all, code, name) =>
      code ? String.fromCharCode(code) : (ENTITIES[name] ?? all),
    );
  return lines.split('\n').flatMap((line) => {
    const [, name, value] =
      /^ *\t([^\t]{1,64})\t([^\t]*)$/.exec(line) ?? /^([^:=]{1,64})[:=](?!\/)(.*)/.exec(line) ?? [];
    return name?.trim() ? [[name.trim().replace(/ ?:$/, ''), value!.trim()]] : [];
  });
}

function modeOf(shape: XmlElement): Mode {
  const outer = shape.parent!.name === 'MultiTrack' ? childText(shape.parent!, 'altitudeMode') : '';
  const mode = childText(shape, 'altitudeMode') ?? outer ?? '';
  return /^absolute$/i.test(mode) ? 'absolute' : /^relativeto/i.test(mode) ? 'relative' : 'ground';
}

/** `count` is told of each vertex. */
function addShape(placemark: Placemark, shape: XmlElement, file: string, count: Counter): void {
  const mode = modeOf(shape);
  const offset = parseNumber(childText(shape, 'altitudeOffset') ?? '', '.') || 0;
  const pointsIn = (text: string, line: number): Coordinate[] =>
    Array.from(text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').matchAll(/\S+/g), ([tuple]) => {
      count(1);
      const numbers = tuple.replace(/,$/, '').split(',', 4);
      const [x = NaN, y = NaN, z] = numbers.map((part) => parseNumber(part, '.'));
      if (numbers.length > 3 || Number.isNaN(x + y + (z ?? 0))) {
        const problem = `${quote(tuple)} is no position. Write longitude,latitude,altitude with decimal points.`;
        throw new InputError(problem, { file, place: `line ${line}` });
      }
      if (z && mode === 'ground') placemark.isClamped = true;
      return z === undefined || mode === 'ground' ? [x, y] : [x, y, z + offset];
    });
  const pathsIn = (element: XmlElement): Coordinate[][] =>
    elementsIn(element, ['coordinates']).map(({ text, line }) => pointsIn(text, line));
  const { points, lines, polygons } = (placemark.parts[mode] ??= new Parts());
  if (shape.name === 'Polygon') {
    const holes = elementsIn(shape, ['innerBoundaryIs']).flatMap(pathsIn);
    const outlines = shape.children.filter(({ name }) => name !== 'innerBoundaryIs').flatMap(pathsIn);
    outlines.forEach((ring) => polygons.push(outlines.length === 1 ? [ring, ...holes] : [ring]));
  } else if (shape.name === 'Track') {
    const places = elementsIn(shape, ['coord']);
    lines.push(places.flatMap(({ text, line }) => pointsIn(text.trim().replace(/\s+/g, ','), line)));
  } else if (shape.name === 'Model') {
    // A model's altitude is that of its base, so only its place is kept.
    const place = elementsIn(shape, ['Location'])[0] ?? shape;
    points.push(
      ['longitude', 'latitude'].map((name) => parseNumber(childText(place, name) ?? '', '.')) as Coordinate,
    );
    placemark.hasModel = true;
  } else if (shape.name === 'Point') for (const point of pathsIn(shape).flat()) points.push(point);
  else for (const path of pathsIn(shape)) lines.push(path);
}

function valuesOf(placemark: XmlElement): Map<string, string> {
  const own = placemark.children.filter(({ name }) => name === 'name' || name === 'description');
  const data = elementsIn(placemark, ['Data', 'SimpleData']).map(
    (each) => [each.attributes.name ?? '', childText(each, 'value') ?? each.text.trim()] as const,
  );
  return new Map([...own.map(({ name, text }) => [name, text.trim()] as const), ...byDistinctName(data)]);
}

function layerOf(placemarks: Placemark[], file: string, isLinked: boolean): FileLayer {
  const names = new Set<string>();
  const [clamped, models] = [new RowTally('placemark'), new RowTally('placemark')];
  for (const placemark of placemarks) {
    for (const name of placemark.values.keys()) checkCount('fields', names.add(name).size, file);
    if (placemark.isClamped) clamped.add(placemark.number);
    if (placemark.hasModel) models.add(placemark.number);
  }
  // Free text may look like any number of fields, so these only fill the room that is left.
  const described = placemarks.map(({ values }) =>
    byDistinctName(describedFields(values.get('description') ?? '')),
  );
  const taken = new Set([...names].map((name) => name.toLowerCase()));
  for (const found of described)
    for (const name of found.keys()) if (!taken.has(name.toLowerCase())) names.add(name);
  const fields = [...names].slice(0, LIMITS.fields);
  const link = { what: 'the other files that it links to', remedy: 'save their features into it' };
  const model = { what: `the 3D model of ${models}`, remedy: 'draw its outline in its place' };
  const unusedZ = `the altitudes of ${clamped} were not used, since KML clamps them to the ground. Set their altitudeMode to absolute or relativeToGround.`;
  return {
    file,
    fields,
    rowNoun: 'placemark',
    crs: LON_LAT,
    zUnit: 'm',
    unusedZ: clamped.count > 0 ? unusedZ : undefined,
    unread: [...(isLinked ? [link] : []), ...(models.count > 0 ? [model] : [])],
    warnings: [],
    *rows() {
      for (const [i, { number, values, parts }] of placemarks.entries()) {
        const geometries = Object.entries(parts).flatMap(([mode, found]) =>
          found.geometries().map((geometry) => ({ ...geometry, zAboveGround: mode === 'relative' })),
        );
        const text = (name: string): string | undefined => values.get(name) || described[i]!.get(name);
        yield { number, geometries, value: (field) => text(fields[field]!) || null };
      }
    },
  };
}

/** The documents of a KMZ, or one .kml. Each named folder is a layer, which takes in the folders inside it. */
export function readKml(documents: { file: string; text: string }[], file: string): Dataset {
  const placemarks: Placemark[] = [];
  const folders = new Map<XmlElement | undefined, string>();
  const countVertices = counter('vertices', file);
  let isLinked = false;
  for (const { file, text } of documents) {
    const root = rootOf(text);
    if (!/^(kml|Document|Folder|Placemark|)$/.test(root)) throw new InputError(otherXml(root), { file });
    walkXml(text, file, {
      name: ({ parent, text }) =>
        /^(Folder|Document)$/.test(parent!.name) && folders.set(parent, text.trim()),
      NetworkLink(link) {
        // The main document of a KMZ links to each of the others.
        const target = elementsIn(link, ['href'])[0]?.text.trim() ?? '';
        isLinked ||=
          target.includes(':') ||
          !documents.some((each) => each.file !== file && baseName(each.file) === baseName(target));
      },
      Placemark(element) {
        const [number, { parent }] = [placemarks.length + 1, element];
        const placemark = { number, parent, values: valuesOf(element), parts: {} };
        checkCount('features', placemarks.push(placemark), file);
        for (const shape of elementsIn(element, SHAPES)) addShape(placemark, shape, file, countVertices);
      },
    });
  }
  const isIn = (folder: XmlElement | undefined, name: string): boolean =>
    folder !== undefined && (folders.get(folder) === name || isIn(folder.parent, name));
  const inFolder = (name: string): Placemark[] => placemarks.filter(({ parent }) => isIn(parent, name));
  const names = unique(folders.values()).filter(Boolean);
  const layers = names.map((name) => ({ name, open: async () => layerOf(inFolder(name), file, isLinked) }));
  return { format: 'KML', layers, whole: async () => layerOf(placemarks, file, isLinked) };
}
