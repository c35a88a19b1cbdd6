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
  header: string[];
  /** The line that the header is on, from 1. */
  headerLine: number;
  /** The rows above the header, but for the empty ones. */
  above: CsvRow[];
  /** Whether `isHeader` took a row. If not, `header` is the likeliest one and there are no rows. */
  found: boolean;
  /** Visits the rows under the header that are neither empty nor the header again. Cells are not trimmed. */
  forEach(visit: (row: CsvRow) => void): void;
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

/** `visit` stops it by giving true. */
function scan(text: string, delimiter: string, visit: (row: CsvRow, isMisquoted: boolean) => unknown): void {
  let [line, start] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }, parser) {
      const row = { line, cells: data };
      for (let at = text.indexOf('\n', start); at >= 0 && at < meta.cursor; at = text.indexOf('\n', at + 1))
        line++;
      start = meta.cursor;
      // A stray quote, as in 29.44"N, does no harm unless it swallows the lines after it.
      const isMisquoted = errors.some((e) => e.code === 'MissingQuotes' || line > row.line + 1);
      if (visit(row, isMisquoted) === true) parser.abort();
    },
  });
}

/** The rows of some text as one delimiter parts them, or those of a sheet. */
interface Reading {
  delimiter: string;
  /** The first rows, but for the empty ones. */
  top: CsvRow[];
  forEach(visit: (row: CsvRow) => void, headerLine: number): void;
}

const isEmpty = ({ cells }: CsvRow): boolean => cells.every((cell) => cell.trim() === '');

function* readingsOf(source: string | CsvRow[], file: string): Iterable<Reading> {
  if (typeof source !== 'string') {
    yield {
      delimiter: '',
      top: source.slice(0, HEADER_SEARCH.rows),
      forEach: (visit) => source.forEach(visit),
    };
    return;
  }
  const text = source.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
  // Excel's "sep=" line, which is then passed over like a title.
  const stated = /^"?sep=(.)/i.exec(text)?.[1];
  for (const delimiter of stated && DELIMITERS.includes(stated) ? [stated] : DELIMITERS) {
    const top: CsvRow[] = [];
    const start = unpad(text.slice(0, HEADER_SEARCH.characters), delimiter);
    scan(start, delimiter, (row) => !isEmpty(row) && top.push(row) >= HEADER_SEARCH.rows);
    const forEach: Reading['forEach'] = (visit, headerLine) => {
      const body = unpad(text, delimiter);
      const lines = occurrences(body, '\n');
      checkCount('features', lines - headerLine, file);
      checkCount('cells', lines + occurrences(body, delimiter), file);
      scan(body, delimiter, (row, isMisquoted) => {
        if (!isMisquoted || row.line < headerLine) return visit(row);
        const problem =
          'a quote opens here and is never closed. Close or remove it, or see if the file is cut short.';
        throw new InputError(problem, { file, place: `line ${row.line}` });
      });
    };
    yield { delimiter, top, forEach };
  }
}

/** Finds the delimiter and the header together, by the row that `isHeader` takes. A title may stand above it. */
export function openCsvTable(
  source: string | CsvRow[],
  file: string,
  isHeader: (cells: string[], next?: string[]) => boolean,
): CsvTable {
  let widest: string[] = [];
  for (const { delimiter, top, forEach } of readingsOf(source, file)) {
    for (const [i, { line, cells }] of top.entries()) {
      const header = cells.map((cell) => cell.trim());
      if (delimiter !== ' ' && header.filter(Boolean).length > widest.filter(Boolean).length) widest = header;
      if (!isHeader(header, top[i + 1]?.cells)) continue;
      checkCount('fields', header.length, file);
      const isData = (row: CsvRow): boolean =>
        row.line > line && !isEmpty(row) && !header.every((name, k) => name === (row.cells[k] ?? '').trim());
      const visitData: CsvTable['forEach'] = (visit) =>
        forEach((row) => void (isData(row) && visit(row)), line);
      return { delimiter, header, headerLine: line, above: top.slice(0, i), found: true, forEach: visitData };
    }
  }
  return { delimiter: ',', header: widest, headerLine: 0, above: [], found: false, forEach() {} };
}
