// A thread that hashes large inputs while the study runs.
import { hashFile } from './hash.js';
import { serve } from './worker-serve.js';

serve<string>(async (path) => [hashFile(path)]);
