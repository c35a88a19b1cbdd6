import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromArrayBuffer, fromFile } from 'geotiff';
import { afterAll, expect, test } from 'vitest';
import { openGeoTiff } from '../../../src/read/geotiff/open.js';
import { isOpenTiff, sourceOfOpenTiff } from '../../../src/read/geotiff/open-tiff-source.js';
import { cellsOf } from './cells.js';
import { writeTiff } from './tiff-writer.js';

const folder = mkdtempSync(join(tmpdir(), 'ils-open-tiff-'));
afterAll(() => rmSync(folder, { recursive: true }));

const SMALL = { width: 2, height: 2, cells: [10, 20, 30, 40] };

async function read(tiff) {
  const source = await sourceOfOpenTiff(tiff, 'dem');
  return cellsOf(await openGeoTiff({ open: async () => source, list: async () => undefined }, 'dem'));
}

function onDisk(bytes) {
  writeFileSync(join(folder, 'dem.tif'), bytes);
  return fromFile(join(folder, 'dem.tif'));
}

test.each([
  { name: 'a buffer', open: (bytes) => fromArrayBuffer(bytes.buffer) },
  { name: 'a file', open: onDisk },
])('a GeoTIFF opened on $name is read, is left open, and is refused if it is cut', async ({ open }) => {
  const bytes = writeTiff(SMALL);
  const tiff = await open(bytes);
  expect([isOpenTiff(tiff), isOpenTiff(bytes), isOpenTiff(null)]).toEqual([true, false, false]);
  expect([...(await read(tiff))]).toEqual(SMALL.cells);
  expect([...(await tiff.readRasters())[0]]).toEqual(SMALL.cells);
  await tiff.close();

  const cut = await open(writeTiff({ ...SMALL, tags: { 273: { longs: [bytes.length - 4] } } }));
  await expect(read(cut)).rejects.toThrow(/dem: .*cut short/);
  await cut.close();
});
