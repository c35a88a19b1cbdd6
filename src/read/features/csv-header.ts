// Finds a table's header, and the columns in it that hold the position.
import { InputError } from '../../base/errors.js';
import { list } from '../../base/format.js';
import type { Crs } from '../../geo/crs.js';
import { openCsvTable, type CsvRow, type CsvTable } from '../csv-table.js';
import { otherFormat } from '../other-formats.js';
import { quote } from '../text.js';
import { withRowAbove, withRowBelow } from './csv-headings.js';
import { axisColumns, usualPosition, type PositionColumns } from './csv-position.js';
import { wktColumn } from './csv-wkt.js';
import { checkCount, findField, type ReaderGuess, type ReadOptions } from './layer.js';
import { openPointFile } from './point-file.js';

export interface Table extends Pick<CsvTable, 'header' | 'delimiter' | 'above'> {
  records: CsvRow[];
  /** The columns of a point, or the one column of well-known text. */
  position: PositionColumns | number;
  guesses: ReaderGuess[];
}

/** Finds the header and the position's columns: those that the study names, the usual ones, or a point file's. */
export function findTable(
  source: string | CsvRow[],
  file: string,
  options: ReadOptions,
  crs: Crs | undefined,
): Table {
  const refuse = (problem: string): never => {
    throw new InputError(problem, { file });
  };
  if ((options.xField === undefined) !== (options.yField === undefined))
    refuse('"xField" and "yField" go together. Set both.');
  const isProjected = crs !== undefined && crs.unit !== 'degree';
  const has = (cells: string[], name: string): boolean =>
    cells.some((cell) => cell.toLowerCase() === name.trim().toLowerCase());
  const headed = openCsvTable(source, file, (cells, next) =>
    options.xField && options.yField
      ? has(cells, options.xField) && has(cells, options.yField)
      : usualPosition(cells, isProjected) !== undefined || wktColumn(cells, next) >= 0,
  );
  const other = headed.found || typeof source !== 'string' ? undefined : otherFormat(source.slice(0, 2000));
  if (other) refuse(other);
  const points = headed.found ? undefined : openPointFile(source, file, crs, options);
  const table = points?.table ?? headed;
  const { delimiter, above } = table;
  const records: CsvRow[] = [];
  table.forEach((row) => records.push(row));

  const { xField = points?.xField, yField = points?.yField } = options;
  const named = (name: string, key: string): number => findField({ file, fields: table.header }, name, key);
  const [givenX, givenY] = xField && yField ? [named(xField, 'xField'), named(yField, 'yField')] : [];
  if (!table.found)
    refuse(
      `no header names the position, and the likeliest one reads ${list(table.header.map(quote), 20)}. Head two columns "lat" and "lon", or "northing" and "easting", or name them with "xField" and "yField".`,
    );
  const usual = givenX === undefined ? usualPosition(table.header, isProjected) : undefined;
  const [x, y] = [givenX ?? usual?.x.main, givenY ?? usual?.y.main];

  // A sheet's rows end at their last filled cell, so its header may be shorter than they are.
  const width = delimiter ? 0 : records.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  checkCount('fields', width, file);
  let header = Array.from({ length: Math.max(width, table.header.length) }, (_, i) => table.header[i] ?? '');
  // Up to two more rows: the names under a heading, and then their units.
  for (let more = 0, joined; more < 2 && records[0] && (joined = withRowBelow(header, records[0])); more++) {
    header = joined;
    records.shift();
  }
  const upper = above.at(-1);
  if (!points && delimiter !== ' ' && upper?.line === table.headerLine - 1)
    header = withRowAbove(header, upper, [x, y]);

  // A point beside an outline is only its center.
  const wkt = givenX === undefined ? wktColumn(header, records[0]?.cells) : -1;
  const hasOutlines =
    wkt >= 0 && records.some(({ cells }) => /(STRING|GON|MULTIPOINT)[ ZM]*\(/i.test(cells[wkt] ?? ''));
  const found = { header, records, delimiter, above, guesses: [] };
  if (x === undefined || y === undefined || hasOutlines) return { ...found, position: wkt };
  if (usual && usual.rivals.length > 0) {
    const names = list([x, y, ...usual.rivals].map((i) => quote(table.header[i])));
    refuse(`${names} could each be the position. Pick two with "xField" and "yField".`);
  }
  const guess = (key: string, column: number, axis: string): ReaderGuess => ({
    key,
    value: table.header[column]!,
    reason: points?.reason ?? `Its name suggests the ${axis}.`,
  });
  return {
    ...found,
    position: {
      kind: usual?.kind ?? 'either',
      x: axisColumns(header, x, 'lon'),
      y: axisColumns(header, y, 'lat'),
    },
    guesses: options.xField
      ? []
      : [guess('xField', x, 'longitude or easting'), guess('yField', y, 'latitude or northing')],
  };
}
