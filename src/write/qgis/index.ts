import type { Result } from '../../study/result.js';
import type { OutputFile } from '../output-file.js';
import type { ShadedImage } from '../png.js';

export function qgisFiles(result: Result, images: readonly ShadedImage[]): OutputFile[] {
  return result && images ? [] : [];
}
