// A surveyor's point file has no header. Its columns are the point's name, two coordinates, the elevation and a
// description, of which the first and the last two may be missing. Northing is first in PNEZD, and easting in PENZD.
import { InputError } from '../../base/errors.js';
import type { Crs } from '../../geo/crs.js';
import { filledCells, openCsvTable, type CsvRow, type CsvTable } from '../csv-table.js';
import { parseNumber } from '../numbers.js';
import { degreesApart, NEAR_DEG } from './csv-angles.js';
import type { ReadOptions } from './layer.js';

export interface PointFile extends CsvTable {
  /** The columns of the easting and the northing, by the names that its header gives them. */
  xField: string;
  yField: string;
  reason: string;
}

const SAMPLE_ROWS = 50;
const numberIn = (cell: string | undefined): number => parseNumber(cell ?? '');

/** A coordinate is large or has decimals, unlike a count, a year or a point's number beside a word. */
function coordinatesStart(cells: string[]): 0 | 1 | undefined {
  const isCoordinate = (i: number): boolean =>
    Math.abs(numberIn(cells[i])) >= 10_000 ||
    (Math.abs(numberIn(cells[i])) > 0 && /[.,]\d\d/.test(cells[i]!));
  const hasFourNumbers = !Number.isNaN(numberIn(cells[3]));
  const isName = !isCoordinate(0) || (/^\d+$/.test(cells[0]!) && hasFourNumbers);
  if (isName) return isCoordinate(1) && isCoordinate(2) ? 1 : undefined;
  return isCoordinate(1) ? 0 : undefined;
}

/** Undefined for a table of another shape. */
export function openPointFile(
  source: string | CsvRow[],
  file: string,
  crs: Crs | undefined,
  { xField, near }: ReadOptions,
): PointFile | undefined {
  const first = openCsvTable(source, file, (cells) => coordinatesStart(cells) !== undefined);
  // A first point that cannot be read must not be passed over as a title.
  const lost = first.above.find(({ cells }) => /^\s*[\w-]+[\s,](?!.*[:=]).*\d{5}[.,]\d/.test(cells.join()));
  if (lost) {
    const problem =
      'this looks like a point, but its northing or easting is not a number. Correct it, or remove the line.';
    throw new InputError(problem, { file, place: `line ${lost.line}` });
  }
  // A row of names above the numbers is a header that we do not know, and no title.
  const namesAbove = filledCells(first.above.at(-1)?.cells ?? []).length;
  if (!first.found || (first.delimiter !== ' ' && namesAbove >= Math.min(4, first.header.cells.length)))
    return undefined;

  const start = coordinatesStart(first.header.cells)!;
  const rows = [first.header, ...first.records];
  const sample = rows.slice(0, SAMPLE_ROWS).map(({ cells }) => cells);
  const hasElevation = sample.some((cells) => !Number.isNaN(parseNumber(cells[start + 2] ?? '', '.')));
  const pair = [`Column ${start + 1}`, `Column ${start + 2}`] as const;
  const header = [...(start ? ['Point'] : []), ...pair, ...(hasElevation ? ['Z'] : []), 'Description'];
  const last = header.length - 1;
  // A description may hold the separator, and is seldom quoted.
  const records = rows.map(({ line, cells }) => {
    const description = filledCells(cells.slice(last)).join(first.delimiter || ',');
    return { line, cells: header.map((_, i) => (i < last ? (cells[i] ?? '') : description)) };
  });

  const landsNear = (east: number, north: number): boolean =>
    near !== undefined &&
    sample.some((cells) => {
      const [x, y] = [numberIn(cells[east]), numberIn(cells[north])];
      return degreesApart(crs ? crs.toLonLat(x, y) : [x, y], near) < NEAR_DEG;
    });
  const [northFirst, eastFirst] = [landsNear(start + 1, start), landsNear(start, start + 1)];
  if (northFirst && eastFirst && xField === undefined) {
    throw new InputError(
      `this point file has no header, and lands near the airport whether the northing or the easting is first. Set "xField" to the easting's column and "yField" to the northing's: "${pair[0]}" or "${pair[1]}".`,
      { file },
    );
  }
  const order = eastFirst ? 'easting first (PENZD)' : 'northing first (PNEZD)';
  return {
    ...{ ...first, header: { line: 0, cells: header }, records },
    xField: pair[eastFirst ? 0 : 1],
    yField: pair[eastFirst ? 1 : 0],
    reason: `It is a point file with no header, ${northFirst || eastFirst ? 'and lands at the airport with the' : 'taken to have the'} ${order}.`,
  };
}
