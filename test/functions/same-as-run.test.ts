// Each function gives exactly the features that a run writes, with their ids and properties.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as ils from '../../src/index.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { readDem, readFeatures } from '../../src/node/read.js';
import { box, madeSite } from '../support/made-site.js';

const made = madeSite({ stopEndElevationFt: 1020 });
const SHAPES = {
  'critical-areas': ils.criticalAreas,
  'grading-zones': ils.gradingZones,
  'fresnel-zones': ils.fresnelZones,
  'marker-boxes': ils.markerBoxes,
  surfaces: ils.obstructionSurfaces,
};

describe('the shapes', () => {
  test.each([
    { name: 'every default', keys: {} },
    { name: 'Category III', keys: { category: 'III', glideSlope: { type: 'capture-effect', rightFt: 450 } } },
    { name: 'an end-fire', keys: { glideSlope: { type: 'end-fire' }, localizer: { courseOffsetDeg: 2 } } },
    { name: 'no glide slope', keys: { glideSlope: null, runway: { displacedFt: 600 } } },
    {
      name: 'unknown types',
      keys: { aircraft: null, glideSlope: { alongFt: 1000, rightFt: -400 }, localizer: { alongFt: 9000 } },
    },
    { name: 'an override', keys: { criteria: { 'part77.horizontal.heightFt': 120 } } },
    { name: 'one analysis', keys: { analyses: ['localizer'] } },
  ])('with $name', async ({ keys }) => {
    const { study } = made.make(keys);
    const [site, result] = [ils.ilsSite(study), await ils.runStudy(study)];
    expect(result.layers['critical-areas'].features).not.toEqual([]);
    for (const [name, draw] of Object.entries(SHAPES)) {
      expect(draw(site).name).toBe(name);
      expect(draw(site).features).toEqual(result.layers[name].features);
    }
    expect(site.warnings).toEqual(result.warnings);
    expect(site.defaults).toEqual(result.defaults);
  });
});

test('on a pedestal, the functions that take a DEM move the mast as a run does', async () => {
  const isIn = (along, right, [a, b, c, d]) => along > a && along < c && right > b && right < d;
  const groundFt = (along, right) =>
    1000 +
    along / 400 -
    (Math.abs(right) > 150 ? 4 : 0) +
    (isIn(along, right, [0, -480, 150, -330]) ? 9 : 0) +
    (isIn(along, right, [-1500, -100, -1300, 100]) ? 70 : 0);
  const { study, files } = made.make({
    glideSlope: { rightFt: -400, type: 'null-reference' },
    dem: { groundFt },
    features: [{ role: 'building', polygon: box(500, -450, 600, -350), heightFt: 30 }],
  });
  const { layers } = await ils.runStudy(study, { files: ils.memoryFiles(files) });
  const {
    dem: _,
    features: [{ path, ...options }],
    ...bare
  } = study;
  const site = ils.ilsSite(bare);
  const dem = await ils.readDem(files['dem-0.tif'], { verticalUnit: 'ft' });
  const buildings = await ils.readFeatures({ [path]: files[path] });
  const collections = [
    await ils.roughness(site, dem),
    await ils.terrainPenetrations(site, dem),
    await ils.obstaclePenetrations(site, buildings, { ...options, dem }),
    await ils.incursions(site, buildings, { ...options, dem }),
  ];
  for (const { name, features, warnings } of collections) {
    expect(features).not.toEqual([]);
    expect(features).toEqual(layers[name].features);
    expect(warnings).toContainEqual(expect.stringContaining('the glide slope is placed'));
  }
  expect(collections[1].gaps.features).toEqual(layers['data-gaps'].features);
  expect(ils.criticalAreas(site).features).not.toEqual(layers['critical-areas'].features);
});

test("the example airport's files, read by path, give what a run on them gives", async () => {
  const folder = join(import.meta.dirname, '../../data/fable-field');
  const {
    dem: demEntries,
    features: entries,
    ...bare
  } = JSON.parse(readFileSync(join(folder, '../../examples/fable-field/study.json'), 'utf8'));
  const site = ils.ilsSite(bare);
  const onDisk = (entry) => ({ ...entry, path: join(folder, entry.path.split('/').at(-1)) });
  const dem = await Promise.all(demEntries.map(onDisk).map(({ path, ...options }) => readDem(path, options)));
  // A run undoes the projection with a polynomial, which may move the eighth decimal of a degree.
  const coarsely = (features) =>
    JSON.parse(JSON.stringify(features), (key, value) =>
      key === 'coordinates'
        ? value.flat(3).map((degrees) => expect.closeTo(degrees, 6))
        : typeof value === 'number' && /Ft$/.test(key)
          ? expect.closeTo(value, 1)
          : value,
    );
  const flat = (features) =>
    JSON.parse(JSON.stringify(features), (key, value) => (key === 'coordinates' ? value.flat(3) : value));
  for (const { role, measure } of [
    { role: 'obstacle', measure: ils.obstaclePenetrations },
    { role: 'taxiway', measure: ils.incursions },
  ]) {
    const { path, ...options } = onDisk(entries.find((entry) => entry.role === role));
    const { layers } = await ils.runStudy(
      { ...bare, dem: demEntries.map(onDisk), features: [{ path, ...options }] },
      { files: diskFiles('.') },
    );
    const { name, features } = await measure(site, await readFeatures(path, options), { dem });
    expect(features).not.toEqual([]);
    expect(flat(features)).toEqual(coarsely(layers[name].features));
  }
});

test('earthwork gives the grading zones of a run, and gradingZones points to it', async () => {
  const groundFt = (along, right) => 1000 + along / 400 + (Math.hypot(along - 300, right + 400) < 50 ? 4 : 0);
  const { study, files } = made.make({ dem: { groundFt }, glideSlope: { rightFt: -400 } });
  const { layers } = await ils.runStudy(study, { files: ils.memoryFiles(files) });
  const [site, dem] = [
    ils.ilsSite({ ...study, dem: undefined }),
    await readDem(files['dem-0.tif'], { verticalUnit: 'ft' }),
  ];
  const { features, warnings } = await ils.earthwork(site, dem);
  expect(features).toEqual(layers['grading-zones'].features);
  const areaA = features.find(({ properties }) => properties.kind === 'glide-slope-a')!;
  expect(areaA.properties.cutCubicYards! / ((4 * Math.PI * 50 ** 2) / 27)).toBeCloseTo(1, 1);
  // The DEM does not reach the localizer.
  expect(warnings.join()).toContain('They are in "gaps"');
  expect(() => ils.gradingZones(site, dem)).toThrow(/earthwork\(site, dem\)/);
});

test('a runway may be a LineString from the threshold to the stop end, if it is straight', () => {
  const [threshold, stopEnd] = [made.lonLat(0, 0), made.lonLat(8000, 0)];
  const through = (middle) => ({ type: 'LineString', coordinates: [threshold, middle, stopEnd] });
  const site = ils.ilsSite({
    runway: { type: 'Feature', properties: {}, geometry: through(made.lonLat(3000, 0)) },
  });
  expect(site).toEqual(ils.ilsSite({ runway: { threshold, stopEnd } }));
  expect(() => ils.ilsSite({ runway: through(made.lonLat(3000, 300)) })).toThrow(/not straight/);
  expect(() => ils.ilsSite({ runway: { type: 'Point', coordinates: threshold } })).toThrow(
    /must be a LineString/,
  );
});
