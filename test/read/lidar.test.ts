import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lasOf } from '../../data/las.js';
import { InputError, memoryFiles } from '../../src/index.js';
import { describeCloud } from '../../src/read/lidar/describe.js';
import { describeWithRealData, realData, seeded } from '../support/shared-data.js';

const POINTS = [
  { x: 500_000, y: 4_300_000, z: 300.25, kind: 2 },
  { x: 500_010.5, y: 4_300_020, z: 320.5, kind: 5 },
  { x: 500_003, y: 4_300_001, z: 310, kind: 18, isWithheld: true },
];
const inspect = (bytes, options = {}, beside = {}) =>
  describeCloud(memoryFiles({ 'a.las': bytes, ...beside }), 'a.las', options);

test.each([1, 6])('point format %i gives its points, its units and the day of its flight', async (format) => {
  expect(
    await inspect(lasOf(POINTS, { format, epsg: 26914, verticalUnitCode: 9003, flown: '2024-05-14' })),
  ).toMatchObject({
    points: 3,
    classes: { 2: 1, 5: 1, 18: 1 },
    withheld: 1,
    crs: 'EPSG:26914',
    verticalUnit: 'us-ft',
    extent: [500_000, 4_300_000, 500_010.5, 4_300_020],
    lowest: 300.25,
    highest: 320.5,
    surveyDate: '2024-05-14',
    problem: null,
  });
});

test('a file with no coordinate system says so, and takes one from "crs" or a .prj', async () => {
  const bytes = lasOf(POINTS);
  expect(await inspect(bytes)).toMatchObject({
    surveyDate: null,
    problem: expect.stringContaining('Give "crs"'),
  });
  expect(await inspect(bytes, { crs: 'EPSG:26914+5703' })).toMatchObject({
    verticalUnit: 'm',
    problem: null,
  });
  expect(await inspect(bytes, {}, { 'a.prj': 'EPSG:26914' })).toMatchObject({ crs: 'EPSG:26914' });
});

test('a file that is cut short anywhere is refused', async () => {
  const bytes = lasOf(POINTS, { epsg: 26914 });
  for (let length = 4; length < bytes.length; length++)
    await expect(inspect(bytes.subarray(0, length))).rejects.toThrow(/^a\.las: .*cut short/);
});

test('points that the header does not count are not passed over', async () => {
  const bytes = lasOf(new Array(100).fill(POINTS[0]), { epsg: 26914 });
  bytes.writeUInt32LE(0, 247);
  await expect(inspect(bytes)).rejects.toThrow('promises 0 points and it holds 100');
});

const neverCrashes = (whole, runs) =>
  fc.assert(
    fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (at, byte) => {
      const bytes = Buffer.from(whole).fill(byte, at, at + 1);
      await inspect(bytes).catch((error) => expect(error).toBeInstanceOf(InputError));
    }),
    seeded(runs),
  );

test('a wrong byte gives a description or an InputError', () =>
  neverCrashes(lasOf(POINTS, { epsg: 26914 }), 400));

describeWithRealData('public clouds', () => {
  const real = (name) => readFileSync(realData('lidar', name));

  test.each([
    ['autzen_trim.laz', { format: 'LAZ', points: 110_000, unit: 'ft', verticalUnit: null }],
    ['autzen-bmx-2023.las', { format: 'LAS', unit: 'm', verticalUnit: 'us-ft', verticalDatum: 'NAVD88' }],
    ['1.2-with-color.copc.laz', { format: 'COPC', points: 1065 }],
    // Its unit of height is called a foot, and is one meter long.
    ['test1_4.las', { unit: 'us-ft', verticalUnit: null }],
  ])('%s', async (name, expected) => expect(await inspect(real(name))).toMatchObject(expected));

  test('LAZ with no chunks is refused', () =>
    expect(inspect(real('simple-laszip-compressor-version-1.2r0.laz'))).rejects.toThrow('with no chunks'));

  test('a wrong byte in COPC gives a description or an InputError', () =>
    neverCrashes(real('1.2-with-color.copc.laz'), 12));
});
