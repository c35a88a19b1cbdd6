// A TIFF's directories, as geotiff.js parses them. This file adds limits, and errors that name the file.
import { GeoTIFF, type ImageFileDirectory } from 'geotiff';
import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import { damaged } from './errors.js';

export type TagName = Exclude<Parameters<ImageFileDirectory['hasTag']>[0], number>;

const MAX_DIRECTORIES = 64;
const MAX_TAG_BYTES = 2 ** 26;
/** Small reads are served from pages, so that a COG's header takes one request. */
const PAGE_BYTES = 2 ** 16;

/** One image's tags. */
export class Directory {
  constructor(
    readonly source: ByteSource,
    readonly tiff: Pick<GeoTIFF, 'littleEndian' | 'bigTiff'>,
    readonly tags: ImageFileDirectory,
  ) {}

  async numbers(tag: TagName): Promise<Float64Array | undefined> {
    const value = await this.value(tag);
    if (typeof value === 'string') throw damaged(`its ${tag} tag holds text`, this.source.name);
    return value === undefined ? undefined : Float64Array.from(typeof value === 'number' ? [value] : value);
  }

  async number(tag: TagName): Promise<number | undefined> {
    return (await this.numbers(tag))?.[0];
  }

  async text(tag: TagName): Promise<string | undefined> {
    const value = await this.value(tag);
    // Some writers store text as plain bytes.
    const text = typeof value === 'object' ? new TextDecoder().decode(Uint8Array.from(value)) : value;
    return text?.toString().replace(/\0$/, '');
  }

  private value(tag: TagName): Promise<string | number | ArrayLike<number> | undefined> {
    return orDamaged(this.tags.loadValue(tag), `its ${tag} tag cannot be read`, this.source);
  }
}

/** The file's images in order: the first is the grid, and the rest are masks, overviews or further pages. */
export async function readDirectories(source: ByteSource): Promise<Directory[]> {
  const tiff = await GeoTIFF.fromSource(pagedSource(source)).catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'this is not a TIFF file. Terrain must be a GeoTIFF: unzip it, or convert it with gdal_translate.',
      { file: source.name },
    );
  });
  // geotiff.js takes a list that it loads later to be little-endian, so in other files it must load them at once.
  tiff.parser.eager = !tiff.littleEndian;

  const directories: Directory[] = [];
  const seen = new Set<number>();
  let offset = tiff.firstIFDOffset;
  do {
    if (offset < 8 || seen.has(offset)) throw damaged('its list of images is broken', source.name);
    seen.add(offset);
    const tags = await orDamaged(tiff.requestIFD(directories.length), 'its tags cannot be read', source);
    directories.push(new Directory(source, tiff, tags));
    offset = tags.nextIFDByteOffset;
  } while (offset !== 0 && directories.length < MAX_DIRECTORIES);
  return directories;
}

/** geotiff.js meets damage with a RangeError or the like, which says nothing to a user. */
function orDamaged<T>(reading: Promise<T>, cause: string, source: ByteSource): Promise<T> {
  return reading.catch((error: unknown) => {
    throw error instanceof InputError ? error : damaged(cause, source.name);
  });
}

/** Our bytes as a source of geotiff.js. A read past the end comes back short, and is never padded. */
function pagedSource(source: ByteSource): GeoTIFF['source'] {
  const pages = new Map<number, Promise<Uint8Array>>();
  async function read({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> {
    if (length > MAX_TAG_BYTES) throw damaged('a tag is impossibly long', source.name);
    if (offset >= source.sizeBytes) return new ArrayBuffer(0);
    const page = Math.floor(offset / PAGE_BYTES);
    const start = offset - page * PAGE_BYTES;
    if (start + length > PAGE_BYTES) return new Uint8Array(await source.read(offset, length)).buffer;
    if (!pages.has(page)) pages.set(page, source.read(page * PAGE_BYTES, PAGE_BYTES));
    return new Uint8Array((await pages.get(page)!).subarray(start, start + length)).buffer;
  }
  const paged: Pick<GeoTIFF['source'], 'fetch'> = { fetch: (slices) => Promise.all(slices.map(read)) };
  return paged as GeoTIFF['source'];
}
