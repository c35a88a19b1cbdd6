// Writes one file, whole or not at all.
import {
  chmodSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFile,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { InputError, messageOf } from '../base/errors.js';
import type { Content } from '../write/output-file.js';
import { cleaningUp } from './scratch.js';

const writeTo = promisify(writeFile);

const REASONS: Record<string, string> = {
  EEXIST: 'it is a file, not a folder',
  ENOTDIR: 'part of that path is a file, not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'a file would be larger than the system allows',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  EBUSY: 'a file there is open in another program',
  EPERM: 'permission is denied, or a file there is open in another program',
};

/** Turns the system's refusals, such as a full disk or a file open in another program, into messages. */
export function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw refusalOf(error, path);
  }
}

export function refusalOf(error: unknown, path: string): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return syscall
    ? new InputError(`cannot write here: ${REASONS[code ?? ''] ?? messageOf(error)}.`, { file: path })
    : error;
}

/** One spelling for a file that links, or letter case, give several. */
export const realPath = (path: string): string => (existsSync(path) ? realpathSync.native(path) : path);

/** Gives the file's CRC-32. Each piece goes to the disk on another thread while the next is made. */
export async function writeContent(path: string, content: Content): Promise<number> {
  if (typeof content === 'string' || content instanceof Uint8Array) {
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    writeFileSync(path, bytes);
    return crc32(bytes);
  }
  const file = openSync(path, 'w');
  let [checksum, written] = [0, Promise.resolve()];
  try {
    for (const piece of content) {
      const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
      // Node 20 starts the sum afresh at an empty piece.
      if (bytes.length > 0) checksum = crc32(bytes, checksum);
      await written;
      written = writeTo(file, bytes);
    }
  } finally {
    await written.finally(() => closeSync(file));
  }
  return checksum;
}

/** Makes or replaces a file. A link to it still leads to it, and it keeps its permissions. */
export function writeWholeFile(path: string, content: Content): Promise<void> {
  let draft: string | undefined;
  const write = async (): Promise<void> => {
    const earlier = statSync(path, { throwIfNoEntry: false });
    if (earlier && !earlier.isFile())
      throw new InputError('this is a folder or a device, not a file.', { file: path });
    const target = realPath(path);
    mkdirSync(dirname(target), { recursive: true });
    // Opening it asks whether it may be changed, which a rename does not.
    if (earlier) closeSync(openSync(target, 'r+'));
    draft = `${target}.${process.pid}.part`;
    await writeContent(draft, content);
    if (earlier) chmodSync(draft, earlier.mode);
    renameSync(draft, target);
  };
  return cleaningUp(
    () => void (draft && rmSync(draft, { force: true })),
    () => write().catch((error: unknown) => Promise.reject(refusalOf(error, path))),
  );
}
