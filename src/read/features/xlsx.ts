// An Excel workbook (ECMA-376). docs/internals/libraries.md says why no library reads it.
import { InputError } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import type { CsvRow } from '../csv-table.js';
import { decode } from '../text.js';
import { childText, elementsIn, walkXml, type Visitors, type XmlElement } from '../xml.js';
import { isZip, openZip, type Zip } from '../zip.js';
import { holdsTable } from './csv-notes.js';
import { readCsv } from './csv.js';
import { checkCount, counter, type Dataset, type ReadOptions } from './layer.js';
import { builtInFormat, numberWriter } from './xlsx-formats.js';

type Attributes = XmlElement['attributes'];

/** rPh holds only the pronunciation. */
const runsOf = (element: XmlElement): string =>
  elementsIn(element, ['t', 'rPh']).reduce((all, { name, text }) => (name === 't' ? all + text : all), '');

/** Only the rows that hold something, so that a stray cell far below costs one row. */
async function readSheets(zip: Zip, file: string): Promise<{ name: string; rows: CsvRow[] }[]> {
  let bytes = 0;
  async function walk(path: string | undefined, wanted: Visitors): Promise<void> {
    if (path === undefined) return;
    const part = await zip.open(path);
    if ((bytes += part.sizeBytes) > LIMITS.textBytes) {
      const problem = `the workbook unpacks to over the limit of ${LIMITS.textBytes / 2 ** 20} MB. Save the sheet as CSV.`;
      throw new InputError(problem, { file });
    }
    walkXml(decode(await part.read(0, part.sizeBytes)).text, part.name, wanted);
  }

  const [parts, listed]: [Attributes[], Attributes[]] = [[], []];
  await walk('xl/_rels/workbook.xml.rels', { Relationship: ({ attributes }) => parts.push(attributes) });
  const pathOf = (test: (part: Attributes) => unknown): string | undefined =>
    parts.find(test)?.Target?.replace(/^\/?/, (root) => (root ? '' : 'xl/'));
  let is1904 = false;
  await walk('xl/workbook.xml', {
    workbookPr: ({ attributes }) => (is1904 = /1|true/.test(attributes.date1904 ?? '')),
    sheet: ({ attributes }) => listed.push(attributes),
  });

  const [stylesPath, stringsPath] = ['/styles', '/sharedStrings'].map((end) =>
    pathOf(({ Type }) => Type?.endsWith(end)),
  );
  const formats = new Map<string | undefined, string | undefined>();
  /** By a cell's style. */
  const writers: ((value: number) => string)[] = [];
  await walk(stylesPath, {
    numFmt: ({ attributes, parent }) =>
      parent!.name === 'numFmts' && formats.set(attributes.numFmtId, attributes.formatCode),
    xf: ({ attributes: { numFmtId }, parent }) =>
      parent!.name === 'cellXfs' &&
      writers.push(numberWriter(formats.get(numFmtId) ?? builtInFormat(Number(numFmtId)), is1904)),
  });
  const strings: string[] = [];
  await walk(stringsPath, { si: (element) => checkCount('cells', strings.push(runsOf(element)), file) });

  function textOf(cell: XmlElement): string {
    const { t: type = 'n', s: style = '0' } = cell.attributes;
    const value = childText(cell, 'v') || runsOf(cell);
    // A formula that was never worked out stands as it is, so that it is not taken for an empty cell.
    if (!value) return type !== 'str' && childText(cell, 'f') !== undefined ? '=?' : '';
    if (type === 'b') return String(value === '1');
    if (type === 'n') return (writers[Number(style)] ?? String)(Number(value));
    const text = type === 's' ? strings[Number(value)] : value;
    if (text === undefined) throw new InputError('the workbook is damaged. Save it again.', { file });
    return text.replace(/(_x000D_|[\r\n])+/g, ' ');
  }

  const countCells = counter('cells', file);
  const sheets = [];
  for (const { name = '', ...attributes } of listed) {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const rows: CsvRow[] = [];
    let line = 0;
    await walk(pathOf(({ Id }) => Id === id) ?? name, {
      row({ attributes, children }) {
        line = Number(attributes.r ?? line + 1);
        const cells: string[] = [];
        let column = 0;
        for (const cell of children) {
          // Without an address, a cell follows the one before it.
          const letters = [...(/^[A-Z]+/.exec(cell.attributes.r ?? '')?.[0] ?? '')];
          column = letters.reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0) || column + 1;
          const shown = textOf(cell);
          if (!shown.trim()) continue;
          countCells(Math.max(1, column - cells.length));
          while (cells.length < column) cells.push('');
          cells[column - 1] = shown;
        }
        if (cells.length > 0) checkCount('features', rows.push({ line, cells }), file);
      },
    });
    if (rows.length > 0) sheets.push({ name, rows });
  }
  return sheets;
}

/** Each sheet that holds a table is a layer. */
export async function openWorkbook(source: ByteSource, options: ReadOptions): Promise<Dataset> {
  const file = source.name;
  const head = await source.read(0, 4);
  const zip = isZip(head) ? await openZip(source) : undefined;
  if (!zip?.paths.includes('xl/workbook.xml')) {
    const cause =
      head[0] === 0xd0 ? 'the workbook has a password, or is an old .xls' : 'this is not an Excel workbook';
    throw new InputError(`${cause}. Save it as .xlsx with no password, or as CSV.`, { file });
  }
  const filled = await readSheets(zip, file);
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
