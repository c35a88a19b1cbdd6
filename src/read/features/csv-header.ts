// Finds a table's header, and the columns in it that hold the position.
import { InputError } from '../../base/errors.js';
import { list, quote } from '../../base/format.js';
import type { Crs } from '../../geo/crs.js';
import { openCsvTable, type CsvRow, type CsvTable } from '../csv-table.js';
import { otherFormat } from '../other-formats.js';
import { withRowAbove, withRowBelow } from './csv-headings.js';
import { axisColumns, usualPosition, type PositionColumns } from './csv-position.js';
import { wktColumn } from './csv-wkt.js';
import { checkCount, findField, type ReaderGuess, type ReadOptions } from './layer.js';
import { openPointFile } from './point-file.js';

export interface Table extends Pick<CsvTable, 'delimiter' | 'above' | 'records'> {
  header: string[];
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
  const wanted = [options.xField, options.yField].map((name) => name?.trim().toLowerCase());
  const headed = openCsvTable(source, file, (cells, next) =>
    wanted[0]
      ? wanted.every((name) => cells.some((cell) => cell.toLowerCase() === name))
      : usualPosition(cells, isProjected) !== undefined || wktColumn(cells, next) >= 0,
  );
  const other = headed.found || typeof source !== 'string' ? undefined : otherFormat(source.slice(0, 2000));
  if (other) refuse(other);
  const points = headed.found ? undefined : openPointFile(source, file, crs, options);
  const { delimiter, above, records, found: isFound, header: first } = points ?? headed;
  const names = first.cells;

  const { xField = points?.xField, yField = points?.yField } = options;
  const named = (name: string, key: string): number => findField({ file, fields: names }, name, key);
  const [givenX, givenY] = xField && yField ? [named(xField, 'xField'), named(yField, 'yField')] : [];
  if (!isFound)
    refuse(
      `no header names the position, and the likeliest one reads ${list(names.map(quote), 20)}. Head two columns "lat" and "lon", or "northing" and "easting", or name them with "xField" and "yField".`,
    );
  const usual = givenX === undefined ? usualPosition(names, isProjected) : undefined;
  const [x, y] = [givenX ?? usual?.x, givenY ?? usual?.y];

  // A sheet's rows end at their last filled cell, so its header may be shorter than they are.
  const width = delimiter ? 0 : records.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  checkCount('fields', width, file);
  let header = Array.from({ length: Math.max(width, names.length) }, (_, i) => names[i] ?? '');
  // Up to two more rows: the names under a heading, and then their units.
  for (let more = 0, joined; more < 2 && records[0] && (joined = withRowBelow(header, records[0])); more++) {
    header = joined;
    records.shift();
  }
  const upper = above.at(-1);
  if (delimiter !== ' ' && upper?.line === first.line - 1) header = withRowAbove(header, upper, [x, y]);

  // A point beside an outline is only its center.
  const wkt = givenX === undefined ? wktColumn(header, records[0]?.cells) : -1;
  const hasOutlines =
    wkt >= 0 && records.some(({ cells }) => /(STRING|GON|MULTIPOINT)[ ZM]*\(/i.test(cells[wkt] ?? ''));
  const found = { header, records, delimiter, above, guesses: [] };
  if (x === undefined || y === undefined || hasOutlines) return { ...found, position: wkt };
  if (usual && usual.rivals.length > 0) {
    const rivals = list([x, y, ...usual.rivals].map((i) => quote(names[i])));
    refuse(`${rivals} could each be the position. Pick two with "xField" and "yField".`);
  }
  const guesses = [x, y].map((column, i) => ({
    key: i ? 'yField' : 'xField',
    value: names[column]!,
    reason: points?.reason ?? `Its name suggests the ${i ? 'latitude or northing' : 'longitude or easting'}.`,
  }));
  const axes = { x: axisColumns(header, x, 'lon'), y: axisColumns(header, y, 'lat') };
  return {
    ...found,
    position: { kind: usual?.kind ?? 'either', ...axes },
    guesses: options.xField ? [] : guesses,
  };
}
