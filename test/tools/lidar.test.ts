// The point cloud reader against PDAL, which also writes the compressed files.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lasOf } from '../../data/las.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { chunksOf } from '../../src/read/lidar/chunks.js';
import { describeCloud } from '../../src/read/lidar/describe.js';
import { openCloud } from '../../src/read/lidar/open.js';
import { decodeChunk, PASSED_THROUGH, UNDER_ANOTHER, WITHHELD } from '../../src/read/lidar/points.js';
import { describeWithRealData, realData } from '../support/shared-data.js';

const PDAL = process.env.ILS_SITING_PDAL ?? 'pdal';
const hasPdal = spawnSync(PDAL, ['--version']).status === 0;
if (!hasPdal) console.warn('Skipping the checks against PDAL: set ILS_SITING_PDAL to its program.');
const folder = mkdtempSync(join(tmpdir(), 'ils-lidar-'));
const at = (name) => join(folder, name);
const env = { ...process.env, PROJ_DATA: join(PDAL, '../../share/proj') };
const pdal = (...words) => execFileSync(PDAL, words, { stdio: 'pipe', ...(PDAL !== 'pdal' && { env }) });
const files = diskFiles('.');
afterAll(() => rmSync(folder, { recursive: true }));

/** Rows of x, y, z, class and flags. */
function byPdal(path, ...filters) {
  const order = 'X:9,Y:9,Z:9,Classification:0,Withheld:0,ReturnNumber:0,NumberOfReturns:0';
  const text = [`order=${order}`, 'keep_unspecified=false', 'write_header=false'].map(
    (each) => `--writers.text.${each}`,
  );
  pdal('translate', path, at('points.csv'), ...filters, ...text);
  return readFileSync(at('points.csv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(',').map(Number))
    .map(([x, y, z, kind, withheld, nth, of]) => [
      x,
      y,
      z,
      kind,
      withheld * WITHHELD + (nth < of ? PASSED_THROUGH : 0) + (nth > 1 ? UNDER_ANOTHER : 0),
    ]);
}

async function byUs(path) {
  const { source, header } = await openCloud(files, path);
  const rows = [];
  for (const chunk of await chunksOf(source, header))
    await decodeChunk(
      header,
      await source.read(chunk.at, chunk.bytes),
      chunk.points,
      ({ x, y, z, classes, flags, length }) => {
        for (let i = 0; i < length; i++) {
          if (chunk.box && !(x[i] >= chunk.box[0] - 0.01 && y[i] <= chunk.box[3] + 0.01))
            throw new Error('off its node');
          // PDAL turns the old class for overlap into a flag on a point of class 0.
          const kind = header.format < 6 && classes[i] === 12 ? 0 : classes[i];
          rows.push([x[i], y[i], z[i], kind, flags[i]]);
        }
      },
    );
  return rows;
}

async function expectAgreement(path) {
  const [ours, theirs] = [await byUs(path), byPdal(path)];
  // PDAL reads the nodes of a COPC file in any order.
  if (path.includes('.copc.'))
    for (const rows of [ours, theirs])
      rows.sort((a, b) => a.map((value, i) => value - b[i]).find((gap) => Math.abs(gap) > 1e-6) ?? 0);
  expect(ours.length).toBe(theirs.length);
  expect(ours.findIndex((row, i) => row.some((value, k) => !(Math.abs(value - theirs[i][k]) < 1e-6)))).toBe(
    -1,
  );
  const { points, extent, lowest, highest } = await describeCloud(files, path, {});
  const ends = [Math.min, Math.max].flatMap((pick) =>
    [0, 1, 2].map((axis) => theirs.reduce((end, row) => pick(end, row[axis]), theirs[0][axis])),
  );
  expect(points).toBe(theirs.length);
  expect([extent[0], extent[1], lowest, extent[2], extent[3], highest]).toEqual(
    ends.map((end) => expect.closeTo(end, 5)),
  );
}

describe.runIf(hasPdal)('against PDAL', () => {
  describeWithRealData('public files', () => {
    test.each([
      '1.2-with-color.copc.laz',
      'autzen-bmx-2023.las',
      'autzen_trim.laz',
      'mvk-thin.las',
      'test1_4.las',
      'wontcompress3.las',
    ])('%s has the same points, in the same place on the earth', async (name) => {
      const path = realData('lidar', name);
      await expectAgreement(path);
      // Its WKT is not valid, so PDAL cannot place it.
      if (name === 'test1_4.las') return;
      const { crs } = await openCloud(files, path);
      const [x, y] = (await byUs(path)).reduce((a, b) => (b[2] > a[2] ? b : a));
      const highest = [
        'sort',
        'tail',
        'reprojection',
        '--filters.sort.dimension=Z',
        '--filters.tail.count=1',
      ];
      const [[lon, lat]] = byPdal(path, ...highest, '--filters.reprojection.out_srs=EPSG:4269');
      expect(crs.toLonLat(x, y)).toEqual([expect.closeTo(lon, 4), expect.closeTo(lat, 4)]);
    });
  });

  beforeAll(() => {
    // Two chunks of LAZ, with every class and flag.
    const points = Array.from({ length: 52_000 }, (_, i) => ({
      x: 500_000 + ((i * 7919) % 30_011) / 100,
      y: 4_300_000 + i / 100,
      z: 300 + ((i * i) % 997) / 50,
      kind: i % 11,
      isFirstOfTwo: i % 3 === 0,
      isWithheld: i % 17 === 0,
    }));
    writeFileSync(at('made.las'), lasOf(points, { epsg: 26914, format: 1, flown: '2024-05-14' }));
  });

  const EXTRA = [
    'ferry',
    '--filters.ferry.dimensions=Z=>Extra,Z=>Intensity,Z=>PointSourceId,Classification=>ScanAngleRank',
    '--writers.las.extra_dims=Extra=float',
  ];
  test.each([
    [0, 'laz', []],
    [3, 'laz', EXTRA],
    [6, 'laz', []],
    [7, 'las', EXTRA],
    [8, 'laz', EXTRA],
  ])('point format %i as .%s', async (format, extension, more) => {
    const path = at(`format-${format}.${extension}`);
    const version = `--writers.las.minor_version=${format >= 6 ? 4 : 2}`;
    pdal('translate', at('made.las'), path, ...more, `--writers.las.dataformat_id=${format}`, version);
    await expectAgreement(path);
  });

  test('COPC', async () => {
    pdal('translate', at('made.las'), at('made.copc.laz'));
    await expectAgreement(at('made.copc.laz'));
  });

  test.each(['format-0.laz', 'format-6.laz', 'made.copc.laz'])(
    '%s is refused when it is cut short or damaged',
    async (name) => {
      const whole = readFileSync(at(name));
      const middle = whole.length >> 2;
      const versions = [
        ...[0.001, 0.3, 0.999].map((share) => whole.subarray(0, Math.floor(share * whole.length))),
        Buffer.concat([whole.subarray(0, middle), whole.subarray(middle + 100)]),
        Buffer.from(whole).fill(0, 4000, 8000),
      ];
      for (const bytes of versions) {
        writeFileSync(at('bad.laz'), bytes);
        await expect(describeCloud(files, at('bad.laz'), {})).rejects.toThrow(/bad\.laz: .*damaged/);
      }
    },
  );

  test('items of version 4 are refused', async () => {
    const bytes = readFileSync(at('format-6.laz'));
    bytes.writeUInt16LE(4, bytes.indexOf('laszip encoded') + 52 + 38);
    writeFileSync(at('bad.laz'), bytes);
    await expect(describeCloud(files, at('bad.laz'), {})).rejects.toThrow('items of version 4');
  });
});
