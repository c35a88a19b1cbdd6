import { describe, expect, it } from 'vitest';
import { pointsOf, readAll, refusal, workbook, zip } from '../fixtures.js';

const at = (x, y) => [[expect.closeTo(x, 7), expect.closeTo(y, 7)]];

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
      bytes: workbook({ A: SHEET }, '<row><c r="XFD1"><v>1</v></c></row>'.repeat(1600)),
      says: /limit of 25,000,000 cells/,
    },
  ])('is refused when $name', async ({ bytes, says }) => {
    expect(await refusal(readAll({ 'a.xlsx': bytes }))).toMatch(says);
  });

  it('needs no "layer" for its one table, and keeps the notes on other sheets', async () => {
    const { rows, layer } = await readAll({
      'a.xlsx': workbook({ Cover: [['Job', 1234], ['NAVD 88']], Points: SHEET }),
    });
    expect([rows.length, layer.remarks]).toEqual([1, expect.stringContaining('NAVD 88')]);
    const other = workbook({
      Points: SHEET,
      More: [
        ['Station', 'Offset'],
        [1200, 40],
      ],
    });
    expect(await refusal(readAll({ 'a.xlsx': other }))).toMatch(/"Points" and "More"/);
  });

  it('takes cells with no address, and a stray one far below on every sheet', async () => {
    const others = Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`S${i}`, []]));
    const far = "<row r='1048576'><c r='W1048576'><v>1</v></c></row>";
    expect((await readAll({ 'a.xlsx': workbook({ A: SHEET, ...others }, far) })).rows).toHaveLength(1);
    const bare = '<row><c t="str"><v>B</v></c><c><v>47</v></c><c><v>-114.5</v></c><c><f>1+2</f></c></row>';
    const { rows } = await readAll({ 'a.xlsx': workbook({ A: SHEET }, bare) });
    expect(rows[1]).toMatchObject({
      number: 5,
      geometries: [{ points: [[-114.5, 47]] }],
      values: { 'Top (ft)': '=?' },
    });
  });

  it.each([
    [27.432, '0.0 "m"', '27.432 m'],
    [90, '#,##0\\ \\f\\t;[Red]-#,##0', '90 ft'],
    [90, "0\\'", "90 '"],
    [27.432, 'General" meters AGL"', '27.432 meters'],
    [1090.25, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)', '1090.25'],
    [1090, '0" MSL"', '1090'],
    [120, '0.00E+00', '120'],
    [45_292, '[$-409]d\\-mmm\\-yy;@', '2024-01-01T00:00:00.000Z'],
  ])('reads %d in the format %s as %s', async (value, format, text) => {
    const bytes = workbook({
      A: [
        ['Lat', 'Lon', 'Top'],
        [46.925, -114.125, { value, format }],
      ],
    });
    expect((await readAll({ 'a.xlsx': bytes })).rows[0].values.Top).toBe(text);
  });

  it.each([
    [46.925 / 24, `[h]"°"mm"'"ss.00\\"`, -114.125 / 24, `[h]"°"mm"'"ss.00\\"`],
    [46.925 / 24, '[h]:mm:ss" N"', 114.125 / 24, '[h]:mm:ss" W"'],
    [46.925, '0.0000"°N"', 114.125, '0.0000"°W"'],
    [46.925, '0.0°"N";0.0°"S"', -114.125, '0.0°"E";0.0°"W"'],
    [465_530, `00°00\\'00\\"\\N`, 1_140_730, `000°00\\'00\\"\\W`],
  ])('reads the angle %d in the format %s', async (lat, latFormat, lon, lonFormat) => {
    const row = [
      { value: lat, format: latFormat },
      { value: lon, format: lonFormat },
    ];
    const layer = await readAll(
      { 'a.xlsx': workbook({ A: [['Lat', 'Lon'], row] }) },
      { near: { lat: 47, lon: -114 } },
    );
    expect(pointsOf(layer)).toEqual(at(-114.125, 46.925));
  });

  it('is read inside a zip', async () => {
    expect((await readAll({ 'a.zip': zip({ 'a.xlsx': workbook({ A: SHEET }) }) })).format).toBe('XLSX');
  });
});

it.each([
  ['"approx. "0" m"', '27 m'],
  ['0.0\\ [$m]', '27 m'],
  ['0" M.S.L."', '27'],
])('the format %s shows 27 as %s', async (format, shown) => {
  const rows = [
    ['lat', 'lon', 'agl'],
    [46.9, -114.1, { value: 27, format }],
  ];
  expect((await readAll({ 'a.xlsx': workbook({ A: rows }) })).rows[0].values.agl).toBe(shown);
});
