// Every worker thread loads this, so it imports little, and the rarer codecs only when they are met.
import { messageOf } from '../../base/errors.js';
import { bytesPerRow, type BlockLayout, type EncodedBlock, type Encoding, type Piece } from './block.js';
import { decompress } from './decompress.js';
import { damaged } from './errors.js';
import { decodeFloatRows } from './kernel.js';
import { toSamples, type Samples } from './samples.js';
import { HIGHEST_HEIGHT, LOWEST_HEIGHT, nodataRange, untaggedMarkers } from './voids.js';

/**
 * The block's heights as `Raster.readBlock` gives them, in an array that owns its buffer.
 * An earlier result that is no longer needed may be passed as `spare`: if it is the right size, it is reused.
 */
export async function decodeBlock(block: EncodedBlock, spare?: Float32Array): Promise<Float32Array> {
  const { width, height, validWidth, validHeight, values } = block;
  const heights = spare?.length === width * height ? spare : new Float32Array(width * height);
  let filledRows = 0;
  try {
    for (const piece of values.pieces) {
      heights.fill(NaN, filledRows * width, piece.row * width);
      const target = heights.subarray(piece.row * width, (piece.row + piece.rows) * width);
      if (isPlainFloat(block)) await writeFloats(block, piece, target);
      else writeHeights(await samplesOf(block, values.encoding, piece), block, target);
      filledRows = piece.row + piece.rows;
    }
    if (!isPlainFloat(block)) for (const stored of block.otherVoids) blankValue(stored, block, heights);
    if (block.mask) await applyMask(block, block.mask, heights);
  } catch (error) {
    throw damaged(messageOf(error), block.file, block.place);
  }
  heights.fill(NaN, Math.min(filledRows, validHeight) * width);
  if (validWidth < width) {
    for (let row = 0; row < validHeight; row++)
      heights.fill(NaN, row * width + validWidth, (row + 1) * width);
  }
  return heights;
}

/** The form of nearly every large DEM, which has a path of its own. */
function isPlainFloat({ scale, offset, values: { encoding } }: EncodedBlock): boolean {
  const { sampleType, samplesPerCell, compression, predictor, littleEndian } = encoding;
  const unscaled = scale === 1 && offset === 0;
  const ordered = predictor === 3 || (predictor === 1 && littleEndian);
  return (
    sampleType === 'float32' && samplesPerCell === 1 && unscaled && ordered && !compression.startsWith('lerc')
  );
}

async function writeFloats(block: EncodedBlock, piece: Piece, target: Float32Array): Promise<void> {
  const { width, nodata } = block;
  const { compression, predictor } = block.values.encoding;
  const packed = block.bytes.subarray(piece.start, piece.start + piece.length);
  const maxBytes = 4 * width * piece.maxRows;
  const lzw = compression === 'lzw';
  const rows = {
    bytes: lzw ? packed : await decompress(compression, packed, target.byteLength, maxBytes),
    lzwMaxBytes: lzw ? maxBytes : undefined,
    predicted: predictor === 3,
    width,
    voidRanges: [nodata, ...block.otherVoids].map((stored) => nodataRange(stored, 'float32')),
  };
  decodeFloatRows(rows, target);
}

async function samplesOf({ bytes, width }: EncodedBlock, encoding: Encoding, piece: Piece): Promise<Samples> {
  const { start, length, rows, maxRows } = piece;
  const packed = bytes.subarray(start, start + length);
  if (encoding.compression.startsWith('lerc')) {
    return (await import('./lerc.js')).decodeLerc(packed, encoding, width, rows, maxRows);
  }
  const rowBytes = bytesPerRow(encoding, width);
  const unpacked = await decompress(encoding.compression, packed, rows * rowBytes, maxRows * rowBytes);
  return toSamples(unpacked, encoding, width, rows);
}

function writeHeights(samples: Samples, block: EncodedBlock, target: Float32Array): void {
  const { scale, offset } = block;
  const { sampleType, samplesPerCell, sample } = block.values.encoding;
  const [low, high] = nodataRange(block.nodata, sampleType);
  const markers = untaggedMarkers(block, sampleType);
  for (let i = 0; i < target.length; i++) {
    const stored = samples[i * samplesPerCell + sample]!;
    const value = stored * scale + offset;
    const isGround = value > LOWEST_HEIGHT && value < HIGHEST_HEIGHT && !(stored >= low && stored <= high);
    target[i] = isGround ? value : NaN;
  }
  for (const marker of markers) {
    for (let i = 0; i < target.length; i++)
      if (samples[i * samplesPerCell + sample] === marker) target[i] = NaN;
  }
}

function blankValue(stored: number, { scale, offset, values }: EncodedBlock, heights: Float32Array): void {
  const ends = nodataRange(stored, values.encoding.sampleType).map((end) =>
    Math.fround(end * scale + offset),
  );
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (low === high && !heights.includes(low)) return;
  for (let i = 0; i < heights.length; i++) if (heights[i]! >= low && heights[i]! <= high) heights[i] = NaN;
}

async function applyMask(
  block: EncodedBlock,
  { encoding, pieces }: BlockLayout,
  heights: Float32Array,
): Promise<void> {
  const { samplesPerCell, sample } = encoding;
  let done = 0;
  for (const piece of pieces) {
    const samples = await samplesOf(block, encoding, piece);
    const first = piece.row * block.width;
    heights.fill(NaN, done, Math.max(0, first));
    done = Math.min(heights.length, first + piece.rows * block.width);
    for (let i = Math.max(0, first); i < done; i++) {
      if (!samples[(i - first) * samplesPerCell + sample]) heights[i] = NaN;
    }
  }
  heights.fill(NaN, done);
}
