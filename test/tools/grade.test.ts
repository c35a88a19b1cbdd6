// A grading design as GDAL reads it.
import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { ROOT, workspace } from '../cli/command.js';

it.for([
  ['as it comes', []],
  ['in degrees', ['-t_srs', 'EPSG:4269', '-r', 'cubic', '-tr', '0.00003', '0.000025']],
  [
    'on a grid with no code',
    ['-t_srs', '+proj=tmerc +lat_0=38 +lon_0=-99.4 +datum=NAD83', '-r', 'cubic', '-tr', '3', '3'],
  ],
])("gives the volumes of GDAL's difference of the two rasters, for the example's DEM %s", ([, warp]) => {
  const { json, path, write, read } = workspace();
  const gdal = (program, ...args) =>
    execFileSync(program, args, { cwd: path('.'), encoding: 'utf8', maxBuffer: 2 ** 28 });
  gdal('gdalwarp', '-q', '-dstnodata', 'nan', ...warp, `${ROOT}/data/fable-field/airfield-3m.tif`, 'dem.tif');
  write('study.json', {
    runway: {
      threshold: { lon: -99.5, lat: 38.6, elevationFt: 2200 },
      stopEnd: { lon: -99.47563, lat: 38.602, elevationFt: 2214 },
    },
    glideSlope: { alongFt: 1000, rightFt: -400, type: 'null-reference' },
    dem: [{ path: 'dem.tif', verticalUnit: 'm' }],
    analyses: ['glide-slope'],
  });
  const { cutCubicYards, fillCubicYards, passes } = json('grade study.json --crs EPSG:3419 --out out');
  expect(passes).toBe(true);

  // Both are brought to one grid of 1 m, around the glide slope.
  const [oldM, newM] = ['dem.tif', 'out/graded.tif'].map((name) => {
    const grid = [
      '-t_srs',
      '+proj=tmerc +lat_0=38.6 +lon_0=-99.5 +datum=NAD83',
      '-te',
      '-700',
      '-150',
      '400',
      '300',
      '-tr',
      '1',
      '1',
    ];
    gdal('gdalwarp', '-q', '-overwrite', '-et', '0', ...grid, name, 'grid.tif');
    gdal('gdal_translate', '-q', '-of', 'XYZ', 'grid.tif', 'grid.xyz');
    return read('grid.xyz')
      .trim()
      .split('\n')
      .map((line) => Number(line.split(' ')[2]));
  });
  const moved = (sign) =>
    newM.reduce((sum, each, i) => sum + (Math.max(0, sign * (each - oldM[i])) || 0), 0) / 0.9144 ** 3;
  expect(Math.abs(moved(-1) / cutCubicYards - 1)).toBeLessThan(0.02);
  expect(Math.abs(moved(1) / fillCubicYards - 1)).toBeLessThan(0.02);

  // The first stake is at the middle of the deepest cell, so GDAL's nearest cell gives its elevation.
  const stakes = JSON.parse(
    gdal(
      'ogr2ogr',
      '-f',
      'GeoJSON',
      '/vsistdout/',
      'out/grading.dxf',
      '-where',
      "Layer='ILS-GRADING-STAKES'",
    ),
  ).features.map(({ geometry }) => geometry.coordinates);
  expect(stakes.length).toBeGreaterThan(50);
  const [x, y, z] = stakes[0];
  const valueM = gdal(
    'gdallocationinfo',
    '-valonly',
    '-l_srs',
    'EPSG:3419',
    'out/graded.tif',
    `${x}`,
    `${y}`,
  );
  expect(Math.abs(Number(valueM) / (1200 / 3937) - z)).toBeLessThan(0.01);
});
