// A DEM's error is weighed against the margin.
import { expect, test } from 'vitest';
import { finding, madeSite } from '../support/made-site.js';

const site = madeSite({ lengthFt: 4000 });
const run = (dem) =>
  site.run({ analyses: ['obstructions'], aircraft: { size: 'large' }, runway: { approachLightsFt: 0 }, dem });
const statuses = (result, ...families) =>
  families.map((family) => finding(result, `terrain.${family}`).status);

test('lidar with long, low waves does not fail the pavement', async () => {
  // Three waves whose RMS is 7 cm, and whose crests meet at 0.56 ft.
  const wave = (along, right) =>
    Math.sin(along / 130 + right / 90) + Math.sin(along / 77 - right / 150) + Math.sin(along / 210 + 1);
  const result = await run({
    cellFt: 6,
    extent: [-300, -950, 4300, 950],
    groundFt: (...at) => 1000 + 0.1875 * wave(...at),
  });
  expect(statuses(result, 'ofz', 'part77')).toEqual(['inconclusive', 'inconclusive']);
});

test.each([
  [900, 'pass'],
  [1140, 'inconclusive'],
])('a coarse DEM at %i ft, around lidar that covers the airfield: %s', async (farFt, status) => {
  const isUnderHorizontal = (along, right) =>
    Math.abs(right) > 4000 && Math.abs(right) < 6000 && Math.abs(along - 2000) < 1000;
  const result = await run([
    { extent: [-700, -1000, 4700, 1000], groundFt: (along) => (Math.abs(along - 2000) <= 2020 ? 1000 : 999) },
    {
      cellFt: 200,
      extent: [-52_000, -15_500, 55_000, 15_500],
      groundFt: (along, right) =>
        isUnderHorizontal(along, right)
          ? farFt
          : Math.abs(right) < 500 && Math.abs(along - 2000) < 2400
            ? 1000
            : 900,
    },
  ]);
  expect(statuses(result, 'part77', 'terps')).toEqual([status, 'pass']);
});
