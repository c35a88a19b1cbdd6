// An Excel workbook. Each sheet is turned into CSV text, so that it is read exactly as that sheet saved as CSV would be.
import { zipSync } from 'fflate';
import Papa from 'papaparse';
import readWorkbook from 'read-excel-file/universal';
import { InputError, messageOf } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import { number } from '../../base/format.js';
import { LIMITS } from '../../base/limits.js';
import { isZip, openZip } from '../zip.js';
import { readCsv } from './csv.js';
import { checkCount, type Dataset, type ReadOptions } from './layer.js';

const USED_PART =
  /^xl\/(workbook\.xml|_rels\/workbook\.xml\.rels|[^/]*(sharedStrings|styles)[^/]*\.xml|worksheets\/[^/]+\.xml)$/i;
/** A cell that holds something: one that only has a style closes itself. */
const FILLED_CELL = /<(?:\w+:)?c\s[^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!\/)>/g;

/** The library fills a sheet out to its last row and column, so one stray cell far away could take all memory. */
function checkSize(xml: string, file: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(FILLED_CELL)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters!].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  checkCount('fields', columns, file);
  checkCount('features', rows, file);
  checkCount('cells', rows * columns, file);
}

/** Our own zip reader checks each part's size and checksum, which the library's does not. */
async function checkedParts(source: ByteSource): Promise<Record<string, Uint8Array>> {
  const file = source.name;
  const head = await source.read(0, 4);
  if (!isZip(head)) {
    const cause =
      head[0] === 0xd0 ? 'the workbook has a password, or is an old .xls' : 'this is not an Excel workbook';
    throw new InputError(`${cause}. Save it as .xlsx with no password, or as CSV.`, { file });
  }
  const zip = await openZip(source).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError('the workbook is cut short or damaged. Save or download it again.', { file });
  });
  if (!zip.paths.includes('xl/workbook.xml'))
    throw new InputError('this is a zip, but not an Excel workbook. Save it as .xlsx or as CSV.', { file });
  const parts: Record<string, Uint8Array> = {};
  let totalBytes = 0;
  for (const path of zip.paths.filter((each) => USED_PART.test(each))) {
    const part = await zip.open(path);
    if ((totalBytes += part.sizeBytes) > LIMITS.textBytes) {
      const problem = `the workbook unpacks to over the limit of ${number(LIMITS.textBytes / 2 ** 20)} MB. Save the sheet as CSV.`;
      throw new InputError(problem, { file });
    }
    parts[path] = await part.read(0, part.sizeBytes);
    if (path.includes('/worksheets/')) checkSize(new TextDecoder().decode(parts[path]), file);
  }
  return parts;
}

/** On one line, so that a line of the text is a row of the sheet. */
function textOf(cell: unknown): string {
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? '' : cell.toISOString();
  return String(cell ?? '').replace(/[\r\n]+/g, ' ');
}

/** Each sheet that holds anything is a layer. */
export async function openWorkbook(source: ByteSource, options: ReadOptions): Promise<Dataset> {
  const file = source.name;
  // Stored and not deflated, so that the library starts no worker thread to unpack it.
  const stored = zipSync(await checkedParts(source), { level: 0 });
  const sheets = await readWorkbook(stored.buffer as ArrayBuffer).catch((error: unknown) => {
    throw new InputError(
      `the workbook is damaged (${messageOf(error)}). Save it again, or save the sheet as CSV.`,
      {
        file,
      },
    );
  });
  const filled = sheets.filter(({ data }) => data.length > 0);
  if (filled.length === 0) throw new InputError('every sheet of the workbook is empty.', { file });
  return {
    format: 'XLSX',
    layers: filled.map(({ sheet, data }) => ({
      name: sheet,
      open: () => {
        const text = `${Papa.unparse(
          data.map((row) => row.map(textOf)),
          { newline: '\n' },
        )}\n`;
        return readCsv(text, filled.length > 1 ? `${file}/${sheet}` : file, options, 'row');
      },
    })),
  };
}
