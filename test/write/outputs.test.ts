import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { layerOfTable } from '../../layers/index.js';
import { memoryFiles, runStudy } from '../../src/index.js';
import { csvOf, obstaclesCsv } from '../../src/write/csv.js';
import { geoJsonOf, readableJson } from '../../src/write/geojson.js';
import { mapDataOf } from '../../src/write/map-page.js';
import { surveyObstacles } from '../../src/write/obstacle-survey.js';
import { bytesOf } from '../../src/write/output-file.js';
import { shadedImages } from '../../src/write/png.js';
import { reportHtml } from '../../src/write/report/index.js';
import { verdictOf } from '../../src/write/verdict.js';
import { seeded } from '../support/shared-data.js';

const text = (pieces) => Buffer.from(bytesOf(pieces)).toString();
const rowsOf = (pieces, header = false) =>
  Papa.parse(text(pieces).slice(1, -2), { header, delimiter: ',', newline: '\r\n' }).data;

const threshold = { lat: 39.5, lon: -100, elevationFt: 100 };
const runway = { id: '09', threshold, stopEnd: { ...threshold, lon: -99.975 } };
const withObstacles = (rows, more = {}) =>
  runStudy(
    {
      runway,
      glideSlope: { alongFt: 1000, rightFt: -400, type: 'capture-effect' },
      features: [{ path: 'o.csv', role: 'obstacle', unit: 'ft' }],
      ...more,
    },
    { files: memoryFiles({ 'o.csv': Papa.unparse({ fields: ['id', 'lat', 'lon', 'top'], data: rows }) }) },
  );

describe('CSV', () => {
  test('any text comes back from a CSV reader, and none starts a formula', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'=+-@",;\n\r\t aé') });
    fc.assert(
      fc.property(fc.tuple(cell, cell), (row) => {
        const [, read] = rowsOf(csvOf(['a', 'b'], [{ a: row[0], b: row[1] }]));
        expect(read.map((each) => each.replace(/^'/, ''))).toEqual(row);
        for (const each of read) expect(each).not.toMatch(/^\s*[=+\-@]/);
      }),
      seeded(300),
    );
  });

  test('a negative number stays a number', () => {
    expect(text(csvOf(['a'], [{ a: -1.5 }]))).toBe('\ufeffa\r\n-1.5\r\n');
  });

  test('obstacles are listed with their distances from the threshold and the antenna', async () => {
    const [row] = rowsOf(obstaclesCsv(await withObstacles([['=1+1', 39.5, -100, 130]])), true);
    expect(row).toMatchObject({
      sourceId: "'=1+1",
      kind: 'penetration',
      penetrationFt: '30',
      fromThresholdFt: '0',
    });
    expect(Number(row.fromGlideSlopeFt)).toBeCloseTo(Math.hypot(1000, 400), 1);
  });
});

test('JSON reads back as it was, whatever its text holds', () => {
  const tricky = fc.oneof(fc.jsonValue(), fc.constant({ a: '{\n  "x": 1\n}', b: [1, 2e21, null] }));
  fc.assert(
    fc.property(
      tricky,
      (value) => void expect(JSON.parse(readableJson(value))).toEqual(JSON.parse(JSON.stringify(value))),
    ),
    seeded(),
  );
});

test('a layer is whole GeoJSON at any size', () => {
  for (const length of [0, 1, 500, 1001]) {
    const features = Array.from({ length }, (_, id) => ({ type: 'Feature', id: String(id) }));
    expect(JSON.parse(text(geoJsonOf('x', { features }))).features).toEqual(features);
  }
});

test('the quick writer of points gives the bytes that JSON.stringify gives', () => {
  const decimal = fc
    .tuple(fc.integer(), fc.constantFrom(1, 100, 1e8, 1e13))
    .map(([whole, scale]) => whole / scale);
  const number = fc.oneof(decimal, fc.double({ noDefaultInfinity: true }), fc.constant(NaN));
  const other = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('a', 'b"', null, true));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(decimal, decimal, other, number, other), { maxLength: 300, size: 'max' }),
      (rows) => {
        const numbers = (k) => Float64Array.from(rows, (row) => row[k]);
        const columns = { a: rows.map((row) => row[2]), b: numbers(3), c: rows.map((row) => row[4]) };
        const features = rows.map(([lon, lat, a, b, c], i) => ({
          type: 'Feature',
          id: `x.${i + 1}`,
          geometry: { type: 'Point', coordinates: [lon, lat] },
          properties: { a, b, c },
        }));
        const table = layerOfTable({ idPrefix: 'x.', lons: numbers(0), lats: numbers(1), columns });
        expect(text(geoJsonOf('x', table))).toBe(text(geoJsonOf('x', { features })));
        expect(JSON.stringify(table.features)).toBe(JSON.stringify(features));
      },
    ),
    seeded(40),
  );
});

test('what a program does to the obstacles is what gets written', async () => {
  const result = await withObstacles([
    ['A', 39.5, -100, 130],
    ['B', 39.5, -100, 140],
  ]);
  result.layers.obstacles.features.shift();
  expect(rowsOf(obstaclesCsv(result), true).map(({ sourceId }) => sourceId)).toEqual(['B']);
  expect(structuredClone(result).layers.obstacles.features).toHaveLength(1);
});

test('the worst features are those that a plain sort gives', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -5, max: 5 })),
      fc.integer({ min: 1, max: 8 }),
      (margins, most) => {
        const worst = surveyObstacles({
          features: margins.map((penetrationFt) => ({ properties: { kind: 'clear', penetrationFt } })),
        }).worst(most);
        expect(worst.map(({ properties }) => properties.penetrationFt)).toEqual(
          margins.toSorted((a, b) => b - a).slice(0, most),
        );
      },
    ),
    seeded(),
  );
});

test('a map of too many obstacles keeps the worst, and says so', async () => {
  const rows = Array.from({ length: 4000 }, (_, i) => [`T${i}`, 39.51, -99.99, 100 + i / 10]);
  const { result, notices } = mapDataOf(await withObstacles(rows), []);
  expect(result.layers.obstacles.features.at(-1).properties.sourceId).toBe('T3999');
  expect(notices).toEqual([
    `The map shows the worst ${result.layers.obstacles.features.length.toLocaleString('en-US')} of the 4,000 features in obstacles.geojson.`,
  ]);
});

test("a hillshade's PNG holds its rows", () => {
  const hillshade = { width: 3, height: 2, shades: Uint8Array.of(0, 1, 2, 3, 4, 255), corners: [] };
  const png = Buffer.from(shadedImages({ hillshades: () => [hillshade] })[0].png);
  const start = png.indexOf('IDAT');
  expect([...inflateSync(png.subarray(start + 4, start + 4 + png.readUInt32BE(start - 4)))]).toEqual([
    0, 0, 1, 2, 0, 3, 4, 255,
  ]);
});

describe('the report', () => {
  test('never calls a site with open rules compliant', () => {
    const verdict = (...statuses) =>
      verdictOf(statuses.map((status) => ({ status, level: 'must', waitsFor: [] }))).status;
    expect([
      verdict('pass', 'not-applicable'),
      verdict('pass', 'not-assessed'),
      verdict('inconclusive'),
      verdict('pass', 'fail'),
    ]).toEqual(['pass', 'inconclusive', 'inconclusive', 'fail']);
  });

  test('opens with the failed MUSTs, and lists the dimensions to confirm', async () => {
    const html = reportHtml(
      await withObstacles([], {
        features: [],
        glideSlope: { alongFt: 1000, rightFt: 700, type: 'null-reference' },
        criteria: { 'jetBlast.radiusFt': 700 },
      }),
    );
    const opening = html.slice(0, html.indexOf('<nav>'));
    expect(opening).toContain('The site fails 1 requirement');
    expect(opening).toMatch(/650 ft[^]*change proposal/);
    expect(html.slice(html.indexOf('id="dimensions"'))).toMatch(
      /Unverified[^]*localizer\.critical\.I\.lengthFt[^]*Constructed[^]*Overridden[^]*jetBlast\.radiusFt/,
    );
  });

  test.each([
    [
      'no elevations',
      { runway: { threshold: { lat: 39.5, lon: -100 }, stopEnd: { lat: 39.52, lon: -100 } } },
    ],
    ['no glide slope', { glideSlope: null }],
    ['an end-fire', { glideSlope: { type: 'end-fire' } }],
    ['markers alone', { analyses: ['markers'] }],
  ])('has no hole in it with %s', async (_, more) => {
    const html = reportHtml(await withObstacles([['Mast', 39.5, -100.01, 400]], more));
    expect(html).toContain('Site plan');
    expect(html.match(/.{0,40}(NaN|undefined|Infinity|>null<|\[object).{0,40}/g)).toBeNull();
  });
});
