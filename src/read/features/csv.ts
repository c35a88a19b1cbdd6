import { minBy, unique } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { count, quote } from '../../base/format.js';
import { lazy } from '../../base/tasks.js';
import { parseCrs, type Crs } from '../../geo/crs.js';
import { fullStop } from '../angles.js';
import { filledCells, type CsvRow } from '../csv-table.js';
import { decimalMarkOf, type DecimalMark } from '../numbers.js';
import { angleForm, doubtOfDegrees } from './csv-angles.js';
import { findTable, type Table } from './csv-header.js';
import { isPosition, isRemark, notesAmong } from './csv-notes.js';
import { readCoordinate, SECOND_POINT, type PositionColumns, type PositionForm } from './csv-position.js';
import { readWkt, sridOf } from './csv-wkt.js';
import { usualField } from './field-names.js';
import { LON_LAT, pathsOf, RowTally } from './layer.js';
import type { FileLayer, Geometry, ReadOptions, UnreadPart } from './layer.js';

const MOST_BAD_ROWS = 10;
const Z_NAMES = [/^(point|pos|coord)?z(coord)?$/, /^elev(ation)?$/];
/** The readings of an angle that a user would want to check. */
const RUN_ON_FORMS: Partial<Record<PositionForm, string>> = {
  seconds: 'seconds of arc',
  calculator: 'degrees, minutes and seconds written as DD.MMSS',
};

/** 1,090 with no quotes, whose end may have pushed an empty cell past the header. */
const SPLIT_NUMBER = /,\d{1,2},\d{3}(\.\d+)?,/;
const SAYS_PARTIAL =
  /\b(?:showing|displaying|first|top) (?:\d+ ?(?:-|to) ?)?([\d,]+) of ([\d,]+)|\b(?:results?|output|export) (?:was |were |is |are )?(?:truncated|limited to)/i;

/** How a table's positions are read. */
interface Positions {
  isAngle: boolean;
  crs?: string;
  mark?: DecimalMark;
  warnings: string[];
  /** Nothing for a row with no position, or else what is wrong with it. */
  read(cells: string[], markOf: (field: number) => DecimalMark | undefined): Geometry[] | string;
}

const isBlank = (cell: string | undefined): boolean => !cell?.trim();

/** What shows that the rows under the header are not all that there is. */
function unreadParts(source: string | CsvRow[], remarks: string, table: Table): UnreadPart[] {
  const { header, records, above, guesses } = table;
  const parts: UnreadPart[] = [];
  const add = (what: string, remedy: string): number => parts.push({ what, remedy });
  const [says, shown, total] = SAYS_PARTIAL.exec(remarks) ?? [];
  if (says && (shown === undefined || shown !== total))
    add(`the rest of a table that says ${quote(says)}`, 'export all of its rows');
  const [before = [], last = header] = records.slice(-2).map(({ cells }) => cells);
  const isUnended = typeof source === 'string' && !/[\r\n]\s*$/.test(source.slice(-100));
  if (isUnended && last.length < header.length && before.length >= header.length && !isRemark(last))
    add('the rest of a table that is cut short in the middle of a row', 'copy or export it again');
  const stray = above.find(({ cells }) => filledCells(cells).length >= 3 && isPosition(cells));
  if (stray)
    add(`the position in row ${stray.line}, above the header,`, 'move it under the header, or remove it');
  const second =
    guesses.some(({ key }) => key === 'xField') && header[usualField(header, [SECOND_POINT]) ?? -1];
  if (second)
    add(
      `the second position in ${quote(second)}`,
      'give lines as well-known text, or set "xField" and "yField" to pass it over',
    );
  return parts;
}

/** The one mark that a column's numbers agree on. */
function markOfColumn(rows: CsvRow[], column: number, isAngle: boolean): DecimalMark | undefined {
  const markOf = (text = ''): string | undefined =>
    isAngle ? /\d([.,])\d/.exec(text)?.[1] : decimalMarkOf(text);
  const marks = unique(rows.slice(0, 5000).flatMap(({ cells }) => markOf(cells[column]) ?? []));
  return marks.length === 1 ? (marks[0] as DecimalMark) : undefined;
}

function pointPositions(
  table: Table,
  columns: PositionColumns,
  crs: Crs | undefined,
  file: string,
  { near }: ReadOptions,
): Positions {
  const [{ header, records }, { kind, x, y }] = [table, columns];
  const angles =
    crs && crs.unit !== 'degree' ? 'grid' : angleForm(table, { x, y, kind: crs ? 'angles' : kind }, near);
  const hasAngle = ({ cells }: CsvRow): boolean => Math.abs(Number(readCoordinate(cells, x, angles))) > 0;
  const form =
    crs || kind === 'angles' || !records[0] || records.slice(0, 50).some(hasAngle) ? angles : 'grid';
  const isAngle = form !== 'grid';
  const doubt = form === 'degrees' && doubtOfDegrees(table, columns, near);
  if (doubt) throw new InputError(doubt, { file });
  const mark = markOfColumn(records, x.main, isAngle) ?? markOfColumn(records, y.main, isAngle);
  return {
    isAngle,
    mark,
    warnings: form in RUN_ON_FORMS ? [`its positions were read as ${RUN_ON_FORMS[form]}.`] : [],
    read(cells, decimalMark) {
      if (isRemark(cells) || (isBlank(cells[x.main]) && isBlank(cells[y.main]))) return [];
      const north = readCoordinate(cells, y, form, decimalMark(y.main));
      const east = readCoordinate(cells, x, form, decimalMark(x.main));
      if (typeof north !== 'number') return `${header[y.main]} ${north.problem}`;
      if (typeof east !== 'number') return `${header[x.main]} ${east.problem}`;
      // What a spreadsheet's formula makes of empty cells.
      return east === 0 && north === 0 ? [] : [{ type: 'points', points: [[east, north]] }];
    },
  };
}

function wktPositions({ records }: Table, column: number): Positions {
  const first = records.find(({ cells }) => /\d/.test(cells[column] ?? ''))?.cells[column] ?? '';
  const srid = sridOf(first);
  const shapes = readWkt(first, srid);
  const points = typeof shapes === 'string' ? [] : shapes.flatMap(pathsOf).flat();
  return {
    isAngle: points.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 180),
    crs: srid && `EPSG:${srid}`,
    warnings: [],
    read: (cells) => (isBlank(cells[column]) ? [] : readWkt(cells[column]!, srid)),
  };
}

/** A table as surveyors and spreadsheets save it: the text of a file, or the rows of a sheet and the workbook's notes. */
export async function readCsv(
  source: string | CsvRow[],
  file: string,
  options: ReadOptions,
  otherNotes: CsvRow[] = [],
): Promise<FileLayer> {
  const crs = options.crs === undefined ? undefined : await parseCrs(options.crs, file);
  const found = findTable(source, file, options, crs);
  const { header, delimiter, guesses, position } = found;
  const notes = notesAmong(found.records, header, typeof position === 'number' ? position : position.y.main);
  const records = found.records.filter((row) => !notes.has(row));
  const table = { ...found, records };
  const positions =
    typeof position === 'number'
      ? wktPositions(table, position)
      : pointPositions(table, position, crs, file, options);
  const { isAngle, warnings, crs: ownCrs } = positions;
  const reason = 'The positions are in degrees, and no datum is given.';
  if (!options.crs && !ownCrs && isAngle) guesses.push({ key: 'crs', value: LON_LAT, reason });
  const fileMark = positions.mark ?? (delimiter === ',' || !delimiter ? '.' : undefined);
  const marks = header.map((_, field) => lazy(() => markOfColumn(records, field, false) ?? fileMark));
  const decimalMark = (field: number): DecimalMark | undefined => marks[field]!();
  const unsure = [...records.slice(0, 5), ...records.slice(-5)].filter(({ cells }) => isRemark(cells));
  const remarks = [...found.above, ...notes, ...unsure, ...otherNotes]
    .map(({ cells }) => filledCells(cells).join(' '))
    .join('\n');
  const shortest = minBy(records, ({ cells }) => (cells.length < header.length ? NaN : cells.length));
  function geometriesOf(cells: string[]): Geometry[] | string {
    const isSplit =
      cells.length > Math.max(header.length, shortest!.cells.length) &&
      SPLIT_NUMBER.test(cells.join(delimiter));
    const isMisfit =
      delimiter === ' '
        ? cells.length !== header.length
        : isSplit || !cells.slice(header.length).every(isBlank);
    return isMisfit && !isRemark(cells)
      ? `it has ${cells.length} cells under a header of ${header.length}. Put quotes around any that holds the separator`
      : positions.read(cells, decimalMark);
  }

  const rowNoun = delimiter ? 'line' : 'row';
  return {
    file,
    fields: header,
    rowNoun,
    remarks,
    unread: unreadParts(source, remarks, table),
    crs: options.crs ?? ownCrs ?? (isAngle ? LON_LAT : { missing: 'it gives eastings and northings' }),
    zField: typeof position === 'number' ? undefined : header[usualField(header, Z_NAMES) ?? -1],
    decimalMark,
    guesses,
    warnings,
    *rows() {
      const bad: [line: number, problem: string][] = [];
      const short = new RowTally(rowNoun);
      const width = delimiter ? header.findLastIndex(Boolean) + 1 : 0;
      for (const { line, cells } of records) {
        const geometries = geometriesOf(cells);
        if (typeof geometries === 'string') bad.push([line, fullStop(geometries)]);
        else yield { number: line, geometries, value: (field) => cells[field]?.trim() || null };
        if (geometries.length > 0 && cells.length < width) short.add(line);
      }
      if (bad.length === 1) throw new InputError(bad[0]![1], { file, place: `${rowNoun} ${bad[0]![0]}` });
      const lines = bad
        .slice(0, MOST_BAD_ROWS)
        .map(([line, problem]) => `\n  ${rowNoun} ${line}: ${problem}`);
      const all = `${count(bad.length, 'row')} cannot be read${bad.length > lines.length ? ', among them' : ''}`;
      if (bad.length > 1) throw new InputError(`${all}:${lines.join('')}`, { file });
      if (short.count > 0)
        warnings.push(`the header has more cells than ${short}. Check that none was lost or shifted.`);
    },
  };
}
