import { expect, test } from 'vitest';
import { contains } from '../../src/geo/plane.js';
import { finding, madeSite } from '../support/made-site.js';

const site = madeSite({ bearingDeg: 80, lengthFt: 4000 });
const run = (dem) => site.run({ analyses: ['obstructions'], runway: { approachLightsFt: 0 }, dem });
/** Holds every OFZ. */
const AIRFIELD = [-300, -950, 4300, 950];
const COUNTY = { cellFt: 300, extent: [-52_000, -15_500, 55_000, 15_500] };

test('a mesa through the horizontal surface is outlined, with its height', async () => {
  const result = await run({
    ...COUNTY,
    groundFt: (along, right) => (Math.hypot(along - 2000, right - 6000) < 1500 ? 1180 : 995),
  });
  expect(finding(result, 'terrain.part77')).toMatchObject({ status: 'fail', value: 30 });
  expect(finding(result, 'terrain.terps')).toMatchObject({
    status: 'inconclusive',
    message: expect.stringContaining('too coarse'),
  });
  const [mesa, ...others] = site.drawn(result, 'terrain-penetrations');
  expect(others).toEqual([]);
  expect(mesa).toMatchObject({ kind: 'part77-horizontal', penetrationFt: 30, elevationFt: 1180 });
  [500, 4500, 3500, 7500].forEach((edgeFt, i) => expect(Math.abs(mesa.extent[i] - edgeFt)).toBeLessThan(300));
  expect(result.layers['data-gaps'].features).toEqual([]);
});

test.each([
  [0.2, 'inconclusive'],
  [0.5, 'fail'],
])("a hump %f ft into the OFZ, against the DEM's accuracy: %s", async (heightFt, status) => {
  const groundFt = (along, right) => (Math.hypot(along - 2000, right - 150) < 20 ? 1000 + heightFt : 1000);
  expect(finding(await run({ extent: AIRFIELD, groundFt }), 'terrain.ofz')).toMatchObject({
    status,
    value: heightFt,
  });
});

test('a fine DEM passes the surfaces that it covers, even with a coarse one around it', async () => {
  const result = await run([{ extent: AIRFIELD }, COUNTY]);
  expect(finding(result, 'terrain.ofz').status).toBe('pass');
  expect(finding(result, 'terrain.part77').status).toBe('inconclusive');
});

test('a void is a gap, and does not pass even when a coarse DEM fills it', async () => {
  const fine = {
    extent: AIRFIELD,
    groundFt: (along, right) => (Math.hypot(along - 2000, right - 150) < 12 ? NaN : 1000),
  };
  const alone = await run(fine);
  expect(finding(alone, 'terrain.ofz')).toMatchObject({
    status: 'inconclusive',
    message: expect.stringContaining('no data'),
  });
  const isGap = (point) => site.drawn(alone, 'data-gaps').some(({ rings }) => contains(rings, point));
  expect(
    [
      [2000, 150],
      [-20_000, 0],
      [2100, 150],
    ].map(isGap),
  ).toEqual([true, true, false]);
  expect(finding(await run([fine, COUNTY]), 'terrain.ofz')).toMatchObject({
    status: 'inconclusive',
    message: expect.stringContaining('too coarse'),
  });
});

test('a DEM that lies under none of a family leaves it not assessed', async () => {
  const result = await run({ extent: [1000, 2000, 2000, 3000] });
  expect(['part77', 'ofz', 'terps'].map((family) => finding(result, `terrain.${family}`).status)).toEqual([
    'inconclusive',
    'not-assessed',
    'not-assessed',
  ]);
});
