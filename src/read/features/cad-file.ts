// Tells a CAD drawing by its first bytes, and decodes one. The DXF reader itself is loaded only for a drawing.
import { InputError } from '../../base/errors.js';
import { extensionOf, readWhole, type Files } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { knownEncoding, decodeText, GUESSED_ENCODING } from '../text.js';
import type { Dataset, ReadOptions } from './layer.js';
import { readSidecarText } from './sidecar.js';

const DWG = /^AC10\d\d\0/;
const BINARY_DXF = /^AutoCAD Binary DXF/;
const TEXT_DXF = /^\s*(999 *(\r\n?|\n).*\s+)*0 *[\r\n]+ *SECTION\s/;
const HEADER_BYTES = 2 ** 16;

export function isCadFile(path: string, head: string): boolean {
  return (
    [DWG, BINARY_DXF, TEXT_DXF].some((start) => start.test(head)) || /^(dxf|dwg|dgn)$/.test(extensionOf(path))
  );
}

function refusalOf(path: string, head: string): string | undefined {
  // GDAL reads only the oldest DGN, and reads one that is cut short without an error.
  if (extensionOf(path) === 'dgn') return 'this is a MicroStation drawing. Save it as DXF.';
  if (BINARY_DXF.test(head)) return 'this is a binary DXF. Save it again from CAD as an ASCII DXF.';
  if (DWG.test(head) || (extensionOf(path) === 'dwg' && !TEXT_DXF.test(head))) {
    return 'this is a DWG drawing. Convert it to DXF: in AutoCAD or Civil 3D with SAVEAS or DXFOUT, or without them with the free ODA File Converter.';
  }
  return /^\s*(0|999)\s/.test(head) ? undefined : 'this is not a DXF drawing. Save it again from CAD as DXF.';
}

/** Drawings before AutoCAD 2007 are in the code page that their header names. Later ones are UTF-8. */
function codePageOf(text: string): string | undefined {
  const named = /\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)?(\S+)/i.exec(text.slice(0, HEADER_BYTES))?.[1];
  return named && knownEncoding(named) ? named : undefined;
}

export async function openCadFile(
  files: Files,
  path: string,
  head: string,
  options: ReadOptions,
): Promise<Dataset> {
  const source = await files.open(path);
  const file = source.name;
  const refusal = refusalOf(path, head);
  if (refusal) throw new InputError(refusal, { file });
  const bytes = await readWhole(source, LIMITS.textBytes);
  const firstTry = decodeText(bytes, file, options.encoding);
  const codePage = firstTry.guessed ? codePageOf(firstTry.text) : undefined;
  const { text, guessed } = codePage ? decodeText(bytes, file, codePage) : firstTry;
  const sidecars: string[] = [];
  const prj = options.crs ? undefined : await readSidecarText(files, path, ['prj'], sidecars);
  const { openDxf } = await import('./dxf/index.js');
  return openDxf({ text, file, prj, sidecars, warnings: guessed ? [GUESSED_ENCODING] : [] }, options);
}
