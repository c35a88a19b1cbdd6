import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { memoryFiles } from '../../src/base/files.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { useNativeInflate } from '../../src/node/inflate.js';
import { describeGeoTiff, openGeoTiff, type GeoTiffDescription } from '../../src/read/geotiff/open.js';
import { cellsOf, firstDifference } from '../read/geotiff/cells.js';
import { describeWithRealData, realData, seeded } from '../support/shared-data.js';
import { runGdalScript } from './geotiff-python.js';

interface Reading {
  width: number;
  height: number;
  geoTransform: number[] | null;
  datum: string | null;
  unit: string;
  corners: [x: number, y: number, lon: number, lat: number][];
  heightsPath: string;
}

const UNITS = { metre: 'm', m: 'm', foot: 'ft', 'US survey foot': 'us-ft' };

const folder = mkdtempSync(join(tmpdir(), 'geotiff-'));
const files = diskFiles(folder);
afterAll(() => rmSync(folder, { recursive: true }));

const tiffsIn = (path: string): string[] => readdirSync(path).filter((name) => name.endsWith('.tif'));
const askGdal = (paths: string[]): Record<string, Reading> =>
  JSON.parse(runGdalScript('geotiff-oracle.py', folder, ...paths));
const heightsOf = (reading: Reading): Float32Array =>
  new Float32Array(new Uint8Array(readFileSync(reading.heightsPath)).buffer);

async function expectAsGdal(tiff: GeoTiffDescription, gdal: Reading): Promise<void> {
  const { name, crs } = tiff;
  expect([tiff.width, tiff.height], name).toEqual([gdal.width, gdal.height]);
  expect(firstDifference(await cellsOf(tiff), heightsOf(gdal)), name).toBeUndefined();
  expect(tiff.geoTransform, name).toEqual(gdal.geoTransform?.map((value) => expect.closeTo(value, 8)));
  expect(tiff.verticalUnit, name).toBe(UNITS[gdal.unit]);
  if (tiff.problem) return;
  expect(gdal.corners, name).toHaveLength(2);
  for (const [x, y, lon, lat] of gdal.corners) {
    // 5e-8 degrees is 6 mm.
    expect(crs!.toLonLat(x, y), name).toEqual([expect.closeTo(lon, 7), expect.closeTo(lat, 7)]);
  }
}

describe('a terrain that GDAL saved in many ways', () => {
  runGdalScript('geotiff-cases.py', folder);
  const named = (prefix: string): string[] => tiffsIn(folder).filter((name) => name.startsWith(prefix));
  let gdal: Record<string, Reading>;
  beforeAll(() => {
    gdal = askGdal(['source.tif', ...named('other-')].map((name) => join(folder, name)));
  });

  test.each(named('same-'))('%s gives the same cells in the same place', async (name) => {
    await expectAsGdal({ ...(await openGeoTiff(files, name)), problem: undefined }, gdal['source.tif']);
  });

  test.each(named('other-'))('%s reads as GDAL reads it', async (name) => {
    await expectAsGdal({ ...(await openGeoTiff(files, name)), problem: undefined }, gdal[name]);
  });

  test.each([
    ['lzma', /LZMA.*gdal_translate/],
    ['half-float', /float16.*gdal_translate/],
    ['picture', /picture/],
    ['nad27', /NAD27.*gdalwarp/],
    ['control-points', /control points.*gdalwarp/],
  ])('%s is refused, with the way out', async (name, message) => {
    await expect(openGeoTiff(files, `refused-${name}.tif`)).rejects.toThrow(message);
  });

  // LZW and PackBits have no checksum, so there a wrong cell may go unseen, as it does in GDAL.
  test.each([
    ['same-lzw-3-tiles.tif', false],
    ['same-packbits.tif', false],
    ['same-zstd-3-tiles.tif', false],
    ['same-deflate-3-tiles.tif', true],
    ['same-lerc.tif', true],
    ['same-lerc-zstd.tif', true],
  ])('damage to the cells of %s ends in an InputError or a whole grid', async (name, checksummed) => {
    const whole = readFileSync(join(folder, name));
    const expected = heightsOf(gdal['source.tif']);
    let refusals = 0;
    const damage = fc.tuple(
      fc.integer({ min: 8192, max: whole.length - 64 }),
      fc.uint8Array({ minLength: 8 }),
    );
    await fc.assert(
      fc.asyncProperty(fc.noBias(damage), async ([at, junk]) => {
        const bytes = new Uint8Array(whole);
        bytes.set(junk, at);
        const result = await openGeoTiff(memoryFiles({ [name]: bytes }), name)
          .then(cellsOf)
          .catch((error) => error);
        if (result instanceof InputError) refusals++;
        else if (checksummed) expect(firstDifference(result, expected)).toBeUndefined();
        else expect(result).toHaveLength(expected.length);
      }),
      seeded(25),
    );
    expect(refusals).toBeGreaterThan(0);
    // A decoder that failed must still serve the next file.
    expect(firstDifference(await cellsOf(await openGeoTiff(files, name)), expected)).toBeUndefined();
  });

  test("Node's zlib gives the same cells as the portable inflate", async () => {
    useNativeInflate();
    for (const name of ['other-noisy-DEFLATE.tif', 'other-uint16.tif']) {
      await expectAsGdal(await describeGeoTiff(files, name), gdal[name]);
    }
  });
});

describeWithRealData('real files', () => {
  test('each reads as GDAL reads it, and is placed unless it is on NAD27 or GDAL cannot place it', async () => {
    const paths = ['formats/geotiff', 'missoula', 'santa-barbara'].flatMap((each) =>
      tiffsIn(realData(each)).map((name) => realData(each, name)),
    );
    expect(paths.length).toBeGreaterThan(20);
    const readings = Object.values(askGdal(paths));
    for (const [i, path] of paths.entries()) {
      const [tiff, gdal] = [await describeGeoTiff(files, path), readings[i]];
      await expectAsGdal(tiff, gdal);
      if (!gdal.geoTransform) expect(tiff.problem?.message, path).toMatch(/where it lies/);
      else if (!gdal.datum) expect(tiff.problem?.message, path).toMatch(/what coordinate system/);
      else if (/1927/.test(gdal.datum)) expect(tiff.problem?.message, path).toMatch(/NAD27/);
      else expect(tiff.problem, path).toBeUndefined();
    }
  });
});
