// A grid that we work out ourselves, offered as an uncompressed GeoTIFF's blocks so that every later step reads it alike.
import type { EncodedBlock } from './block.js';
import { decodeBlock } from './decode.js';
import type { GeoTiff } from './types.js';

interface MadeGrid {
  width: number;
  height: number;
  blockCells: number;
  /** A new array for one square block, row by row, with NaN for a void. */
  sample(blockCol: number, blockRow: number): Float32Array;
  nodata?: number;
}

export function gridInMemory(
  name: string,
  { width, height, blockCells, sample, nodata }: MadeGrid,
): Omit<GeoTiff, 'crs' | 'geoTransform' | 'verticalUnit' | 'warnings'> {
  const scaling = { nodata, scale: 1, offset: 0 };
  const samples = { sampleType: 'float32', compression: 'none', predictor: 1, littleEndian: true } as const;
  async function fetchBlock(blockCol: number, blockRow: number): Promise<EncodedBlock> {
    const bytes = new Uint8Array(sample(blockCol, blockRow).buffer);
    return {
      file: name,
      place: `block ${blockCol}, ${blockRow}`,
      bytes,
      width: blockCells,
      height: blockCells,
      validWidth: Math.min(blockCells, width - blockCol * blockCells),
      validHeight: Math.min(blockCells, height - blockRow * blockCells),
      ...scaling,
      otherVoids: [],
      mask: undefined,
      values: {
        encoding: { ...samples, samplesPerCell: 1, sample: 0 },
        pieces: [{ start: 0, length: bytes.length, row: 0, rows: blockCells, maxRows: blockCells }],
      },
    };
  }
  return {
    name,
    width,
    height,
    blockWidth: blockCells,
    blockHeight: blockCells,
    format: {
      ...samples,
      ...scaling,
      bands: 1,
      tiled: true,
      bigTiff: false,
      pixelIsPoint: false,
      masked: true,
      overviews: 0,
    },
    doubts: [],
    sidecars: [],
    fetchBlock,
    readBlock: async (blockCol, blockRow) => decodeBlock(await fetchBlock(blockCol, blockRow)),
  };
}
