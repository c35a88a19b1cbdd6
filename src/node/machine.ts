// The disk, the hashes and the threads that a run has in Node.
import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import type { ByteSource } from '../base/files.js';
import { oncePerValue } from '../base/tasks.js';
import type { Host } from '../run/run-study.js';
import type { Study } from '../study/schema.js';
import { BlockThreads } from './block-threads.js';
import { diskFiles, diskPath } from './disk-files.js';
import type { HashTask } from './hash-worker.js';
import { THREAD_WORTHY_BYTES } from './hash.js';
import { useNativeInflate } from './inflate.js';
import { builtFile } from './package-files.js';
import { WorkerPool } from './worker-pool.js';

/** A checked study, and where its paths start from. */
export interface Job extends Pick<Host, 'studyFile' | 'origin'> {
  study: Study;
  folder: string;
}

const HASH_STEP_BYTES = 2 ** 20;

export async function hashOf(source: ByteSource): Promise<string> {
  const hash = createHash('sha256');
  for (let offset = 0; offset < source.sizeBytes; offset += HASH_STEP_BYTES)
    hash.update(await source.read(offset, HASH_STEP_BYTES));
  return hash.digest('hex');
}

/**
 * Gives `work` the disk, the hashes and the threads, and stops the threads afterwards. The threads start at once on the
 * large DEMs of `ahead`, since they would be idle while the airport is opened.
 */
export async function onThisMachine<T>(
  { folder, studyFile, origin }: Omit<Job, 'study'>,
  onProgress: Host['onProgress'],
  work: (host: Host) => Promise<T>,
  ahead: Pick<Study, 'dem' | 'analyses'> = {},
): Promise<T> {
  useNativeInflate();
  const workers = new BlockThreads();
  const hashers = new WorkerPool<HashTask, string>(builtFile('cli/hash-worker.js'), 1);
  const hashOnThread = oncePerValue((path: string) => hashers.run({ path }));
  const hash = (source: ByteSource): Promise<string> =>
    source.sizeBytes > THREAD_WORTHY_BYTES ? hashOnThread(diskPath(folder, source.name)) : hashOf(source);
  try {
    // A fault here is met again when the file is read.
    for (const { path } of ahead.dem ?? []) {
      const bytes = await stat(diskPath(folder, path)).then(
        ({ size }) => size,
        () => 0,
      );
      if (bytes <= THREAD_WORTHY_BYTES) continue;
      hashOnThread(diskPath(folder, path)).catch(() => undefined);
      if (ahead.analyses?.includes('obstructions') ?? true) workers.expect(bytes / 2);
    }
    return await work({ files: diskFiles(folder), hash, workers, studyFile, origin, onProgress });
  } finally {
    workers.close();
    hashers.close();
  }
}
