import { SaxesParser } from 'saxes';
import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { parseNumber } from '../numbers.js';
import { otherXml } from '../other-formats.js';
import { quote } from '../text.js';
import {
  checkCount,
  LON_LAT,
  Parts,
  RowTally,
  type Coordinate,
  type Dataset,
  type FileLayer,
} from './layer.js';

type Mode = 'ground' | 'absolute' | 'relative';

interface Folder {
  name?: string;
  parent?: Folder;
}

interface Placemark {
  number: number;
  folder: Folder;
  values: Map<string, string>;
  parts: Partial<Record<Mode, Parts>>;
  /** It has altitudes, which KML says to ignore. */
  isClamped?: boolean;
  hasModel?: boolean;
}

const SHAPES = new Set(['Point', 'LineString', 'LinearRing', 'Polygon', 'Model', 'Track']);
const MODES: Record<string, Mode> = {
  absolute: 'absolute',
  relativetoground: 'relative',
  relativetoseafloor: 'relative',
};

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

/** Gathers placemarks from the parser's events. Only the text being read is held, never a tree. */
class Collector {
  readonly placemarks: Placemark[] = [];
  readonly folders: Folder[] = [];
  links = 0;
  text = '';
  /** Names the place in the document being read. */
  refuse!: (problem: string) => never;
  private readonly open: string[] = [];
  private folder: Folder = {};
  private placemark?: Placemark;
  private shape?: { depth: number; mode: Mode; paths: Coordinate[][] };
  /** The altitude mode of a MultiTrack, which holds for its tracks. */
  private outerMode: Mode = 'ground';
  private dataName = '';
  private vertices = 0;

  constructor(private readonly file: string) {}

  begin(tag: string, name: string | undefined): void {
    if (this.open.length === 0 && !['kml', 'Document', 'Folder', 'Placemark'].includes(tag)) {
      this.refuse(`this is XML (${quote(tag)}) but not KML. Export it as KML or GeoJSON.`);
    }
    if (this.open.push(tag) > LIMITS.nesting) this.refuse(`nested more than ${LIMITS.nesting} levels deep.`);
    this.text = '';
    if (tag === 'Folder' || tag === 'Document') {
      checkCount('features', this.folders.push((this.folder = { parent: this.folder })), this.file);
    } else if (tag === 'NetworkLink') this.links++;
    else if (tag === 'MultiTrack') this.outerMode = 'ground';
    else if (tag === 'Data' || tag === 'SimpleData') this.dataName = name ?? '';
    else if (tag === 'Placemark') {
      this.placemark = {
        number: this.placemarks.length + 1,
        folder: this.folder,
        values: new Map(),
        parts: {},
      };
      checkCount('features', this.placemarks.push(this.placemark), this.file);
    } else if (SHAPES.has(tag) && this.placemark) {
      this.shape ??= {
        depth: this.open.length,
        mode: this.open.includes('MultiTrack') ? this.outerMode : 'ground',
        paths: tag === 'Model' ? [[[NaN, NaN]]] : tag === 'Track' ? [[]] : [],
      };
    }
  }

  end(): void {
    const { placemark, shape } = this;
    const tag = this.open.pop()!;
    const parent = this.open.at(-1);
    const text = this.text.trim();
    this.text = '';
    if (tag === 'Folder' || tag === 'Document') this.folder = this.folder.parent!;
    else if (tag === 'name' && (parent === 'Folder' || parent === 'Document')) this.folder.name = text;
    else if (!placemark) return;
    else if (tag === 'Placemark') this.placemark = undefined;
    else if (parent === 'Placemark' && (tag === 'name' || tag === 'description'))
      placemark.values.set(tag, text);
    else if (tag === 'SimpleData' || (tag === 'value' && parent === 'Data'))
      placemark.values.set(this.dataName, text);
    else if (tag === 'altitudeMode' && parent === 'MultiTrack')
      this.outerMode = MODES[text.toLowerCase()] ?? 'ground';
    // A track may carry a model as its icon.
    else if (!shape || (this.open.includes('Track') && this.open.includes('Model'))) return;
    else if (tag === 'coord') shape.paths[0]?.push(...this.coordinates(text.replace(/\s+/g, ',')));
    else if (tag === 'altitudeMode') shape.mode = MODES[text.toLowerCase()] ?? 'ground';
    else if (tag === 'coordinates') {
      shape.paths[this.open.includes('outerBoundaryIs') ? 'unshift' : 'push'](this.coordinates(text));
    } else if (parent === 'Location' && (tag === 'longitude' || tag === 'latitude') && shape.paths[0]?.[0]) {
      // A model's altitude is that of its base, so only its place is kept.
      shape.paths[0][0][tag === 'longitude' ? 0 : 1] = parseNumber(text, '.');
    } else if (this.open.length < shape.depth) this.finishShape(tag, placemark, shape.mode, shape.paths);
  }

  private coordinates(text: string): Coordinate[] {
    const points: Coordinate[] = [];
    for (const [tuple] of text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').matchAll(/\S+/g)) {
      checkCount('vertices', ++this.vertices, this.file);
      const numbers = tuple
        .replace(/,$/, '')
        .split(',', 4)
        .map((part) => parseNumber(part, '.'));
      if (numbers.length < 2 || numbers.length > 3 || numbers.some(Number.isNaN)) {
        this.refuse(`${quote(tuple)} is no position. Write longitude,latitude,altitude with decimal points.`);
      }
      points.push(numbers as Coordinate);
    }
    return points;
  }

  private finishShape(tag: string, placemark: Placemark, mode: Mode, paths: Coordinate[][]): void {
    this.shape = undefined;
    if (mode === 'ground') {
      for (const point of paths.flat()) if (point.splice(2)[0]) placemark.isClamped = true;
    }
    placemark.hasModel ||= tag === 'Model';
    const parts = (placemark.parts[mode] ??= new Parts());
    if (tag === 'Polygon') parts.polygons.push(paths);
    else if (tag === 'Point' || tag === 'Model') for (const point of paths.flat()) parts.points.push(point);
    else for (const path of paths) parts.lines.push(path);
  }
}

function layerOf(
  placemarks: Placemark[],
  file: string,
  about: Pick<FileLayer, 'warnings' | 'unread'>,
): FileLayer {
  const names = new Set<string>();
  const [clamped, models] = [new RowTally('placemark'), new RowTally('placemark')];
  for (const placemark of placemarks) {
    for (const name of placemark.values.keys()) checkCount('fields', names.add(name).size, file);
    if (placemark.isClamped) clamped.add(placemark.number);
    if (placemark.hasModel) models.add(placemark.number);
  }
  // Free text may look like any number of fields, so these only fill the room that is left.
  const described = placemarks.map(({ values }) => new Map(describedFields(values.get('description') ?? '')));
  const taken = new Set([...names].map((name) => name.toLowerCase()));
  for (const found of described)
    for (const name of found.keys()) if (!taken.has(name.toLowerCase())) names.add(name);
  const fields = [...names].slice(0, LIMITS.fields);
  const model = { what: `the 3D model of ${models}`, remedy: 'draw its outline in its place' };
  return {
    file,
    fields,
    rowNoun: 'placemark',
    crs: LON_LAT,
    zUnit: 'm',
    unusedZ:
      clamped.count === 0
        ? undefined
        : `the altitudes of ${clamped} were not used, since KML clamps them to the ground. Set their altitudeMode to absolute or relativeToGround.`,
    unread: [...about.unread!, ...(models.count > 0 ? [model] : [])],
    warnings: [...about.warnings],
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

/** One document of a KMZ, or a whole .kml. */
export interface KmlDocument {
  file: string;
  text: string;
}

function collect({ file, text }: KmlDocument, collector: Collector): void {
  const root = /<(?:\w+:)?(\w+)[\s/>]/.exec(text.slice(0, 4096).replace(/<!--.*?-->/gs, ''))?.[1];
  const other = otherXml(root ?? '');
  if (other) throw new InputError(other, { file });
  const parser = new SaxesParser();
  const refuse = (problem: string): never => {
    throw new InputError(problem, { file, place: `line ${parser.line}` });
  };
  collector.refuse = refuse;
  parser.on('opentag', (tag) => collector.begin(tag.name.replace(/^.*:/, ''), tag.attributes.name));
  parser.on('closetag', () => collector.end());
  parser.on('text', (content) => (collector.text += content));
  parser.on('cdata', (content) => (collector.text += content));
  parser.on('error', ({ message }) =>
    refuse(`the XML is cut short or malformed (${message.replace(/^\d+:\d+: |\.$/g, '')}). Export it again.`),
  );
  // The declaration has been acted on, and an editor may have put blank lines above it.
  parser.write(text.replace(/^(\s*)<\?xml[^>]*\?>/, '$1')).close();
}

/** Each named folder is a layer, which takes in the folders inside it. */
export function readKml(documents: KmlDocument[], file: string, warnings: string[]): Dataset {
  const collector = new Collector(file);
  for (const document of documents) collect(document, collector);
  const { placemarks, folders, links } = collector;
  // The main document of a KMZ links to each of the others.
  const linked = { what: 'the other files that it links to', remedy: 'save their features into it' };
  const about = { unread: links >= documents.length ? [linked] : [], warnings };
  const isIn = (folder: Folder | undefined, name: string): boolean =>
    folder !== undefined && (folder.name === name || isIn(folder.parent, name));
  const layers = [...new Set(folders.flatMap((folder) => folder.name || []))].map((name) => ({
    name,
    open: async () =>
      layerOf(
        placemarks.filter((placemark) => isIn(placemark.folder, name)),
        file,
        about,
      ),
  }));
  return { format: 'KML', layers, whole: async () => layerOf(placemarks, file, about) };
}
