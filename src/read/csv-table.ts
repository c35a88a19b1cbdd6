import Papa from 'papaparse';
import { InputError } from '../base/errors.js';
import { checkCount } from './features/layer.js';

export interface CsvRow {
  /** The line it starts on, from 1. */
  line: number;
  cells: string[];
}

export interface CsvTable {
  /** Empty for a sheet of a workbook. */
  delimiter: string;
  /** Its cells are trimmed. If no row is `found` to be one, it is the likeliest. */
  header: CsvRow;
  found: boolean;
  /** The rows above the header and under it, but for those that are empty or the header again. */
  above: CsvRow[];
  records: CsvRow[];
}

const DELIMITERS = [',', ';', '\t', '|', ' '];
const HEADER_SEARCH = { rows: 60, characters: 200_000 };

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Undoes padding that would hide a cell's opening quote, or that stands in for a delimiter. */
function unpad(text: string, delimiter: string): string {
  if (delimiter === ' ') return text.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '');
  return text.replace(new RegExp(`(^|[${delimiter}]) +"(?!"[^${delimiter}\\n])`, 'gm'), '$1"');
}

export const filledCells = (cells: string[]): string[] => cells.map((cell) => cell.trim()).filter(Boolean);

/** Whether a quoted cell holds a line that is laid out as a row, with numbers for its position. */
function swallowsRow(cells: string[], delimiter: string): boolean {
  const inner = cells.flatMap((cell) => cell.split('\n').slice(1)).map((line) => line.split(delimiter));
  return inner.some(
    (parts) =>
      parts.length === cells.length && parts.filter((part) => /^-?\d+[.,]\d{3,}$/.test(part)).length > 1,
  );
}

/** The rows that hold something. With no `headerLine`, only the first of them, among which to look for it. */
function rowsOf(whole: string, delimiter: string, file: string, headerLine?: number): CsvRow[] {
  const text = unpad(headerLine ? whole : whole.slice(0, HEADER_SEARCH.characters), delimiter);
  const lines = occurrences(text, '\n');
  checkCount('features', lines - (headerLine ?? 0), file);
  checkCount('cells', lines + occurrences(text, delimiter), file);
  const rows: CsvRow[] = [];
  let [line, start] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data: cells, errors, meta }, parser) {
      const row = { line, cells };
      line += occurrences(text.slice(start, (start = meta.cursor)), '\n');
      // A stray quote, as in 29.44"N, does no harm unless it swallows the lines after it.
      if (
        headerLine &&
        row.line >= headerLine &&
        errors.some((e) => e.code === 'MissingQuotes' || line > row.line + 1)
      ) {
        const problem =
          'a quote opens here and is never closed. Close or remove it, or see if the file is cut short.';
        throw new InputError(problem, { file, place: `line ${row.line}` });
      }
      if (headerLine && row.line > headerLine && line > row.line + 1 && swallowsRow(cells, delimiter))
        throw new InputError('a quote opens here and takes in the next row. Remove it, or any ditto mark.', {
          file,
          place: `line ${row.line}`,
        });
      if (cells.some((cell) => cell.trim()) && rows.push(row) >= HEADER_SEARCH.rows && !headerLine)
        parser.abort();
    },
  });
  return rows;
}

/** Finds the delimiter and the header together, by the row that `isHeader` takes. A title may stand above it. */
export function openCsvTable(
  source: string | CsvRow[],
  file: string,
  isHeader: (cells: string[], next?: string[]) => boolean,
): CsvTable {
  const sheet = typeof source === 'string' ? undefined : source;
  const text = sheet
    ? ''
    : String(source).replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
  // Excel's "sep=" line, which is then passed over like a title.
  const stated = /^"?sep=([,;\t| ])/i.exec(text)?.[1];
  let widest: CsvRow = { line: 0, cells: [] };
  for (const delimiter of sheet ? [''] : (stated ?? DELIMITERS)) {
    const top = sheet?.slice(0, HEADER_SEARCH.rows) ?? rowsOf(text, delimiter, file);
    for (const [i, { line, cells }] of top.entries()) {
      const header = { line, cells: cells.map((cell) => cell.trim()) };
      if (delimiter !== ' ' && filledCells(cells).length > filledCells(widest.cells).length) widest = header;
      if (!isHeader(header.cells, top[i + 1]?.cells)) continue;
      checkCount('fields', cells.length, file);
      const records = (sheet ?? rowsOf(text, delimiter, file, line)).filter(
        (row) => row.line > line && !header.cells.every((name, k) => name === (row.cells[k] ?? '').trim()),
      );
      return { delimiter, header, found: true, above: top.slice(0, i), records };
    }
  }
  return { delimiter: ',', header: widest, found: false, above: [], records: [] };
}
