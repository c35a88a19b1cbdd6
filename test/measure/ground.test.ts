// The ground in front of an image glide slope: its plane, roughness, grading and earthwork.
import { describe, expect, test } from 'vitest';
import { contains } from '../../src/geo/plane.js';
import { finding, madeSite } from '../support/made-site.js';

// On a UTM zone's central meridian, so that the cells lie square to the runway.
const SQUARE = { lon: -99 };
const site = madeSite({ bearingDeg: 63 });
const glideSlope = { alongFt: 1000, rightFt: -400, type: 'null-reference', angleDeg: 3 };
/** 0.0117 T / H, where a null reference's sideband antenna is 1 / (2 sin 3°) wavelengths up. */
const ALLOWANCE = 0.0117 * 2 * Math.sin(Math.PI / 60);
const extent = [-4200, -700, 1200, 100];

const run = (groundFt, dem = {}, on = site) =>
  on.run({ analyses: ['glide-slope'], glideSlope, dem: { groundFt, extent, ...dem } });
const statuses = (result, ...names) => names.map((name) => finding(result, `glide-slope.${name}`).status);
const zone = (result, letter) => site.drawn(result, 'grading-zones', `glide-slope-${letter}`)[0];
/** Level ground with one step in a rectangle. */
const step =
  ([fromAlong, fromRight, toAlong, toRight], heightFt) =>
  (along, right) =>
    along > fromAlong && along < toAlong && right > fromRight && right < toRight ? 1000 + heightFt : 1000;
const expectNear = (found, expected, share = 0.03) =>
  expect(Math.abs(found / expected - 1)).toBeLessThan(share);

describe('roughness', () => {
  test('a uniformly sloping plane has none, and needs no earthwork', async () => {
    const sloping = madeSite({ bearingDeg: 63, stopEndElevationFt: 1080 });
    const result = await run((along, right) => 1000 + 0.01 * along + 0.02 * right, {}, sloping);
    expect(result.layers.roughness.features).toEqual([]);
    expect(statuses(result, 'roughness', 'transverse-slope', 'grading-a', 'grading-b', 'grading-c')).toEqual(
      Array(5).fill('pass'),
    );
    for (const letter of 'abc')
      expect(zone(result, letter)).toMatchObject({
        slopeAlongPercent: 1,
        fallAcrossPercent: 2,
        cutCubicYards: 0,
        fillCubicYards: 0,
      });
  });

  test.each([
    [0.1, 'fail'],
    [-0.1, 'pass'],
  ])('a bank %f ft past the allowance: %s', async (pastFt, status) => {
    const result = await run(step([-560, -420, -500, -380], 1500 * ALLOWANCE + pastFt));
    expect(statuses(result, 'roughness')).toEqual([status]);
  });

  test('a ditch is drawn where it is, with its depth and allowance, and ends the smooth ground', async () => {
    const result = await run(step([-260, -450, -200, -300], -4));
    const [patch, ...others] = site.drawn(result, 'roughness');
    expect(others).toEqual([]);
    expect(patch).toMatchObject({ kind: 'low', deviationFt: -4, inFresnelZone: true });
    expect(patch.allowedFt).toBeCloseTo(patch.distanceFt * ALLOWANCE, 1);
    expectNear(patch.areaSqFt, 60 * 150, 0.05);
    [-260, -450, -200, -300].forEach((edgeFt, i) =>
      expect(Math.abs(patch.extent[i] - edgeFt)).toBeLessThan(15),
    );
    expect(Math.abs(result.figures.glideSlope.smoothExtentFt - 1205)).toBeLessThanOrEqual(6);
  });

  test('one ditch across a quarter of Area A does not tilt the plane', async () => {
    const result = await run(step([0, -700, 200, 0], -3));
    expect(zone(result, 'a')).toMatchObject({ slopeAlongPercent: 0, fallAcrossPercent: 0 });
    expect(site.drawn(result, 'roughness').map(({ deviationFt }) => deviationFt)).toEqual([-3]);
  });

  test('a short patch is counted but not drawn, unless it is three times the limit', async () => {
    // The allowance is 0.73 ft there.
    const across = (lengthFt, depthFt) =>
      run(step([400 - lengthFt, -460, 400, -340], -depthFt), { cellFt: 3, extent: [-100, -520, 1060, -60] });
    const short = await across(7, 2);
    expect(short.layers.roughness.features).toEqual([]);
    expect(finding(short, 'glide-slope.roughness').message).toContain('1 patch was too short');
    expect((await across(14, 2)).layers.roughness.features).toHaveLength(1);
    expect((await across(7, 2.4)).layers.roughness.features).toHaveLength(1);
  });

  test("noise within the DEM's accuracy is none", async () => {
    const result = await run((along, right) => 1000 + 0.3 * Math.sin(along * right));
    expect(statuses(result, 'roughness')).toEqual(['pass']);
  });

  test('outside the Fresnel zone, Area B allows neither hill nor hollow, and Area C no hill', async () => {
    const [inB, inC] = [
      [-300, -595, -100, -540],
      [-1500, -595, -1300, -540],
    ];
    const judged = async (place, heightFt) =>
      statuses(await run(step(place, heightFt)), 'roughness', 'grading-b', 'grading-c');
    expect(await judged(inB, -6)).toEqual(['pass', 'fail', 'pass']);
    expect(await judged(inC, -6)).toEqual(['pass', 'pass', 'pass']);
    expect(await judged(inC, 6)).toEqual(['pass', 'pass', 'fail']);
  });
});

describe('earthwork', () => {
  test('Area A is brought to its plane', async () => {
    const cone = (along, right, atFt) => Math.max(0, 1 - Math.hypot(along - atFt, right + 170) / 80);
    const result = await run(
      (along, right) => 1000 + 9 * cone(along, right, 300) - 6 * cone(along, right, 700),
    );
    const coneYards = (heightFt) => (Math.PI * 80 ** 2 * heightFt) / 3 / 27;
    expectNear(zone(result, 'a').cutCubicYards, coneYards(9));
    expectNear(zone(result, 'a').fillCubicYards, coneYards(6));
  });

  test('Areas B and C are brought within the allowance, and hollows in C are left', async () => {
    const steps = [
      step([-600, -500, -400, -300], -8),
      step([-1400, -500, -1200, -300], 8),
      step([-1900, -500, -1700, -300], -8),
    ];
    const result = await run((...point) => steps.reduce((sum, each) => sum + each(...point) - 1000, 1000));
    const yards = (distanceFt) => (200 * 200 * (8 - distanceFt * ALLOWANCE)) / 27;
    expectNear(zone(result, 'b').fillCubicYards, yards(1500));
    expectNear(zone(result, 'c').cutCubicYards, yards(2300));
    expect([zone(result, 'b').cutCubicYards, zone(result, 'c').fillCubicYards]).toEqual([0, 0]);
  });

  test('a 5% cross slope fails, and is turned to 3% about the middle of Area A', async () => {
    const result = await run((_, right) => 1000 + 0.05 * right, { spec: { accuracyFt: 0 } });
    expect(finding(result, 'glide-slope.transverse-slope')).toMatchObject({
      status: 'fail',
      value: 5,
      limit: 3,
    });
    // Two wedges, each half of 425 ft wide and 1,050 ft long.
    const wedgeYards = (0.5 * 0.02 * 212.5 ** 2 * 1050) / 27;
    expectNear(zone(result, 'a').cutCubicYards, wedgeYards);
    expectNear(zone(result, 'a').fillCubicYards, wedgeYards);
  });
});

describe('missing data never passes', () => {
  test('a void in the Fresnel zone ends the smooth ground, and is drawn as a gap', async () => {
    const result = await run(step([-330, -400, -300, -370], NaN));
    expect(statuses(result, 'roughness', 'grading-b', 'grading-c')).toEqual([
      'inconclusive',
      'inconclusive',
      'pass',
    ]);
    expect(Math.abs(result.figures.glideSlope.smoothExtentFt - 1305)).toBeLessThanOrEqual(6);
    const gaps = site.drawn(result, 'data-gaps');
    expect(gaps).toHaveLength(1);
    expect(contains(gaps[0].rings, [-315, -385])).toBe(true);
    expect(gaps[0].areaAcres).toBeLessThan(0.15);
  });

  test('a DEM that stops short', async () => {
    const result = await run(() => 1000, { extent: [-800, -700, 1200, 100] }, madeSite(SQUARE));
    expect(statuses(result, 'roughness', 'grading-a', 'grading-b', 'grading-c')).toEqual([
      'inconclusive',
      'pass',
      'inconclusive',
      'not-assessed',
    ]);
    const [gap] = madeSite(SQUARE).drawn(result, 'data-gaps');
    expect(Math.abs(gap.extent[2] + 800)).toBeLessThan(25);
  });

  test('a DEM that misses Area A, and none at all', async () => {
    for (const dem of [{ extent: [-3000, -700, 0, 100] }, undefined]) {
      const result = await site.run({ analyses: ['glide-slope'], glideSlope, dem });
      expect(statuses(result, 'roughness', 'grading-a', 'type')).toEqual(Array(3).fill('not-assessed'));
      expect(result.figures.glideSlope.smoothExtentFt).toBeNull();
      expect(site.drawn(result, 'data-gaps').some(({ rings }) => contains(rings, [500, -400]))).toBe(true);
    }
  });

  test('coarse cells can fail a site but not pass it', async () => {
    expect(statuses(await run(() => 1000, { cellFt: 30 }), 'roughness')).toEqual(['inconclusive']);
    expect(statuses(await run(step([-400, -500, -200, -300], 5), { cellFt: 30 }), 'roughness')).toEqual([
      'fail',
    ]);
  });

  test('a void that only a coarse DEM fills', async () => {
    const dem = [
      { groundFt: step([-400, -450, -300, -350], NaN), extent },
      { cellFt: 100, extent: [-5000, -1000, 2000, 500] },
    ];
    const result = await site.run({ analyses: ['glide-slope'], glideSlope, dem });
    expect(finding(result, 'glide-slope.roughness')).toMatchObject({
      status: 'inconclusive',
      message: expect.stringContaining('too coarse'),
    });
    expect(result.layers['data-gaps'].features).toEqual([]);
  });
});
