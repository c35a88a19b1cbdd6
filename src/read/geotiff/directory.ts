// The TIFF container. Read here because geotiff.js trusts every count and offset in a file, and
// takes longer to load than this takes to run.
import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  planarConfiguration: 284,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  pixelScale: 33550,
  tiepoints: 33922,
  transformation: 34264,
  geoKeys: 34735,
  geoDoubles: 34736,
  geoText: 34737,
  gdalMetadata: 42112,
  gdalNodata: 42113,
  lercParameters: 50674,
} as const;

/** One image's tags. Values are read only when asked for. */
export interface Directory {
  readonly source: ByteSource;
  readonly littleEndian: boolean;
  readonly bigTiff: boolean;
  numbers(tag: number): Promise<Float64Array | undefined>;
  number(tag: number): Promise<number | undefined>;
  text(tag: number): Promise<string | undefined>;
}

const MAX_DIRECTORIES = 64;
const MAX_TAGS = 4096;
const MAX_TAG_VALUES = 2 ** 23;
/** Small reads are served from pages, so that a COG's header takes one request. */
const PAGE_BYTES = 2 ** 16;

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;
const uint8: Getter = (view, at) => view.getUint8(at);
const uint16: Getter = (view, at, le) => view.getUint16(at, le);
const uint32: Getter = (view, at, le) => view.getUint32(at, le);
const uint64: Getter = (view, at, le) => Number(view.getBigUint64(at, le));
const FIELD_TYPES: Record<number, [bytes: number, get: Getter]> = {
  1: [1, uint8],
  2: [1, uint8],
  3: [2, uint16],
  4: [4, uint32],
  7: [1, uint8],
  8: [2, (view, at, le) => view.getInt16(at, le)],
  9: [4, (view, at, le) => view.getInt32(at, le)],
  11: [4, (view, at, le) => view.getFloat32(at, le)],
  12: [8, (view, at, le) => view.getFloat64(at, le)],
  16: [8, uint64],
  17: [8, uint64],
};

export function damaged(cause: string, file: string, place?: string): InputError {
  return new InputError(`the file is cut short or damaged (${cause}). Download or export it again.`, {
    file,
    place,
  });
}

/** The file's images in order: the first is the grid, and the rest are masks, overviews or further pages. */
export async function readDirectories(source: ByteSource): Promise<Directory[]> {
  const read = pagedReader(source);
  const header = source.sizeBytes < 16 ? undefined : await read(0, 16);
  const littleEndian = header?.getUint16(0) === 0x4949;
  const version = littleEndian || header?.getUint16(0) === 0x4d4d ? header!.getUint16(2, littleEndian) : 0;
  if (version !== 42 && version !== 43) {
    throw new InputError(
      'this is not a TIFF file. Terrain must be a GeoTIFF: unzip it, or convert it with gdal_translate.',
      { file: source.name },
    );
  }
  const bigTiff = version === 43;
  const [wordBytes, word] = bigTiff ? [8, uint64] : [4, uint32];
  const [countBytes, tagCount] = bigTiff ? [8, uint64] : [2, uint16];
  const entryBytes = 4 + 2 * wordBytes;

  function directory(table: DataView, count: number): Directory {
    const entries = new Map<number, number>();
    for (let i = count - 1; i >= 0; i--)
      entries.set(uint16(table, i * entryBytes, littleEndian), i * entryBytes);

    async function numbers(tag: number): Promise<Float64Array | undefined> {
      const at = entries.get(tag);
      if (at === undefined) return undefined;
      const [size, get] = FIELD_TYPES[uint16(table, at + 2, littleEndian)] ?? [];
      const length = word(table, at + 4, littleEndian);
      if (!size || !get || length > MAX_TAG_VALUES) throw damaged(`tag ${tag} makes no sense`, source.name);
      const field = at + 4 + wordBytes;
      const [view, start] =
        length * size <= wordBytes
          ? [table, field]
          : [await read(word(table, field, littleEndian), length * size), 0];
      return new Float64Array(length).map((_, i) => get(view, start + i * size, littleEndian));
    }

    return {
      source,
      littleEndian,
      bigTiff,
      numbers,
      number: async (tag) => (await numbers(tag))?.[0],
      async text(tag) {
        const codes = await numbers(tag);
        // One character a byte, since GeoTIFF's keys point into the text by byte.
        return codes && new TextDecoder('latin1').decode(new Uint8Array(codes)).replace(/\0$/, '');
      },
    };
  }

  const directories: Directory[] = [];
  const seen = new Set<number>();
  for (let offset = word(header!, wordBytes, littleEndian); offset !== 0 || seen.size === 0;) {
    if (offset < 8 || seen.has(offset)) throw damaged('its list of images is broken', source.name);
    if (seen.add(offset).size > MAX_DIRECTORIES) break;
    const count = tagCount(await read(offset, countBytes), 0, littleEndian);
    if (count > MAX_TAGS) throw damaged('its list of tags is broken', source.name);
    const table = await read(offset + countBytes, count * entryBytes + wordBytes);
    directories.push(directory(table, count));
    offset = word(table, count * entryBytes, littleEndian);
  }
  return directories;
}

function pagedReader(source: ByteSource): (offset: number, length: number) => Promise<DataView> {
  const pages = new Map<number, Promise<Uint8Array>>();
  return async (offset, length) => {
    if (offset + length > source.sizeBytes) throw damaged('its header points past its end', source.name);
    const page = Math.floor(offset / PAGE_BYTES);
    const start = offset - page * PAGE_BYTES;
    let bytes;
    if (start + length > PAGE_BYTES) bytes = await source.read(offset, length);
    else {
      if (!pages.has(page)) pages.set(page, source.read(page * PAGE_BYTES, PAGE_BYTES));
      bytes = (await pages.get(page)!).subarray(start, start + length);
    }
    if (bytes.length < length) throw damaged('it ends early', source.name);
    return new DataView(bytes.buffer, bytes.byteOffset, length);
  };
}
