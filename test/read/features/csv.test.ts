import { describe, expect, it } from 'vitest';
import { latin1, pointsOf, readAll, refusal, utf16 } from '../fixtures.js';

const read = (content, options) => readAll({ 'a.csv': content }, options);
const CLEAN = 'id,lat,lon\nCafé,46.925,-114.125\n';

describe('CSV', () => {
  it.each([
    ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['CR alone', CLEAN.replaceAll('\n', '\r')],
    ['UTF-16 with tabs', utf16(CLEAN.replaceAll(',', '\t'))],
    ['Windows-1252', latin1(CLEAN)],
    ['semicolons and decimal commas', 'id;lat;lon\nCafé;46,925;-114,125'],
    ["Excel's sep line", 'sep=|\nid|lat|lon\nCafé|46.925|-114.125'],
    ['aligned columns', 'id    lat     lon\nCafé  46.925  -114.125'],
    ['a title and empty rows', 'Survey, 2024\n,,\n\nid,LATITUDE,Longitude\n,,\nCafé,46.925,-114.125\n,,\n'],
    ['a repeated header', `${CLEAN}id,lat,lon\n`],
    ['degrees, minutes and seconds', 'id,lat,lon\nCafé,46°55\'30"N,114°07\'30"W'],
    [
      'a column for each part',
      'id,lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec,lon_hem\nCafé,46,55,30,114,7,30,W',
    ],
    ['a west longitude column', 'id,Latitude (N),Longitude (W)\nCafé,46.925,114.125'],
    ['x and y', 'id,Y,X\nCafé,46.925,-114.125'],
  ])('reads %s', async (_, content) => {
    const layer = await read(content);
    expect(pointsOf(layer)).toEqual([[expect.closeTo(-114.125, 9), expect.closeTo(46.925, 9)]]);
    expect(layer.rows[0].values.id).toBe('Café');
  });

  it.each([
    'northing,easting\n1011025.205,816706.133',
    'Northing (ft),Easting (ft)\n"1,011,025.205","816,706.133"',
    'N;E\n1 011 025,205;816 706,133',
    'N;E\n1.011.025,205;816.706,133',
  ])('reads northings and eastings: %j', async (content) => {
    expect(pointsOf(await read(content, { crs: 'EPSG:2256' }))).toEqual([[816706.133, 1011025.205]]);
    expect(await refusal(read(content))).toMatch(/eastings and northings. Set "crs"/);
  });

  it('takes the columns that the study names', async () => {
    const content = 'a,b\n46.925,-114.125';
    expect(await refusal(read(content))).toMatch(/no header names the position.*"a" and "b"/);
    expect(pointsOf(await read(content, { xField: 'b', yField: 'A' }))).toEqual([[-114.125, 46.925]]);
  });

  it('tells a line of totals from a point whose name starts with Total', async () => {
    const layer = await read('id,lat,lon\nTotal Station 1,46.925,-114.125\nTotal,46.925,-114.125');
    expect(layer.rows.map((row) => row.geometries.length)).toEqual([1, 0]);
  });

  it('names every bad row by its line', async () => {
    const message = await refusal(
      read('id,lat,lon\n"two\nlines",46.9,-114.1\nB,n/a,-114.1\n\nC,46.9,\nD,46,9,-114,1'),
    );
    expect(message).toMatch(
      /3 rows.*\n.*line 4: lat "n\/a".*\n.*line 6: lon is empty.*\n.*line 7: it has 5 cells/,
    );
  });

  it.each([
    ['an open quote', 'id,lat,lon\n"A,46.9,-114.1\nB,46.9,-114.1\n', /line 2: a quote opens/],
    ['two positions', 'lat,lon,latitude,longitude\n1,2,3,4', /could each be the position/],
    ['an empty file', '\n', /the file is empty/],
    ['too many fields', `lat,lon${',a'.repeat(2000)}\n1,2`, /limit of 2,000 fields/],
    ['too many rows', `lat,lon\n${'1,2\n'.repeat(3_000_001)}`, /limit of 3,000,000 features/],
  ])('refuses %s', async (_, content, message) => {
    expect(await refusal(read(content))).toMatch(message);
  });
});

it('refuses a number that its own comma split, though only an empty cell was pushed out', async () => {
  const table = (top) => ({ 'a.csv': `lat,lon,top,note\n46.9,-114.1,990,\n46.9,-114.1,${top},\n` });
  expect(await refusal(readAll(table('1,090')))).toMatch(/line 3: it has 5 cells/);
  expect((await readAll(table('990,'))).rows).toHaveLength(2);
});

it("records that the far end of a row's line was not read, unless the study picks the columns", async () => {
  const files = { 'a.csv': 'lat,lon,end_lat,end_lon\n46.9,-114.1,46.8,-114.2\n' };
  expect((await readAll(files)).layer.unread[0].what).toContain('"end_lat"');
  expect((await readAll(files, { xField: 'lon', yField: 'lat' })).layer.unread).toEqual([]);
});
