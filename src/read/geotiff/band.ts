import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import { number } from '../../base/format.js';
import { bytesPerRow, SAMPLE_BITS, type Compression, type Encoding, type SampleType } from './block.js';
import type { Directory, TagName } from './directory.js';
import { damaged, unsupported } from './errors.js';

/** Where one band's tiles or strips lie in a file. A strip is a tile as wide as the image. */
export interface Band {
  source: ByteSource;
  width: number;
  height: number;
  tiled: boolean;
  tileWidth: number;
  tileHeight: number;
  /** More than `tileHeight` where a short image's one strip may be padded. */
  maxRows: number;
  encoding: Encoding;
  /** Row by row. A byte count of zero marks a sparse tile. */
  offsets: Float64Array;
  byteCounts: Float64Array;
}

const MAX_SIDE_CELLS = 2_000_000;
const MAX_TILE_CELLS = 4096 ** 2;
const MAX_PADDED_BYTES = 2 ** 22;
const MAX_UNPACKED_BYTES = 2 ** 30;

const COMPRESSIONS: Record<number, Compression> = {
  1: 'none',
  5: 'lzw',
  8: 'deflate',
  32773: 'packbits',
  32946: 'deflate',
  34887: 'lerc',
  50000: 'zstd',
};
const LERC_COMPRESSIONS = ['lerc', 'lerc-deflate', 'lerc-zstd'] as const;
const OTHER_COMPRESSIONS: Record<number, string> = { 6: 'JPEG', 7: 'JPEG', 34925: 'LZMA', 50001: 'WebP' };
const SAMPLE_FORMATS: Record<number, string> = { 1: 'uint', 2: 'int', 3: 'float', 4: 'uint' };

/** `index` counts bands from zero. Checks that every tile lies within the file. */
export async function readBand(directory: Directory, index: number): Promise<Band> {
  const { source } = directory;
  const file = source.name;
  const size = async (tag: TagName, fallback?: number): Promise<number> => {
    const value = (await directory.number(tag)) ?? fallback;
    if (!Number.isInteger(value) || value! < 1)
      throw damaged(`its ${tag} tag is missing or is no size`, file);
    return value!;
  };
  const [width, height] = [await size('ImageWidth'), await size('ImageLength')];
  if (Math.max(width, height) > MAX_SIDE_CELLS) {
    throw new InputError(
      `the grid is ${number(width)} by ${number(height)} cells, over the limit of ${number(MAX_SIDE_CELLS)} a side. Cut it down to the airport's surroundings.`,
      { file },
    );
  }
  const tiled = (await directory.number('TileWidth')) !== undefined;
  const tileWidth = tiled ? await size('TileWidth') : width;
  const statedRows = tiled ? await size('TileLength') : await size('RowsPerStrip', height);
  const tileHeight = tiled ? statedRows : Math.min(height, statedRows);
  const bands = await size('SamplesPerPixel', 1);
  const planar = (await directory.number('PlanarConfiguration')) === 2;
  const encoding = await readEncoding(directory, planar ? 1 : bands, planar ? 0 : index);

  const rowBytes = bytesPerRow(encoding, tileWidth);
  if ((tiled || encoding.compression.startsWith('lerc')) && tileWidth * tileHeight > MAX_TILE_CELLS) {
    throw unsupported(
      `its tiles of ${tileWidth} by ${tileHeight} cells are over the limit of 4,096 square`,
      file,
    );
  }
  if (rowBytes * (encoding.compression === 'none' && !tiled ? 1 : tileHeight) > MAX_UNPACKED_BYTES) {
    throw unsupported('one of its strips or tiles unpacks to more than the limit of 1 GB', file);
  }

  const maxRows = statedRows * rowBytes <= MAX_PADDED_BYTES ? statedRows : tileHeight;
  const count = Math.ceil(width / tileWidth) * Math.ceil(height / tileHeight);
  const table = async (tileTag: TagName, stripTag: TagName): Promise<Float64Array> => {
    const values = (await directory.numbers(tileTag)) ?? (await directory.numbers(stripTag));
    const first = planar ? index * count : 0;
    if (!values || values.length < first + count) throw damaged('it lists too few tiles or strips', file);
    return values.subarray(first, first + count);
  };
  const offsets = await table('TileOffsets', 'StripOffsets');
  const byteCounts = await table('TileByteCounts', 'StripByteCounts');
  for (let i = 0; i < count; i++) {
    const [offset, length] = [offsets[i]!, byteCounts[i]!];
    if (length === 0) continue;
    const rows = tiled ? tileHeight : Math.min(tileHeight, height - i * tileHeight);
    const least = encoding.compression === 'none' ? rows * rowBytes : 1;
    // No codec doubles its input.
    const most = 2 * maxRows * rowBytes + 4096;
    if (
      !Number.isInteger(offset) ||
      !Number.isInteger(length) ||
      offset < 8 ||
      length < least ||
      length > most
    ) {
      throw damaged(`${tiled ? 'tile' : 'strip'} ${i} has an impossible place or size`, file);
    }
    if (offset + length > source.sizeBytes) {
      throw damaged(
        `it has ${number(source.sizeBytes)} bytes, and needs ${number(offset + length)} or more`,
        file,
      );
    }
  }
  return { source, width, height, tiled, tileWidth, tileHeight, maxRows, encoding, offsets, byteCounts };
}

async function readEncoding(directory: Directory, samplesPerCell: number, sample: number): Promise<Encoding> {
  const file = directory.source.name;
  const code = (await directory.number('Compression')) ?? 1;
  let compression = COMPRESSIONS[code];
  if (compression === 'lerc')
    compression = LERC_COMPRESSIONS[(await directory.numbers('LercParameters'))?.[1] ?? 0];
  if (!compression)
    throw unsupported(`its compression (${OTHER_COMPRESSIONS[code] ?? code}) is not supported`, file);

  const bits = (await directory.number('BitsPerSample')) ?? 1;
  const kind = SAMPLE_FORMATS[(await directory.number('SampleFormat')) ?? 1] ?? 'complex';
  const sampleType = (bits === 1 && samplesPerCell === 1 ? 'bit' : `${kind}${bits}`) as SampleType;
  if (!(sampleType in SAMPLE_BITS))
    throw unsupported(`its sample type (${sampleType}) is not supported`, file);
  if ((await directory.number('FillOrder')) === 2) throw unsupported('its bits are stored in reverse', file);

  // As in libtiff, the tag means nothing to the other codecs.
  const predicted = ['lzw', 'deflate', 'zstd'].includes(compression);
  const predictor = predicted ? ((await directory.number('Predictor')) ?? 1) : 1;
  if (predictor !== 1 && !(predictor === 2 && bits > 1) && !(predictor === 3 && kind === 'float')) {
    throw damaged(`predictor ${predictor} does not go with ${sampleType} samples`, file);
  }
  const { littleEndian } = directory.tiff;
  return { sampleType, compression, predictor: predictor as 1 | 2 | 3, littleEndian, samplesPerCell, sample };
}
