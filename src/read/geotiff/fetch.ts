import { messageOf } from '../../base/errors.js';
import type { Band } from './band.js';
import { bytesPerRow, type BlockLayout, type EncodedBlock, type Piece } from './block.js';
import { decompress } from './decompress.js';
import { damaged } from './errors.js';

const BLOCK_CELLS = 2 ** 18;
/** A compressed strip larger than this is unpacked once and handed out in slices. */
const HUGE_STRIP_CELLS = 2 ** 21;
/** A COG leaves 8 bytes between tiles; strips this close are read at once. */
const MAX_GAP_BYTES = 64;

/** The huge strips unpacked last: a band's and its mask's. Shared by all files, to bound a mosaic's memory. */
const unpackedStrips: { band: Band; index: number; bytes: Promise<Uint8Array> }[] = [];

/** Whether strips are cut into rows. Raw ones can be cut anywhere; LERC unpacks to values, not to bytes. */
function isSliced({ tiled, encoding: { compression }, width, tileHeight }: Band): boolean {
  if (tiled || compression.startsWith('lerc')) return false;
  return width * tileHeight > (compression === 'none' ? BLOCK_CELLS : HUGE_STRIP_CELLS);
}

/** A tile's height, or that of a run of strips with about as many cells as a usual tile. */
export function blockHeightOf(band: Band): number {
  if (band.tiled) return band.tileHeight;
  const step = isSliced(band) ? 1 : band.tileHeight;
  return Math.min(band.height, step * Math.max(1, Math.round(BLOCK_CELLS / (band.width * step))));
}

export function isLeftOut(band: Band, blockCol: number, blockRow: number): boolean {
  const { tiled, byteCounts, width, tileWidth, tileHeight } = band;
  if (tiled) return byteCounts[blockRow * Math.ceil(width / tileWidth) + blockCol] === 0;
  const strips = blockHeightOf(band) / tileHeight;
  return !byteCounts.subarray(blockRow * strips, Math.ceil((blockRow + 1) * strips)).some(Boolean);
}

/** The bytes of the block whose top is `top`, in the band and in its mask. With `mayLeave`, one stretch of a disk is left unread. */
export async function fetchLayers(
  band: Band,
  mask: Band | undefined,
  blockCol: number,
  top: number,
  mayLeave: boolean,
): Promise<Pick<EncodedBlock, 'bytes' | 'onDisk' | 'values' | 'mask'>> {
  const bottom = Math.min(band.height, top + blockHeightOf(band));
  const chunks: Promise<Uint8Array>[] = [];
  let total = 0;
  let onDisk: EncodedBlock['onDisk'];

  function plan(from: Band): BlockLayout {
    const { source, tileHeight, encoding } = from;
    const rowBytes = bytesPerRow(encoding, from.tileWidth);
    const tilesAcross = Math.ceil(from.width / from.tileWidth);
    const sliced = isSliced(from);
    const pieces: Piece[] = [];
    const runs: { offset: number; end: number }[] = [];
    for (let tileRow = Math.floor(top / tileHeight); tileRow * tileHeight < bottom; tileRow++) {
      const index = tileRow * tilesAcross + blockCol;
      let [offset, length] = [from.offsets[index]!, from.byteCounts[index]!];
      if (length === 0) continue;
      let first = tileRow * tileHeight;
      let rows = from.tiled ? tileHeight : Math.min(tileHeight, from.height - first);
      const skipped = sliced ? Math.max(0, top - first) : 0;
      if (sliced) {
        first += skipped;
        rows = Math.min(rows - skipped, bottom - first);
        offset += skipped * rowBytes;
        length = rows * rowBytes;
      }
      const run = runs.at(-1);
      if (sliced && encoding.compression !== 'none') {
        const start = skipped * rowBytes;
        chunks.push(unpackStrip(from, index).then((bytes) => bytes.slice(start, start + length)));
      } else if (run && offset >= run.end && offset - run.end <= MAX_GAP_BYTES) {
        total += offset - run.end;
        run.end = offset + length;
      } else runs.push({ offset, end: offset + length });
      pieces.push({ start: total, length, row: first - top, rows, maxRows: sliced ? rows : from.maxRows });
      total += length;
    }
    if (mayLeave && !mask && runs.length === 1 && source.diskPath)
      onDisk = { path: source.diskPath, offset: runs[0]!.offset, length: total };
    else for (const { offset, end } of runs) chunks.push(readExactly(source, offset, end - offset));
    return { encoding: sliced ? { ...encoding, compression: 'none' } : encoding, pieces };
  }

  const layers = { values: plan(band), mask: mask && plan(mask) };
  return { bytes: join(await Promise.all(chunks), onDisk ? 0 : total), onDisk, ...layers };
}

async function readExactly(source: Band['source'], offset: number, length: number): Promise<Uint8Array> {
  const bytes = await source.read(offset, length);
  if (bytes.length < length) throw damaged('it ends early', source.name);
  return bytes;
}

function join(chunks: Uint8Array[], length: number): Uint8Array {
  if (chunks.length === 1 && chunks[0]!.buffer.byteLength === length) return chunks[0]!;
  const joined = new Uint8Array(length);
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

function unpackStrip(band: Band, index: number): Promise<Uint8Array> {
  const known = unpackedStrips.find((strip) => strip.band === band && strip.index === index);
  if (known) return known.bytes;
  const { source, encoding, tileHeight } = band;
  const rowBytes = bytesPerRow(encoding, band.width);
  const rows = Math.min(tileHeight, band.height - index * tileHeight);
  const bytes = readExactly(source, band.offsets[index]!, band.byteCounts[index]!).then((packed) =>
    decompress(encoding.compression, packed, rows * rowBytes, band.maxRows * rowBytes).catch(
      (error: unknown) => Promise.reject(damaged(messageOf(error), source.name, `strip ${index}`)),
    ),
  );
  if (unpackedStrips.push({ band, index, bytes }) > 2) unpackedStrips.shift();
  return bytes;
}
