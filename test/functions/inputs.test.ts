import { once } from 'node:events';
import { createServer } from 'node:http';
import { fromArrayBuffer } from 'geotiff';
import proj4 from 'proj4';
import { describe, expect, test } from 'vitest';
import * as ils from '../../src/index.js';
import * as inNode from '../../src/node/index.js';
import { createLayer } from '../../src/ol/index.js';
import { madeSite } from '../support/made-site.js';

const made = madeSite();
const { study } = made.make({ glideSlope: { alongFt: 1000, rightFt: -400, type: 'null-reference' } });
const site = ils.ilsSite(study);
const mound = (along, right) => 1000 + (Math.hypot(along - 100, right + 400) < 60 ? 6 : 0);
const tiff = (dem = {}) =>
  made.make({ dem: { extent: [-2500, -900, 1500, 300], ...dem } }).files['dem-0.tif'];
const bytes = tiff({ groundFt: mound });
const point = (coordinates, properties = {}) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates },
  properties,
});
const collection = (...features) => ({ type: 'FeatureCollection', features });
const throughJson = (value) => JSON.parse(JSON.stringify(value));
const deepFrozen = (value) => JSON.parse(JSON.stringify(value), (_, each) => Object.freeze(each));
const [lon, lat] = made.lonLat(-2000, 0);

describe('positions', () => {
  const [threshold, stopEnd, mast] = [made.lonLat(0, 0), made.lonLat(8000, 0), made.lonLat(1000, -400)];
  test('a list, a Point, a Feature and a "position" are all lat and lon', async () => {
    const given = deepFrozen({
      runway: { threshold, stopEnd: { type: 'Point', coordinates: stopEnd } },
      glideSlope: { position: point(mast), type: 'capture-effect' },
    });
    const expected = {
      runway: { threshold: made.position(0, 0), stopEnd: made.position(8000, 0) },
      glideSlope: { ...made.position(1000, -400), type: 'capture-effect' },
    };
    expect(ils.ilsSite(given).study).toEqual(expected);
    expect((await ils.runStudy(given)).study).toMatchObject(expected);
  });

  test.each([
    {
      name: 'the west, swapped',
      runway: { threshold: [39, -98], stopEnd: [39, -97.97] },
      says: /runway.threshold.*swapped/,
    },
    {
      name: 'the east, swapped',
      runway: { threshold: [40.6, -73.8], stopEnd: [40.62, -73.78] },
      says: /runway.threshold.*swapped/,
    },
    {
      name: "a map's meters",
      runway: { threshold: [-1e7, 4e6], stopEnd },
      says: /runway.threshold.*degrees/,
    },
    {
      name: 'a Z of no known unit',
      runway: { threshold, stopEnd: [...stopEnd, 305] },
      says: /runway.stopEnd.*elevationFt/,
    },
    { name: 'NaN', runway: { threshold: [NaN, 39], stopEnd }, says: /runway.threshold.*two numbers/ },
  ])('$name is refused', ({ runway, says }) => {
    expect(() => ils.ilsSite({ runway })).toThrow(says);
  });
});

test.each([
  { place: 'study', call: () => ils.ilsSite('study.json') },
  { place: 'dem', call: () => ils.ilsSite({ ...study, dem: [{ path: 'dem.tif' }] }) },
  { place: 'site', call: () => ils.criticalAreas(study) },
  { place: 'site', call: () => ils.roughness(undefined, bytes) },
  { place: 'dem', call: () => ils.roughness(site) },
  { place: 'dem', call: () => ils.terrainPenetrations(site, []) },
  { place: 'source', call: () => ils.readDem('dem.tif') },
  { place: 'source', call: () => ils.readFeatures(7) },
  { place: 'options.verticalUnit', call: () => ils.readDem(bytes, { verticalUnit: 'meters' }) },
  { place: 'features', call: () => ils.incursions(site, 'taxiways.shp') },
  { place: 'options.role', call: () => ils.incursions(site, collection(), { role: 'taxi' }) },
  {
    place: 'options.heigthField',
    call: () => ils.obstaclePenetrations(site, collection(), { heigthField: 'H' }),
  },
  { place: 'options.dem', call: () => ils.obstaclePenetrations(site, collection(), { dem: 3 }) },
  { place: 'dem[0]', call: () => ils.runStudy({ ...study, dem: [{ path: 'dem.tif', data: bytes }] }) },
  { place: 'collection.name', call: () => createLayer(collection()) },
])('a bad $place is named', async ({ place, call }) => {
  const error = await (async () => call())().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ils.InputError);
  expect(error.place).toBe(place);
});

test('a site and a collection survive JSON, and OpenLayers styles the collection', () => {
  const areas = ils.criticalAreas(site);
  expect(throughJson(ils.criticalAreas(throughJson(site)))).toEqual(areas);
  const layer = createLayer(throughJson(areas));
  const colors = layer
    .getSource()
    .getFeatures()
    .map((feature) => layer.getStyle()(feature, 1).getStroke().getColor());
  expect(new Set(colors)).toEqual(new Set(['#0072b2', '#e69f00']));
});

describe('a DEM', () => {
  const roughnessOf = async (source) =>
    ils.roughness(site, await ils.readDem(source, { verticalUnit: 'ft' }));

  test('is the same from bytes, a Blob, an open GeoTIFF and a URL', async () => {
    const server = createServer((request, response) => {
      response.statusCode = request.url.startsWith('/dem.tif?') ? 200 : 404;
      response.end(response.statusCode === 200 ? bytes : '');
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    try {
      const { features } = await roughnessOf(bytes);
      expect(features.map(({ properties }) => properties.kind)).toEqual(['high']);
      const buffer = bytes.slice().buffer;
      const url = new URL(`http://127.0.0.1:${server.address().port}/dem.tif?key=secret`);
      for (const source of [
        buffer,
        new Blob([bytes]),
        [new File([bytes], 'a.tif')],
        await fromArrayBuffer(buffer),
        url,
      ])
        expect((await roughnessOf(source)).features).toEqual(features);
    } finally {
      server.close();
    }
  });

  test('no data does not look like smooth ground', async () => {
    const smooth = await roughnessOf(tiff({ extent: [-4000, -1200, 1500, 500] }));
    expect(smooth).toMatchObject({ features: [], warnings: [], gaps: { features: [] } });
    const elsewhere = madeSite({ lat: 45 }).make({ dem: { cellFt: 100 } }).files['dem-0.tif'];
    const holed = tiff({ groundFt: (along, right) => (mound(along, right) > 1000 ? NaN : 1000) });
    for (const source of [elsewhere, holed]) {
      const { features, warnings, gaps } = throughJson(await roughnessOf(source));
      expect(features).toEqual([]);
      expect(warnings.join()).toMatch(/not assessed|inconclusive/);
      expect(gaps.features).not.toEqual([]);
    }
  });
});

test('a run takes data in place of paths, and keeps it out of its results', async () => {
  const towers = deepFrozen(collection(point([lon, lat], { id: 'T1', elevation_ft: 1100, note: 'unread' })));
  const given = {
    ...study,
    dem: [{ data: bytes, verticalUnit: 'ft' }],
    features: [{ data: towers, role: 'obstacle' }],
  };
  const { layers, ...results } = await ils.runStudy(ils.parseStudy(given));
  expect(layers.roughness.features).toHaveLength(1);
  expect(layers.obstacles.features).toEqual(
    (await ils.obstaclePenetrations(site, towers, { dem: bytes })).features,
  );
  expect(results.study.dem[0].path).toBe('dem[0]/dem.tif');
  expect(JSON.stringify(results)).not.toMatch(/"data"|unread/);
  expect(results.inputs.map(({ sha256 }) => sha256?.length)).toEqual([64, 64]);
  expect(given.dem[0].data).toBe(bytes);
});

test('in Node too, a run and a review take data', async () => {
  const features = [{ data: point([lon, lat], { id: 'T1', top_ft: 1300 }), role: 'building' }];
  const given = { ...study, analyses: ['obstructions'], features };
  const { layers, inputs } = await inNode.runStudy(given);
  expect(layers.obstacles.features[0].properties).toMatchObject({ sourceId: 'T1', kind: 'penetration' });
  expect(inputs).toMatchObject([{ path: 'features[0]' }]);
  for (const { reviewAirport } of [ils, inNode]) {
    const { proposals } = await reviewAirport({
      ...given,
      features: [{ ...features[0], status: 'proposed' }],
    });
    expect(proposals).toMatchObject([{ sourceId: 'T1', verdict: 'conflict' }]);
  }
});

describe('what a format knew', () => {
  const dms = (degrees, side) => {
    const seconds = Math.abs(degrees) * 3600;
    const two = (value) => String(Math.floor(value)).padStart(2, '0');
    return `${two(seconds / 3600)} ${two((seconds / 60) % 60)} ${(seconds % 60).toFixed(2).padStart(5, '0')}${side}`;
  };
  const [x, y] = proj4('+proj=utm +zone=14 +datum=NAD83 +units=us-ft', [lon, lat]);
  const kml = `<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>crane</name><Point><altitudeMode>relativeToGround</altitudeMode><coordinates>${lon},${lat},30.48</coordinates></Point></Placemark></kml>`;
  const CASES = [
    {
      file: '20-KS.Dat',
      text: `20-000123 O US KS NOWHERE          ${dms(lat, 'N')} 0${dms(lon, 'W')} TOWER              1 00100 01100 R 4 D M 2001ACE00001OE C 2010001\n`,
      expected: { sourceId: '20-000123', topElevationFt: 1100, accuracyCode: '4D' },
    },
    {
      file: 'feet.geojson',
      text: JSON.stringify(collection(point([x, y, 1100]))),
      options: { crs: '+proj=utm +zone=14 +datum=NAD83 +units=us-ft' },
      expected: { sourceId: 'feet.geojson#1', topElevationFt: 1100 },
    },
    { file: 'crane.kml', text: kml, expected: { sourceId: 'crane', topElevationFt: 1100 } },
    {
      file: 'commas.csv',
      text: `lon;lat;top_m\n${lon};${lat};335,280\n`.replaceAll('.', ','),
      expected: { sourceId: 'commas.csv#2', topElevationFt: 1100 },
    },
    {
      file: 'cut.geojson',
      text: JSON.stringify({
        ...collection(point([lon, lat], { top_ft: 1001 })),
        exceededTransferLimit: true,
      }),
      expected: { kind: 'clear' },
      warning: /cut download/,
    },
  ];

  test.each(CASES)('$file keeps it, through JSON too', async ({ file, text, options, expected, warning }) => {
    const run = await ils.runStudy(
      { ...study, analyses: ['obstructions'], features: [{ path: file, role: 'obstacle', ...options }] },
      { files: ils.memoryFiles({ [file]: text }) },
    );
    const read = await ils.readFeatures(new File([text], file), options);
    const { features, warnings } = await ils.obstaclePenetrations(site, deepFrozen(read), options);
    expect(features.map(({ properties }) => properties)).toMatchObject([expected]);
    expect(features[0].properties).toEqual(run.layers.obstacles.features[0].properties);
    expect(warnings).toEqual(expect.arrayContaining(run.warnings));
    if (warning)
      expect([read.warnings.join(), warnings.join()]).toEqual([
        expect.stringMatching(warning),
        expect.stringMatching(warning),
      ]);
  });

  test.each(CASES.slice(0, 3))(
    'the top in $file outlasts a new collection',
    async ({ file, text, options }) => {
      const { features } = await ils.readFeatures(new File([text], file), options);
      const found = await ils.obstaclePenetrations(site, collection(...features));
      expect(found.features[0].properties.topElevationFt).toBe(1100);
    },
  );

  test('Z values in two units, and swapped features, are refused', async () => {
    const { features } = await ils.readFeatures(new File([CASES[1].text], 'feet.geojson'), CASES[1].options);
    await expect(
      ils.obstaclePenetrations(site, collection(...features, point([lon, lat, 335]))),
    ).rejects.toThrow(/unit/);
    await expect(ils.incursions(site, collection(point([lat, lon])))).rejects.toThrow(/swapped/);
  });
});

test('with no DEM the gap is kept in its layer, but is not hatched', async () => {
  const [gap] = (await ils.runStudy(study)).layers['data-gaps'].features;
  const layer = createLayer({ ...collection(gap), name: 'data-gaps' });
  expect(gap.properties).toMatchObject({ kind: 'no-terrain', noDem: true });
  expect(layer.getStyle()(layer.getSource().getFeatures()[0], 1).getFill()).toBeNull();
});
