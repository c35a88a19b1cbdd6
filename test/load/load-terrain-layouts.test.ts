// One terrain, saved in many ways, gives one result.
import proj4 from 'proj4';
import { beforeAll, expect, test } from 'vitest';
import { memoryFiles, runStudy } from '../../src/index.js';
import { geoKeys, writeTiff } from '../read/geotiff/tiff-writer.js';
import { finding, madeSite } from '../support/made-site.js';

const site = madeSite({ lat: 46.92, lon: -114.1, bearingDeg: 100, lengthFt: 3000, elevationFt: 3200 });
const EXTENT = [-3700, -950, 3300, 950];

/** Flat-topped, so that every grid meets the same depth and height. */
function groundFt(along, right) {
  const top = (atAlong, atRight) =>
    Math.min(1, Math.max(0, 3 - Math.hypot(along - atAlong, right - atRight) / 25));
  return 3200 - 4 * top(-300, -380) + 70 * top(-2500, 600);
}

const grid = site.grid({ groundFt, cellFt: 11, extent: EXTENT });

/** A window of a grid as a GeoTIFF. */
function tiffOf(from, { cols = [0, from.width], rows = [0, from.height], scale = 1, ...plan } = {}) {
  const [width, height] = [cols[1] - cols[0], rows[1] - rows[0]];
  const cells = Float32Array.from(
    { length: width * height },
    (_, i) => scale * from.values[(rows[0] + Math.floor(i / width)) * from.width + cols[0] + (i % width)],
  );
  const tags = {
    33550: { doubles: [...from.cell, 0] },
    33922: {
      doubles: [0, 0, 0, from.corner[0] + cols[0] * from.cell[0], from.corner[1] - rows[0] * from.cell[1], 0],
    },
    34735: geoKeys(from.isGeographic ? { 1024: 2, 2048: from.epsg } : { 1024: 1, 3072: from.epsg }),
  };
  return writeTiff({ width, height, cells, tags, ...plan });
}

/** The same ground, sampled afresh in another system. */
function gridIn(epsg, definition, cell) {
  const system = proj4('EPSG:4326', definition);
  const corners = [0, 2].flatMap((a) => [1, 3].map((r) => system.forward(site.lonLat(EXTENT[a], EXTENT[r]))));
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  const corner = [Math.min(...xs), Math.max(...ys)];
  const [width, height] = [
    (Math.max(...xs) - corner[0]) / cell[0],
    (corner[1] - Math.min(...ys)) / cell[1],
  ].map(Math.ceil);
  const values = Float32Array.from({ length: width * height }, (_, i) =>
    groundFt(
      ...site.toFrame(
        system.inverse([
          corner[0] + ((i % width) + 0.5) * cell[0],
          corner[1] - (Math.floor(i / width) + 0.5) * cell[1],
        ]),
      ),
    ),
  );
  return { width, height, values, epsg, isGeographic: epsg === 4326, corner, cell };
}

function run(files, paths = Object.keys(files)) {
  const { study } = site.make({
    analyses: ['glide-slope', 'obstructions'],
    runway: { approachLightsFt: 0 },
    glideSlope: { alongFt: 1000, rightFt: -400, type: 'null-reference' },
  });
  return runStudy({ ...study, dem: paths.map((path) => ({ path })) }, { files: memoryFiles(files) });
}

const TERRAIN_LAYERS = ['roughness', 'terrain-penetrations', 'grading-zones'];
const statusesOf = ({ findings }) => findings.map(({ id, status }) => `${id}: ${status}`);
const quarters = (overlap) =>
  Object.fromEntries(
    [
      [0, 301 + overlap],
      [301, grid.width],
    ].flatMap((cols, i) =>
      [
        [0, 97 + overlap],
        [97, grid.height],
      ].map((rows, k) => [`tiles/${i}${k}.tif`, tiffOf(grid, { cols, rows, tileSize: 64 })]),
    ),
  );

let whole;
beforeAll(async () => {
  whole = await run({ 'dem.tif': tiffOf(grid, { tileSize: 256 }) });
  expect(finding(whole, 'glide-slope.roughness')).toMatchObject({ status: 'fail', value: 4 });
  // The approach surface is 2,250 / 50 ft up at the near edge of the hill's top.
  expect(Math.abs(finding(whole, 'terrain.part77').value - 25)).toBeLessThan(0.25);
  expect(finding(whole, 'terrain.ofz').status).toBe('pass');
});

test.each([
  ['strips', () => run({ 'dem.tif': tiffOf(grid) })],
  ['small Deflate tiles', () => run({ 'dem.tif': tiffOf(grid, { tileSize: 48, compression: 'deflate' }) })],
  ['four files', () => run(quarters(0))],
  ['a folder of overlapping files', () => run(quarters(12), ['tiles'])],
])('the same cells as %s give the same findings and layers', async (_, make) => {
  const result = await make();
  expect(result.findings).toEqual(whole.findings);
  for (const name of TERRAIN_LAYERS) expect(result.layers[name]).toEqual(whole.layers[name]);
  const gapAcres = ({ layers }) =>
    layers['data-gaps'].features.map(({ properties }) => Math.round(properties.areaAcres));
  expect(gapAcres(result)).toEqual(gapAcres(whole));
});

const MONTANA_FT =
  '+proj=lcc +lat_0=44.25 +lon_0=-109.5 +lat_1=49 +lat_2=45 +x_0=599999.9999976 +y_0=0 +ellps=GRS80 +units=ft';

test.each([
  ['heights in metres', () => ({ 'dem.tif': tiffOf(grid, { scale: 0.3048 }) })],
  [
    'State Plane feet, with heights in metres',
    () => ({ 'dem.tif': tiffOf(gridIn(2256, MONTANA_FT, [11, 11]), { scale: 0.3048 }) }),
  ],
  ['degrees', () => ({ 'dem.tif': tiffOf(gridIn(4326, 'EPSG:4326', [4.4e-5, 3e-5])) })],
  [
    'a fine DEM over a coarse one that is wrong beneath it',
    () => {
      const wrongFt = (along, right) => (Math.hypot(along + 1000, right) < 600 ? 3500 : 3200);
      const coarse = site.grid({
        groundFt: wrongFt,
        cellFt: 100,
        extent: [-8000, -4000, 8000, 4000],
        unit: 'm',
      });
      return { 'fine.tif': tiffOf(grid), 'coarse.tif': tiffOf(coarse) };
    },
  ],
])('%s: the same verdicts and figures', async (_, filesOf) => {
  const result = await run(filesOf());
  expect(statusesOf(result)).toEqual(statusesOf(whole));
  expect(finding(result, 'glide-slope.roughness').value).toBe(4);
  expect(Math.abs(finding(result, 'terrain.part77').value - 25)).toBeLessThan(0.25);
  expect(
    Math.abs(result.figures.glideSlope.smoothExtentFt - whole.figures.glideSlope.smoothExtentFt),
  ).toBeLessThan(11);
  const kindsOf = ({ layers }) =>
    TERRAIN_LAYERS.map((name) => layers[name].features.map(({ properties }) => properties.kind));
  expect(kindsOf(result)).toEqual(kindsOf(whole));
});
