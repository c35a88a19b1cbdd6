import { expect, test } from 'vitest';
import { finding, madeSite } from '../support/made-site.js';

const site = madeSite({ bearingDeg: 100 });
const run = (groundFt, more = {}) =>
  site.run({
    analyses: ['localizer'],
    localizer: { alongFt: 9000, rightFt: 0, array: '14/10', antennaHeightFt: 7 },
    glideSlope: { type: 'null-reference', tchFt: 50 },
    dem: { groundFt, extent: [-100, -280, 9300, 280] },
    absent: ['obstacle'],
    ...more,
  });

/** The line from 7 ft over the array to a point over the runway, less the earth's bulge. */
const lineFt = (fromArrayFt, lengthFt, heightFt) =>
  1007 +
  ((heightFt - 7) * fromArrayFt) / lengthFt -
  (fromArrayFt * (lengthFt - fromArrayFt)) / (2 * 20_890_537);
const ridge = (topFt) => (along) => (Math.abs(along - 8400) < 20 ? topFt : 1000);

test.each([
  [1, 'pass'],
  [0.2, 'inconclusive'],
  [-0.2, 'inconclusive'],
  [-1, 'fail'],
])('a line of sight %f ft over a ridge: %s', async (clearanceFt, status) => {
  const found = finding(await run(ridge(lineFt(590, 9000, 50) - clearanceFt)), 'localizer.line-of-sight');
  expect(found.status).toBe(status);
  expect(Math.abs(found.value - clearanceFt)).toBeLessThan(0.11);
  expect(Math.abs(site.toFrame(found.lonLat)[0] - 8400)).toBeLessThan(20);
});

test('a ridge that the approach sees over can hide the rollout', async () => {
  const result = await run(ridge(1008.5), { category: 'III' });
  expect(finding(result, 'localizer.line-of-sight').status).toBe('pass');
  const { status, value } = finding(result, 'localizer.rollout');
  expect(status).toBe('fail');
  expect(value).toBeCloseTo(lineFt(590, 9000, 12) - 1008.5, 1);
});

test('a void under the line does not pass', async () => {
  expect(finding(await run(ridge(NaN)), 'localizer.line-of-sight').status).toBe('inconclusive');
});

test('Area A is judged by its worse side, and level ground is crowned with balanced earthwork', async () => {
  const crowned = (leftPercent, rightPercent) => (_, right) =>
    1000 - (Math.abs(right) * (right < 0 ? leftPercent : rightPercent)) / 100;
  expect(finding(await run(crowned(2, 2)), 'localizer.grading-a')).toMatchObject({
    status: 'pass',
    value: 2,
  });
  expect(finding(await run(crowned(2, -1)), 'localizer.grading-a')).toMatchObject({
    status: 'fail',
    value: -1,
  });

  const level = await run(() => 1000, { dem: { extent: [7900, -280, 9300, 280], spec: { accuracyFt: 0 } } });
  const { cutCubicYards, fillCubicYards } = site.drawn(level, 'grading-zones', 'localizer-a')[0];
  // On each side, two wedges 125 ft wide and 1,000 ft long.
  const wedgesYards = ((finding(level, 'localizer.grading-a').limit / 100) * 125 ** 2 * 1000) / 27;
  for (const yards of [cutCubicYards, fillCubicYards])
    expect(Math.abs(yards / wedgesYards - 1)).toBeLessThan(0.03);
});
