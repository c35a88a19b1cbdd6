import { columnOf, fieldsOf, numbersOf, tableOf, type Column, type Values } from '../../layers/index.js';
import { unique } from '../base/collections.js';
import type { Result } from '../results/result.js';
import { allBut, ByteWriter } from './bytes.js';
import type { OutputFile } from './output-file.js';
import { positionOf } from './places.js';

export type Cell = string | number | boolean | null | undefined;

const PLAIN = allBut('",;');
const FORMULA = /^(?=\s*[=+\-@]|[\t\r])/;

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
function writeText(out: ByteWriter, text: string): void {
  const first = text.charCodeAt(0);
  const startsPlainly = first > 64 || (first >= 48 && first <= 57) || text === '';
  if (!startsPlainly || !out.plainText(text, PLAIN))
    out.text(`"${text.replace(FORMULA, "'").replaceAll('"', '""')}"`);
}

function writeRow(
  out: ByteWriter,
  numbers: readonly (Float64Array | undefined)[],
  others: readonly Values<Cell>[],
  row: number,
): void {
  for (let i = 0; i < numbers.length; i++) {
    if (i > 0) out.byte(44);
    const column = numbers[i];
    if (column) {
      if (!Number.isNaN(column[row])) out.numberAt(column, row);
      continue;
    }
    const cell = others[i]!.at(row);
    if (typeof cell === 'string') writeText(out, cell);
    else if (cell !== null && cell !== undefined) out.text(String(cell));
  }
  out.byte(13);
  out.byte(10);
}

/** With a byte-order mark, without which Excel misreads degrees and µ. */
export function* csvOfColumns(columns: Readonly<Record<string, Values<Cell>>>): Iterable<Uint8Array> {
  const out = new ByteWriter();
  const all = Object.values(columns);
  const numbers = all.map((column) => (column instanceof Float64Array ? column : undefined));
  out.text(`\ufeff${Object.keys(columns).join(',')}\r\n`);
  for (let row = 0; row < all[0]!.length; row++) {
    writeRow(out, numbers, all, row);
    if (out.isFull) yield out.take();
  }
  yield out.take();
}

export function csvOf<Field extends string>(
  fields: readonly Field[],
  rows: readonly Record<Field, Cell>[],
): Iterable<Uint8Array> {
  return csvOfColumns(Object.fromEntries(fields.map((field) => [field, rows.map((row) => row[field])])));
}

export const FINDING_COLUMNS = [
  'id',
  'title',
  'paragraph',
  'level',
  'status',
  'value',
  'limit',
  'unit',
  'basis',
  'message',
] as const;

export function findingsCsv({ findings }: Result): Iterable<Uint8Array> {
  return csvOf(FINDING_COLUMNS, findings);
}

/** The file clearing.csv, for a run or a review that has lidar. */
export function clearingCsv({ lidar, layers }: Pick<Result, 'lidar' | 'layers'>): OutputFile[] {
  const names = unique(['number', ...Object.keys(fieldsOf('clearing', layers))]);
  const rows = layers.clearing.features.map(({ properties }) => properties);
  return lidar ? [{ name: 'clearing.csv', content: () => csvOf(names, rows) }] : [];
}

export function obstaclesCsv({ layers: { obstacles, facilities } }: Result): Iterable<Uint8Array> {
  const fields = (...names: string[]): Record<string, Column> =>
    Object.fromEntries(names.map((name) => [name, columnOf(obstacles, name)]));
  const [alongsFt, rightsFt] = [numbersOf(obstacles, 'alongFt'), numbersOf(obstacles, 'rightFt')];
  const from = (kind: string): Float64Array => {
    const [alongFt, rightFt] = positionOf(facilities, kind) ?? [NaN, NaN];
    const distancesFt = new Float64Array(alongsFt.length);
    for (let i = 0; i < distancesFt.length; i++)
      distancesFt[i] =
        Math.round(10 * Math.sqrt((alongsFt[i]! - alongFt) ** 2 + (rightsFt[i]! - rightFt) ** 2)) / 10;
    return distancesFt;
  };
  const degrees = (axis: 0 | 1): Column =>
    tableOf(obstacles)?.[axis ? 'lats' : 'lons'] ??
    obstacles.features.map(({ geometry }) => geometry.coordinates[axis] as number);
  return csvOfColumns({
    ...fields(
      'sourceId',
      'kind',
      'role',
      'description',
      'surface',
      'penetrationFt',
      'accuracyCode',
      'accuracyFt',
    ),
    ...fields('topElevationFt', 'surfaceElevationFt', 'alongFt', 'rightFt'),
    fromThresholdFt: from('threshold'),
    fromGlideSlopeFt: from('glide-slope'),
    fromLocalizerFt: from('localizer'),
    lat: degrees(1),
    lon: degrees(0),
    ...fields('source'),
  });
}
