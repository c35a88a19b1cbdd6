import { closeSync, openSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { isAbsolute, relative, resolve } from 'node:path';
import { InputError, lookedFor, messageOf } from '../base/errors.js';
import { isUrl, normalisePath, type ByteSource, type Files } from '../base/files.js';
import { openUrl } from '../read/url/url-source.js';
import { readInto } from './read-into.js';

const REASONS: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EACCES: 'permission to read it is denied',
};

/** Where a study's path leads, though it be written with backslashes. */
export const diskPath = (folder: string, path: string): string => resolve(folder, normalisePath(path));

/** The same file's path from `folder`, so that a result does not hold the layout of its maker's disk. */
export const relativePath = (folder: string, path: string): string =>
  isAbsolute(normalisePath(path)) ? normalisePath(relative(folder, diskPath(folder, path))) || '.' : path;

/** Files on disk, with paths taken from `folder`, and files at http(s) URLs. No file stays open between reads. */
export function diskFiles(folder: string): Files {
  // Kept, so that a file is downloaded once and is the same file throughout a run.
  const remote = new Map<string, ByteSource>();
  const locate = (path: string): string => diskPath(folder, path);
  const refuse = (path: string, error: unknown): InputError => {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    return new InputError(reason + lookedFor(locate(path)), { file: path });
  };

  // One blocking read of a block costs less than three trips through Node's thread pool.
  async function read(path: string, offset: number, length: number): Promise<Uint8Array> {
    const file = openSync(locate(path), 'r');
    try {
      const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
      const filled = readInto(file, bytes, offset);
      return filled < length ? bytes.slice(0, filled) : bytes;
    } finally {
      closeSync(file);
    }
  }

  return {
    async open(path): Promise<ByteSource> {
      if (isUrl(path)) {
        if (!remote.has(path)) remote.set(path, await openUrl(path));
        return remote.get(path)!;
      }
      const stats = await stat(locate(path)).catch((error: unknown) => Promise.reject(refuse(path, error)));
      if (!stats.isFile()) throw new InputError('this is a folder or a device, not a file.', { file: path });
      return {
        name: path,
        sizeBytes: stats.size,
        diskPath: locate(path),
        read: (offset, length) =>
          read(path, offset, Math.max(0, Math.min(length, stats.size - offset))).catch((error: unknown) =>
            Promise.reject(refuse(path, error)),
          ),
      };
    },
    async list(path) {
      if (isUrl(path)) return undefined;
      return readdir(locate(path)).then(
        (names) => names.sort(),
        () => undefined,
      );
    },
    async convert(request) {
      const { path } = request;
      await stat(locate(path)).catch((error: unknown) => Promise.reject(refuse(path, error)));
      return (await import('./gdal.js')).convertWithGdal(request, locate(path));
    },
  };
}
