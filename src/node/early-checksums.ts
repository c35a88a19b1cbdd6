// Checks large files on another thread, while this one writes those that will replace them.
import { lstatSync } from 'node:fs';
import type { HashTask } from './hash-worker.js';
import { checksumOf, THREAD_WORTHY_BYTES } from './hash.js';
import { builtFile } from './package-files.js';
import { WorkerPool } from './worker-pool.js';

/** Any change to a file moves its `ctime`, which no program can set back. Undefined for all but a large file. */
function stampOf(path: string): string | undefined {
  const stats = lstatSync(path, { bigint: true, throwIfNoEntry: false });
  return stats?.isFile() && stats.size > THREAD_WORTHY_BYTES
    ? [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join()
    : undefined;
}

/** Gives a `checksumOf` that reads a file again only if it has changed since `work` began. */
export async function checksumsDuring(
  paths: readonly string[],
  work: () => Promise<void>,
): Promise<typeof checksumOf> {
  const pool = new WorkerPool<HashTask, number>(builtFile('cli/hash-worker.js'), 1);
  const known = new Map<string, { stamp: string; checksum: number }>();
  const check = async (path: string): Promise<void> => {
    const stamp = stampOf(path);
    if (stamp) known.set(path, { stamp, checksum: await pool.run({ path, isQuick: true }) });
  };
  // A fault here is met again when the file is read.
  await Promise.all([Promise.allSettled(paths.map(check)), work()]).finally(() => pool.close());
  return (path) => {
    const early = known.get(path);
    return early && early.stamp === stampOf(path) ? early.checksum : checksumOf(path);
  };
}
