// Tells the notes that people write around a table from what may be data.
import { filledCells, type CsvRow } from '../csv-table.js';

/** A number with the digits of a latitude or a northing, or an angle. */
const COORDINATE =
  /\d\.\d{3,}|\d,\d{4,}|\d{5,}(\.\d+)?|\d° ?[\dNSEW]|\d[-: ]\d\d?[-: ][\d.]+ ?[NSEW]\b|\d\.\d+(?=[,; ]+-\d)|-\d{2,3}\.\d+/g;
const LABELED = /^([*`]|#\s|\/\/|(notes?|sources?|remarks?)\b)|:$/i;
const TOTALS = /^(grand |sub)?totals?:?$/i;

export const isNumber = (cell: string): boolean => /^[-+]?\d[\d.,]*( ?(ft|m))?$/.test(cell.trim());
const hasCoordinates = (cells: string[]): boolean =>
  (cells.join(' ').slice(0, 2000).match(COORDINATE)?.length ?? 0) >= 2;

/** A read-me may give an extent, as in "Southwest corner: 38.1234, -99.1234". */
export const isPosition = (cells: string[]): boolean =>
  hasCoordinates(cells) && !/[a-z]\s*[:=]/i.test(cells.join());

/** Whether a sheet or a file holds more than notes, such as a cover's "Job, 1234". */
export const holdsTable = (rows: string[][]): boolean =>
  rows.some((cells) => {
    const numbers = cells.filter(isNumber).length;
    return numbers >= 2 || (numbers === 1 && filledCells(cells).length >= 3) || hasCoordinates(cells);
  });

/** A line of remarks, or of totals, that may yet be a row that lost its position. */
export function isRemark(cells: string[]): boolean {
  const isAlone = cells.every((cell, i) => i === 0 || cell.trim() === '') && !/^\W*\d/.test(cells[0]!);
  return isAlone || /^\s*(# |\/\/)/.test(cells[0]!) || TOTALS.test(cells[0]!.trim());
}

/**
 * The rows that are surely notes. One has no position, and is labeled as a note, or stands beside the table, or is
 * prose at the table's foot. A name alone, such as "Water tower", is a row that lost its position.
 */
export function notesAmong(records: CsvRow[], header: string[], positionColumn: number): Set<CsvRow> {
  const isPlaced = ({ cells }: CsvRow): boolean =>
    /^(?!.*[a-z]{2} [a-z]{2}).*?\d/i.test(cells[positionColumn]?.slice(0, 40) ?? '') &&
    !cells[0]!.endsWith(':');
  const last = records.findLastIndex(isPlaced);
  const isNote = (row: CsvRow, i: number): boolean => {
    if (isPlaced(row) || hasCoordinates(row.cells)) return false;
    const [first = '', ...more] = filledCells(row.cells);
    if (TOTALS.test(first) || row.cells.every((cell, column) => !header[column] || !cell.trim())) return true;
    if (more.length > 0) return first.endsWith(':') && more.length === 1 && !isNumber(more[0]!);
    const isApart = last >= 0 && row.line - records[last]!.line > i - last;
    return (
      LABELED.test(first) || (i > last && first.split(/\s+/).length >= 3 && (isApart || first.endsWith('.')))
    );
  };
  return new Set(records.filter(isNote));
}
