// An Excel workbook (ECMA-376). docs/internals/libraries.md says why no library reads it.
import { SaxesParser } from 'saxes';
import { InputError, messageOf } from '../../base/errors.js';
import { type ByteSource } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import type { CsvRow } from '../csv-table.js';
import { decode } from '../text.js';
import { isZip, openZip, type Zip } from '../zip.js';
import { holdsTable } from './csv-notes.js';
import { readCsv } from './csv.js';
import { checkCount, type Dataset, type ReadOptions } from './layer.js';
import { builtInFormat, numberWriter } from './xlsx-formats.js';

type Attributes = Record<string, string | undefined>;
/** Called as each element closes. Names have no prefix. */
type Visit = (name: string, attributes: Attributes, text: string, parent: string | undefined) => void;

class Workbook {
  private readonly strings: string[] = [];
  /** By a cell's style. */
  private readonly writers: ((value: number) => string)[] = [];
  private bytes = 0;
  private cells = 0;

  constructor(
    private readonly zip: Zip,
    private readonly file: string,
  ) {}

  async sheets(): Promise<{ name: string; rows: CsvRow[] }[]> {
    const parts: Attributes[] = [];
    await this.walk('xl/_rels/workbook.xml.rels', (_, attributes) => parts.push(attributes));
    const pathOf = (test: (part: Attributes) => unknown): string | undefined =>
      parts
        .find(test)
        ?.Target?.replace(/^(?!\/)/, '/xl/')
        .slice(1);
    const listed: { name: string; path: string }[] = [];
    let is1904 = false;
    await this.walk('xl/workbook.xml', (name, attributes) => {
      is1904 ||= /1|true/.test(attributes.date1904 ?? '');
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      if (name === 'sheet') listed.push({ name: attributes.name!, path: pathOf(({ Id }) => Id === id)! });
    });

    const formats = new Map<string | undefined, string | undefined>();
    const [styles, strings] = ['/styles', '/sharedStrings'].map((end) =>
      pathOf(({ Type }) => Type?.endsWith(end)),
    );
    await this.walk(styles, (name, { numFmtId, formatCode }, _, parent) => {
      if (parent === 'numFmts') formats.set(numFmtId, formatCode);
      if (name === 'xf' && parent === 'cellXfs')
        this.writers.push(numberWriter(formats.get(numFmtId) ?? builtInFormat(Number(numFmtId)), is1904));
    });
    let runs = '';
    await this.walk(strings, (name, _, text, parent) => {
      // rPh holds the pronunciation.
      if (name === 't' && parent !== 'rPh') runs += text;
      if (name !== 'si') return;
      checkCount('cells', this.strings.push(runs), this.file);
      runs = '';
    });
    const sheets = [];
    for (const { name, path } of listed) sheets.push({ name, rows: await this.rows(path ?? name) });
    return sheets;
  }

  /** Only the rows that hold something, so that a stray cell far below costs one row. */
  private async rows(path: string): Promise<CsvRow[]> {
    const rows: CsvRow[] = [];
    let [line, column, cells, value] = [0, 0, [] as string[], ''];
    await this.walk(path, (name, { r, s, t }, text, parent) => {
      // A formula that was never worked out stands as it is, so that it is not taken for an empty cell.
      if (name === 'f' && parent === 'c') value = '=?';
      else if (name === 'v' && (text || value !== '=?')) value = text;
      else if (name === 't' && parent !== 'rPh') value += text;
      else if (name === 'c') {
        // Without an address, a cell follows the one before it.
        const letters = /^[A-Z]+/.exec(r ?? '')?.[0];
        column = letters
          ? [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0)
          : column + 1;
        const shown = value && this.textOf(value, t, s);
        value = '';
        if (!shown.trim()) return;
        checkCount('cells', (this.cells += Math.max(1, column - cells.length)), this.file);
        while (cells.length < column) cells.push('');
        cells[column - 1] = shown;
      } else if (name === 'row') {
        line = r ? Number(r) : line + 1;
        if (cells.length > 0) checkCount('features', rows.push({ line, cells }), this.file);
        [column, cells] = [0, []];
      }
    });
    return rows;
  }

  private textOf(value: string, type = 'n', style = '0'): string {
    if (type === 'b') return String(value === '1');
    if (type === 'n' && value !== '=?') return (this.writers[Number(style)] ?? String)(Number(value));
    if (type === 'str' && value === '=?') return '';
    return (type === 's' ? this.strings[Number(value)]! : value).replace(/(_x000D_|[\r\n])+/g, ' ');
  }

  private async walk(path: string | undefined, visit: Visit): Promise<void> {
    if (path === undefined) return;
    const part = await this.zip.open(path);
    if ((this.bytes += part.sizeBytes) > LIMITS.textBytes) {
      const problem = `the workbook unpacks to over the limit of ${LIMITS.textBytes / 2 ** 20} MB. Save the sheet as CSV.`;
      throw new InputError(problem, { file: this.file });
    }
    const parser = new SaxesParser({ position: false });
    const open: string[] = [];
    let text = '';
    parser.on('opentagstart', ({ name }) => {
      if (open.push(name.slice(name.indexOf(':') + 1)) > LIMITS.nesting) throw new Error('nested too deep');
      text = '';
    });
    parser.on('text', (more) => (text += more));
    parser.on('cdata', (more) => (text += more));
    parser.on('closetag', ({ attributes }) =>
      visit(open.pop()!, attributes as Attributes, text, open.at(-1)),
    );
    parser.write(decode(await part.read(0, part.sizeBytes)).text).close();
  }
}

/** Each sheet that holds a table is a layer. */
export async function openWorkbook(source: ByteSource, options: ReadOptions): Promise<Dataset> {
  const file = source.name;
  const head = await source.read(0, 4);
  if (!isZip(head)) {
    const cause =
      head[0] === 0xd0 ? 'the workbook has a password, or is an old .xls' : 'this is not an Excel workbook';
    throw new InputError(`${cause}. Save it as .xlsx with no password, or as CSV.`, { file });
  }
  const zip = await openZip(source);
  if (!zip.paths.includes('xl/workbook.xml'))
    throw new InputError('this is a zip, but not an Excel workbook. Save it as .xlsx or as CSV.', { file });
  const sheets = await new Workbook(zip, file).sheets().catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    const problem = `the workbook is damaged (${messageOf(error)}). Save it again, or save the sheet as CSV.`;
    throw new InputError(problem, { file });
  });
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) throw new InputError('every sheet of the workbook is empty.', { file });
  const tables = filled.filter(
    ({ name, rows }) => name === options.layer || holdsTable(rows.map(({ cells }) => cells)),
  );
  const layers = tables.length > 0 ? tables : filled;
  // A sheet of notes may give the datum or the unit, unless it is unclear which table it speaks of.
  const notes = filled.flatMap((sheet) => (layers.length > 1 || layers.includes(sheet) ? [] : sheet.rows));
  return {
    format: 'XLSX',
    layers: layers.map(({ name, rows }) => ({
      name,
      open: () => readCsv(rows, filled.length > 1 ? `${file}/${name}` : file, options, notes),
    })),
  };
}
