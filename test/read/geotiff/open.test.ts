import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { memoryFiles } from '../../../src/base/files.js';
import { decodeBlock } from '../../../src/read/geotiff/decode.js';
import { openGeoTiff, type GeoTiff } from '../../../src/read/geotiff/open.js';
import { seeded } from '../../support/shared-data.js';
import { cellsOf, firstDifference } from './cells.js';
import { geoKeys, writeTiff, type TiffPlan } from './tiff-writer.js';

const SMALL = { width: 2, height: 2, cells: [10, 20, 30, 40] };
const PLACE = [720_000, 2, 0, 5_201_000, 0, -2];
const UNPLACED = { 33550: undefined, 33922: undefined };

const openBytes = (bytes: Uint8Array): Promise<GeoTiff> =>
  openGeoTiff(memoryFiles({ 'dem.tif': bytes }), 'dem.tif');
function open(
  plan: Partial<TiffPlan>,
  sidecars: Record<string, string | Uint8Array> = {},
  crs?: string,
): Promise<GeoTiff> {
  return openGeoTiff(memoryFiles({ 'dem.tif': writeTiff({ ...SMALL, ...plan }), ...sidecars }), 'dem.tif', {
    crs,
  });
}
const slope = (width: number, height: number): TiffPlan => ({
  width,
  height,
  cells: Float32Array.from({ length: width * height }, (_, i) =>
    i % 17 === 5 ? NaN : 970 + Math.sin(i) + i / 100,
  ),
});
const bandNotes = (notes: Record<string, string>): string =>
  `<GDALMetadata>${Object.entries(notes)
    .map(([role, value]) => `<Item name="${role}" sample="0" role="${role}">${value}</Item>`)
    .join('')}</GDALMetadata>`;

describe('cells', () => {
  test('come back as written, in any size, layout and codec', async () => {
    const side = fc.integer({ min: 1, max: 70 });
    const codec = fc.oneof(
      fc.constant({}),
      fc.record({ compression: fc.constantFrom('lzw', 'deflate'), predicted: fc.boolean() }),
    );
    await fc.assert(
      fc.asyncProperty(
        side,
        side,
        fc.constantFrom(undefined, 16, 48),
        codec,
        async (width, height, tileSize, how) => {
          const plan = { ...slope(width, height), tileSize, ...how };
          expect(firstDifference(await cellsOf(await open(plan)), plan.cells)).toBeUndefined();
        },
      ),
      seeded(),
    );
  });

  test("past the image's edge are voids, in a block that crossed threads into a used array", async () => {
    const block = await (await open({ tileSize: 16, compression: 'lzw' })).fetchBlock(0, 0);
    const spare = new Float32Array(256).fill(7);
    const heights = await decodeBlock(structuredClone(block, { transfer: [block.bytes.buffer] }), spare);
    expect(heights).toBe(spare);
    expect([...heights].filter(Number.isFinite)).toEqual(SMALL.cells);
  });

  test.each([
    ['no tag', undefined, [-9999, -3.4e38, NaN]],
    ['a rounded tag', '-3.402823e+38', [-3.4028234663852886e38, NaN, Infinity]],
    ['a tag that float32 cannot hold', '-99.9', [-99.9, -32768, 3.4e38]],
    ['a tag of zero', '0', [0, -0, NaN]],
  ])('are voids under %s, and ground below sea level is not', async (_, tag, voids) => {
    const tiff = await open({ cells: [...voids, -282], tags: { 42113: tag } });
    expect([...(await cellsOf(tiff))]).toEqual([NaN, NaN, NaN, -282]);
  });

  test('are scaled after nodata is taken out', async () => {
    const tiff = await open({ tags: { 42112: bandNotes({ scale: '0.5', offset: '100' }), 42113: '20' } });
    expect([...(await cellsOf(tiff))]).toEqual([105, NaN, 115, 120]);
  });

  test('in centimetres become metres', async () => {
    const tiff = await open({ cells: [100, 250, -9999, 0], tags: { 42112: bandNotes({ unittype: 'cm' }) } });
    expect([tiff.verticalUnit, ...(await cellsOf(tiff))]).toEqual(['m', 1, 2.5, NaN, 0]);
  });

  test('of a sparse block are voids, with a warning if GDAL would give zeros', async () => {
    const tiff = await open({ tags: { 273: { longs: [0] }, 279: { longs: [0] } } });
    expect([...(await cellsOf(tiff))]).toEqual([NaN, NaN, NaN, NaN]);
    expect(tiff.warnings).toEqual([expect.stringMatching(/voids, not zeros/)]);
  });
});

describe('the unit of heights', () => {
  test('is never taken from the horizontal one', async () => {
    expect((await open({ tags: { 34735: geoKeys({ 1024: 1, 3072: 2256 }) } })).verticalUnit).toBeUndefined();
  });

  test('is not trusted when the file gives two', async () => {
    const tiff = await open({ tags: { 34735: geoKeys({ 1024: 1, 3072: 26911, 4096: 5703, 4099: 9002 }) } });
    expect(tiff.verticalUnit).toBeUndefined();
    expect(tiff.warnings).toEqual([expect.stringMatching(/neither is trusted/)]);
  });
});

describe('the place', () => {
  test('moves half a cell under PixelIsPoint', async () => {
    const tiff = await open({ tags: { 34735: geoKeys({ 1024: 1, 1025: 2, 3072: 26911 }) } });
    expect(tiff.geoTransform).toEqual([719_999, 2, 0, 5_201_001, 0, -2]);
  });

  test('has western longitudes where the file counts to 360', async () => {
    const tags = { 33922: { doubles: [0, 0, 0, 245, 48, 0] }, 34735: geoKeys({ 1024: 2, 2048: 4326 }) };
    expect((await open({ tags })).geoTransform).toEqual([-115, 2, 0, 48, 0, -2]);
  });

  const world = '2.0\n0\n0\n-2.0\n720001.0\n5200999.0\n';
  test.each([
    ['dem.tfw', world],
    ['DEM.TFW', `\ufeff${world.replaceAll('\n', ' \r\n')}\x1a`],
    ['dem.tifw', world.replaceAll('.', ',')],
    ['dem.wld', Buffer.from(`\ufeff${world}`, 'utf16le')],
    ['dem.tfw', Buffer.from(`\ufeff${world}`, 'utf16le').swap16()],
  ])('comes from a world file (%#: %s)', async (name, content) => {
    expect(await open({ tags: UNPLACED }, { [name]: content })).toMatchObject({
      geoTransform: PLACE,
      sidecars: [name],
    });
  });

  test('comes from the tags before a world file, and from .aux.xml before the tags', async () => {
    expect((await open({}, { 'dem.tfw': '1 0 0 -1 5 5' })).geoTransform).toEqual(PLACE);
    const aux = `<PAMDataset><!-- <SRS>EPSG:4326</SRS> --><SRS>EPSG:2256</SRS>
      <GeoTransform>5, 1, 0, 6, 0, -1</GeoTransform>
      <PAMRasterBand band="1"><NoDataValue>3.0E+01</NoDataValue></PAMRasterBand></PAMDataset>`;
    const tiff = await open({}, { 'dem.tif.aux.xml': aux });
    expect(tiff).toMatchObject({ geoTransform: [5, 1, 0, 6, 0, -1], crs: { name: 'EPSG:2256' } });
    expect([...(await cellsOf(tiff))]).toEqual([10, 20, NaN, 40]);
  });

  test('takes a .prj where there are no keys, and "crs" over either, with a warning', async () => {
    expect((await open({ tags: { 34735: undefined } }, { 'dem.prj': 'EPSG:2256' })).crs.name).toBe(
      'EPSG:2256',
    );
    expect(await open({}, {}, 'EPSG:26912')).toMatchObject({
      crs: { name: 'EPSG:26912' },
      warnings: [expect.stringMatching(/says it is in EPSG:26911/)],
    });
  });
});

describe('refusals', () => {
  test.each([
    [{ 34735: undefined }, {}, /dem\.tif: .*Give "crs"/],
    [{ 34735: geoKeys({ 1024: 1, 3072: 26711 }) }, {}, /NAD27/],
    [{ 34735: geoKeys({ 1024: 2, 2048: 32767, 2050: 6267 }) }, {}, /NAD27/],
    [{ 34735: geoKeys({ 1024: 2, 2048: 32767, 2050: 6121 }) }, {}, /GGRS87/],
    [UNPLACED, {}, /world file/],
    [UNPLACED, { 'dem.tfw': '2\n0\n0\n-2\n' }, /dem\.tfw: .*six numbers/],
    [{}, { 'dem.tif.aux.xml': '<PAMDataset><SRS>' }, /aux\.xml: .*cut short/],
    [
      {},
      { 'dem.tif.aux.xml': '<PAMDataset><GeoTransform>,1,0,6,0,-1</GeoTransform></PAMDataset>' },
      /six numbers/,
    ],
    [{ 259: { shorts: [7] } }, {}, /JPEG/],
    [{ 262: { shorts: [2] } }, {}, /picture/],
    [{ 256: { longs: [4e9] } }, {}, /over the limit/],
    [{ 322: { longs: [8192] }, 323: { longs: [8192] } }, {}, /over the limit/],
    [{ 42113: 'none' }, {}, /nodata value, "none"/],
  ])('%# names the cause', async (tags, sidecars, message) => {
    const error = await open({ tags }, sidecars).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  const sample = (compression: TiffPlan['compression']): Uint8Array =>
    writeTiff({ ...slope(20, 20), tileSize: 16, compression, predicted: compression !== 'none' });

  test('a file cut at any byte is refused on opening', async () => {
    const whole = sample('lzw');
    for (let length = 0; length < whole.length; length++) {
      await expect(openBytes(whole.slice(0, length))).rejects.toBeInstanceOf(InputError);
    }
  });

  test('a damaged block is named', async () => {
    const bytes = sample('deflate');
    bytes[100] ^= 1;
    await expect((await openBytes(bytes)).readBlock(0, 0)).rejects.toThrow(/dem\.tif: block 0, 0: .*damaged/);
  });

  test.each(['none', 'lzw', 'deflate'] as const)(
    'damaged tags (%s) give an InputError or a block',
    async (codec) => {
      const whole = sample(codec);
      const start = new DataView(whole.buffer).getUint32(4, true);
      const change = fc.tuple(fc.integer({ min: start, max: whole.length - 1 }), fc.nat(255));
      await fc.assert(
        fc.asyncProperty(fc.noBias(fc.array(change, { minLength: 1, maxLength: 3 })), async (changes) => {
          const bytes = whole.slice();
          for (const [at, value] of changes) bytes[at] = value;
          const result = await openBytes(bytes)
            .then((tiff) => tiff.readBlock(0, 0))
            .catch((error) => error);
          expect(result).toBeInstanceOf(result instanceof Error ? InputError : Float32Array);
        }),
        seeded(1000),
      );
    },
  );
});
