import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { memoryFiles } from '../../src/base/files.js';
import { parseCrs } from '../../src/geo/crs.js';
import { RunwayFrame } from '../../src/geo/frame.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { loadObjects } from '../../src/load/load-objects.js';
import { exactProjector, fastProjector } from '../../src/load/objects/projector.js';
import { geoJson, refusal, shapefile, STOP_END, THRESHOLD } from '../read/fixtures.js';
import { describeWithRealData, realData, seeded } from '../support/shared-data.js';

const frame = RunwayFrame.between(THRESHOLD, STOP_END);
const load = (contents, spec = {}) =>
  loadObjects(memoryFiles(contents), { path: Object.keys(contents)[0], role: 'obstacle', ...spec }, frame, {
    thresholdElevationFt: 3192,
  });
/** Missoula's glide slope mast, 993 ft along and 402 ft left. */
const MAST = [-114.10249277, 46.92391777];
const table = (header, ...rows) => ({
  'a.csv': [`lon,lat,${header}`, ...rows.map((row) => `${MAST},${row}`)].join('\n'),
});
const topOf = ({ objects: [{ elevationFt, heightFt }] }) => ({ elevationFt, heightFt });
const metres = (value) => expect.closeTo(value / 0.3048, 6);

describe('tops', () => {
  it.each([
    { header: 'Top Elev (ft)', row: '3250', spec: {}, top: { elevationFt: 3250 } },
    { header: 'top_m', row: '990', spec: {}, top: { elevationFt: metres(990) } },
    { header: 'AGL', row: '20 m', spec: {}, top: { heightFt: metres(20) } },
    { header: 'ground_ft,height_ft', row: '3200,50', spec: {}, top: { elevationFt: 3250, heightFt: 50 } },
    {
      header: 'a,b',
      row: '1,990',
      spec: { elevationField: 'B', unit: 'm' },
      top: { elevationFt: metres(990) },
    },
    { header: 'a', row: 'x', spec: { heightFt: 40 }, top: { heightFt: 40 } },
  ])('reads $header', async ({ header, row, spec, top }) => {
    const loaded = await load(table(header, row), spec);
    expect([topOf(loaded), loaded.warnings]).toEqual([top, []]);
  });

  it.each(['', 'n/a', '0', '-9999', 'tall', '3250-3260'])(
    'leaves a top of "%s" unknown, and names its line',
    async (value) => {
      const { objects, warnings } = await load(table('top_ft', '3250', value));
      expect(objects.map((object) => object.elevationFt)).toEqual([3250, undefined]);
      expect(warnings.join()).toMatch(/no top for line 3/);
    },
  );

  it('keeps both tops where a column could be the top or the ground', async () => {
    const [{ elevationFt, otherTops }] = (await load(table('elevation,height', '3200,50'))).objects;
    expect([elevationFt, otherTops.mostElevationFt]).toEqual([3200, 3250]);
    expect(otherTops.why).toMatch(/could be the top or the ground/);
  });

  it('takes meters where feet would lie far under the runway, and does not call that settled', async () => {
    const loaded = await load(table('top', '990'));
    expect(topOf(loaded)).toEqual({ elevationFt: metres(990) });
    expect(loaded.objects[0].otherTops.mostHeightFt).toBe(990);
    expect(loaded.defaults.map(({ key }) => key)).not.toContain('unit');
  });

  it('takes Z as the top, vertex by vertex', async () => {
    const wire = {
      'a.geojson': geoJson([
        [
          'LineString',
          [
            [...MAST, 990],
            [-114.1, 46.9, 995],
          ],
        ],
      ]),
    };
    const { objects } = await load(wire);
    expect(objects[0].shape.lines[0].map((vertex) => vertex[2])).toEqual([metres(990), metres(995)]);
    expect(objects[0].elevationFt).toEqual(metres(995));
  });

  it.each([3250, 3250 * 0.3048])(
    'takes a Z of %d, which has no unit, in the one that fits the ground',
    async (z) => {
      const { objects } = await load(shapefile('a', 11, [[...MAST, z, 0]]), { zIs: 'top' });
      expect([objects[0].elevationFt, objects[0].shape.points[0][2]]).toEqual([
        expect.closeTo(3250, 6),
        expect.closeTo(3250, 6),
      ]);
    },
  );

  it('suggests a misspelt field', async () => {
    expect(await refusal(load(table('TOP', '1'), { elevationField: 'TPO' }))).toMatch(/Did you mean "TOP"/);
  });
});

describe('rows', () => {
  it("reads FAA's obstacle file in its CSV form", async () => {
    const csv = `OAS,LATDEC,LONDEC,DMSLAT,DMSLON,TYPE,AGL,AMSL,ACCURACY\n30-1,${MAST.toReversed()},46 55 26.10N,114 06 08.97W,TOWER  ,00050,03240, 1A`;
    expect((await load({ 'DOF.CSV': csv })).objects).toMatchObject([
      {
        id: '30-1',
        description: 'TOWER',
        elevationFt: 3240,
        accuracy: { code: '1A', verticalFt: 3 },
        shape: { points: [[expect.closeTo(992.5, 0), expect.closeTo(-402, 0)]] },
      },
    ]);
  });

  it('keeps the rows that "where" picks, and says when there are none', async () => {
    const mixed = table('kind,n', 'Road,07', 'fence,8', 'road,9');
    const ids = async (where) => (await load(mixed, { where })).objects.map((object) => object.id);
    expect(await ids({ kind: 'road' })).toEqual(['a.csv#2', 'a.csv#4']);
    expect(await ids({ kind: ['road', 'fence'], n: 7 })).toEqual(['a.csv#2']);
    expect((await load(mixed, { where: { kind: 'tree' } })).warnings[0]).toMatch(
      /"kind" holds "Road", "fence"/,
    );
  });

  it('names a row with no position, and one that a slip put far away', async () => {
    const loaded = await load({
      'a.csv': 'lat,lon,top_ft\n46.92,-114.1,3250\n,,3250\n46.92,114.1,3250\n40,-100,3250',
    });
    expect([loaded.rows, loaded.objects.length, loaded.farRows]).toEqual([4, 1, 2]);
    expect(loaded.warnings.join()).toMatch(/line 3, for want of a position.*line 4 .*wrong sign/);
  });

  it('keeps a line or an area that comes near with no vertex near', async () => {
    const corners = [
      [-116, 45],
      [-112, 45],
      [-112, 49],
      [-116, 49],
    ];
    const wide = geoJson([
      [
        'LineString',
        [
          [-114.1, 45],
          [-114.1, 49],
        ],
      ],
      ['Polygon', [corners]],
    ]);
    expect((await load({ 'a.geojson': wide }, { role: 'water' })).objects).toHaveLength(2);
  });

  // PROJ puts the threshold at 818790.45, 1008974.20 ft in EPSG:2256.
  it.each([
    [[46.92, -114.1], undefined, /latitude and longitude are swapped/],
    [[818790, 1008974], undefined, /eastings and northings/],
    [[1008974, 818790], 'EPSG:2256', /x and y are swapped/],
    [[818790 * 0.3048, 1008974 * 0.3048], 'EPSG:2256', /in meters, while the coordinate system is in feet/],
    [MAST, 'EPSG:2256', /are longitude and latitude/],
    [[-100, 40], undefined, /NM away. Check that the file is for this airport/],
  ])('explains a file that lands at %j', async (point, crs, cause) => {
    expect(await refusal(load({ 'a.geojson': geoJson([['Point', point]]) }, { crs }))).toMatch(cause);
  });
});

describe('the fitted projection', () => {
  it.each([
    ['EPSG:2256', THRESHOLD],
    ['EPSG:26911', THRESHOLD],
    ['EPSG:5070', THRESHOLD],
    ['EPSG:3857', { lat: 71.28, lon: -156.77 }],
    ['EPSG:32601', { lat: 52, lon: -179.95 }],
    ['EPSG:3857', { lat: 52, lon: 179.95 }],
  ])('is within 0.002 ft of the exact one in %s at %j', async (code, origin) => {
    const [crs, local] = [await parseCrs(code, 'f'), new RunwayFrame(origin, 130)];
    const [fast, exact] = [fastProjector(crs, local, 100_000), exactProjector(crs, local)];
    const offsetFt = fc.integer({ min: -130_000, max: 130_000 });
    fc.assert(
      fc.property(offsetFt, offsetFt, (alongFt, rightFt) => {
        const place = crs.fromLonLat(...local.toLonLat(alongFt, rightFt));
        const [a, b] = [fast(...place), exact(...place)];
        expect(Math.hypot(a[0] - b[0], a[1] - b[1])).toBeLessThan(0.002);
      }),
      seeded(300),
    );
  });
});

describeWithRealData("Missoula's files", () => {
  const real = (spec) =>
    loadObjects(diskFiles(realData('missoula')), spec, frame, { thresholdElevationFt: 3192 });

  it('finds the 31 obstacles within 10 km of the airport', async () => {
    const { objects, warnings } = await real({ path: '30-MT.Dat', role: 'obstacle' });
    const fromMiddleM = ({
      shape: {
        points: [[along, right]],
      },
    }) => Math.hypot(along - 4750, right) * 0.3048;
    expect(objects.filter((object) => fromMiddleM(object) <= 10_000)).toHaveLength(31);
    expect(warnings).toEqual([]);
  });

  it('picks the taxiways from a mixed layer', async () => {
    const { objects } = await real({
      path: 'kmso_pavement.shp',
      role: 'taxiway',
      where: { kind: 'taxiway_apron' },
    });
    expect(objects).toHaveLength(35);
  });
});
