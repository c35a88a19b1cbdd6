// GDAL reads every layer of awkward studies, and GEOS finds every geometry valid.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { LAYER_NAMES } from '../../layers/index.js';
import { contains } from '../../src/geo/plane.js';
import { runStudy } from '../../src/node/index.js';
import { box, finding, madeSite } from '../support/made-site.js';
import { describeWithRealData, realData } from '../support/shared-data.js';
import { runGdalScript } from './geotiff-python.js';

function expectSound({ layers }): void {
  const folder = mkdtempSync(join(tmpdir(), 'ils-layers-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of LAYER_NAMES)
    writeFileSync(join(folder, `${name}.geojson`), JSON.stringify(layers[name]));
  const read = JSON.parse(runGdalScript('layers-check.py', folder));
  expect(read).toEqual(
    Object.fromEntries(
      LAYER_NAMES.map((name) => [name, { count: layers[name].features.length, faults: [] }]),
    ),
  );

  for (const name of LAYER_NAMES) {
    const { features } = layers[name];
    const ids = features.map(({ id }) => id).filter((id) => typeof id === 'string');
    expect(new Set(ids).size, name).toBe(features.length);
    for (const field of Object.keys(features[0]?.properties ?? {})) {
      const types = features
        .map(({ properties }) => properties[field])
        .filter((value) => value !== null)
        .map((value) => typeof value);
      expect(new Set(types).size, `${name}.${field}`).toBeLessThanOrEqual(1);
    }
  }
}

const randomFrom = (seed: number) => () => (seed = (seed * 48_271) % 0x7fffffff) / 0x7fffffff;

const FEATURES = [
  {
    role: 'taxiway',
    line: [
      [-100, 0],
      [-100, -500],
      [3000, -450],
      [8100, -180],
      [8000, 0],
    ],
  },
  {
    role: 'taxiway',
    polygon: [
      [300, -900],
      [380, -900],
      [500, 0],
      [420, 0],
    ],
  },
  // A bow tie, and a line that doubles back on itself.
  {
    role: 'apron',
    polygon: [
      [7400, 100],
      [7900, 600],
      [7900, 100],
      [7400, 600],
    ],
  },
  {
    role: 'road',
    line: [
      [500, -900],
      [500, -200],
      [500, -200],
      [500.2, -900],
    ],
  },
  { role: 'building', polygon: box(600, -650, 700, -550), heightFt: 30 },
  { role: 'obstacle', point: [-5000, 0], topFt: 1200 },
];

test.each([
  ['no DEM', {}, {}],
  ['no elevations', { elevationFt: null }, {}],
  ['an offset localizer', {}, { localizer: { alongFt: 7000, rightFt: 450, courseOffsetDeg: 2.5 } }],
  [
    'an LDA with no glide slope',
    {},
    { localizer: { alongFt: 1000, rightFt: -900, courseOffsetDeg: -15 }, glideSlope: null },
  ],
  ['an end-fire', {}, { glideSlope: { type: 'end-fire' }, dem: {} }],
  [
    'a displaced threshold',
    { stopEndElevationFt: 1090 },
    { category: 'III', runway: { displacedFt: 1500, approachLightsFt: 2400 } },
  ],
  [
    'small aircraft, far north',
    { lat: 71.3, lon: -156.8 },
    { aircraft: { size: 'small' }, localizer: { array: 'v-ring-8' } },
  ],
])('%s', async (_, place, study) => {
  for (const bearingDeg of [0, 137.3])
    expectSound(await madeSite({ bearingDeg, ...place }).run({ features: FEATURES, ...study }));
});

test('other runways, parallel and crossing', async () => {
  const site = madeSite({ bearingDeg: 251, stopEndElevationFt: 960 });
  const other = (id, from, to, approach) => ({
    id,
    ends: [{ ...site.position(...from, 990), approach }, site.position(...to, 1010)],
  });
  const otherRunways = [
    other('25L/07R', [0, -700], [8000, -700], 'precision'),
    other('18/36', [3000, 2500], [5500, -3000], 'non-precision'),
    { ...other('13/31', [-2000, 9000], [500, 11_000], 'utility-visual'), paved: false },
  ];
  const result = await site.run({ otherRunways });
  expect(site.drawn(result, 'surfaces', 'part77-primary')).toHaveLength(4);
  expectSound(result);
});

test.each([1, 4, 6])('noisy terrain with voids, over a coarse DEM with more: seed %i', async (seed) => {
  const random = randomFrom(seed * 6750);
  const site = madeSite({ lon: -99, bearingDeg: seed === 1 ? 90 : 360 * random() });
  // Noise alone is not roughness, so the ground has real mounds as well.
  const mounds = (along, right) =>
    along < 0 && Math.abs(right) > 100
      ? 12 * Math.max(0, Math.sin(along / 40) * Math.sin(right / 50) - 0.3)
      : 0;
  const noisy = (voidShare, roughFt) => (along, right) =>
    Math.abs(right) > 60 && random() < voidShare
      ? NaN
      : 1000 + 0.3 * Math.sin(along / 300) + mounds(along, right) + roughFt(right) * (random() - 0.6);
  const dem = [
    {
      cellFt: 3 + seed,
      extent: [-3500, -800, seed % 2 ? 1500 : 9300, 700],
      groundFt: noisy(0.002 * seed, (right) => Math.abs(right) / 90),
    },
    {
      cellFt: 100,
      extent: [-20_000, -9000, 12_000, 6000],
      groundFt: noisy(0.03 * seed, (right) => Math.abs(right) / 9),
    },
  ];
  const result = await site.run({ category: 'II', dem, features: FEATURES });
  for (const name of ['roughness', 'terrain-penetrations', 'data-gaps'])
    expect(result.layers[name].features.length, name).toBeGreaterThan(5);
  expectSound(result);
});

describeWithRealData('real airports', () => {
  const tiffIn = (folder) =>
    realData(
      folder,
      readdirSync(realData(folder)).find((name) => name.endsWith('.tif')),
    );

  test('Santa Barbara 07: the creek is flagged, and the first 1,000 ft are not', async () => {
    const threshold = { lat: 34.427499, lon: -119.85464161, elevationFt: 11.4 };
    const result = await runStudy({
      runway: {
        id: '07',
        widthFt: 150,
        threshold,
        stopEnd: { lat: 34.42791763, lon: -119.83457877, elevationFt: 12 },
      },
      localizer: { lat: 34.42801422, lon: -119.82990283, elevationFt: 25.2, frequencyMhz: 110.3 },
      glideSlope: {
        lat: 34.42866716,
        lon: -119.85135919,
        elevationFt: 9.3,
        angleDeg: 3,
        type: 'null-reference',
      },
      dem: [{ path: tiffIn('santa-barbara') }],
    });
    expectSound(result);
    expect(result.study.dem[0].verticalUnit).toBe('ft');
    const site = madeSite({ ...threshold, bearingDeg: result.runway.bearingDeg });
    const creek = site.drawn(result, 'roughness', 'low');
    const isLow = (distanceFt) => creek.some(({ rings }) => contains(rings, [1000 - distanceFt, -400]));
    expect([1900, 2100, 2200, 2500].map(isLow)).toEqual([false, true, true, false]);
    const nearestFt = Math.min(
      ...site
        .drawn(result, 'roughness')
        .flatMap(({ points }) => points.map(([along, right]) => Math.hypot(along - 1000, right + 400))),
    );
    expect(nearestFt).toBeGreaterThan(1000);
    expect(result.figures.glideSlope.smoothExtentFt).toBeGreaterThan(1000);
    // The creek passes just beyond the Fresnel envelope, so it counts against the grading.
    expect(finding(result, 'glide-slope.grading-b').status).toBe('fail');
    expect(finding(result, 'glide-slope.roughness').status).toBe('inconclusive');
  });

  test('Missoula 12: the mountains penetrate Part 77, and the DEM is too coarse to pass', async () => {
    const result = await runStudy({
      runway: {
        ...{ id: '12', widthFt: 150 },
        threshold: { lat: 46.92484441, lon: -114.10655938, elevationFt: 3192.4 },
        stopEnd: { lat: 46.90794244, lon: -114.07764013, elevationFt: 3205.5 },
      },
      localizer: { lat: 46.90615413, lon: -114.07458091, elevationFt: 3195.7, frequencyMhz: 109.3 },
      glideSlope: {
        lat: 46.92391777,
        lon: -114.10249277,
        elevationFt: 3190.8,
        angleDeg: 3,
        type: 'capture-effect',
      },
      dem: [{ path: tiffIn('missoula') }],
      features: [
        { path: realData('missoula', '30-MT.Dat'), role: 'obstacle' },
        {
          path: realData('missoula', 'kmso_pavement.shp'),
          role: 'taxiway',
          where: { kind: 'taxiway_apron' },
        },
      ],
    });
    expectSound(result);
    expect(result.study.dem[0].verticalUnit).toBe('m');
    expect(finding(result, 'terrain.part77').status).toBe('fail');
    expect(finding(result, 'terrain.part77').value).toBeGreaterThan(100);
    expect(finding(result, 'glide-slope.roughness').message).toContain('too coarse');
    const onTerrain = result.findings.filter(({ id }) => /^terrain|roughness|grading|line-of-sight/.test(id));
    expect(onTerrain.filter(({ status }) => status === 'pass')).toEqual([]);
  });
});
