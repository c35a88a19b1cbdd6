import { expect, test } from 'vitest';
import { geoTiffOf } from '../../src/write/exports/tiff.js';
import { shapefile } from '../read/fixtures.js';
import { workspace } from './command.js';

// Cell centres lie on whole thousandths of a degree, from 100° W, 40° N.
const DEM = geoTiffOf({
  // prettier-ignore
  values: Float32Array.of(
    10, 20, NaN, NaN,
    30, 40, NaN, NaN,
  ),
  ...{
    width: 4,
    height: 2,
    epsg: 4326,
    isGeographic: true,
    corner: [-100.0005, 40.0005],
    cell: [0.001, 0.001],
  },
});
const files = {
  'dem.tif': DEM,
  'no-extension': DEM,
  ...shapefile('trees', 1, [
    [-100, 40],
    [-99, 41],
  ]),
  'junk.tif': 'not a TIFF at all',
};

test('a DEM is described, whatever its name', () => {
  const here = workspace(files);
  expect(here.json('inspect no-extension')).toMatchObject({
    width: 4,
    height: 2,
    crs: 'EPSG:4326',
    lowest: 10,
    highest: 40,
    voidCells: 4,
    verticalUnit: null,
  });
  expect(here.succeed('inspect dem.tif').stdout).toMatch(
    /too coarse[^]*10 to 40 \(unit not declared\)[^]*4 cells \(50%\)/,
  );
});

test('--at is bilinear, null on a void, and never guesses the unit', () => {
  const here = workspace(files);
  expect(here.json('inspect dem.tif --vertical-unit m --at -99.99975,39.9995').elevationFt).toBeCloseTo(
    22.5 / 0.3048,
    3,
  );
  expect(here.json('inspect dem.tif --vertical-unit m --at -99.997,40').elevationFt).toBeNull();
  const { stdout, stderr } = here.succeed('inspect dem.tif --at -100,40 --json');
  expect(JSON.parse(stdout)).toMatchObject({ value: 10, elevationFt: null });
  expect(stderr).toContain('--vertical-unit');
});

test("a layer's count, extent and fields are described", () => {
  const here = workspace(files);
  expect(here.json('inspect trees.shp').layers).toMatchObject([
    { count: 2, lonLatExtent: [-100, 40, -99, 41], fields: [{ name: 'ID' }] },
  ]);
  expect(here.succeed('inspect trees.shp').stdout).toMatch(/2 features[^]*Fields +ID/);
});

test.each([
  ['junk.tif', /junk\.tif: .*TIFF/],
  ['dem.tif --at 40,-100', /--at: .*longitude and a latitude/],
  ['trees.shp --at -100,40', /trees\.shp: --at reads a DEM/],
])('inspect %s is refused', (line, message) => {
  expect(workspace(files).refuse(`inspect ${line}`)).toMatch(message);
});
