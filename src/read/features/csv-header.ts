// Finds a table's header, and the columns in it that hold the position.
import { InputError } from '../../base/errors.js';
import { list } from '../../base/format.js';
import type { Crs } from '../../geo/crs.js';
import { openCsvTable, type CsvRow } from '../csv-table.js';
import { otherFormat } from '../other-formats.js';
import { quote } from '../text.js';
import { axisColumns, usualPosition, type PositionColumns } from './csv-position.js';
import { findField, type ReaderGuess, type ReadOptions } from './layer.js';
import { openPointFile } from './point-file.js';

/** The words of a second row of headings, which stands under the first and gives each column's part or unit. */
const SUBHEADING =
  /^[([]?(d|m|s|dd|mm|ss|deg(rees)?|min(utes)?|sec(onds)?|[°'"′″]|n\/s|e\/w|f(ee)?t|met(er|re)s|a?msl|agl|nad ?\d\d|n[ag]vd ?\d\d|[\s,.])*[)\]]?$/i;

export interface SurveyPointColumns {
  header: string[];
  records: CsvRow[];
  delimiter: string;
  preamble: string;
  position: PositionColumns;
  guesses: ReaderGuess[];
}

function noPosition(text: string, header: string[]): string {
  const other = otherFormat(text.slice(0, 2000));
  if (other) return other;
  if (header.some((name) => /^(wkt|geom|geometry|the_geom|shape)$/i.test(name)))
    return 'its shapes are written out in one column, and a table is read only as points. Export the layer as a GeoPackage or GeoJSON.';
  return `no header names the position, and the likeliest one reads ${list(header.map(quote), 20)}. Head two columns "lat" and "lon", or "northing" and "easting", or name them with "xField" and "yField".`;
}

/** Finds the header and the position's columns: those that the study names, the usual ones, or a point file's. */
export function findTable(
  text: string,
  file: string,
  options: ReadOptions,
  crs: Crs | undefined,
): SurveyPointColumns {
  if ((options.xField === undefined) !== (options.yField === undefined)) {
    throw new InputError('"xField" and "yField" go together. Set both.', { file });
  }
  const isProjected = crs !== undefined && crs.unit !== 'degree';
  const has = (cells: string[], name: string): boolean =>
    cells.some((cell) => cell.toLowerCase() === name.trim().toLowerCase());
  const headed = openCsvTable(text, file, (cells) =>
    options.xField && options.yField
      ? has(cells, options.xField) && has(cells, options.yField)
      : usualPosition(cells, isProjected) !== undefined,
  );
  const points =
    headed.found || otherFormat(text.slice(0, 2000)) ? undefined : openPointFile(text, file, crs, options);
  const table = points?.table ?? headed;
  const { delimiter, preamble } = table;
  const records: CsvRow[] = [];
  table.forEach((row) => records.push(row));

  const { xField = points?.xField, yField = points?.yField } = options;
  const named = (name: string, key: string): number => findField({ file, fields: table.header }, name, key);
  const [givenX, givenY] = xField && yField ? [named(xField, 'xField'), named(yField, 'yField')] : [];
  const usual = givenX === undefined && table.found ? usualPosition(table.header, isProjected) : undefined;
  const [x, y] = [givenX ?? usual?.x.main, givenY ?? usual?.y.main];
  if (x === undefined || y === undefined || !table.found)
    throw new InputError(noPosition(text, table.header), { file });
  if (usual && usual.rivals.length > 0) {
    const names = list([x, y, ...usual.rivals].map((i) => quote(table.header[i])));
    throw new InputError(`${names} could each be the position. Pick two with "xField" and "yField".`, {
      file,
    });
  }
  const guesses = [
    {
      key: 'xField',
      value: table.header[x]!,
      reason: points?.reason ?? 'Its name suggests the longitude or easting.',
    },
    {
      key: 'yField',
      value: table.header[y]!,
      reason: points?.reason ?? 'Its name suggests the latitude or northing.',
    },
  ];

  const hasSubheadings = records[0]?.cells.every((cell) => cell.length < 30 && SUBHEADING.test(cell.trim()));
  const subheadings = hasSubheadings ? records.shift()!.cells : [];
  const header = Array.from({ length: Math.max(table.header.length, subheadings.length) }, (_, i) =>
    subheadings[i]?.trim()
      ? `${table.header[i] ?? ''} ${subheadings[i].trim()}`.trim()
      : (table.header[i] ?? ''),
  );
  const position = {
    kind: usual?.kind ?? 'either',
    x: axisColumns(header, x, 'lon'),
    y: axisColumns(header, y, 'lat'),
  };
  return { header, records, delimiter, preamble, position, guesses: options.xField ? [] : guesses };
}
