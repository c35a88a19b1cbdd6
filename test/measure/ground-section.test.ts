// A drained cross-section is not roughness, and nothing else hides in it.
import { expect, test } from 'vitest';
import { drained, groundOf, mound, noise, parallel, type Heights } from '../support/made-ground.js';
import { finding, madeSite } from '../support/made-site.js';

const site = madeSite({ bearingDeg: 84 });
const RULES = ['roughness', 'transverse-slope', 'grading-a', 'grading-b', 'grading-c'];

function run(shapes: Heights[], { side = 1, cellFt = 10 } = {}) {
  const extent = side > 0 ? [-2050, -30, 1150, 640] : [-2050, -640, 1150, 30];
  return site.run({
    analyses: ['glide-slope'],
    glideSlope: { alongFt: 1000, rightFt: 400 * side, type: 'null-reference', angleDeg: 3 },
    dem: { cellFt, extent, groundFt: groundOf(...shapes) },
  });
}
const failed = (result) => RULES.filter((name) => finding(result, `glide-slope.${name}`).status === 'fail');
const stepAt =
  (offsetFt: number, heightFt: number): Heights =>
  (_, rightFt) =>
    Math.abs(rightFt) > offsetFt ? heightFt : 0;

test.each([
  { name: 'the gentlest section', shapes: [drained({ crownPercent: 1, shoulderPercent: 1.5 })] },
  { name: 'the steepest', shapes: [drained({ crownPercent: 2, shoulderPercent: 3, infieldPercent: 0 })] },
  { name: 'a swale', shapes: [drained(), parallel({ offsetFt: 280, widthFt: 100, heightFt: -2 })] },
  {
    name: 'a shoulder that ends before the threshold',
    shapes: [
      (alongFt, rightFt) =>
        -0.02 * Math.min(Math.abs(rightFt), 200) * (alongFt > -200 ? 1 : 0) - (alongFt > -200 ? 0 : 4),
    ],
  },
])('$name passes on either side, with or without noise, and needs no earthwork', async ({ shapes }) => {
  for (const result of [await run(shapes, { side: -1 }), await run([...shapes, noise({ rmsCm: 8 })])]) {
    expect(RULES.map((name) => finding(result, `glide-slope.${name}`).status)).toEqual(Array(5).fill('pass'));
    expect(result.layers.roughness.features).toEqual([]);
    for (const { cutCubicYards, fillCubicYards } of site
      .drawn(result, 'grading-zones')
      .filter(({ kind }) => kind.startsWith('glide')))
      expect(cutCubicYards + fillCubicYards).toBeLessThan(5);
  }
});

test.each([
  { name: 'a long ridge', shape: parallel({ offsetFt: 330, widthFt: 60, heightFt: 3 }), fails: 'roughness' },
  {
    name: 'a broad ridge',
    shape: parallel({ offsetFt: 280, widthFt: 160, heightFt: 3 }),
    fails: 'roughness',
  },
  {
    name: 'a narrow ditch',
    shape: parallel({ offsetFt: 330, widthFt: 30, heightFt: -2 }),
    fails: 'roughness',
  },
  {
    name: 'a deep, gentle ditch',
    shape: parallel({ offsetFt: 300, widthFt: 130, heightFt: -4 }),
    fails: 'roughness',
  },
  {
    name: 'a ditch outside Area A',
    shape: parallel({ offsetFt: 550, widthFt: 40, heightFt: -4 }),
    fails: 'grading-b',
  },
  { name: 'a step outside Area A', shape: stepAt(550, 4), fails: 'grading-b' },
  { name: 'a pedestal', shape: stepAt(150, -7), fails: 'grading-a' },
  {
    name: 'a mound on the shoulder',
    shape: mound({ at: [300, -240], radiusFt: 40, heightFt: 2 }),
    fails: 'roughness',
  },
])('$name fails $fails', async ({ shape, fails }) => {
  expect(failed(await run([drained(), shape, noise({ rmsCm: 5 })], { side: -1 }))).toContain(fails);
});

test('a step that the Fresnel zone swings across fails Area A, and roughness cannot pass', async () => {
  const result = await run([stepAt(300, -2.5)], { cellFt: 6 });
  expect(finding(result, 'glide-slope.grading-a')).toMatchObject({ status: 'fail', value: 2.5 });
  expect(finding(result, 'glide-slope.roughness').status).toBe('inconclusive');
});

test.each([
  { shoulderPercent: 3.4, side: 1, status: 'pass' },
  { shoulderPercent: 3.6, side: 1, status: 'fail' },
  { shoulderPercent: 3.6, side: -1, status: 'fail' },
  { shoulderPercent: -3.6, side: 1, status: 'fail' },
])(
  'a shoulder that falls $shoulderPercent% on side $side: $status',
  async ({ shoulderPercent, side, status }) => {
    const result = await run([drained({ shoulderPercent })], { side });
    expect(finding(result, 'glide-slope.transverse-slope').status).toBe(status);
  },
);

// Area A is 425 ft wide and 1,000 ft long, and these cells are good to 3 ft: 0.7% across it, and 0.3% along it.
test.each([
  { rule: 'transverse-slope', across: -3.6, along: 0, status: 'inconclusive' },
  { rule: 'transverse-slope', across: -3.8, along: 0, status: 'fail' },
  { rule: 'transverse-slope', across: 3.8, along: 0, status: 'fail' },
  { rule: 'grading-a', across: 0, along: 0.75, status: 'inconclusive' },
  { rule: 'grading-a', across: 0, along: -0.85, status: 'fail' },
])(
  'on a coarse DEM, $across% across and $along% along: $rule is $status',
  async ({ rule, across, along, status }) => {
    const result = await run([(alongFt, rightFt) => (across * rightFt + along * alongFt) / 100], {
      cellFt: 30,
    });
    expect(finding(result, `glide-slope.${rule}`).status).toBe(status);
  },
);

test.each([
  { heightFt: 2.9, status: 'pass' },
  { heightFt: 3.2, status: 'inconclusive' },
  { heightFt: -3.5, status: 'fail' },
])('a spot $heightFt ft off the shoulder in Area A: $status', async ({ heightFt, status }) => {
  const result = await run([drained(), mound({ at: [800, 160], radiusFt: 50, heightFt })]);
  expect(finding(result, 'glide-slope.grading-a').status).toBe(status);
});

test('the ground chart shows the departures that are judged', async () => {
  const { profiles } = await run([drained(), mound({ at: [400, 400], radiusFt: 40, heightFt: 2 })]);
  const at = (distanceFt) => profiles.ground.find((each) => each.distanceFt === distanceFt)!;
  expect(at(600).deviationFt).toBeCloseTo(2, 1);
  expect(at(900).highestFt).toBeCloseTo(0, 1);
});
