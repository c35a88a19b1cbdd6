import type { FileEntry } from '@zip.js/zip.js';
import { InputError } from '../base/errors.js';
import { baseName, folderOf, normalisePath, type ByteSource, type Files } from '../base/files.js';
import { number } from '../base/format.js';
import { LIMITS } from '../base/limits.js';
import { oncePerObject } from '../base/tasks.js';

export interface Zip extends Files {
  /** Every file's path inside the archive. */
  readonly paths: string[];
}

export function isZip(head: Uint8Array): boolean {
  return head[0] === 0x50 && head[1] === 0x4b && (head[2] === 3 || head[2] === 5);
}

async function readDirectory(source: ByteSource): Promise<Map<string, FileEntry>> {
  // This build unpacks with the platform's own DecompressionStream, and starts no worker.
  const { Reader, ZipReader } = await import('@zip.js/zip.js/lib/zip-core-custom.js');
  const reader = Object.assign(new Reader(source), {
    size: source.sizeBytes,
    readUint8Array: (offset: number, length: number) => source.read(offset, length),
  });
  const entries = new Map<string, FileEntry>();
  const zip = new ZipReader(reader, {
    checkSignature: true,
    useWebWorkers: false,
    filenameValidation: 'tolerant',
  });
  for await (const entry of zip.getEntriesGenerator()) {
    const path = normalisePath(entry.filename);
    // macOS adds a shadow of every file.
    if (!entry.directory && !/\/$|(^|\/)(__MACOSX\/|\._)/.test(path)) entries.set(path, entry);
    if (entries.size > LIMITS.zipEntries) {
      const problem = `the zip holds over ${number(LIMITS.zipEntries)} files. Zip only those that are needed.`;
      throw new InputError(problem, { file: source.name });
    }
  }
  return entries;
}

/** The files in a zip. Each is unpacked when first read, so its size can be refused before that. */
export async function openZip(source: ByteSource): Promise<Zip> {
  const refuse = (error: unknown): never => {
    if (error instanceof InputError) throw error;
    throw new InputError('the zip is cut short or damaged. Download or make it again.', {
      file: source.name,
    });
  };
  const entries = await readDirectory(source).catch(refuse);
  const paths = [...entries.keys()].sort();
  let totalBytes = 0;

  const contents = oncePerObject((entry: FileEntry): Promise<ArrayBuffer> => {
    const file = `${source.name}/${normalisePath(entry.filename)}`;
    if (entry.encrypted || ![0, 8].includes(entry.compressionMethod)) {
      const cause = entry.encrypted ? 'has a password' : 'is not packed with plain Deflate';
      throw new InputError(`this entry ${cause}. Unzip the archive and give the file itself.`, { file });
    }
    totalBytes += entry.uncompressedSize;
    if (totalBytes > LIMITS.unzippedBytes) {
      const problem = `the zip unpacks to over the limit of ${number(LIMITS.unzippedBytes / 2 ** 20)} MB. Cut the data down to the airport's surroundings.`;
      throw new InputError(problem, { file });
    }
    return entry.arrayBuffer().catch(refuse);
  });

  return {
    paths,
    async open(path) {
      const entry = entries.get(path);
      const name = `${source.name}/${path}`;
      if (!entry) throw new InputError('no such file.', { file: name });
      const read: ByteSource['read'] = async (offset, length) =>
        new Uint8Array((await contents(entry)).slice(offset, offset + length));
      return { name, sizeBytes: entry.uncompressedSize, read };
    },
    list: async (folder) => paths.filter((path) => folderOf(path) === folder).map(baseName),
  };
}
