// Voids that a file does not declare, and grids in degrees at 180.
import { describe, expect, test } from 'vitest';
import { memoryFiles } from '../../src/base/files.js';
import { RunwayFrame } from '../../src/geo/frame.js';
import { loadTerrain } from '../../src/load/load-terrain.js';
import { BlockStore } from '../../src/terrain/blocks.js';
import { Ground } from '../../src/terrain/ground.js';
import { geoKeys, writeTiff } from '../read/geotiff/tiff-writer.js';
import { box } from '../support/made-site.js';

const CELL_DEG = 1e-4;

/** A grid in degrees whose cells hold `valueAt(col, row)`, with the threshold's latitude through its middle. */
function tiff({ west = -99.01, width = 200, height = 60, cellDeg = CELL_DEG, valueAt, tags = {}, ...plan }) {
  const cells = Float32Array.from({ length: width * height }, (_, i) =>
    valueAt(i % width, Math.floor(i / width)),
  );
  const place = {
    33550: { doubles: [cellDeg, cellDeg, 0] },
    33922: { doubles: [0, 0, 0, west, 38 + (height / 2) * cellDeg, 0] },
    34735: geoKeys({ 1024: 2, 2048: 4326 }),
  };
  return writeTiff({ width, height, cells, tags: { ...place, ...tags }, ...plan });
}

async function load(contents, { lon = -99, runwayFt = undefined, spec = {} } = {}) {
  const frame = new RunwayFrame({ lon, lat: 38 }, 90);
  const store = new BlockStore();
  const known = runwayFt === undefined ? [] : [{ lon, lat: 38, elevationFt: runwayFt }];
  const files = Object.fromEntries(Object.entries(contents).map(([name, bytes]) => [`dem/${name}`, bytes]));
  const specs = [{ path: 'dem', verticalUnit: 'ft', ...spec }];
  const terrain = await loadTerrain(memoryFiles(files), specs, { frame, store, known });
  const ground = new Ground(terrain.dems, store);
  await ground.load([box(-3000, -900, 3000, 900)]);
  return { ...terrain, at: (atLon, lat = 38) => ground.elevationFt(...frame.toFrame(atLon, lat)) };
}

/** In the fill of `clipped`, and on its ground. */
const [WEST, EAST] = [-99.008, -98.995];
const clipped = (fill, ground, more = {}) => tiff({ valueAt: (col) => (col < 50 ? fill : ground), ...more });
const scaled = (scale, offset) =>
  `<GDALMetadata><Item sample="0" role="scale">${scale}</Item><Item sample="0" role="offset">${offset}</Item></GDALMetadata>`;

describe("the study's nodata", () => {
  test.each([
    { name: 'a float', nodata: 1003.3, tags: {}, groundFt: 1000 },
    { name: 'a stored value', nodata: 1010, tags: { 42112: scaled(0.1, 500) }, groundFt: 600 },
  ])("marks voids as well as the file's tag: $name", async ({ nodata, tags, groundFt }) => {
    const valueAt = (col) => (col < 50 ? nodata : col < 70 ? 990 : 1000);
    const { at } = await load(
      { 'a.tif': tiff({ valueAt, tags: { ...tags, 42113: '990' } }) },
      { spec: { nodata } },
    );
    expect([at(WEST), at(-99.004), at(EAST)]).toEqual([NaN, NaN, groundFt]);
  });
});

describe('a fill that nothing declares', () => {
  test.each([
    { name: '0, with no runway elevations', fill: 0, ground: 1000 },
    { name: '0, at a low airport', fill: 0, ground: 120, runwayFt: 120 },
    { name: '0, beside a tag', fill: 0, ground: 1000, more: { tags: { 42113: '-9999' } } },
    { name: '0, in tiles', fill: 0, ground: 1000, more: { tileSize: 16, compression: 'lzw' } },
    { name: '0, scaled', fill: 0, ground: 2000, groundFt: 1050, more: { tags: { 42112: scaled(0.5, 50) } } },
    { name: '-1', fill: -1, ground: 1000 },
    { name: '-999.9', fill: -999.9, ground: 15 },
    { name: '9999', fill: 9999, ground: 1000 },
    { name: '32767 in floats', fill: 32_767, ground: 1000 },
  ])(
    'is a void, and the result says so: $name',
    async ({ fill, ground, groundFt = ground, runwayFt, more }) => {
      const { at, defaults, warnings } = await load({ 'a.tif': clipped(fill, ground, more) }, { runwayFt });
      expect([at(WEST), at(EAST)]).toEqual([NaN, groundFt]);
      expect(defaults).toContainEqual(expect.objectContaining({ key: 'dem[0].nodata', value: fill }));
      expect(warnings).toEqual([expect.stringContaining('look like a fill')]);
    },
  );

  test('is a void under the threshold', async () => {
    const { at } = await load({ 'a.tif': tiff({ valueAt: (col) => (col < 130 ? 0 : 200) }) });
    expect([at(-99), at(EAST)]).toEqual([NaN, 200]);
  });

  test('is a void where it is the whole of one tile', async () => {
    const level = (west, value) => tiff({ west, width: 50, valueAt: () => value, tags: { 42113: '-9999' } });
    const { at } = await load({ 'a.tif': level(-99.01, 0), 'b.tif': level(-98.998, 1000) });
    expect([at(WEST), at(EAST)]).toEqual([NaN, 1000]);
  });

  test('is found from the corners of a file too large to search', async () => {
    const valueAt = (col) => (col < 1024 ? -99 : 1000);
    const { at } = await load({
      'a.tif': tiff({ west: -99.105, width: 2100, height: 2100, tileSize: 256, valueAt }),
    });
    expect([at(WEST), at(EAST)]).toEqual([NaN, 1000]);
  });

  test('is a void though the study gives another nodata, and is kept if the study says that it is no fill', async () => {
    const westOf = async (spec) => (await load({ 'a.tif': clipped(0, 1000) }, { spec })).at(WEST);
    expect([await westOf({ nodata: -9999 }), await westOf({ notFill: 0 })]).toEqual([NaN, 0]);
  });

  const beach = (col) => Math.min(20, Math.max(0, col - 50));
  test.each([
    { name: 'is sheer', valueAt: (col) => (col < 50 ? 0 : 20) },
    { name: 'is only 8 ft high', valueAt: (col) => (col < 50 ? 0 : 8 + (col - 50) / 10) },
    { name: 'runs at a slant', valueAt: (col, row) => (col < 40 + row / 2 ? 0 : 20) },
    { name: 'was resampled', valueAt: (col) => (col < 50 ? 0 : col === 50 ? 6 : 20) },
    { name: 'is a beach in part', valueAt: (col, row) => (row < 35 ? beach(col) : col < 50 ? 0 : 20) },
  ])('is a void at the coast, where its edge $name', async ({ valueAt }) => {
    const { at } = await load({ 'a.tif': tiff({ valueAt }) }, { runwayFt: 20 });
    expect(at(WEST)).toBeNaN();
  });

  test('is a void in the middle of a file too large to search', async () => {
    const valueAt = (col, row) => (col > 600 && col < 1000 && Math.abs(row - 1050) < 50 ? 0 : 40);
    const large = tiff({ west: -99.105, width: 2100, height: 2100, tileSize: 16, valueAt });
    const { at } = await load({ 'a.tif': large }, { runwayFt: 40 });
    expect([at(WEST), at(EAST)]).toEqual([NaN, 40]);
  });

  test.each([
    { name: 'the sea at a beach', valueAt: beach, westFt: 0 },
    {
      name: 'a shore with a quay',
      valueAt: (col, row) => (row > 5 ? beach(col) : col < 50 ? 0 : 13),
      westFt: 0,
    },
    { name: 'a harbor at half tide', valueAt: (col) => (col < 50 ? -0.5 : 13), westFt: -0.5 },
    { name: 'the sea below a high airport', valueAt: (col) => Math.max(0, (col - 50) * 9), westFt: 0 },
    { name: 'a level lake below a cliff', valueAt: (col) => (col < 50 ? 400 : 1000), westFt: 400 },
    { name: 'ground at 999 ft', valueAt: (col) => (col < 50 ? 999 : 1000), westFt: 999 },
  ])('is not made of $name', async ({ valueAt, westFt }) => {
    const { at, warnings } = await load({ 'a.tif': tiff({ valueAt, tags: { 42113: '-9999' } }) });
    expect([at(WEST), ...warnings]).toEqual([westFt]);
  });
});

describe('a grid in degrees at 180', () => {
  /** The ground rises 1 ft for each 0.001 degrees east, and is at 100 ft on the meridian. */
  const slope = (west, width) =>
    tiff({
      west,
      width,
      valueAt: (col) => 100 + 1000 * (((west + 360) % 360) + (col + 0.5) * CELL_DEG - 180),
    });

  describe.each([179.999, -179.999])('with the threshold at %f', (lon) => {
    test.each([
      { name: 'counted past 180', files: { 'a.tif': slope(179.99, 200) } },
      { name: 'counted from before -180', files: { 'a.tif': slope(-180.01, 200) } },
      { name: 'in a tile on each side', files: { 'a.tif': slope(179.99, 100), 'b.tif': slope(-180, 100) } },
    ])('is read on both sides: $name', async ({ files }) => {
      const { at, dems } = await load(files, { lon });
      expect([179.995, 180, -179.995].map((each) => Math.round(at(each) * 100) / 100)).toEqual([
        95, 100, 105,
      ]);
      expect(dems).toHaveLength(1);
    });

    test('is read at both ends of a grid that goes round the earth', async () => {
      const valueAt = (col) => (col < 100 ? 105 : 95);
      const files = { 'a.tif': tiff({ west: -180, width: 90_000, height: 6, cellDeg: 0.004, valueAt }) };
      const { at, paths } = await load(files, { lon });
      expect([at(179.995), at(-179.995), ...paths]).toEqual([95, 105, 'dem/a.tif']);
    });
  });
});

test('each tile of a folder finds its own world file', async () => {
  const unplaced = (value) =>
    tiff({ width: 50, valueAt: () => value, tags: { 33550: undefined, 33922: undefined } });
  const world = (west) => [CELL_DEG, 0, 0, -CELL_DEG, west, 38.003].join('\n');
  const { at } = await load({
    'n.1.tif': unplaced(10),
    'N.1.TFW': world(-99.01),
    'n.2.tif': unplaced(20),
    'n.2.tifw': world(-98.998),
  });
  expect([at(WEST), at(EAST)]).toEqual([10, 20]);
});
