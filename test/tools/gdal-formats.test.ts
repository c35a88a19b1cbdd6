import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { afterEach, expect, test, vi } from 'vitest';
import { memoryFiles } from '../../src/base/files.js';
import { RunwayFrame } from '../../src/geo/frame.js';
import { loadObjects } from '../../src/load/load-objects.js';
import { tilesOf } from '../../src/load/terrain/tile-files.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { runStudy } from '../../src/node/index.js';
import { readFeatures } from '../../src/read/features/index.js';
import { openGeoTiff } from '../../src/read/geotiff/open.js';
import { study, workspace } from '../cli/command.js';

afterEach(() => vi.unstubAllEnvs());

// A slope with one void, on the grid of an SRTM tile.
const SIDE = 1201;
const STEP = 1 / 1200;
const CELLS = Int16Array.from({ length: SIDE ** 2 }, (_, i) =>
  i === 5 ? -32768 : 300 + (i % SIDE) + Math.floor(i / SIDE),
);
const TILE = new Uint8Array(Buffer.from(CELLS.slice().buffer).swap16());
const TOWER = JSON.stringify({
  type: 'Feature',
  properties: { name: 'Tower', top_ft: 1400 },
  geometry: { type: 'Point', coordinates: [-99.49, 38.01] },
});

function scene() {
  const here = workspace({ 'N38W100.hgt': TILE, 'tower.geojson': TOWER });
  mkdirSync(here.path('temp'));
  vi.stubEnv('TMPDIR', here.path('temp'));
  const gdal = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd: here.path('.'), stdio: 'pipe' });
  const raster = (name: string, driver: string) =>
    gdal('gdal_translate', '-of', driver, '-srcwin', '0', '0', '200', '200', 'N38W100.hgt', `./${name}`);
  const features = (name: string, driver: string) =>
    gdal('ogr2ogr', '-f', driver, `./${name}`, 'tower.geojson');
  return { ...here, gdal, raster, features, files: diskFiles(here.path('.')) };
}

async function expectSlope(files, name: string) {
  const raster = await openGeoTiff(files, name);
  const block = await raster.readBlock(0, 0);
  expect([block[4], block[5], block[7 * raster.blockWidth + 9]]).toEqual([304, NaN, 316]);
  const corner = [-100 - STEP / 2, STEP, 0, 39 + STEP / 2, 0, -STEP];
  expect(raster.geoTransform).toEqual(corner.map((value) => expect.closeTo(value, 6)));
  return raster;
}

async function expectTower(files, name: string) {
  const { layer, crs, paths } = await readFeatures(files, name);
  const [row] = layer.rows();
  const [x, y] = (row.geometries[0] as { points: number[][] }).points[0];
  expect(crs.toLonLat(x, y)).toEqual([expect.closeTo(-99.49, 6), expect.closeTo(38.01, 6)]);
  expect(row.value(layer.fields.indexOf('top_ft'))).toBe(1400);
  return { paths, warnings: layer.warnings };
}

test.each([
  { name: 'N38W100.hgt', driver: 'SRTMHGT' },
  { name: '-of $(x); a.img', driver: 'HFA' },
  { name: 'a.asc', driver: 'AAIGrid', sidecar: 'a.prj' },
  { name: 'a.vrt', driver: 'VRT', sidecar: 'N38W100.hgt' },
  { name: 'a.rst', driver: 'RST' },
])('$name is read as $driver, and nothing is left behind', async ({ name, driver, sidecar }) => {
  const here = scene();
  if (driver !== 'SRTMHGT') here.raster(name, driver);
  const before = here.snapshot('.');
  const { warnings, sidecars } = await expectSlope(here.files, name);
  expect(warnings[0]).toMatch(new RegExp(`read by GDAL \\d.*, as ${driver}`));
  if (sidecar) expect(sidecars).toContain(sidecar);
  expect([here.snapshot('.'), readdirSync(here.path('temp'))]).toEqual([before, []]);
});

test.each([
  { name: 'a.gdb', driver: 'OpenFileGDB', part: 'a.gdb/a00000001.gdbtable' },
  { name: 'a.tab', driver: 'MapInfo File', part: 'a.map' },
  { name: 'a.gml', driver: 'GML', part: 'a.xsd' },
  { name: '-a.fgb', driver: 'FlatGeobuf', part: '-a.fgb' },
])('$name is read as $driver', async ({ name, driver, part }) => {
  const here = scene();
  here.features(name, driver);
  const before = here.snapshot('.');
  const { paths, warnings } = await expectTower(here.files, name);
  expect(warnings[0]).toContain(`as ${driver}`);
  expect(paths).toContain(part);
  expect([here.snapshot('.'), readdirSync(here.path('temp'))]).toEqual([before, []]);
});

test("a result names and hashes the user's own files, a zipped geodatabase among them", async () => {
  const here = scene();
  here.features('a.gdb', 'OpenFileGDB');
  here.gdal('python3', '-m', 'zipfile', '-c', 'a.zip', 'a.gdb');
  const features = [{ path: 'a.zip', role: 'obstacle' }];
  const { inputs, warnings } = await runStudy(study({ features }) as never, { folder: here.path('.') });
  const sha256 = createHash('sha256')
    .update(readFileSync(here.path('a.zip')))
    .digest('hex');
  expect(inputs).toMatchObject([{ path: 'a.zip', sha256 }]);
  expect(warnings).toContainEqual(expect.stringMatching(/^a.zip: It was read by GDAL/));
});

test.each([
  { name: 'a.img', driver: 'HFA' },
  { name: 'a.asc', driver: 'AAIGrid' },
  { name: 'a.bil', driver: 'EHdr' },
  { name: 'a.envi', driver: 'ENVI' },
])('$name is refused by name when it is cut short', async ({ name, driver }) => {
  const here = scene();
  here.raster(name, driver);
  truncateSync(here.path(name), Math.floor(statSync(here.path(name)).size * 0.7));
  await expect(openGeoTiff(here.files, name)).rejects.toMatchObject({
    file: name,
    problem: expect.stringMatching(/cut short/),
  });
  expect(readdirSync(here.path('temp'))).toEqual([]);
});

test('a mosaic with a missing tile is refused', async () => {
  const here = scene();
  here.gdal('gdalbuildvrt', 'a.vrt', 'N38W100.hgt');
  rmSync(here.path('N38W100.hgt'));
  await expect(openGeoTiff(here.files, 'a.vrt')).rejects.toThrow(/a.vrt: GDAL could not .*N38W100.hgt/);
});

test('a geodatabase is refused when its table is cut short or missing', async () => {
  const here = scene();
  here.features('a.gdb', 'OpenFileGDB');
  const table = here.path(
    `a.gdb/${readdirSync(here.path('a.gdb')).findLast((name) => name.endsWith('.gdbtable'))}`,
  );
  truncateSync(table, statSync(table).size - 10);
  await expect(readFeatures(here.files, 'a.gdb')).rejects.toThrow(/a.gdb: GDAL could not read all of it/);
  rmSync(table);
  await expect(readFeatures(here.files, 'a.gdb')).rejects.toThrow(/a.gdb: GDAL found no layer/);
});

test('without GDAL, the command in the error makes a file that is read', async () => {
  const here = scene();
  here.raster('-my dem.img', 'HFA');
  here.features('a.gdb', 'OpenFileGDB');
  const { PATH } = process.env;
  vi.stubEnv('PATH', here.path('temp'));
  for (const reading of [
    () => openGeoTiff(here.files, '-my dem.img'),
    () => readFeatures(here.files, 'a.gdb'),
  ]) {
    const { problem } = await reading().catch((error) => error);
    expect(problem).toMatch(/not installed/);
    execSync(problem.split(': ').at(-1), { cwd: here.path('.'), env: { ...process.env, PATH } });
  }
  await expectSlope(here.files, 'converted.tif');
  await expectTower(here.files, 'converted.gpkg');
  await expect(openGeoTiff(memoryFiles({ 'a.img': 'EHFA' }), 'a.img')).rejects.toThrow(
    /gdal_translate .* a.img/,
  );
});

test('"fid" and "geom" are ordinary fields, and the elevations of a GPX are meters', async () => {
  const here = scene();
  const tower = { ...JSON.parse(TOWER), properties: { fid: 7, geom: 'mast' } };
  writeFileSync(
    here.path('tower.geojson'),
    JSON.stringify({ type: 'FeatureCollection', features: [tower, tower] }),
  );
  here.features('merged.fgb', 'FlatGeobuf');
  const { layer } = await readFeatures(here.files, 'merged.fgb');
  const values = (name) => Array.from(layer.rows(), (row) => row.value(layer.fields.indexOf(name)));
  expect([values('fid'), values('geom')]).toEqual([
    [7, 7],
    ['mast', 'mast'],
  ]);

  writeFileSync(
    here.path('a.gpx'),
    '<gpx version="1.1"><wpt lat="38" lon="-99"><ele>304.8</ele></wpt></gpx>',
  );
  const spec = { path: 'a.gpx', role: 'obstacle', layer: 'waypoints', elevationField: 'ele' } as const;
  const { objects } = await loadObjects(here.files, spec, new RunwayFrame({ lat: 38, lon: -99 }, 0));
  expect(objects[0].elevationFt).toBeCloseTo(1000);
});

test("a VRT keeps the voids of its DEM's mask", async () => {
  const { gdal, raster, files } = scene();
  raster('plain.tif', 'GTiff');
  // The void becomes 0, and only the mask marks it.
  gdal('gdalwarp', '-dstnodata', '0', 'plain.tif', 'zeros.tif');
  gdal('gdal_translate', '-mask', 'mask', '-a_nodata', 'none', 'zeros.tif', 'masked.tif');
  gdal('gdal_translate', '-of', 'VRT', 'masked.tif', 'dem.vrt');
  await expectSlope(files, 'dem.vrt');
});

test('a zipped grid with a color table is a DEM', async () => {
  const { raster, path, files } = scene();
  raster('dem.bil', 'EHdr');
  writeFileSync(path('dem.clr'), '300 0 90 0\n301 0 100 0\n');
  const parts = ['bil', 'hdr', 'prj', 'clr'].map((kind) => [
    `grid/dem.${kind}`,
    readFileSync(path(`dem.${kind}`)),
  ]);
  writeFileSync(path('dem.zip'), zipSync(Object.fromEntries(parts)));
  const [tile] = await tilesOf(files, 'dem.zip');
  await expectSlope(tile.files, tile.path);
});
