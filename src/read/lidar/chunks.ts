// Cuts a file's points into chunks, each of which can be read and decoded by itself.
import { sumBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import { count } from '../../base/format.js';
import { tableReader } from './chunk-table.js';
import { damaged, readPart, uint64, viewOf, type LasHeader } from './header.js';

export type Box = readonly [west: number, south: number, east: number, north: number];

export interface Chunk {
  at: number;
  bytes: number;
  points: number;
  /** Only a node of a COPC file tells where its points lie. */
  box?: Box;
}

const PLAIN_CHUNK_POINTS = 50_000;
const VARIABLE = 2 ** 32 - 1;
const MOST_CHUNK_BYTES = 2 ** 29;

export const isCopc = ({ records, isCompressed }: LasHeader): boolean =>
  isCompressed && (records.get('copc 1')?.byteLength ?? 0) >= 56;

export async function chunksOf(source: ByteSource, header: LasHeader): Promise<Chunk[]> {
  const { file, points, pointsAt, recordBytes } = header;
  if (!header.isCompressed)
    return Array.from({ length: Math.ceil(points / PLAIN_CHUNK_POINTS) }, (_, i) => {
      const own = Math.min(PLAIN_CHUNK_POINTS, points - i * PLAIN_CHUNK_POINTS);
      return { at: pointsAt + i * PLAIN_CHUNK_POINTS * recordBytes, bytes: own * recordBytes, points: own };
    });
  const chunkPoints = checkCompression(header);
  if (points === 0 && header.pointsEnd - pointsAt < 8 + recordBytes) return [];
  const chunks = await (isCopc(header) ? copcNodes(source, header) : tabled(source, header, chunkPoints));
  const held = sumBy(chunks, (chunk) => chunk.points);
  if (held !== points)
    throw damaged(
      `its header promises ${count(points, 'point')} and its chunks hold ${count(held, 'point')}`,
      file,
    );
  if (
    chunks.some(
      ({ at, bytes }) => at + bytes > source.sizeBytes || bytes < recordBytes || bytes > MOST_CHUNK_BYTES,
    )
  )
    throw damaged('a chunk of its points does not fit in it', file);
  return chunks;
}

/** laz-perf would decode some of what this refuses, wrongly and with no error. It gives the points in a chunk. */
function checkCompression({ records, format, file }: LasHeader): number {
  const record = records.get('laszip encoded 22204');
  const items = record && record.byteLength >= 34 ? record.getUint16(32, true) : 0;
  if (!record || items === 0 || record.byteLength < 34 + 6 * items)
    throw damaged('its points are compressed, and it does not say how', file);
  const refuse = (kind: string): InputError =>
    new InputError(
      `it is ${kind}, which cannot be decoded here. Save it again as LAS, for example with "laszip -i old.laz -o new.las".`,
      { file },
    );
  const [compressor, version] = format >= 6 ? [3, 3] : [2, 2];
  if (record.getUint16(0, true) === 1) throw refuse('an early kind of LAZ with no chunks');
  if (format === 4 || format === 5) throw refuse(`LAZ of point format ${format}, with waveforms`);
  if (record.getUint16(0, true) !== compressor || record.getUint16(2, true) !== 0)
    throw refuse('LAZ from an unknown compressor');
  for (let i = 0; i < items; i++) {
    const own = record.getUint16(38 + 6 * i, true);
    if (own !== version) throw refuse(`LAZ with items of version ${own}`);
  }
  return record.getUint32(12, true);
}

async function tabled(source: ByteSource, header: LasHeader, chunkPoints: number): Promise<Chunk[]> {
  const { file, points, pointsAt, recordBytes } = header;
  const part = (at: number, length: number): Promise<Uint8Array> =>
    readPart(source, at, length, 'its table of chunks');
  const placeAt = async (at: number): Promise<number> =>
    Number(viewOf(await part(at, 8)).getBigInt64(0, true));
  let tableAt = await placeAt(pointsAt);
  // A writer that cannot seek puts the table's place at the very end.
  if (tableAt === -1) tableAt = await placeAt(source.sizeBytes - 8);
  const head = viewOf(await part(tableAt, 8));
  const length = head.getUint32(4, true);
  const broken = damaged('its table of chunks does not match its points', file);
  if (head.getUint32(0, true) !== 0 || length > 1 + (tableAt - pointsAt) / recordBytes) throw broken;
  const next = tableReader(await source.read(tableAt + 8, 16 + 16 * length));
  const chunks: Chunk[] = [];
  let at = pointsAt + 8;
  for (let i = 0; i < length; i++) {
    const own = chunkPoints === VARIABLE ? next(0) : Math.min(chunkPoints, points - i * chunkPoints);
    const bytes = next(1);
    if (own > 0) chunks.push({ at, bytes, points: own });
    else if (bytes > recordBytes + 128) throw broken;
    at += bytes;
  }
  if (at !== tableAt) throw broken;
  return chunks;
}

/** The nodes of the octree (COPC 1.0). An entry with a count of -1 points to another page of entries. */
async function copcNodes(source: ByteSource, { records, file }: LasHeader): Promise<Chunk[]> {
  const info = records.get('copc 1')!;
  const [x, y, half] = [0, 8, 24].map((at) => info.getFloat64(at, true)) as [number, number, number];
  const pages = new Map([[uint64(info, 40), uint64(info, 48)]]);
  const chunks: Chunk[] = [];
  for (const [pageAt, pageBytes] of pages) {
    if (pageBytes % 32 !== 0) throw damaged('its index of nodes is broken', file);
    const page = viewOf(await readPart(source, pageAt, pageBytes, 'its index of nodes'));
    for (let entry = 0; entry < pageBytes; entry += 32) {
      const int = (at: number): number => page.getInt32(entry + at, true);
      const [at, bytes, points, side] = [
        uint64(page, entry + 16),
        int(24),
        int(28),
        (2 * half) / 2 ** int(0),
      ];
      const [west, south] = [x - half + int(4) * side, y - half + int(8) * side];
      if (points === -1) pages.set(at, bytes);
      else if (points > 0) chunks.push({ at, bytes, points, box: [west, south, west + side, south + side] });
    }
  }
  return chunks.sort((a, b) => a.at - b.at);
}
