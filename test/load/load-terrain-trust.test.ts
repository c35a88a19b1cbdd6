// What makes a DEM less accurate than its cells suggest: its datum, its neighbors, its steps and its past.
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { memoryFiles } from '../../src/base/files.js';
import { RunwayFrame } from '../../src/geo/frame.js';
import { loadTerrain } from '../../src/load/load-terrain.js';
import { BlockStore } from '../../src/terrain/blocks.js';
import { geoKeys, writeTiff } from '../read/geotiff/tiff-writer.js';
import { groundOf, mound, noise, type Heights } from '../support/made-ground.js';
import { finding, madeSite } from '../support/made-site.js';

/** A little over 2 m north to south. */
const CELL_DEG = 2e-5;

/** A grid whose west edge is `west` cells from the threshold. `groundFt` takes the cells east and south of it. */
function tiff({
  west = -50,
  width = 100,
  height = 60,
  size = 1,
  groundFt = (() => 1000) as Heights,
  keys = {},
  tags = {},
} = {}) {
  const cells = Float32Array.from({ length: width * height }, (_, i) =>
    groundFt(west + size * ((i % width) + 0.5), size * (Math.floor(i / width) + 0.5 - height / 2)),
  );
  const place = {
    33550: { doubles: [size * CELL_DEG, size * CELL_DEG, 0] },
    33922: { doubles: [0, 0, 0, -99 + west * CELL_DEG, 38 + (size * height * CELL_DEG) / 2, 0] },
    34735: geoKeys({ 1024: 2, 2048: 4269, ...keys }),
  };
  return writeTiff({ width, height, cells, tags: { ...place, ...tags } });
}

/** Each file is an entry of its own, but for sidecars. */
function load(contents, { runwayFt = 1000 as number | null, spec = {} } = {}) {
  const frame = new RunwayFrame({ lon: -99, lat: 38 }, 90);
  const known = runwayFt === null ? [] : [{ lon: -99, lat: 38, elevationFt: runwayFt }];
  const paths = Object.keys(contents).filter((path) => /\.(tif|zip)$/.test(path));
  const specs = paths.map((path) => ({ path, verticalUnit: 'ft', ...spec }));
  return loadTerrain(memoryFiles(contents), specs, { frame, store: new BlockStore(), known });
}

const accuracies = ({ summaries }) =>
  Object.fromEntries(summaries.flatMap(({ paths, accuracyFt }) => paths.map((path) => [path, accuracyFt])));
const aux = (xml) => `<PAMDataset>${xml}</PAMDataset>`;
const GEOGCS =
  'GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

describe('heights over the ellipsoid', () => {
  const vertical = `${GEOGCS},VERTCS["NAD_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PARAMETER["Direction",1.0],UNIT["Foot",0.3048]]`;
  test.each([
    { name: 'a code for three dimensions', keys: { 4096: 6319 } },
    { name: 'the geographic code', keys: { 2048: 4979 } },
    { name: "GeoTIFF 1.0's code", keys: { 4096: 5030 } },
    { name: 'an .aux.xml', beside: { 'b.tif.aux.xml': aux(`<SRS>${vertical}</SRS>`) } },
    { name: 'a .prj', tags: { 34735: undefined }, beside: { 'b.prj': vertical } },
    { name: 'its keys, under a horizontal crs', keys: { 4096: 6319 }, spec: { crs: 'EPSG:4269' } },
  ])('are refused in a later DEM, by $name', async ({ keys, tags, beside, spec }) => {
    const contents = { 'a.tif': tiff(), 'b.tif': tiff({ west: 500, keys, tags }), ...beside };
    await expect(load(contents, { spec })).rejects.toThrow(/^b.tif: .* over the ellipsoid/);
  });

  test('may be overruled by a vertical system', async () => {
    const terrain = await load(
      { 'a.tif': tiff({ keys: { 4096: 6319 } }) },
      { spec: { crs: 'EPSG:4269+8228' } },
    );
    expect(terrain.summaries).toMatchObject([{ verticalDatum: 'NAVD88', accuracyFt: 0.33 }]);
  });
});

test('NGVD 29 adds 7 ft to the accuracy of its own tile', async () => {
  const terrain = await load({ 'a.tif': tiff(), 'b.tif': tiff({ west: 50, keys: { 4096: 5702 } }) });
  expect(accuracies(terrain)).toEqual({ 'a.tif': 0.33, 'b.tif': 7.33 });
});

describe('a tile that is out of step', () => {
  const hills = (x, y) => 1000 + x / 2 + 5 * Math.sin(x / 9) * Math.cos(y / 13);
  const lowered = (byFt) => (x, y) => hills(x, y) - byFt;
  const outside = (inner, groundFt) => (x, y) => (inner(x, y) ? NaN : groundFt(x, y));
  const SEAMS = [
    { name: 'touches', b: { west: 50 } },
    { name: 'overlaps', b: { west: 44 } },
    { name: 'has other cells', b: { west: 50, size: 1.37 } },
    { name: 'lies within the first', b: { west: 10, width: 30, height: 30 } },
    { name: 'fills the voids of the first', b: {}, isB: (x, y) => x > 20 + y / 3 },
  ];
  describe.each(SEAMS)('and $name', ({ b, isB = undefined }) => {
    const pair = (byFt) => ({
      'b.tif': tiff({ ...b, groundFt: outside((x, y) => isB && !isB(x, y), lowered(byFt)) }),
      'a.tif': tiff({ groundFt: outside(isB ?? (() => false), hills) }),
    });

    test.each([90, -30, 3])('is no more accurate than its step of %i ft', async (byFt) => {
      for (const runwayFt of [1000, null]) {
        const found = accuracies(await load(pair(byFt), { runwayFt }));
        expect(found['a.tif']).toBe(0.33);
        expect(Math.abs(found['b.tif'] - Math.abs(byFt))).toBeLessThanOrEqual(2);
        expect(found['b.tif']).toBeGreaterThanOrEqual(3);
      }
    });

    test('is not made of a hillside', async () => {
      expect((await load(pair(0))).warnings).toEqual([]);
    });
  });

  test('passes its error on to the tiles that agree with it, and no farther', async () => {
    const at = (west, byFt) => tiff({ west, groundFt: () => 1000 - byFt });
    const contents = { 'd.tif': at(250, 0), 'c.tif': at(150, 90), 'b.tif': at(50, 90), 'a.tif': at(-50, 0) };
    expect(accuracies(await load(contents))).toEqual({
      'a.tif': 0.33,
      'b.tif': 91,
      'c.tif': 91,
      'd.tif': 0.33,
    });
  });

  test('shares the doubt with its neighbor where neither is tied to the runway', async () => {
    const contents = { 'a.tif': tiff({ west: 500 }), 'b.tif': tiff({ west: 600, groundFt: () => 910 }) };
    expect(accuracies(await load(contents))).toEqual({ 'a.tif': 91, 'b.tif': 91 });
  });

  test('is refused where the other unit would put it in step', async () => {
    const contents = {
      'a.tif': tiff({ groundFt: () => 30 }),
      'b.tif': tiff({ west: 50, groundFt: () => 9.144 }),
    };
    await expect(load(contents, { runwayFt: 30 })).rejects.toThrow(/^b.tif: .* "verticalUnit" to "m"/);
  });

  test('is left out where it is all zeros', async () => {
    const contents = {
      'a.tif': tiff({ groundFt: () => 12 }),
      'b.tif': tiff({ west: 50, groundFt: () => 0 }),
    };
    expect(accuracies(await load(contents, { runwayFt: 12 }))).toEqual({ 'a.tif': 0.33 });
  });
});

describe('a coarse grid that was stretched', () => {
  const knots = Array.from({ length: 64 * 64 }, noise({ rmsCm: 5 }));
  /** Cells five times as large, turned by 4 degrees, blended by a kernel of the distance in those cells. */
  const stretched = (kernel) => (x, y) => {
    const [u, v] = [32 + (x + 0.07 * y) / 5, 32 + (y - 0.07 * x) / 5];
    let sum = 1000;
    for (let i = Math.floor(u) - 1; i <= u + 2; i++)
      for (let j = Math.floor(v) - 1; j <= v + 2; j++)
        sum += knots[64 * j + i] * kernel(Math.abs(u - i)) * kernel(Math.abs(v - j));
    return sum;
  };
  const summaryOf = async (groundFt) =>
    (await load({ 'a.tif': tiff({ west: -64, width: 128, height: 128, groundFt }) })).summaries[0];

  test.each([
    { name: 'nearest', kernel: (d) => Number(d < 0.5) },
    { name: 'bilinear', kernel: (d) => Math.max(0, 1 - d) },
    { name: 'cubic spline', kernel: (d) => (Math.max(0, 2 - d) ** 3 - 4 * Math.max(0, 1 - d) ** 3) / 6 },
  ])('is judged by its old cells: $name', async ({ kernel }) => {
    expect(await summaryOf(stretched(kernel))).toMatchObject({ coarse: true, cellFt: 32.8, accuracyFt: 3 });
  });

  test.each([
    { name: 'lidar', groundFt: groundOf(noise({ rmsCm: 3 }), (x) => x / 20) },
    {
      name: 'a crown on a vertical curve',
      groundFt: (x, y) => 1000 + x * x * 1e-4 - Math.abs(y + x / 3) / 10,
    },
    { name: 'a smooth mound', groundFt: groundOf(mound({ at: [25, 20], radiusFt: 20, heightFt: 3 })) },
    { name: 'regular waves', groundFt: (x, y) => 1000 + Math.sin(x / 2) * Math.sin(y / 2.5) },
  ])('is not made of $name', async ({ groundFt }) => {
    expect(await summaryOf(groundFt)).toMatchObject({ coarse: false, accuracyFt: 0.33 });
  });
});

test('heights that are whole feet are good to a foot at best', async () => {
  // As integers, these floats' bits are 1000.
  const whole = tiff({ groundFt: () => 1000 * 2 ** -149, tags: { 339: { shorts: [2] } } });
  expect(accuracies(await load({ 'a.tif': whole }))).toEqual({ 'a.tif': 1.05 });
});

test('a unit that the file and the study dispute needs a known elevation', async () => {
  const contents = { 'a.tif': tiff({ keys: { 4096: 5703 } }) };
  await expect(load(contents, { runwayFt: null })).rejects.toThrow(
    /declares heights in m, but the study says ft/,
  );
  expect(accuracies(await load(contents))).toEqual({ 'a.tif': 0.33 });
});

test('control points in an .aux.xml are refused, since they stand over the tags', async () => {
  const points = (name) => `<${name} xsi:type="typens:ArrayOfDouble">\n<Double>1</Double></${name}>`;
  const moved = aux(
    `<Metadata domain="xml:ESRI" format="xml"><GeodataXform>${points('SourceGCPs')}${points('TargetGCPs')}</GeodataXform></Metadata>`,
  );
  await expect(load({ 'a.tif': tiff(), 'a.tif.aux.xml': moved })).rejects.toThrow(/control points/);
});

test('a zip gives its tiles, with their sidecars, and is itself the input', async () => {
  const zip = zipSync({
    'dem/b.tif': tiff({ west: 50, tags: { 34735: undefined } }),
    'dem/b.prj': strToU8(GEOGCS),
    'a.tif': tiff(),
    'a.xml': strToU8('<metadata/>'),
  });
  const terrain = await load({ './in/dem.zip': zip });
  expect(Object.keys(accuracies(terrain))).toEqual(['in/dem.zip/a.tif', 'in/dem.zip/dem/b.tif']);
  expect(terrain.paths).toEqual(['./in/dem.zip']);
  await expect(load({ 'x.zip': zipSync({ 'a.xml': strToU8('') }) })).rejects.toThrow(/zip holds no .tif/);
});

describe('in a study', () => {
  test('a runway whose elevations come from a coarse DEM cannot clear a top by less than its accuracy', async () => {
    const statusAt = async (topFt) => {
      const result = await madeSite({ elevationFt: null }).run({
        analyses: ['obstructions'],
        dem: { cellFt: 100, extent: [-500, -500, 8500, 500], groundFt: () => 1000 },
        features: [{ role: 'obstacle', point: [4000, 5000], topFt }],
      });
      return finding(result, 'obstructions.part77').status;
    };
    // The horizontal surface is at 1,150 ft, give or take the DEM's 10 ft.
    expect(await statusAt(1145)).toBe('inconclusive');
    expect(await statusAt(1155)).toBe('inconclusive');
    expect(await statusAt(1165)).toBe('fail');
  });

  test.each([
    { heightFt: 0, status: 'inconclusive' },
    { heightFt: 3, status: 'fail' },
  ])(
    'long waves of error leave roughness $status with a mound of $heightFt ft',
    async ({ heightFt, status }) => {
      // 7 cm as a root mean square, with crests of 0.65 ft.
      const waves = (x, y) =>
        0.163 *
        [
          [61, 170],
          [97, -83],
          [43, 400],
          [139, 57],
        ].reduce((sum, [a, b]) => sum + Math.cos((x - 780) / a + (y - 390) / b), 0);
      const result = await madeSite().run({
        analyses: ['glide-slope'],
        glideSlope: { alongFt: 1000, rightFt: 400, type: 'null-reference' },
        dem: {
          extent: [-2050, -60, 1150, 640],
          groundFt: groundOf(waves, mound({ at: [500, 380], radiusFt: 40, heightFt })),
        },
      });
      expect(finding(result, 'glide-slope.roughness').status).toBe(status);
    },
  );
});
