import { InputError } from '../../base/errors.js';
import type { OutputFile } from '../output-file.js';
import { isResult, type Sheet } from '../sheet.js';
import { FORMATS, type Format } from './formats.js';
import type { Source } from './source.js';

/** Each format loads only when it is asked for. */
const WRITERS: Record<Format, (source: Source, crs: string | undefined) => Promise<OutputFile[]>> = {
  dxf: async (source, crs) => [await (await import('./dxf/index.js')).dxfFile(source, crs)],
  kmz: async (source) => [(await import('./kmz/index.js')).kmzFile(source)],
  gpkg: async (source) => [(await import('./geopackage.js')).geoPackageFile(source)],
  geotiff: async (source) => {
    const { heightLimitFiles, rasterFiles } = await import('./rasters.js');
    const { result } = source;
    return isResult(result) ? rasterFiles({ ...source, result }) : heightLimitFiles(source);
  },
};

/** Whatever cannot be made, or is left out, is added to `result.warnings` before this resolves. */
export async function exportFiles(
  result: Sheet,
  formats: readonly Format[],
  crs: string | undefined,
): Promise<OutputFile[]> {
  const unknown = formats.find((format) => !FORMATS.includes(format));
  if (unknown !== undefined)
    throw new InputError(`"${unknown}" is not an export format. Choose from ${FORMATS.join(', ')}.`);
  const { scene, warnings } = result;
  if (!scene)
    throw new InputError(
      "exports need the study's files, as they were when it was run. Give their folder as inputFolder, or run the study again.",
    );
  const warn = (warning: string): void => void (warnings.includes(warning) || warnings.push(warning));
  const files: OutputFile[] = [];
  for (const format of FORMATS.filter((each) => formats.includes(each)))
    files.push(...(await WRITERS[format]({ result, scene, warn }, crs)));
  return files;
}
