import { InputError } from '../base/errors.js';
import { baseName, folderOf, normalisePath, type ByteSource, type Files } from '../base/files.js';
import { number } from '../base/format.js';
import { LIMITS } from '../base/limits.js';
import { namedDecoder, tryUtf8 } from './text.js';

// fflate inflates. The directory is read here, since its unzip wants the whole archive in memory (FAA's is
// hundreds of megabytes), checks no CRC, and cannot stop an entry that outgrows its stated size.

export interface Zip extends Files {
  /** Every file's path inside the archive. */
  readonly paths: string[];
}

interface ZipEntry {
  encrypted: boolean;
  method: number;
  crc: number;
  packedBytes: number;
  sizeBytes: number;
  headerAt: number;
}

const CHUNK_BYTES = 16_384;
const IN_ZIP64 = 0xffffffff;
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const damaged = (file: string): InputError =>
  new InputError('the zip is cut short or damaged. Download or make it again.', { file });

export function isZip(head: Uint8Array): boolean {
  return head[0] === 0x50 && head[1] === 0x4b && (head[2] === 3 || head[2] === 5);
}

function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]!) & 255]! ^ (crc >>> 8);
  return ~crc >>> 0;
}

async function findDirectory(source: ByteSource): Promise<{ entries: number; bytes: number; at: number }> {
  const tailBytes = Math.min(source.sizeBytes, 65_536 + 42);
  const tail = viewOf(await source.read(source.sizeBytes - tailBytes, tailBytes));
  let end = tail.byteLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== 0x06054b50) end--;
  if (end < 0) throw damaged(source.name);
  if (end >= 20 && tail.getUint32(end - 20, true) === 0x07064b50) {
    const record = viewOf(await source.read(Number(tail.getBigUint64(end - 12, true)), 56));
    const field = (at: number): number => Number(record.getBigUint64(at, true));
    return { entries: field(32), bytes: field(40), at: field(48) };
  }
  const entries = tail.getUint16(end + 10, true);
  return { entries, bytes: tail.getUint32(end + 12, true), at: tail.getUint32(end + 16, true) };
}

function widenToZip64(entry: ZipEntry, extra: DataView): void {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== 1) continue;
    const wide = (['sizeBytes', 'packedBytes', 'headerAt'] as const).filter((key) => entry[key] === IN_ZIP64);
    wide.forEach((key, i) => (entry[key] = Number(extra.getBigUint64(at + 4 + 8 * i, true))));
  }
}

async function readDirectory(source: ByteSource): Promise<Map<string, ZipEntry>> {
  const directory = await findDirectory(source);
  if (directory.entries > LIMITS.zipEntries) {
    const problem = `the zip holds over ${number(LIMITS.zipEntries)} files. Zip only those that are needed.`;
    throw new InputError(problem, { file: source.name });
  }
  if (directory.bytes > LIMITS.zipEntries * 1024) throw damaged(source.name);
  const bytes = await source.read(directory.at, directory.bytes);
  const view = viewOf(bytes);
  const entries = new Map<string, ZipEntry>();
  for (let i = 0, at = 0; i < directory.entries; i++) {
    if (view.getUint32(at, true) !== 0x02014b50) throw damaged(source.name);
    const extraAt = at + 46 + view.getUint16(at + 28, true);
    const commentAt = extraAt + view.getUint16(at + 30, true);
    const name = bytes.subarray(at + 46, extraAt);
    const path = normalisePath(tryUtf8(name) ?? namedDecoder('437', source.name)(name));
    const entry = {
      encrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      crc: view.getUint32(at + 16, true),
      packedBytes: view.getUint32(at + 20, true),
      sizeBytes: view.getUint32(at + 24, true),
      headerAt: view.getUint32(at + 42, true),
    };
    widenToZip64(entry, viewOf(bytes.subarray(extraAt, commentAt)));
    // macOS adds a shadow of every file.
    if (!/\/$|(^|\/)(__MACOSX\/|\._)/.test(path)) entries.set(path, entry);
    at = commentAt + view.getUint16(at + 32, true);
  }
  return entries;
}

async function unpack(source: ByteSource, entry: ZipEntry): Promise<Uint8Array> {
  const header = viewOf(await source.read(entry.headerAt, 30));
  const dataAt = entry.headerAt + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  if (entry.packedBytes > entry.sizeBytes * 1.1 + 1024) throw damaged(source.name);
  let bytes = await source.read(dataAt, entry.packedBytes);
  if (entry.method === 8) {
    const { Inflate } = await import('fflate');
    const packed = bytes;
    let filled = 0;
    bytes = new Uint8Array(entry.sizeBytes);
    const inflate = new Inflate((chunk) => {
      // Throws as soon as the entry is larger than it said.
      bytes.set(chunk, filled);
      filled += chunk.length;
    });
    for (let at = 0; at < packed.length; at += CHUNK_BYTES) {
      inflate.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
    }
  }
  if (bytes.length !== entry.sizeBytes || crc32(bytes) !== entry.crc) throw damaged(source.name);
  return bytes;
}

/** The files in a zip. Each is unpacked when first read, so its size can be refused before that. */
export async function openZip(source: ByteSource): Promise<Zip> {
  const refuse = (error: unknown): never => {
    throw error instanceof InputError ? error : damaged(source.name);
  };
  const entries = await readDirectory(source).catch(refuse);
  const paths = [...entries.keys()].sort();
  const unpacked = new Map<ZipEntry, Promise<Uint8Array>>();
  let totalBytes = 0;

  function contents(entry: ZipEntry, file: string): Promise<Uint8Array> {
    if (unpacked.has(entry)) return unpacked.get(entry)!;
    if (entry.encrypted || (entry.method !== 0 && entry.method !== 8)) {
      const cause = entry.encrypted ? 'has a password' : 'is not packed with plain Deflate';
      throw new InputError(`this entry ${cause}. Unzip the archive and give the file itself.`, { file });
    }
    totalBytes += entry.sizeBytes;
    if (totalBytes > LIMITS.unzippedBytes) {
      const problem = `the zip unpacks to over the limit of ${number(LIMITS.unzippedBytes / 2 ** 20)} MB. Cut the data down to the airport's surroundings.`;
      throw new InputError(problem, { file });
    }
    unpacked.set(entry, unpack(source, entry).catch(refuse));
    return unpacked.get(entry)!;
  }

  return {
    paths,
    async open(path) {
      const entry = entries.get(path);
      const name = `${source.name}/${path}`;
      if (!entry) throw new InputError('no such file.', { file: name });
      const read: ByteSource['read'] = async (offset, length) =>
        (await contents(entry, name)).slice(offset, offset + length);
      return { name, sizeBytes: entry.sizeBytes, read };
    },
    list: async (folder) => paths.filter((path) => folderOf(path) === folder).map(baseName),
  };
}
