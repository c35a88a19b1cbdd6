// What a program may give in place of a file's path.
import { InputError } from '../base/errors.js';
import { baseName, extensionOf, isUrl, memoryFiles, SIDECAR, type Files } from '../base/files.js';
import { list } from '../base/format.js';
import { isRecord } from '../base/records.js';
import { oncePerValue } from '../base/tasks.js';
import { splitQuery } from '../base/urls.js';
import { isOpenTiff, sourceOfOpenTiff } from './geotiff/open-tiff-source.js';

type Bytes = ArrayBuffer | ArrayBufferView | Blob;

/**
 * The bytes of a file, a Blob or File, a URL, or an open `GeoTIFF` of geotiff.js. Files that belong together, such
 * as the parts of a shapefile or the tiles of a DEM, go in a list of Files, or in an object by name.
 *
 * @example
 * const parts: DataSource = { 'taxiways.shp': shp, 'taxiways.dbf': dbf, 'taxiways.prj': prj };
 */
export type DataSource =
  | Bytes
  | string
  | URL
  | { getImage(index?: number): Promise<unknown> }
  | Iterable<Blob & { name: string }>
  | { [name: string]: Bytes | string };

/** A source as the readers take it. `path` is `.` for several tiles. */
export interface OpenSource {
  files: Files;
  path: string;
}

class Opened {
  /** @internal */
  constructor(
    /** @internal */
    readonly source: OpenSource,
    /** @internal The keys of its entry in a study. */
    readonly options: object,
    /** What is doubtful about the files themselves. */
    readonly warnings: readonly string[],
  ) {}
}

/**
 * A DEM that `readDem` has opened and checked. It holds no cells: each function reads those that it needs.
 *
 * @example
 * const dem: Dem = await readDem(file, { verticalUnit: 'm' });
 */
export class Dem extends Opened {}

/**
 * A point cloud or a surface model that `readLidar` has opened and checked. It holds no points.
 *
 * @example
 * const lidar: Lidar = await readLidar(file);
 */
export class Lidar extends Opened {}

type Holds = 'dem' | 'lidar' | 'features';

const READERS = { dem: 'readDem', lidar: 'readLidar', features: 'readFeatures' };

const isBytes = (value: unknown): value is Bytes =>
  value instanceof ArrayBuffer || ArrayBuffer.isView(value) || value instanceof Blob;

const nameOf = (value: unknown): string =>
  value instanceof Blob && 'name' in value ? String(value.name) : '';

function contentOf(value: Bytes | string): Uint8Array | Blob | string {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return value instanceof ArrayBuffer ? new Uint8Array(value) : value;
}

async function openAddress(address: string, holds: Holds, argument: string): Promise<OpenSource> {
  const page = globalThis.location?.href;
  const url = address && URL.canParse(address, page) ? new URL(address, page).href : '';
  // Each file is opened once, so that it is the same file throughout.
  const open = oncePerValue(async (each: string) =>
    (await import('./url/url-source.js')).openUrl(each, { mayBeWhole: true }),
  );
  if (isUrl(url)) return { files: { open, list: async () => undefined }, path: url };
  if (/^(blob|data):/.test(url)) {
    const response = await fetch(url).catch(() => undefined);
    if (response) return openSource(await response.blob(), holds, argument);
  }
  const advice = `For a file on disk, use ${READERS[holds]} from "ils-siting/node".`;
  const shown = JSON.stringify(splitQuery(address)[0].slice(0, 60));
  throw new InputError(`${shown} is no URL that can be read. ${advice}`, { place: argument });
}

/** The files of a source by name, or undefined where it is no source. */
function namedFiles(source: unknown, holds: Holds): [name: string, content: Bytes | string][] | undefined {
  if (isBytes(source))
    return [[nameOf(source) || { dem: 'dem.tif', lidar: 'lidar.data', features: 'features' }[holds], source]];
  if (typeof source !== 'object' || source === null) return undefined;
  const listed = Symbol.iterator in source && [...(source as Iterable<unknown>)];
  const entries = listed ? listed.map((file) => [nameOf(file), file] as const) : Object.entries(source);
  const areFiles = entries.every(
    ([name, file]) => extensionOf(name) && (isBytes(file) || typeof file === 'string'),
  );
  return entries.length > 0 && areFiles ? entries.map(([name, file]) => [baseName(name), file]) : undefined;
}

/** `argument` names the source in errors. */
export async function openSource(source: unknown, holds: Holds, argument: string): Promise<OpenSource> {
  const refuse = (problem: string): InputError => new InputError(problem, { place: argument });
  if (typeof source === 'string' || source instanceof URL)
    return openAddress(String(source), holds, argument);
  if (isOpenTiff(source)) {
    const bytes = await sourceOfOpenTiff(source, 'dem.tif');
    return { files: { open: async () => bytes, list: async () => undefined }, path: bytes.name };
  }
  if (source instanceof Promise) throw refuse('this is a Promise. Put "await" before the call that made it.');
  const entries = namedFiles(source, holds);
  if (!entries) {
    const other =
      holds === 'features' ? 'or GeoJSON' : `an open GeoTIFF of geotiff.js, or what ${READERS[holds]} gave`;
    throw refuse(`this must be a file's bytes, a Blob, a URL, a list of Files, ${other}.`);
  }
  const names = entries.map(([name]) => name);
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated) throw refuse(`two of these files are named ${repeated}. Rename one.`);
  const files = memoryFiles(Object.fromEntries(entries.map(([name, content]) => [name, contentOf(content)])));
  const main = names.filter((name) => !SIDECAR.test(extensionOf(name)));
  if (main.length <= 1) return { files, path: main[0] ?? names[0]! };
  if (holds !== 'features') return { files, path: '.' };
  throw refuse(`these are several files of features: ${list(main, 8)}. Read each by itself.`);
}

/** Tells GeoJSON from a DataSource. What is wrong inside it is for the reader to say. */
export function isGeoJson(value: unknown): value is object {
  if (Array.isArray(value)) return !value.some(isBytes);
  return isRecord(value) && !isBytes(value) && ('type' in value || 'features' in value);
}
