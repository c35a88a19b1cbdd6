import Papa from 'papaparse';
import { InputError } from '../base/errors.js';
import { checkCount } from './features/layer.js';

export interface CsvRow {
  /** The line it starts on, from 1. */
  line: number;
  cells: string[];
}

export interface CsvTable {
  delimiter: string;
  header: string[];
  /** The line that the header is on, from 1. */
  headerLine: number;
  /** The lines above the header. */
  preamble: string;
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

/** Finds the delimiter and the header together, by the row that `isHeader` takes. A title may stand above it. */
export function openCsvTable(source: string, file: string, isHeader: (cells: string[]) => boolean): CsvTable {
  const text = source.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
  // Excel's "sep=" line, which is then passed over like a title.
  const stated = /^"?sep=(.)/i.exec(text)?.[1];
  let best = { delimiter: ',', header: [] as string[], line: 0, found: false };
  for (const delimiter of stated && DELIMITERS.includes(stated) ? [stated] : DELIMITERS) {
    let rows = 0;
    scan(unpad(text.slice(0, HEADER_SEARCH.characters), delimiter), delimiter, ({ line, cells }) => {
      const header = cells.map((cell) => cell.trim());
      const found = isHeader(header);
      const isWider = delimiter !== ' ' && header.filter(Boolean).length > best.header.filter(Boolean).length;
      if (found || isWider) best = { delimiter, header, line, found };
      return found || (header.some(Boolean) && ++rows >= HEADER_SEARCH.rows);
    });
    if (best.found) break;
  }

  const { delimiter, header, found } = best;
  return {
    delimiter,
    header,
    headerLine: best.line,
    preamble: text
      .slice(0, HEADER_SEARCH.characters)
      .split('\n', Math.max(0, best.line - 1))
      .join('\n'),
    found,
    forEach(visit) {
      if (!found) return;
      const body = unpad(text, delimiter);
      const lines = occurrences(body, '\n');
      checkCount('fields', header.length, file);
      checkCount('features', lines - best.line, file);
      checkCount('cells', lines + occurrences(body, delimiter), file);
      scan(body, delimiter, (row, isMisquoted) => {
        if (isMisquoted && row.line >= best.line) {
          const problem =
            'a quote opens here and is never closed. Close or remove it, or see if the file is cut short.';
          throw new InputError(problem, { file, place: `line ${row.line}` });
        }
        const { cells } = row;
        if (row.line <= best.line || cells.every((cell) => cell.trim() === '')) return;
        if (!header.every((name, i) => name === (cells[i] ?? '').trim())) visit(row);
      });
    },
  };
}
