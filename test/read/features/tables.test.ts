// Tables as surveyors, FAA and Excel lay them out, and the files that are given in their place.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seeded } from '../../support/shared-data.js';
import { latin1, pointsOf, readAll, refusal, THRESHOLD, zip } from '../fixtures.js';

const read = (content, options = {}) => readAll({ 'a.csv': content }, { near: THRESHOLD, ...options });
const at = (x, y, digits = 7) => [[expect.closeTo(x, digits), expect.closeTo(y, digits)]];

// 46°55'30" is 46.925° and 168,930". 114°07'30" is 114.125° and 410,850".
describe('angles', () => {
  it.each([
    'Latitude,Min,Sec,Longitude,Min,Sec\n46,55,30,-114,7,30',
    'Lat,Minutes,Seconds,N/S,Long,Minutes_1,Seconds_1,E/W\n46,55,30,N,114,7,30,W',
    'Lat_D,Lat_M,Lat_S,Lon_D,Lon_M,Lon_S\n46,55,30,-114,7,30',
    'Lat,Min,Sec,Lon,Min,Sec\n46.0,55.0,30.0,-114.0,7.0,30.0',
    'LatD,LonD,LatM,LonM,LatS,LonS\n46,-114,55,7,30,30',
    'Deg Lat,Min Lat,Deg Lon,Min Lon\n46,55.5,-114,7.5',
    'Lat DD,Lat MM,Lat SS,Lon DD,Lon MM,Lon SS\n46,55,30,-114,7,30',
    'Latitude,,,Longitude,,,Top\n46,55,30,-114,7,30,3250',
    'Latitude,,,Longitude,,\nDeg,Min,Sec,Deg,Min,Sec\n46N,55,30,114W,7,30',
    'lat,lon\n168930.0000N,410850.0000W',
    'lat,lon\n168930,-410850',
    'Lat (sec),Lon (sec)\n168930,-410850',
    'lat,lon\n465530N,1140730W',
    'lat,lon\n465530,-1140730',
    'Lat (DD.MMSS),Lon (DD.MMSS)\n46.553,-114.073',
    'LATITUDE,LONGITUTDE\n46-55-30.00N,114-07-30.00W',
    'Latitude,LatitudeS,Longitude,LongitudeS\n46-55-30N,168930N,114-07-30W,410850W',
  ])('are read from %j', async (content) => {
    expect(pointsOf(await read(content))).toEqual(at(-114.125, 46.925));
  });

  it('are read as seconds or as packed, whichever was written, anywhere in the United States', async () => {
    const seconds = (from, to) => fc.integer({ min: from * 3600, max: to * 3600 });
    const packed = (total, width) =>
      [Math.floor(total / 3600), Math.floor(total / 60) % 60, total % 60]
        .map((part, i) => String(part).padStart(i ? 2 : width, '0'))
        .join('');
    await fc.assert(
      fc.asyncProperty(seconds(17, 71), seconds(64, 170), fc.boolean(), async (north, west, isPacked) => {
        const row = isPacked ? `${packed(north, 2)}N,${packed(west, 3)}W` : `${north}.0N,${west}.0W`;
        const near = { lat: north / 3600 + 0.05, lon: -west / 3600 };
        expect(pointsOf(await read(`lat,lon\n${row}`, { near }))).toEqual(at(-west / 3600, north / 3600));
      }),
      seeded(200),
    );
  });

  it.each([
    { content: 'Lat,a,b,Lon,c,d\n46,55,30,-114,7,30', says: /"Lat" holds only whole degrees/ },
    { content: 'Lat,Lon,Min,Sec,Min,Sec\n46,-114,55,30,7,30', says: /whole degrees/ },
    { content: 'Lat,Min,Sec,Lon,Min,Sec\n46,55,,-114,7,30', says: /line 2.*no seconds/ },
    { content: 'Lat,Min,Sec,Lon,Min,Sec\n46,,,-114,7,30', says: /line 2.*no minutes/ },
  ])('are never cut to whole degrees: $content', async ({ content, says }) => {
    expect(await refusal(read(content))).toMatch(says);
  });
});

// PROJ puts Missoula's threshold at 818790.45, 1008974.20 ft in EPSG:2256.
describe("a surveyor's point file", () => {
  it.each([
    { layout: 'PNEZD', content: '101,1008974.20,818790.45,3250.5,MAST,TOP', description: 'MAST,TOP' },
    { layout: 'PENZD', content: '101,818790.45,1008974.20,3250.5,MAST', description: 'MAST' },
    {
      layout: 'spaces',
      content: '# Job 12\nCP1  1008974.20  818790.45  3250.5  TOP OF MAST',
      description: 'TOP OF MAST',
    },
    { layout: 'tabs and a long number', content: '20101\t1008974.20\t818790.45\t3250.5', description: null },
    { layout: 'NEZ', content: '1008974.20,818790.45,3250.5', description: null },
  ])('is read as $layout', async ({ content, description }) => {
    const layer = await read(content, { crs: 'EPSG:2256' });
    expect(pointsOf(layer)).toEqual([[818790.45, 1008974.2]]);
    expect(layer.rows[0].values).toMatchObject({ Z: '3250.5', Description: description });
    const filled = Object.fromEntries(layer.layer.guesses.map(({ key, value }) => [key, value]));
    expect(pointsOf(await read(content, { crs: 'EPSG:2256', ...filled }))).toEqual(pointsOf(layer));
  });

  it('asks for what it cannot tell', async () => {
    expect(await refusal(read('1,1008974.20,818790.45,3250.5'))).toMatch(/Set "crs"/);
    const firstIsBad = '1 n/a 818790.45 3250.5\n2 1008974.20 818790.45 3250.5';
    expect(await refusal(read(firstIsBad, { crs: 'EPSG:2256' }))).toMatch(/line 1.*not a number/);
    const crs = `+proj=tmerc +lat_0=${THRESHOLD.lat} +lon_0=${THRESHOLD.lon} +x_0=50000 +y_0=50000 +ellps=GRS80`;
    expect(await refusal(read('1,50100.25,49800.25,990', { crs }))).toMatch(
      /northing or the easting is first/,
    );
  });
});

it('notices a table that ends in the middle of a row', async () => {
  const whole = 'lat,lon,top,type\n46.9,-114.1,3250,A\n46.9,-114.1,3250,B';
  expect((await read(whole)).layer.unread).toEqual([]);
  expect((await read(whole.slice(0, -3))).layer.unread[0].what).toMatch(/cut short/);
});

/** The least that ECMA-376 asks of a workbook. */
function workbook(sheets, more = '') {
  const cell = (value, place) =>
    typeof value === 'number'
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const row = (cells, r) =>
    `<row r="${r + 1}">${cells.map((value, c) => cell(value, `${'ABCDEF'[c]}${r + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Type="${relations}/worksheet" Target="worksheets/s${i}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/s${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}${more}</sheetData></worksheet>`,
      ]),
    ),
  });
}

describe('a workbook', () => {
  const SHEET = [
    ['Survey, 2024'],
    [],
    ['Name', 'Lat', 'Lon', 'Top\n(ft)'],
    ['A, "B"', 46.925, '114 07 30 W', 3250.125],
  ];

  it('is read as its one filled sheet', async () => {
    const layer = await readAll({ 'a.xlsx': workbook({ Points: SHEET, Sheet2: [] }) });
    expect(pointsOf(layer)).toEqual(at(-114.125, 46.925));
    expect(layer.rows).toMatchObject([{ number: 4, values: { Name: 'A, "B"', 'Top (ft)': '3250.125' } }]);
  });

  it('takes "layer" for the sheet, and names the sheet and row of a fault', async () => {
    const files = { 'a.xlsx': workbook({ Good: SHEET, Bad: [...SHEET, ['C', 'north', -114.1, 1]] }) };
    expect(await refusal(readAll(files))).toMatch(/"Good" and "Bad"/);
    expect((await readAll(files, { layer: 'good', xField: 'Lon', yField: 'Lat' })).rows).toHaveLength(1);
    expect(await refusal(readAll(files, { layer: 'Bad' }))).toMatch(/a.xlsx\/Bad.*row 5/);
  });

  it.each([
    { name: 'cut short', bytes: workbook({ A: SHEET }).slice(0, 500), says: /a.xlsx.*cut short/ },
    { name: 'empty', bytes: workbook({ A: [] }), says: /every sheet/ },
    { name: 'encrypted', bytes: Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0), says: /password/ },
    {
      name: 'too large',
      bytes: workbook({ A: SHEET }, '<row r="1000000"><c r="ZZ1000000"><v>1</v></c></row>'),
      says: /limit of 25,000,000 cells/,
    },
  ])('is refused when $name', async ({ bytes, says }) => {
    expect(await refusal(readAll({ 'a.xlsx': bytes }))).toMatch(says);
  });
});

describe("FAA's obstacle file", () => {
  const line = (type) =>
    `30-000001 O US MT MISSOULA         46 55 30.00N 114 07 30.00W ${type} 1 00050 03240 R 1 A N 2000ANM00001OE C 2018107`;

  it('is read in its older layout', async () => {
    const { rows } = await readAll({ 'a.dat': line('TOWER'.padEnd(12)).replace('000001', '0001  ') });
    expect(rows[0].values).toMatchObject({ TYPE: 'TOWER', AGL: '00050', AMSL: '03240', ACCURACY: '1 A' });
  });

  it('is told from its list of changes', async () => {
    const changes = ['OLD', 'NEW', 'DISMANTLE'].map((action) => action.padEnd(10) + line('TOWER'.padEnd(18)));
    expect(await refusal(readAll({ 'a.dat': changes.join('\n') }))).toMatch(/list of changes.*DOF.DAT/);
  });
});

it.each([
  { path: 'a.csv', content: '<!DOCTYPE html>\n<html lang=en><p>Sign in', says: /web page/ },
  {
    path: 'a.geojson',
    content: '<?xml version="1.0"?><Error><Code>Denied</Code></Error>',
    says: /server's error/,
  },
  {
    path: 'a.geojson',
    content: '{"error":{"code":499,"message":"Token Required"}}',
    says: /"Token Required"/,
  },
  { path: 'a.json', content: '{"type":"Topology","arcs":[]}', says: /TopoJSON/ },
  { path: 'a.json', content: '{"runway":{},"features":[{"path":"b.csv"}]}', says: /this is a study/ },
  { path: 'a.csv', content: '%PDF-1.7\n1 0 obj', says: /PDF/ },
  { path: 'a.csv', content: latin1('\x1f\x8b\x08\0\0x'), says: /not a zip/ },
  { path: 'a.txt', content: 'ncols 2\nnrows 1\ncellsize 1\n1000.25 1000.75', says: /grid of elevations/ },
  { path: 'a.csv', content: 'WKT,name\n"POINT (-114.1 46.9)",A', says: /shapes are written out/ },
  { path: 'a.csv', content: 'version https://git-lfs.github.com/spec/v1\nsize 12', says: /Git LFS/ },
])('names what $content is', async ({ path, content, says }) => {
  expect(await refusal(readAll({ [path]: content }))).toMatch(says);
});
