// Noise is not terrain, and real ground in that noise is still found.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drained, groundOf, mound, noise } from '../support/made-ground.js';
import { finding, madeSite } from '../support/made-site.js';
import { seeded } from '../support/shared-data.js';

const METER_FT = 1 / 0.3048;
const GROUND_RULES = ['roughness', 'transverse-slope', 'grading-a', 'grading-b', 'grading-c'];
const glideSlope = { alongFt: 1000, rightFt: 400, type: 'null-reference', angleDeg: 3 };
const statuses = (result) => GROUND_RULES.map((name) => finding(result, `glide-slope.${name}`).status);

function inFront(
  shapes,
  { cellFt = 3 * METER_FT, grade = 0, extent = [-2050, -30, 1150, 640], analyses = ['glide-slope'] } = {},
) {
  const site = madeSite({ bearingDeg: 84, stopEndElevationFt: 1000 + 8000 * grade });
  const groundFt = groundOf((alongFt) => grade * alongFt, ...shapes);
  return site.run({ analyses, glideSlope, dem: { cellFt, groundFt, extent } });
}

/** Lidar as good as USGS asks for. Errors that neighbors share are kept smaller, since no mean removes them. */
const lidar = fc.oneof(
  fc.record({ rmsCm: fc.integer({ min: 3, max: 10 }), seed: fc.nat(1000) }),
  fc.record({
    rmsCm: fc.integer({ min: 3, max: 5 }),
    sharedOverFt: fc.constantFrom(10, 30),
    seed: fc.nat(1000),
  }),
);
const grids = fc.record({
  cellFt: fc.constantFrom(2 * METER_FT, 3 * METER_FT),
  grade: fc.constantFrom(0, 0.008, -0.005),
});

describe('in front of the mast', () => {
  test("noise within the DEM's accuracy changes no verdict on a site with margin", async () => {
    const property = fc.asyncProperty(lidar, grids, async (errors, grid) => {
      const result = await inFront([drained(), noise(errors)], grid);
      expect(statuses(result)).toEqual(Array(5).fill('pass'));
      expect(result.layers.roughness.features).toEqual([]);
    });
    await fc.assert(property, { ...seeded(8), numRuns: 8 });
  });

  test('a 2 ft mound in that noise is one patch', async () => {
    const property = fc.asyncProperty(lidar, grids, async (errors, grid) => {
      const result = await inFront(
        [noise(errors), mound({ at: [400, 380], radiusFt: 40, heightFt: 2 })],
        grid,
      );
      expect(finding(result, 'glide-slope.roughness')).toMatchObject({
        status: 'fail',
        value: expect.closeTo(2.1, 0),
      });
      expect(result.layers.roughness.features).toHaveLength(1);
    });
    await fc.assert(property, { ...seeded(5), numRuns: 5 });
  });

  test('half-meter cells with 10 cm of noise show no roughness in Area A', async () => {
    const result = await inFront([noise({ rmsCm: 10 })], {
      cellFt: METER_FT / 2,
      extent: [200, 150, 1060, 510],
    });
    expect(result.layers.roughness.features).toEqual([]);
  });

  test.each([{ rmsCm: 35 }, { rmsCm: 10, sharedOverFt: 30 }])(
    'noise that could hide roughness cannot pass: %j',
    async (errors) => {
      expect(finding(await inFront([noise(errors)]), 'glide-slope.roughness')).toMatchObject({
        status: 'inconclusive',
        message: expect.stringContaining('could hide a departure'),
      });
    },
  );

  test('real waves in the ground are not taken for noise', async () => {
    const result = await inFront([
      (alongFt, rightFt) => Math.sin(alongFt / 12) * Math.sin(rightFt / 15) * 1.5,
    ]);
    expect(finding(result, 'glide-slope.roughness').status).toBe('fail');
  });

  test('noise does not bend the predicted path past its limit', async () => {
    const result = await inFront([noise({ rmsCm: 10, sharedOverFt: 30 })], {
      analyses: ['glide-slope', 'signal'],
    });
    expect(finding(result, 'signal.structure').value).toBeLessThan(15);
  });

  test('coarsening the DEM never turns a finding into a pass', async () => {
    const mounds = fc.record({
      at: fc.tuple(fc.integer({ min: -1500, max: 800 }), fc.integer({ min: 200, max: 500 })),
      radiusFt: fc.integer({ min: 30, max: 80 }),
      heightFt: fc.constantFrom(-5, -2, 2, 5),
    });
    const property = fc.asyncProperty(mounds, fc.constantFrom(13, 33, 100), async (shape, cellFt) => {
      const [fine, coarse] = [
        await inFront([drained(), mound(shape)]),
        await inFront([drained(), mound(shape)], { cellFt }),
      ].map(statuses);
      expect(coarse).not.toContain('pass');
      // Nor may it fail what the fine one shows to be good.
      expect(coarse.filter((status, i) => status === 'fail' && fine[i] === 'pass')).toEqual([]);
    });
    await fc.assert(property, { ...seeded(6), numRuns: 6 });
  });
});

describe('under the surfaces', () => {
  /** A runway that climbs 1% and crests, whose profile is read from the DEM. */
  const profile = (alongFt) => {
    const share = Math.min(1, Math.max(0, alongFt / 3000));
    return 30 * share + 8 * share * (1 - share);
  };
  const site = madeSite({ bearingDeg: 86, lengthFt: 3000, stopEndElevationFt: 1030 });
  const run = (shapes, runway = {}) =>
    site.run({
      analyses: ['obstructions'],
      aircraft: { size: 'large', designGroup: 'IV' },
      runway: { approachLightsFt: 0, ...runway },
      dem: {
        cellFt: 3 * METER_FT,
        extent: [-400, -1150, 3300, 1150],
        groundFt: groundOf(profile, ...shapes),
      },
    });

  test.each([
    { ground: 'level', shapes: [noise({ rmsCm: 10 })] },
    { ground: 'crowned', shapes: [drained({ crownPercent: 2 })] },
    { ground: 'crowned and noisy', shapes: [drained(), noise({ rmsCm: 7, seed: 2 })] },
  ])('$ground ground penetrates nothing', async ({ shapes }) => {
    const result = await run(shapes);
    expect(result.layers['terrain-penetrations'].features).toEqual([]);
    expect(finding(result, 'terrain.ofz').status).toBe('pass');
  });

  test('a 1 ft hump in 10 cm of noise fails the OFZ, in one place', async () => {
    const result = await run([noise({ rmsCm: 10 }), mound({ at: [1500, 140], radiusFt: 45, heightFt: 1 })]);
    expect(finding(result, 'terrain.ofz')).toMatchObject({ status: 'fail', value: expect.closeTo(1, 0) });
    expect(site.drawn(result, 'terrain-penetrations', 'ofz-runway')).toHaveLength(1);
  });

  test('noise that could hide such a hump cannot pass', async () => {
    expect(finding(await run([noise({ rmsCm: 10, sharedOverFt: 30 })]), 'terrain.ofz')).toMatchObject({
      status: 'inconclusive',
      message: expect.stringContaining('too much noise'),
    });
  });

  test('a runway that crests above the profile in the study is not a sure penetration of its own OFZ', async () => {
    const straight = [{ alongFt: 1500, elevationFt: 1015 }];
    expect(finding(await run([drained()], { profile: straight }), 'terrain.ofz')).toMatchObject({
      status: 'inconclusive',
      message: expect.stringMatching(/the runway itself (2|1.9) ft above its profile/),
    });
  });
});

test("noise fails neither the localizer's grading nor a line of sight that only just clears", async () => {
  const site = madeSite({ bearingDeg: 86, lengthFt: 3000 });
  // The line runs from 7 ft over the array to 50 ft over the threshold, so it is 28.5 ft up half way.
  const hill = mound({ at: [2000, 0], radiusFt: 150, heightFt: 27 });
  const result = await site.run({
    analyses: ['localizer'],
    localizer: { alongFt: 4000, rightFt: 0, array: '14/10', antennaHeightFt: 7, elevationFt: 1000 },
    glideSlope: { tchFt: 50, pedestalFt: 0 },
    dem: {
      cellFt: 2 * METER_FT,
      extent: [-50, -270, 4300, 270],
      groundFt: groundOf(drained(), hill, noise({ rmsCm: 10 })),
    },
  });
  expect(finding(result, 'localizer.grading-a').status).toBe('pass');
  expect(finding(result, 'localizer.line-of-sight').status).not.toBe('fail');
});

test.each([
  { rmsCm: 2, heightFt: 0, status: 'pass' },
  { rmsCm: 10, heightFt: 0, status: 'inconclusive' },
  { rmsCm: 3, heightFt: 1.5, status: 'fail' },
])(
  "an end-fire's undulation, with $rmsCm cm of noise and a rib $heightFt ft high: $status",
  async ({ rmsCm, heightFt, status }) => {
    const rib = (_, rightFt) => (Math.abs(rightFt + 178) < 2.5 ? heightFt : 0);
    const result = await madeSite({ bearingDeg: 86 }).run({
      analyses: ['glide-slope'],
      glideSlope: { type: 'end-fire', model: 105, alongFt: 1000, rightFt: -178 },
      dem: { cellFt: 3, extent: [100, -330, 1330, -40], groundFt: groundOf(rib, noise({ rmsCm })) },
    });
    expect(finding(result, 'end-fire.undulation').status).toBe(status);
  },
);
