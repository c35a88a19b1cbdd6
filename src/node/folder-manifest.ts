// The hidden list of the files that a command wrote, by which the next run tells our work from the user's.
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checksumOf } from './hash.js';

export interface Manifest {
  /** The size of each file in bytes, in the order of writing. */
  files: Record<string, number>;
  /** The first releases recorded none. */
  crc32?: Record<string, number>;
}

/**
 * The files of a list without checksums that nothing has touched since the list was written. A copy has new dates, which
 * prove nothing. Only the original has files that were all written first, and then all moved, which sets `ctime`.
 */
function untouchedByDate(folder: string, { files }: Manifest, listedMs: number): string[] {
  const older = Object.entries(files).flatMap(([name, size]) => {
    const stats = lstatSync(join(folder, name), { throwIfNoEntry: false });
    return stats?.isFile() && stats.size === size && stats.ctimeMs <= listedMs ? [{ name, stats }] : [];
  });
  const writtenMs = older.map(({ stats }) => stats.mtimeMs);
  const firstMovedMs = Math.min(...older.map(({ stats }) => stats.ctimeMs));
  const isOriginal = Math.min(...writtenMs) < firstMovedMs && Math.max(...writtenMs) <= firstMovedMs;
  return isOriginal ? older.map(({ name }) => name) : [];
}

/** The names in a list, each with the checksum that the file had when it was written, where that is known. */
export function readManifest(folder: string, name: string): Map<string, number | undefined> | undefined {
  try {
    const path = join(folder, name);
    const { files, crc32 } = JSON.parse(readFileSync(path, 'utf8')) as Manifest;
    const own = Object.fromEntries(Object.entries(files).filter(([each]) => /^\w[\w.-]*$/.test(each)));
    const checksums =
      crc32 ??
      Object.fromEntries(
        untouchedByDate(folder, { files: own }, lstatSync(path).mtimeMs).map((each) => [
          each,
          checksumOf(join(folder, each)),
        ]),
      );
    return new Map(Object.keys(own).map((each) => [each, checksums[each]]));
  } catch {
    return undefined;
  }
}

/** Whether this is a results.json, or the like, of ours. */
export function hasOurHeading(path: string): boolean {
  return (
    existsSync(path) &&
    lstatSync(path).isFile() &&
    /^\{\s*"version": \d+,[^[]*?"generator": "ils-siting /.test(readFileSync(path, 'utf8'))
  );
}
