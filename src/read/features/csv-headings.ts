// A header of several rows: a heading over a group of columns, the columns' names, and their parts or units.
import { filledCells, type CsvRow } from '../csv-table.js';
import { isNumber } from './csv-notes.js';
import { parseFieldName, verticalMeaning } from './field-names.js';
import { UNDER } from './layer.js';

const NO_UNIT = /^[([]?([-–—]+|n\/a|none|text)?[)\]]?$/i;
const PART_OR_UNIT =
  /^[([]?(d|m|s|dd|mm|ss|dms|d+\.d+|dec(imal)?|deg(rees)?|min(utes)?|sec(onds)?|[°'"′″]|[nsew]|n\/s|e\/w|(us)?[ -]?f(ee)?t|met(er|re)s?|a?msl|agl|(nad|wgs|n[ag]vd) ?\d\d|no|[\s,.])*[)\]]?$/i;

const isPartOrUnit = (cell: string): boolean =>
  cell.length < 30 && (NO_UNIT.test(cell) || PART_OR_UNIT.test(cell));
const isVertical = (name: string): boolean => verticalMeaning(name) !== undefined;
const isRepeated = (names: string[], i: number): boolean =>
  names.indexOf(names[i]!) !== names.lastIndexOf(names[i]!);

/** A merged heading is saved in its first cell only. Past that, it covers the heights and the repeated names. */
function headingOver(upper: string[], lower: string[], i: number): string {
  if (upper[i] || !lower[i]) return upper[i] ?? '';
  const heading = i > 0 ? headingOver(upper, lower, i - 1) : '';
  const isPart = isVertical(heading)
    ? isPartOrUnit(lower[i]) ||
      isVertical(lower[i]) ||
      verticalMeaning(heading + UNDER + lower[i]) !== 'unclear'
    : isVertical(lower[i]) && parseFieldName(heading).unit;
  return isPart || isRepeated(lower, i) ? heading : '';
}

/** Joins the row under the header to it, if that is no data. */
export function withRowBelow(header: string[], { cells }: CsvRow): string[] | undefined {
  const lower = cells.map((cell) => cell.trim());
  const isHeading = (cell: string, i: number): boolean =>
    isPartOrUnit(cell) ||
    (!isNumber(cell) &&
      (!header[i] ||
        isRepeated(header, i) ||
        isVertical(header[i]) ||
        (header[i + 1] === '' && !!lower[i + 1])));
  if (!lower.every(isHeading)) return undefined;
  return Array.from({ length: Math.max(header.length, lower.length) }, (_, i) => {
    const [name = '', part = ''] = [header[i], lower[i]];
    if (NO_UNIT.test(part)) return name;
    const heading = headingOver(header, lower, i);
    if (!isPartOrUnit(part)) return heading ? heading + UNDER + part : part;
    return `${isVertical(heading) ? heading : name} ${part}`.trim();
  });
}

/** Joins the row over the header to it, where that is no title and tells what a column holds. */
export function withRowAbove(
  header: string[],
  { cells }: CsvRow,
  position: (number | undefined)[],
): string[] {
  const upper = cells.map((cell) => cell.trim());
  const isTitle = filledCells(upper).length === 1 && upper.findIndex(Boolean) <= header.findIndex(Boolean);
  if (isTitle || upper.some((cell) => isNumber(cell) || cell.endsWith(':'))) return header;
  return Array.from({ length: Math.max(header.length, upper.length) }, (_, i) => {
    const [name = '', heading] = [header[i], headingOver(upper, header, i)];
    if (!heading || position.includes(i)) return name;
    if (!name) return heading;
    const tells =
      isVertical(heading) || isRepeated(header, i) || (isVertical(name) && parseFieldName(heading).unit);
    return tells ? heading + UNDER + name : name;
  });
}
