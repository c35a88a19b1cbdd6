import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { parseCrs } from '../../src/geo/crs.js';
import { seeded } from '../support/shared-data.js';

const parse = (text: string) => parseCrs(text, 'site.prj');
const geographic = (datum: string, ellipsoid = '"GRS_1980",6378137.0,298.257222101'): string =>
  `GEOGCS["GCS",DATUM["${datum}",SPHEROID[${ellipsoid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`;
const MONTANA_ESRI = `PROJCS["NAD_1983_StatePlane_Montana_FIPS_2500_Feet_Intl",${geographic('D_North_American_1983')},PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",1968503.937007874],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-109.5],PARAMETER["Standard_Parallel_1",49.0],PARAMETER["Standard_Parallel_2",45.0],PARAMETER["Latitude_Of_Origin",44.25],UNIT["Foot",0.3048]]`;

const arcInfo = (projection: string, units: string, ...parameters: string[]): string =>
  [
    `Projection    ${projection}`,
    'Datum NAD83',
    'Zunits NO',
    `Units ${units}`,
    'Xshift 0.0',
    'Parameters',
    ...parameters,
  ].join('\r\n');

test.each([
  arcInfo('STATEPLANE\nZone 3326', 'FEET'),
  arcInfo('UTM\nZone 11', 'METERS').replace('NAD83', 'NAD27'),
  arcInfo('UTM\nZone 11', 'METERS').replace('Xshift 0.0', 'Yshift -4000000'),
  arcInfo('ALBERS', 'METERS', '29 30 0'),
])('the Arc/Info system %j is refused', async (text) => {
  await expect(parse(text)).rejects.toThrow(/Arc\/Info system/);
});

// The expected place is from cs2cs, of PROJ 9.9.
test.each([
  'EPSG:10622',
  `PROJCS["SFO-B18",${geographic('D_NAD_1983_2011')},PROJECTION["Local"],PARAMETER["Scale_Factor",0.9999968],PARAMETER["Azimuth",27.7928209333],PARAMETER["Longitude_Of_Center",-122.3939412704],PARAMETER["Latitude_Of_Center",37.6289686531],UNIT["Foot_US",0.304800609601219]]`,
])("San Francisco airport's own grid is read %#", async (text) => {
  const place = [-122.377726176, 37.6004370954].map((deg) => expect.closeTo(deg, 9));
  expect((await parse(text)).toLonLat(9000, -7000)).toEqual(place);
});

// By definition, a projection's origin lies at its false easting and northing.
test.each([
  ['EPSG:26911', 'm', [-117, 0], [500_000, 0]],
  ['EPSG:32756', 'm', [153, 0], [500_000, 10_000_000]],
  ['EPSG:2256', 'ft', [-109.5, 44.25], [600_000 / 0.3048, 0]],
  [MONTANA_ESRI, 'ft', [-109.5, 44.25], [600_000 / 0.3048, 0]],
  [arcInfo('UTM\r\nZone 11', 'METERS'), 'm', [-117, 0], [500_000, 0]],
  [arcInfo('STATEPLANE\r\nFipszone 405', 'FEET'), 'us-ft', [-118, 33.5], [6_561_666.667, 1_640_416.667]],
  [arcInfo('STATEPLANE\r\nZone -2500', '3.28083989501'), 'ft', [-109.5, 44.25], [600_000 / 0.3048, 0]],
  [
    arcInfo(
      'LAMBERT',
      'METERS',
      '43 0 0.0 /* 1st standard parallel',
      '45 30 0.0',
      '-120 30 0.0',
      '41 45 0.0',
      '400000.0',
      '0.0',
    ),
    'm',
    [-120.5, 41.75],
    [400_000, 0],
  ],
  ['EPSG:2229', 'us-ft', [-118, 33.5], [6_561_666.667, 1_640_416.667]],
  ['EPSG:5070', 'm', [-96, 23], [0, 0]],
  ['ESRI:102039', 'm', [-96, 23], [0, 0]],
])('%# places its origin, in its own unit', async (text, unit, [lon, lat], [x, y]) => {
  const crs = await parse(text);
  expect(crs.unit).toBe(unit);
  expect(crs.fromLonLat(lon, lat)).toEqual([expect.closeTo(x, 2), expect.closeTo(y, 2)]);
});

test('one system has one definition, however it is spelt', async () => {
  const { definition } = await parse('EPSG:26911');
  for (const text of [
    '26911',
    ' epsg: 26911\r\n',
    '+init=epsg:26911',
    'urn:ogc:def:crs:EPSG::26911',
    'http://www.opengis.net/def/crs/EPSG/0/26911',
    '+proj=utm +zone=11 +datum=NAD83 +units=m +no_defs',
  ]) {
    expect((await parse(text)).definition, text).toBe(definition);
  }
});

test.each(['EPSG:4326', 'EPSG:4269', 'urn:ogc:def:crs:OGC:1.3:CRS84', 'WGS 84'])(
  '%s puts longitude first',
  async (text) => {
    expect((await parse(text)).toLonLat(-114, 47)).toEqual([-114, 47]);
  },
);

test('heights have a unit only where a vertical system gives one', async () => {
  expect((await parse('EPSG:2256')).verticalUnit).toBeUndefined();
  expect((await parse('EPSG:2256+5703')).verticalUnit).toBe('m');
  const vertical = 'VERTCS["NAVD_1988",PARAMETER["Direction",1.0],UNIT["Foot_US",0.3048006096012192]]';
  expect((await parse(`${MONTANA_ESRI},${vertical}`)).verticalUnit).toBe('us-ft');
});

test('a point comes back from the grid to within a millimetre', async () => {
  const systems = await Promise.all(['EPSG:26911', 'EPSG:2256', 'EPSG:5070', 'EPSG:3857'].map(parse));
  const within = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(fc.constantFrom(...systems), within(-120, -110), within(40, 49), (crs, lon, lat) => {
      expect(crs.toLonLat(...crs.fromLonLat(lon, lat))).toEqual([
        expect.closeTo(lon, 8),
        expect.closeTo(lat, 8),
      ]);
    }),
    seeded(),
  );
});

test('a point that cannot be projected gives NaNs', async () => {
  expect((await parse('EPSG:2256')).fromLonLat(46.9, -114.1)).toEqual([NaN, NaN]);
  expect((await parse('EPSG:26911')).toLonLat(NaN, 0)).toEqual([NaN, NaN]);
});

test.each([
  ['EPSG:4267', /NAD27.*gdalwarp/],
  ['EPSG:26711', /NAD27/],
  ['EPSG:26811', /NAD27/],
  ['+proj=utm +zone=11 +datum=NAD27', /NAD27/],
  ['+proj=utm +zone=11 +ellps=clrk66 +towgs84=-8,160,176', /NAD27/],
  [geographic('D_North_American_1927', '"Clarke_1866",6378206.4,294.9786982'), /NAD27/],
  // Greece's datum has NAD83's ellipsoid, and lies 300 m from WGS84.
  ['EPSG:2100', /no known shift/],
  [geographic('D_GGRS_1987'), /no known shift/],
  ['EPSG:3021', /no known shift/],
  ['+proj=utm +zone=11 +ellps=bessle +towgs84=100,2,3', /no known shift/],
  ['+proj=tmerc +lon0=-117 +datum=NAD83', /\+lon0 is not supported/],
  ['+proj=eqc +datum=WGS84', /projection.*not supported/],
  ['+proj=utm +zone=61 +datum=WGS84', /1 to 60/],
  ['+proj=utm +zone=11', /no datum/],
  ['EPSG:4978', /geocentric/],
  ['EPSG:5703', /not a known horizontal/],
  ['EPSG:4269+6358', /depths/],
  ['LOCAL_CS["Site grid",UNIT["foot",0.3048]]', /Site grid.*cannot be put on a map/],
  [MONTANA_ESRI.slice(0, -20), /cut short/],
  ['A['.repeat(1000), /damaged/],
  ['Montana State Plane', /not a coordinate system/],
  ['\n', /empty/],
])('%# is refused, with the file and the cause', async (text, message) => {
  const error = await parse(text).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.file).toBe('site.prj');
  expect(error.problem).toMatch(message);
});

test('WKT with a piece missing is read or refused, and never crashes the reader', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(MONTANA_ESRI.length), fc.nat(40), async (at, length) => {
      const result = await parse(MONTANA_ESRI.slice(0, at) + MONTANA_ESRI.slice(at + length)).catch(
        (error) => error,
      );
      if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
      else expect(result.definition).not.toMatch(/NaN|undefined/);
    }),
    seeded(500),
  );
});
