import { InputError } from '../../base/errors.js';
import { count } from '../../base/format.js';
import { parseCrs } from '../../geo/crs.js';
import { fullStop } from '../angles.js';
import type { CsvRow } from '../csv-table.js';
import { decimalMarkOf, type DecimalMark } from '../numbers.js';
import { quote } from '../text.js';
import { angleForm, refuseWholeDegrees } from './csv-angles.js';
import { findTable, type SurveyPointColumns } from './csv-header.js';
import { readCoordinate, type PositionForm } from './csv-position.js';
import {
  LON_LAT,
  RowTally,
  type FileLayer,
  type Geometry,
  type ReadOptions,
  type UnreadPart,
} from './layer.js';

const MOST_BAD_ROWS = 10;
/** The readings of an angle that a user would want to check. */
const RUN_ON_FORMS: Partial<Record<PositionForm, string>> = {
  seconds: 'seconds of arc',
  calculator: 'degrees, minutes and seconds written as DD.MMSS',
};

const SAYS_PARTIAL =
  /\b(?:showing|displaying|first|top) (?:\d+ ?(?:-|to) ?)?([\d,]+) of ([\d,]+)|\b(?:results?|output|export) (?:was |were |is |are )?(?:truncated|limited to)/i;

/** A line of remarks, or of totals, among the rows. */
function isRemark(cells: string[]): boolean {
  const isAlone = cells.every((cell, i) => i === 0 || cell.trim() === '') && !/^\W*\d/.test(cells[0]!);
  return isAlone || /^\s*(# |\/\/|(grand |sub)?totals?:?\s*$)/i.test(cells[0]!);
}

/** What shows that the table is not all there. */
function missingRows(text: string, remarks: string, { header, records }: SurveyPointColumns): UnreadPart[] {
  const [says, shown, total] = SAYS_PARTIAL.exec(remarks) ?? [];
  if (says && (shown === undefined || shown !== total))
    return [{ what: `the rest of a table that says ${quote(says)}`, remedy: 'export all of its rows' }];
  const widths = records.slice(-2).map(({ cells }) => cells.length);
  const isCut =
    !/[\r\n]\s*$/.test(text.slice(-100)) && widths[1]! < header.length && widths[0]! >= header.length;
  return isCut && !isRemark(records.at(-1)!.cells)
    ? [
        {
          what: 'the rest of a table that is cut short in the middle of a row',
          remedy: 'copy or export it again',
        },
      ]
    : [];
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
export async function readCsv(
  text: string,
  file: string,
  options: ReadOptions,
  rowNoun = 'line',
): Promise<FileLayer> {
  const crs = options.crs === undefined ? undefined : await parseCrs(options.crs, file);
  const table = findTable(text, file, options, crs);
  const { header, records, delimiter, guesses } = table;
  const { kind, x, y } = table.position;

  const angles =
    crs && crs.unit !== 'degree'
      ? 'grid'
      : angleForm(header, records, { x, y, kind: crs ? 'angles' : kind }, options.near);
  const looksLikeAngles = (): boolean =>
    records.length === 0 ||
    records.slice(0, 50).some(({ cells }) => {
      const angle = readCoordinate(cells, x, angles, undefined);
      return typeof angle === 'number' && angle !== 0;
    });
  const form = crs || kind === 'angles' || looksLikeAngles() ? angles : 'grid';
  const isAngle = form !== 'grid';
  if (form === 'degrees') refuseWholeDegrees(header, records, table.position, file);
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
  const notes = [...records.slice(0, 5), ...records.slice(-5)].filter(({ cells }) => isRemark(cells));
  const remarks = [table.preamble, ...notes.map(({ cells }) => cells.join(' '))].join('\n');

  function position(cells: string[]): Geometry[] | string {
    const isBlank = (cell: string | undefined): boolean => !cell?.trim();
    if (isRemark(cells)) return [];
    if (delimiter === ' ' ? cells.length !== header.length : !cells.slice(header.length).every(isBlank)) {
      return `it has ${cells.length} cells under a header of ${header.length}. Put quotes around any that holds the separator`;
    }
    if (isBlank(cells[x.main]) && isBlank(cells[y.main])) return [];
    const north = readCoordinate(cells, y, form, decimalMark(y.main));
    const east = readCoordinate(cells, x, form, decimalMark(x.main));
    if (typeof north !== 'number') return `${header[y.main]} ${north.problem}`;
    if (typeof east !== 'number') return `${header[x.main]} ${east.problem}`;
    // What a spreadsheet's formula makes of empty cells.
    return east === 0 && north === 0 ? [] : [{ type: 'points', points: [[east, north]] }];
  }

  const warnings = form in RUN_ON_FORMS ? [`its positions were read as ${RUN_ON_FORMS[form]}.`] : [];
  return {
    file,
    fields: header,
    rowNoun,
    remarks,
    unread: missingRows(text, remarks, table),
    crs: options.crs ?? (isAngle ? LON_LAT : { missing: 'it gives eastings and northings' }),
    decimalMark,
    guesses,
    warnings,
    *rows() {
      const bad: [line: number, problem: string][] = [];
      const short = new RowTally(rowNoun);
      const width = header.findLastIndex(Boolean) + 1;
      for (const { line, cells } of records) {
        const geometries = position(cells);
        if (typeof geometries === 'string') {
          bad.push([line, fullStop(geometries)]);
          continue;
        }
        if (geometries.length > 0 && cells.length < width) short.add(line);
        yield { number: line, geometries, value: (field) => cells[field]?.trim() || null };
      }
      if (bad.length === 1) throw new InputError(bad[0]![1], { file, place: `${rowNoun} ${bad[0]![0]}` });
      if (bad.length > 1) {
        const lines = bad
          .slice(0, MOST_BAD_ROWS)
          .map(([line, problem]) => `\n  ${rowNoun} ${line}: ${problem}`);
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
