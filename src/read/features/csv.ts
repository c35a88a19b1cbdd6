import { InputError } from '../../base/errors.js';
import { count, list } from '../../base/format.js';
import { parseCrs } from '../../geo/crs.js';
import { fullStop, parseAngle } from '../angles.js';
import { openCsvTable, type CsvRow, type CsvTable } from '../csv-table.js';
import { decimalMarkOf, type DecimalMark } from '../numbers.js';
import { quote } from '../text.js';
import { axisColumns, readCoordinate, usualPosition, type PositionColumns } from './csv-position.js';
import { dofAccuracy } from './dof.js';
import { usualField } from './field-names.js';
import {
  findField,
  LON_LAT,
  RowTally,
  type Geometry,
  type Guess,
  type Layer,
  type ReadOptions,
} from './layer.js';

const MOST_BAD_ROWS = 10;

function findTable(
  text: string,
  file: string,
  options: ReadOptions,
  isProjected: boolean,
): [CsvTable, PositionColumns, Guess[]] {
  const { xField, yField } = options;
  if ((xField === undefined) !== (yField === undefined)) {
    throw new InputError('"xField" and "yField" go together. Set both.', { file });
  }
  const has = (cells: string[], name: string): boolean =>
    cells.some((cell) => cell.toLowerCase() === name.trim().toLowerCase());
  const table = openCsvTable(text, file, (cells) =>
    xField && yField
      ? has(cells, xField) && has(cells, yField)
      : usualPosition(cells, isProjected) !== undefined,
  );
  const { header } = table;
  if (xField && yField) {
    const layer = { file, fields: header };
    const x = axisColumns(header, findField(layer, xField, 'xField'), 'lon');
    const y = axisColumns(header, findField(layer, yField, 'yField'), 'lat');
    if (table.found) return [table, { kind: 'either', x, y }, []];
  }
  const position = table.found ? usualPosition(header, isProjected) : undefined;
  if (!position) {
    throw new InputError(
      `no header names the position, and the likeliest one reads ${list(header.map(quote), 20)}. Head two columns "lat" and "lon", or "northing" and "easting", or name them with "xField" and "yField".`,
      { file },
    );
  }
  const [x, y] = [header[position.x.main]!, header[position.y.main]!];
  if (position.rivals.length > 0) {
    const names = list([x, y, ...position.rivals.map((i) => header[i])].map(quote));
    throw new InputError(`${names} could each be the position. Pick two with "xField" and "yField".`, {
      file,
    });
  }
  return [
    table,
    position,
    [
      { key: 'xField', value: x, reason: 'Its name suggests the longitude or easting.' },
      { key: 'yField', value: y, reason: 'Its name suggests the latitude or northing.' },
    ],
  ];
}

/** The one mark that a column's numbers agree on. */
function markOfColumn(rows: CsvRow[], column: number, isAngle: boolean): DecimalMark | undefined {
  const marks = new Set<DecimalMark | undefined>();
  for (const { cells } of rows.slice(0, 5000)) {
    const text = cells[column] ?? '';
    marks.add(isAngle ? (/\d([.,])\d/.exec(text)?.[1] as DecimalMark | undefined) : decimalMarkOf(text));
  }
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** A table of points, as surveyors and spreadsheets save it. */
export async function readCsv(text: string, file: string, options: ReadOptions): Promise<Layer> {
  const isProjected = options.crs !== undefined && (await parseCrs(options.crs, file)).unit !== 'degree';
  const [table, { kind, x, y }, guesses] = findTable(text, file, options, isProjected);
  const { header, delimiter } = table;
  const records: CsvRow[] = [];
  table.forEach((row) => records.push(row));

  const looksLikeAngles = (): boolean =>
    records.length === 0 ||
    records.slice(0, 50).some(({ cells }) => {
      const angle = parseAngle(cells[x.main]?.trim() ?? '', 'lon');
      return typeof angle === 'number' && angle !== 0;
    });
  const isAngle = options.crs ? !isProjected : kind === 'angles' || looksLikeAngles();
  if (!options.crs && isAngle) {
    guesses.push({
      key: 'crs',
      value: LON_LAT,
      reason: 'The positions are in degrees, and no datum is given.',
    });
  }
  const fileMark =
    markOfColumn(records, x.main, isAngle) ??
    markOfColumn(records, y.main, isAngle) ??
    (delimiter === ',' ? '.' : undefined);
  const marks = new Map<number, DecimalMark | undefined>();
  const decimalMark = (field: number): DecimalMark | undefined => {
    if (!marks.has(field)) marks.set(field, markOfColumn(records, field, false) ?? fileMark);
    return marks.get(field);
  };
  const accuracyField = usualField(header, [/^(accuracy|acc)(code)?$/]);

  function position(cells: string[]): Geometry[] | string {
    const isBlank = (cell: string | undefined): boolean => !cell?.trim();
    const isNote = cells.slice(1).every(isBlank) && !/^\W*\d/.test(cells[0]!);
    if (isNote || /^\s*(# |\/\/|(grand |sub)?totals?:?\s*$)/i.test(cells[0]!)) return [];
    if (delimiter === ' ' ? cells.length !== header.length : !cells.slice(header.length).every(isBlank)) {
      return `it has ${cells.length} cells under a header of ${header.length}. Put quotes around any that holds the separator`;
    }
    if (isBlank(cells[x.main]) && isBlank(cells[y.main])) return [];
    const north = readCoordinate(cells, y, isAngle, decimalMark(y.main));
    const east = readCoordinate(cells, x, isAngle, decimalMark(x.main));
    if (typeof north !== 'number') return `${header[y.main]} ${north.problem}`;
    if (typeof east !== 'number') return `${header[x.main]} ${east.problem}`;
    // What a spreadsheet's formula makes of empty cells.
    return east === 0 && north === 0 ? [] : [{ type: 'points', points: [[east, north]] }];
  }

  const warnings: string[] = [];
  return {
    file,
    fields: header,
    rowNoun: 'line',
    crs: options.crs ?? (isAngle ? LON_LAT : { missing: 'it gives eastings and northings' }),
    decimalMark,
    guesses,
    warnings,
    *rows() {
      const bad: [line: number, problem: string][] = [];
      const short = new RowTally('line');
      const width = header.findLastIndex(Boolean) + 1;
      for (const { line, cells } of records) {
        const geometries = position(cells);
        if (typeof geometries === 'string') {
          bad.push([line, fullStop(geometries)]);
          continue;
        }
        if (geometries.length > 0 && cells.length < width) short.add(line);
        const code = accuracyField === undefined ? '' : (cells[accuracyField] ?? '');
        const accuracy = /^\s*\d ?[a-i]\s*$/i.test(code) ? dofAccuracy(code) : undefined;
        yield { number: line, geometries, value: (field) => cells[field]?.trim() || null, accuracy };
      }
      if (bad.length === 1) throw new InputError(bad[0]![1], { file, place: `line ${bad[0]![0]}` });
      if (bad.length > 1) {
        const lines = bad.slice(0, MOST_BAD_ROWS).map(([line, problem]) => `\n  line ${line}: ${problem}`);
        throw new InputError(
          `${count(bad.length, 'row')} cannot be read${bad.length > MOST_BAD_ROWS ? ', among them' : ''}:${lines.join('')}`,
          { file },
        );
      }
      if (short.count > 0)
        warnings.push(`the header has more cells than ${short}. Check that none was lost or shifted.`);
    },
  };
}
