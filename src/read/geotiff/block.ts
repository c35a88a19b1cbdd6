// What passes between the thread that reads a file and the one that decodes it. Plain data only.

export const SAMPLE_BITS = {
  bit: 1,
  uint8: 8,
  int8: 8,
  uint16: 16,
  int16: 16,
  uint32: 32,
  int32: 32,
  uint64: 64,
  int64: 64,
  float32: 32,
  float64: 64,
} as const;
export type SampleType = keyof typeof SAMPLE_BITS;

export type Compression =
  'none' | 'lzw' | 'deflate' | 'packbits' | 'zstd' | 'lerc' | 'lerc-deflate' | 'lerc-zstd';

/** How the bytes of a tile or strip stand for one band's values. */
export interface Encoding {
  sampleType: SampleType;
  compression: Compression;
  /** 1 is none, 2 is horizontal differences, 3 is floating-point differences. */
  predictor: 1 | 2 | 3;
  littleEndian: boolean;
  /** More than one where bands are interleaved; `sample` is then the one wanted. */
  samplesPerCell: number;
  sample: number;
}

/** One tile or strip, or some rows of one. */
export interface Piece {
  /** Within the block's `bytes`. */
  start: number;
  length: number;
  /** The block's row at which it begins: negative if a mask's strip begins above the block. */
  row: number;
  rows: number;
  /** The rows it may hold: some writers pad the last strip. */
  maxRows: number;
}

export interface BlockLayout {
  encoding: Encoding;
  /** Rows that no piece covers are void. */
  pieces: Piece[];
}

/** How stored numbers become heights. */
export interface Scaling {
  nodata: number | undefined;
  scale: number;
  offset: number;
}

export interface EncodedBlock extends Scaling {
  /** For errors. */
  file: string;
  place: string;
  /** Owns its buffer, so it can be transferred. Empty for a sparse block. */
  bytes: Uint8Array;
  /** Where `bytes` still lie, if the thread that decodes them is to read them. */
  onDisk?: { path: string; offset: number; length: number };
  width: number;
  height: number;
  /** The part that lies inside the image. */
  validWidth: number;
  validHeight: number;
  values: BlockLayout;
  /** Stored values that mark voids as `nodata` does. */
  otherVoids: readonly number[];
  /** Zero marks a void. */
  mask: BlockLayout | undefined;
}

export function bytesPerRow({ sampleType, samplesPerCell }: Encoding, width: number): number {
  return Math.ceil((width * samplesPerCell * SAMPLE_BITS[sampleType]) / 8);
}
