// Tables as surveyors, FAA and Excel lay them out, and the files that are given in their place.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseFieldName, verticalMeaning } from '../../../src/read/features/field-names.js';
import { findField } from '../../../src/read/features/layer.js';
import { seeded } from '../../support/shared-data.js';
import { latin1, pointsOf, readAll, refusal, THRESHOLD } from '../fixtures.js';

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

it.each([
  'Lat D,Lat M,Lat Seconds N,Lon D,Lon M,Lon Seconds W\n46,55,30,114,7,30',
  'Lat,Min,Sec (N),Lon,Min,Sec (W)\n46,55,30,-114,7,30',
  'Lat,Min,Lon,Min,AGL\n46,55.5,-114,7.5,30',
])('reads the seconds, or decimal minutes, of %j', async (content) => {
  expect(pointsOf(await read(content))).toEqual(at(-114.125, 46.925));
});

it.each(['Lat,Min,a,Lon,Min,b\n46,55,30,-114,7,30', 'LatD,LonD,LatM,LonM,a,b\n46,-114,55,7,30.5,30'])(
  'never ignores a number beside whole minutes: %j',
  async (content) => expect(await refusal(read(content))).toMatch(/only whole minutes, and "a"/),
);

describe("a calculator's DD.MMSS under plain headings", () => {
  it('is refused, and either heading that the message offers settles it', async () => {
    const row = '\n46.553,-114.0730';
    expect(await refusal(read(`lat,lon${row}`))).toMatch(
      /"46.553" may be decimal degrees.*"lat_dd".*"lat \(DD.MMSS\)"/,
    );
    expect(pointsOf(await read(`lat_dd,lon_dd${row}`))).toEqual(at(-114.073, 46.553));
    expect(pointsOf(await read(`lat (DD.MMSS),lon (DD.MMSS)${row}`))).toEqual(at(-114.125, 46.925));
  });

  it('is told from degrees, for a survey of twenty points around any airport', async () => {
    const typed = (deg) => {
      const hundredths = Math.round(Math.abs(deg) * 360_000);
      const [d, m, s] = [
        Math.floor(hundredths / 360_000),
        Math.floor(hundredths / 6000) % 60,
        hundredths % 6000,
      ];
      return (Math.sign(deg) * (d + m / 100 + s / 1e6)).toFixed(6);
    };
    const degrees = (from, to) => fc.integer({ min: from * 1e4, max: to * 1e4 }).map((n) => n / 1e4);
    await fc.assert(
      fc.asyncProperty(degrees(25, 49), degrees(-124, -67), async (lat, lon) => {
        const points = Array.from({ length: 20 }, (_, i) => [
          lat + 0.03 * Math.sin(i),
          lon + 0.03 * Math.cos(i),
        ]);
        const table = (write) =>
          read(['lat,lon', ...points.map((point) => point.map(write).join())].join('\n'), {
            near: { lat, lon },
          });
        expect(await refusal(table(typed))).toMatch(/as a calculator writes/);
        expect((await table((deg) => deg.toFixed(6))).rows).toHaveLength(20);
      }),
      seeded(100),
    );
  });
});

describe('a header of several rows', () => {
  const meanings = ({ layer }) =>
    layer.fields.slice(3).map((name) => `${verticalMeaning(name)} ${parseFieldName(name).unit}`);

  it.each([
    [',,,Elevation (ft),\nID,Lat,Lon,Ground,Object', ['ground ft', 'elevation ft']],
    ['ID,Lat,Lon,Elevations (m),\n,,,Ground,Top', ['ground m', 'top m']],
    ['ID,Lat,Lon,Height (ft),Height (ft)\n,,,of base,of top', ['unclear ft', 'height ft']],
    ['ID,Position,,Top (ft),AGL (m)\n,Lat,Lon,,', ['top ft', 'aboveGround m']],
    [',,,Ground,Top\nID,Lat,Lon,Elev,Elev\n-,deg,deg,(m),(ft)', ['ground m', 'top ft']],
    ['ID,Lat,Lon,Height,\n,,,AGL,MSL\n,,,m,ft', ['aboveGround m', 'aboveSea ft']],
    [',,,Meters,\nID,Lat,Lon,Top,AGL (ft)', ['top m', 'aboveGround ft']],
    [',,,Elevation (ft),\nID,Lat,Lon,Top,Year', ['top ft', 'undefined undefined']],
    ['ID,Lat,Lon,Top,AGL\n-,–,[-],m,-', ['top m', 'aboveGround undefined']],
    ['Heights of trees,,,,\nID,Lat,Lon,Top,AGL', ['top undefined', 'aboveGround undefined']],
    ['Airport elevation,3200,ft\nID,Lat,Lon,Top,AGL', ['top undefined', 'aboveGround undefined']],
  ])('names each column by all of them: %j', async (header, expected) => {
    const layer = await read(`${header}\nT1,46.925,-114.125,10,20`);
    expect([meanings(layer), pointsOf(layer), layer.rows.length]).toEqual([
      expected,
      at(-114.125, 46.925),
      1,
    ]);
  });

  it('lets a study name a column by its own row alone', async () => {
    const { layer } = await read(',,,Elevation,\nID,Lat,Lon,Ground,Object\nT1,46.925,-114.125,10,20');
    expect(findField(layer, 'object', 'elevationField')).toBe(4);
  });
});

describe('a line with no position', () => {
  const table = (line) => read(`id,lat,lon,top\nT1,46.925,-114.125,3250\n${line}\n`);

  it.each([
    'Note: tops include rods',
    '1. Elevations are NAVD 88.',
    '\nSurveyed in May by the county',
    'Checked by:,J. Doe',
    'Total,,,3250',
    '# the end',
    ',,,,,see sheet 2',
  ])('is a note: %j', async (line) => {
    const { rows, layer } = await table(line);
    expect([rows.length, layer.remarks.length > 0]).toEqual([1, true]);
  });

  it.each([
    'T2',
    '\nWater tower',
    'North water tower',
    '#2,,,3300',
    'T2,,,3300',
    'Note: crane at 46.92, -114.12',
    'T2 46.9251 -114.1251 3300.',
  ])('may be a feature: %j', async (line) => {
    const { rows } = await table(line.includes('Note') ? `"${line}"` : line);
    expect(rows.map((row) => row.geometries.length)).toEqual([1, 0]);
  });

  it('is not taken for a part of the header', async () => {
    expect((await read('id,lat,lon,top\nT0,,,unknown\nT1,46.925,-114.125,3250')).rows).toHaveLength(2);
  });
});

it('records a position above the header as unread, unless it has a label', async () => {
  const unread = async (title) => (await read(`${title}\nid,lat,lon\nT1,46.925,-114.125`)).layer.unread;
  expect(await unread('T0,46.9251,-114.1251')).toMatchObject([{ what: expect.stringMatching(/row 1/) }]);
  expect(await unread('Reference point:,46.9251,-114.1251')).toEqual([]);
});

describe('well-known text', () => {
  const shapes = async (content, options) =>
    (await read(content, options)).rows.flatMap((row) => row.geometries);

  it.each([
    'POINT Z (1 2 3)',
    'PointZ (1 2 3)',
    'POINT(1 2 3)',
    'POINT ZM (1 2 3 4)',
    'MULTIPOINT Z ((1 2 3))',
  ])('reads %s', async (text) => {
    expect(await shapes(`id;Location\nA;${text}`)).toEqual([{ type: 'points', points: [[1, 2, 3]] }]);
  });

  it('takes an outline before its center, and its system from the text', async () => {
    const layer = await read('lat,lon,geom\n46.9,-114.1,"SRID=2256;POLYGON((0 0,9 0,0 9,0 0))"');
    expect([layer.layer.crs, layer.rows[0].geometries[0].polygons[0][0].length]).toEqual(['EPSG:2256', 4]);
    expect(await refusal(read('WKT\nPOINT (818790 1008974)'))).toMatch(/Set "crs"/);
  });

  it.each([
    'POLYGON ((0 0,9 0,0',
    'POINT (1 2) POINT (3 4)',
    'CIRCULARSTRING (0 0,1 1,2 0)',
    'SRID=2256;POINT (1 2)',
    'POINT (1.2.3 4)',
  ])('refuses %s', async (text) => {
    expect(await refusal(read(`WKT\nPOINT (1 2)\n"${text}"`))).toMatch(/line 3/);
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
  { path: 'a.csv', content: 'version https://git-lfs.github.com/spec/v1\nsize 12', says: /Git LFS/ },
])('names what $content is', async ({ path, content, says }) => {
  expect(await refusal(readAll({ [path]: content }))).toMatch(says);
});
