// A thread that reads large files through while the study runs or is written.
import { checksumOf, hashFile } from './hash.js';
import { serve } from './worker-serve.js';

export interface HashTask {
  path: string;
  /** Whether a checksum is enough. */
  isQuick?: boolean;
}

serve<HashTask>(async ({ path, isQuick }) => [isQuick ? checksumOf(path) : hashFile(path)]);
