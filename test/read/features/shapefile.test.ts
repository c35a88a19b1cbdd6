import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { memoryFiles } from '../../../src/base/files.js';
import { LIMITS } from '../../../src/base/limits.js';
import { describeFeatures } from '../../../src/read/features/describe.js';
import { readFeatures } from '../../../src/read/features/index.js';
import { seeded } from '../../support/shared-data.js';
import { dbf, pointsOf, readAll, refusal, shapefile, zip } from '../fixtures.js';

const POINTS = [
  [-114, 46],
  [-115, 47],
];
const trees = shapefile('trees', 1, POINTS);
const without = (contents, name) =>
  Object.fromEntries(Object.entries(contents).filter(([key]) => key !== name));
const clockwise = (from, to) => [
  [from, from],
  [from, to],
  [to, to],
  [to, from],
  [from, from],
];

describe('shapefiles', () => {
  it('reads Z, and does not take M for it', async () => {
    expect(pointsOf(await readAll(shapefile('a', 11, [[1, 2, 3, 4]])))).toEqual([[1, 2, 3]]);
    expect(pointsOf(await readAll(shapefile('a', 21, [[1, 2, 4]])))).toEqual([[1, 2]]);
  });

  it('gives each hole to the outline around it, in any order', async () => {
    const [outline, hole, other] = [clockwise(0, 9), clockwise(2, 4).reverse(), clockwise(20, 30)];
    const { rows } = await readAll(shapefile('a', 5, [[outline, other, hole]]));
    expect(rows[0].geometries).toEqual([{ type: 'polygons', polygons: [[outline, hole], [other]] }]);
  });

  it('reads each type of field, keeps null shapes and leaves out deleted rows', async () => {
    const fields = [
      ['C', 'C', 20],
      ['N', 'N', 24],
      ['L', 'L', 1],
      ['D', 'D', 8],
    ];
    const rows = [
      ['Pine', '3251.550000000000182', 'T', '20240314'],
      ['gone', 1, 'F', ''],
      ['', '*****', '?', '00000000'],
    ];
    const read = await readAll(
      shapefile('a', 1, [[1, 2], [3, 4], null], dbf(fields, rows, { deleted: [1] })),
    );
    expect(read.rows).toMatchObject([
      { number: 1, values: { C: 'Pine', N: 3251.55, L: true, D: '2024-03-14' } },
      { number: 3, geometries: [], values: { C: null, N: null, L: null, D: null } },
    ]);
  });

  it.each([
    {
      name: 'a .cpg',
      bytes: '\xc6\xf3\xea',
      more: { 'a.cpg': 'ANSI 1251\r\n' },
      driver: 0,
      text: 'Жук',
      warnings: 0,
    },
    { name: 'the language driver', bytes: 'caf\x82', more: {}, driver: 1, text: 'café', warnings: 0 },
    { name: 'valid UTF-8', bytes: 'caf\xc3\xa9', more: {}, driver: 0, text: 'café', warnings: 0 },
    { name: 'a guess, with a warning', bytes: 'caf\xe9', more: {}, driver: 0, text: 'café', warnings: 1 },
  ])('decodes text by $name', async ({ bytes, more, driver, text, warnings }) => {
    const read = await readAll({
      ...shapefile('a', 1, [[1, 2]], dbf([['C', 'C', 9]], [[bytes]], { driver })),
      ...more,
    });
    expect([read.rows[0].values.C, read.warnings.length]).toEqual([text, warnings]);
  });

  it('finds its parts in upper case, and does without the index', async () => {
    const upper = Object.entries(without(trees, 'trees.shx')).map(([name, c]) => [name.toUpperCase(), c]);
    const read = await readAll(Object.fromEntries(upper));
    expect(pointsOf(read)).toEqual(POINTS);
    expect(read.paths.toSorted()).toEqual(['TREES.DBF', 'TREES.PRJ', 'TREES.SHP']);
  });

  it('needs "crs" where there is no .prj', async () => {
    const bare = without(trees, 'trees.prj');
    expect(await refusal(readAll(bare))).toMatch(/no \.prj beside it.*Set "crs"/);
    expect((await readAll(bare, { crs: 'EPSG:26911' })).crs.unit).toBe('m');
  });

  it.each([
    ['a cut .shp', { 'trees.shp': trees['trees.shp'].subarray(0, 150) }, /record 2: .*cut short/],
    ['a cut .dbf', { 'trees.dbf': trees['trees.dbf'].subarray(0, 70) }, /trees.dbf: .*cut short/],
    ['the .dbf of another', { 'trees.dbf': dbf([['ID', 'N', 5]], [[1]]) }, /2 shapes but its .dbf has 1 row/],
  ])('refuses %s', async (_, change, message) => {
    expect(await refusal(readAll({ ...trees, ...change }))).toMatch(message);
  });

  it('refuses an oversized file without reading it', async () => {
    const huge = {
      name: 'a.shp',
      sizeBytes: LIMITS.binaryBytes + 1,
      read: async (_, n) => new Uint8Array(n > 4096 ? -1 : n),
    };
    const files = { open: async () => huge, list: async () => [] };
    expect(await refusal(readFeatures(files, 'a.shp'))).toMatch(/over the limit of 1024 MB/);
  });

  it('ends in rows or an input error whichever byte is damaged', async () => {
    const good = shapefile('a', 5, [[clockwise(0, 9), clockwise(2, 4).reverse()], [clockwise(1, 2)]]);
    const damage = [fc.constantFrom('a.shp', 'a.shx', 'a.dbf'), fc.nat(), fc.nat(255)];
    await fc.assert(
      fc.asyncProperty(...damage, async (name, at, byte) => {
        const bytes = Buffer.from(good[name]);
        bytes[at % bytes.length] = byte;
        const outcome = await readAll({ ...good, [name]: bytes }).catch((error) => error);
        if (!outcome.rows) expect(outcome).toBeInstanceOf(InputError);
      }),
      seeded(600),
    );
  });
});

describe('zips', () => {
  const several = {
    'a.zip': zip({
      ...shapefile('gis/trees', 1, POINTS),
      ...shapefile('gis/poles', 1, [[1, 2]]),
      'bad.geojson': '',
    }),
  };

  it("reads the one layer, past a note and macOS's shadows", async () => {
    const read = await readAll({
      'a.zip': zip({ ...trees, 'README.txt': 'Hello', '__MACOSX/._trees.shp': 'x' }),
    });
    expect([pointsOf(read), read.paths]).toEqual([POINTS, ['a.zip']]);
  });

  it('asks which of several layers, and reads one though another is bad', async () => {
    expect(await refusal(readAll(several))).toMatch(/"bad", "poles" and "trees". Pick one with "layer"/);
    expect(await refusal(readAll(several, { layer: 'tres' }))).toMatch(/Did you mean "trees"/);
    expect(pointsOf(await readAll(several, { layer: 'Trees' }))).toEqual(POINTS);
  });

  it.each([
    ['towers.csv', 'id,lat,lon\nT1,46.9,-114.1', '"towers" and "trees"'],
    ['trees.csv', 'station,offset\n1200,40', '"trees.csv" and "trees"'],
    ['points.txt', '1 1008974.20 818790.45 3250.5', '"points" and "trees"'],
    ['poles.xml', '<LandXML/>', '"poles" and "trees"'],
    ['towers.dbf', 'x', '"towers" and "trees"'],
    ['towers.db', 'SQLite format 3', '"towers" and "trees"'],
    ['plan.dwg', 'AC1032', '"plan" and "trees"'],
  ])('asks before it passes over %s', async (name, content, choices) => {
    const files = { 'a.zip': zip({ ...trees, [name]: content }) };
    expect(await refusal(readAll(files))).toContain(choices);
    expect(await readAll(files, { layer: 'trees' })).toMatchObject({ format: 'Shapefile' });
  });

  it('does not ask about metadata', async () => {
    const notes = {
      'fields.csv': 'name,meaning\nID,a number',
      'about.json': '{"year":2024}',
      'a.txt': 'Corner: 46.9251, -114.1251',
    };
    expect(pointsOf(await readAll({ 'a.zip': zip({ ...trees, ...notes }) }))).toEqual(POINTS);
  });

  it('describes every layer', async () => {
    expect((await describeFeatures(memoryFiles(several), 'a.zip')).layers).toMatchObject([
      { name: 'bad', problem: expect.stringMatching(/empty/) },
      { name: 'poles', count: 1 },
      {
        name: 'trees',
        count: 2,
        geometryTypes: ['points'],
        extent: [-115, 46, -114, 47],
        fields: [{ name: 'ID', sample: 1 }],
      },
    ]);
  });

  const csv = `lat,lon\n${'46,-114\n'.repeat(1000)}`;
  const changed = (options, change) => {
    const bytes = Buffer.from(zip({ 'a.csv': csv }, options));
    change(bytes, bytes.indexOf('PK\x01\x02'));
    return bytes;
  };
  it.each([
    ['a cut zip', zip(trees).subarray(0, 300), /cut short or damaged/],
    ['a changed byte', changed({ level: 0 }, (bytes) => bytes[100]++), /cut short or damaged/],
    ['an entry larger than it says', changed({}, (bytes, at) => bytes.writeUInt32LE(99, at + 24)), /damaged/],
    [
      'an entry past the limit',
      changed({}, (bytes, at) => bytes.writeUInt32LE(4e9, at + 24)),
      /over the limit/,
    ],
    ['a password', changed({}, (bytes, at) => (bytes[at + 8] |= 1)), /has a password/],
    ['a zip of other things', zip({ 'a.pdf': 'x' }), /holds only a.pdf/],
  ])('refuses %s', async (_, bytes, message) => {
    expect(await refusal(readAll({ 'a.zip': bytes }))).toMatch(message);
  });
});
