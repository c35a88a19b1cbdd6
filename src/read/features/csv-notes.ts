// Tells the notes that people write around a table from what may be data.
import type { CsvRow } from '../csv-table.js';

/** A number with the digits of a latitude or a northing, or an angle. */
const COORDINATE =
  /\d\.\d{3,}|\d,\d{4,}|\d{5,}(\.\d+)?|\d° ?[\dNSEW]|\d[-: ]\d\d?[-: ][\d.]+ ?[NSEW]\b|\d\.\d+(?=[,; ]+-\d)|-\d{2,3}\.\d+/g;
const LABELED = /^([#*`]|\/\/|(notes?|sources?|remarks?)\b|(grand |sub)?totals?$|.*:$)/i;

export const filledCells = (cells: string[]): string[] => cells.map((cell) => cell.trim()).filter(Boolean);
export const isNumber = (cell: string): boolean => /^[-+]?\d[\d.,]*( ?(ft|m))?$/.test(cell.trim());
export const hasCoordinates = (cells: string[]): boolean =>
  (cells.join(' ').slice(0, 2000).match(COORDINATE)?.length ?? 0) >= 2;

/** Whether a sheet or a file holds more than notes, such as a cover's "Job, 1234". */
export const holdsTable = (rows: string[][]): boolean =>
  rows.some((cells) => {
    const numbers = cells.filter(isNumber).length;
    return numbers >= 2 || (numbers === 1 && filledCells(cells).length >= 3) || hasCoordinates(cells);
  });

/** A line of remarks, or of totals, that may yet be a row that lost its position. */
export function isRemark(cells: string[]): boolean {
  const isAlone = cells.every((cell, i) => i === 0 || cell.trim() === '') && !/^\W*\d/.test(cells[0]!);
  return isAlone || /^\s*(# |\/\/|(grand |sub)?totals?:?\s*$)/i.test(cells[0]!);
}

/**
 * The rows that are surely notes. One has no position, and is labeled as a note, or stands beside the table, or is
 * prose at the table's foot. A name alone, such as "Water tower", is a row that lost its position.
 */
export function notesAmong(records: CsvRow[], header: string[], positionColumn: number): Set<CsvRow> {
  const isPlaced = ({ cells }: CsvRow): boolean =>
    /^[^a-z]{0,2}\d|^[nsew] ?\d|\(.*\d \S/i.test(cells[positionColumn] ?? '') &&
    !/^\S+ \D{12}/.test(cells[positionColumn]!);
  const last = records.findLastIndex(isPlaced);
  const isNote = (row: CsvRow, i: number): boolean => {
    if ((isPlaced(row) && !isRemark(row.cells)) || hasCoordinates(row.cells)) return false;
    const filled = filledCells(row.cells);
    const isProse = i > last && filled.length <= 2 && filled.join(' ').split(/\s+/).length >= 3;
    const isApart = last >= 0 && row.line - records[last]!.line > i - last;
    return (
      (LABELED.test(filled[0]!) &&
        !/^#\w/.test(filled[0]!) &&
        (filled.length <= 2 || /total/i.test(filled[0]!))) ||
      (isProse && filled.length === 1 && (isApart || /\.$/.test(filled[0]!))) ||
      row.cells.every((cell, column) => !header[column] || !cell.trim())
    );
  };
  return new Set(records.filter(isNote));
}
