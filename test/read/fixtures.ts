import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { memoryFiles } from '../../src/base/files.js';
import { readFeatures } from '../../src/read/features/index.js';

/** Missoula's runway 12, as NASR has it. */
export const THRESHOLD = { lat: 46.92484441, lon: -114.10655938 };
export const STOP_END = { lat: 46.90794244, lon: -114.07764013 };

export const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
export const latin1 = (text) => Buffer.from(text, 'latin1');

export const zip = (contents, options = {}) =>
  zipSync(
    Object.fromEntries(
      Object.entries(contents).map(([name, c]) => [name, typeof c === 'string' ? strToU8(c) : c]),
    ),
    options,
  );

export const geoJson = (features, more = {}) =>
  JSON.stringify({
    type: 'FeatureCollection',
    ...more,
    features: features.map(([type, coordinates, properties = {}]) => ({
      type: 'Feature',
      properties,
      geometry: type && { type, coordinates },
    })),
  });

/** The message of the InputError that the work must end in. */
export async function refusal(work) {
  const error = await Promise.resolve()
    .then(() => (typeof work === 'function' ? work() : work))
    .then(
      () => 'no error',
      (thrown) => thrown,
    );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export function plainRows(layer) {
  return Array.from(layer.rows(), (row) => ({
    number: row.number,
    geometries: row.geometries,
    values: Object.fromEntries(layer.fields.map((name, i) => [name, row.value(i)])),
  }));
}

/** Reads the first of `contents` to its end. */
export async function readAll(contents, options = {}) {
  const read = await readFeatures(memoryFiles(contents), Object.keys(contents)[0], options);
  return { ...read, rows: plainRows(read.layer), warnings: read.layer.warnings };
}

export const pointsOf = ({ rows }) => rows.flatMap((row) => row.geometries.flatMap((g) => g.points));

const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);
const words = (values) => Buffer.from(Int32Array.from(values).buffer);
const bigWords = (values) => words(values).swap32();

/** After Esri's technical description. A shape is a point or a list of parts; boxes and ranges are left zero. */
function shapeRecord(type, shape) {
  if (shape === null) return words([0]);
  if (type % 10 === 1) return Buffer.concat([words([type]), doubles(shape)]);
  const points = shape.flat();
  const starts = shape.map((_, i) => shape.slice(0, i).flat().length);
  return Buffer.concat([
    words([type]),
    doubles([0, 0, 0, 0]),
    words([shape.length, points.length, ...starts]),
    doubles(points.flatMap(([x, y]) => [x, y])),
    doubles(type > 10 ? [0, 0, ...points.map((point) => point[2])] : []),
  ]);
}

/** `fields` are [name, type, width]. Text is written as Latin-1, so that a test can spell any bytes. */
export function dbf(fields, rows, { deleted = [], driver = 0 } = {}) {
  const head = Buffer.alloc(33 + 32 * fields.length);
  head[0] = 3;
  head.writeUInt32LE(rows.length, 4);
  head.writeUInt16LE(head.length, 8);
  head.writeUInt16LE(
    fields.reduce((sum, field) => sum + field[2], 1),
    10,
  );
  head[29] = driver;
  fields.forEach(([name, type, width], i) => {
    head.write(name.padEnd(11, '\0') + type, 32 + 32 * i, 'latin1');
    head[48 + 32 * i] = width;
  });
  head[head.length - 1] = 0x0d;
  const cell = (value, i) => String(value)[fields[i][1] === 'N' ? 'padStart' : 'padEnd'](fields[i][2]);
  const records = rows.map((row, i) => (deleted.includes(i) ? '*' : ' ') + row.map(cell).join(''));
  return Buffer.concat([head, latin1(records.join(''))]);
}

export const WGS84_PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

/** The files of a shapefile in longitude and latitude. */
export function shapefile(
  stem,
  type,
  shapes,
  table = dbf(
    [['ID', 'N', 5]],
    shapes.map((_, i) => [i + 1]),
  ),
) {
  const header = (bytes) =>
    Buffer.concat([bigWords([9994, 0, 0, 0, 0, 0, bytes / 2]), words([1000, type]), Buffer.alloc(64)]);
  const [records, index] = [[], []];
  let at = 100;
  shapes.forEach((shape, i) => {
    const record = shapeRecord(type, shape);
    records.push(bigWords([i + 1, record.length / 2]), record);
    index.push(bigWords([at / 2, record.length / 2]));
    at += 8 + record.length;
  });
  return {
    [`${stem}.shp`]: Buffer.concat([header(at), ...records]),
    [`${stem}.shx`]: Buffer.concat([header(100 + 8 * shapes.length), ...index]),
    [`${stem}.dbf`]: table,
    [`${stem}.prj`]: WGS84_PRJ,
  };
}

/** The least that ECMA-376 asks of a workbook. A cell is text, a number, or `{ value, format }`. `more` ends each sheet. */
export function workbook(sheets, more = '') {
  const formats = ['General'];
  const cell = (given, place) => {
    if (typeof given === 'string') return `<c r="${place}" t="inlineStr"><is><t>${given}</t></is></c>`;
    const style = given.format ? formats.push(given.format) - 1 : 0;
    return `<c r="${place}" s="${style}"><v>${given.value ?? given}</v></c>`;
  };
  const row = (cells, r) =>
    `<row r="${r + 1}">${cells.map((value, c) => cell(value, `${'ABCDEF'[c]}${r + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="${relations}/${type}" Target="${target}"/>`;
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => relation(`r${i}`, 'worksheet', `worksheets/s${i}.xml`)).join('')}${relation('s', 'styles', '/xl/styles.xml')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/s${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}${more}</sheetData></worksheet>`,
      ]),
    ),
    'xl/styles.xml': `<styleSheet><numFmts>${formats.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code.replaceAll('"', '&quot;')}"/>`).join('')}</numFmts><cellXfs>${formats.map((_, i) => `<xf numFmtId="${164 + i}"/>`).join('')}</cellXfs></styleSheet>`,
  });
}
