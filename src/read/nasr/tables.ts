import { groupBy, unique } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { baseName, extensionOf, joinPath, readWhole, type ByteSource, type Files } from '../../base/files.js';
import { list, quote } from '../../base/format.js';
import { LIMITS } from '../../base/limits.js';
import { openCsvTable } from '../csv-table.js';
import { parseNumber } from '../numbers.js';
import { decodeText } from '../text.js';
import { openZip } from '../zip.js';

const PLACE = ['LAT_DECIMAL', 'LONG_DECIMAL'];
const COMPONENT = ['ARPT_ID', 'RWY_END_ID', 'COMPONENT_STATUS', ...PLACE];

/** The columns that each table must have. */
const COLUMNS = {
  APT_BASE: ['ARPT_ID'],
  APT_RWY: ['ARPT_ID', 'RWY_ID', 'RWY_WIDTH'],
  APT_RWY_END: ['ARPT_ID', 'RWY_ID', 'RWY_END_ID', 'RWY_END_ELEV', 'DISPLACED_THR_LEN', ...PLACE],
  ILS_BASE: [...COMPONENT, 'ILS_LOC_ID', 'SYSTEM_TYPE_CODE', 'CATEGORY'],
  ILS_GS: [...COMPONENT, 'G_S_ANGLE'],
  ILS_MKR: [...COMPONENT, 'ILS_COMP_TYPE_CODE', 'MKR_FAC_TYPE_CODE'],
  ILS_DME: COMPONENT,
  ILS_RMK: ['ARPT_ID', 'RWY_END_ID', 'REMARK'],
};
/** Those that are used if a table has them. No others are kept. */
const OPTIONAL =
  /^(EFF_DATE|ICAO_ID|ELEV|TWR_TYPE_CODE|RWY_LEN|SURFACE_TYPE_CODE|APCH_LGT_SYSTEM_CODE|FAR_PART_77_CODE|(LAT|LONG)_DISPLACED_THR_DECIMAL|DISPLACED_THR_ELEV|SITE_ELEVATION|(LOC|G_S)_FREQ|APCH_BEAR|MAG_VAR(_HEMIS)?|CHANNEL)$/;

export type TableName = keyof typeof COLUMNS;
const TABLE_NAMES = Object.keys(COLUMNS) as TableName[];

export class NasrRow {
  constructor(
    private readonly table: { file: string; columns: string[] },
    private readonly line: number,
    private readonly cells: string[],
  ) {}

  /** In upper case; empty where the column is absent. */
  text(column: string): string {
    const text = this.cells[this.table.columns.indexOf(column)]?.toUpperCase() ?? '';
    // A data frame saves runway 12 as 12.0.
    return column === 'RWY_END_ID' ? text.replace(/\.0+$/, '') : text;
  }

  number(column: string): number | undefined {
    const text = this.text(column);
    if (text === '') return undefined;
    // Degrees never reach a thousand, so a comma in them is a decimal mark.
    const value = parseNumber(column.endsWith('_DECIMAL') ? text.replace(',', '.') : text);
    if (Number.isFinite(value)) return value;
    const problem = `${column} ${quote(text)} is not clearly one number. Use the file as FAA publishes it.`;
    throw new InputError(problem, { file: this.table.file, place: `line ${this.line}` });
  }
}

/** A table's rows by airport. */
export type Table = Map<string, NasrRow[]>;

async function readTable(source: ByteSource, name: TableName): Promise<Table> {
  const file = source.name;
  const { text } = decodeText(await readWhole(source, LIMITS.textBytes), file);
  const standard = (cells: string[]): string[] =>
    cells.map((cell) => cell.toUpperCase().replace(/[\s-]+/g, '_'));
  const csv = openCsvTable(text, file, (cells) => standard(cells).includes('ARPT_ID'));
  const header = standard(csv.header.cells);
  const missing = COLUMNS[name].filter((column) => !header.includes(column));
  if (missing.length > 0) {
    throw new InputError(`it has no column ${list(missing)}. Use the file as FAA publishes it.`, { file });
  }
  const shared = { file, columns: [...COLUMNS[name], ...header.filter((each) => OPTIONAL.test(each))] };
  const indices = shared.columns.map((column) => header.indexOf(column));
  const needed = Math.max(...indices) + 1;
  const rows = csv.records.map(({ line, cells }) => {
    if (cells.length < needed || cells.slice(header.length).some((cell) => cell.trim())) {
      const problem = `it has ${cells.length} cells under a header of ${header.length}. Is the file cut short? Download it again.`;
      throw new InputError(problem, { file, place: `line ${line}` });
    }
    const kept = indices.map((index) => cells[index]?.trim() ?? '');
    return new NasrRow(shared, line, kept);
  });
  return groupBy(rows, (row) => row.text('ARPT_ID'));
}

type Found = Map<TableName, { source: ByteSource; diskPath: string }>;

/** FAA's download holds a folder or a zip of CSV files, and may hold one of changes, whose tables have the same names. */
const mayHoldTables = (name: string): boolean =>
  /csv[^.]*$|(csv|apt|ils|nasr|subscription).*\.zip$/i.test(name.replace(/\.csv$/i, '')) &&
  !/ch(an)?g/i.test(name);

/** Adds the tables in a folder or a zip, and then those deeper in. `diskPath` is the outermost zip, once inside one. */
async function search(
  files: Files,
  path: string,
  found: Found,
  depth: number,
  diskPath?: string,
): Promise<void> {
  const isZip = extensionOf(path) === 'zip';
  const names = diskPath ? undefined : await files.list(path);
  const zip = isZip && !names ? await openZip(await files.open(path)) : undefined;
  const paths = zip?.paths ?? names?.map((name) => joinPath(path, name)) ?? [];
  diskPath ??= zip && path;
  for (const name of TABLE_NAMES) {
    const matches = paths.filter((each) => baseName(each).toUpperCase() === `${name}.CSV`);
    if (matches.length > 1)
      throw new InputError(`it holds ${list(matches, 4)}. Give the files of one cycle.`, { file: diskPath });
    if (matches[0] && !found.has(name))
      found.set(name, { source: await (zip ?? files).open(matches[0]), diskPath: diskPath ?? matches[0] });
  }
  for (const inner of paths.filter((each) => mayHoldTables(baseName(each))))
    if (found.size < TABLE_NAMES.length && depth > 0)
      await search(zip ?? files, inner, found, depth - 1, diskPath);
}

/** The NASR tables in a folder or zip, and the files they came from. The ILS tables may be absent. */
export async function readTables(
  files: Files,
  path: string,
): Promise<{ tables: Partial<Record<TableName, Table>>; paths: string[] }> {
  if (!(await files.list(path)) && extensionOf((await files.open(path)).name) !== 'zip')
    throw new InputError('give the folder or the zip that holds the NASR CSV files.', { file: path });
  const found: Found = new Map();
  await search(files, path, found, 3);
  // Without one of these, a glide slope that exists would be reported as absent.
  const needed = TABLE_NAMES.filter(
    (name) => name.startsWith('APT') || (found.has('ILS_BASE') && name !== 'ILS_RMK'),
  );
  const missing = needed.filter((name) => !found.has(name)).map((name) => `${name}.csv`);
  if (missing.length > 0) {
    throw new InputError(
      `it has no ${list(missing)}. Give FAA's NASR subscription in CSV form, with its APT and ILS files.`,
      { file: path },
    );
  }
  const tables: Partial<Record<TableName, Table>> = {};
  for (const [name, { source }] of found) tables[name] = await readTable(source, name);
  return { tables, paths: unique([...found.values()].map((table) => table.diskPath)) };
}
