import type { Result } from '../../study/result.js';
import type { OutputFile } from '../output-file.js';
import type { Format } from './formats.js';

export async function exportFiles(
  result: Result,
  formats: readonly Format[],
  crs: string | undefined,
): Promise<OutputFile[]> {
  return result && formats && crs ? [] : [];
}
