import { expect, test } from 'vitest';
import { box, finding, madeSite } from '../support/made-site.js';

// The glide slope's area runs from -2,100 to 1,000 along and -600 to -75 right; for vehicles, from 200 and -500.
const site = madeSite({ bearingDeg: 312 });
const run = (...features) =>
  site.run({
    analyses: ['glide-slope', 'localizer'],
    aircraft: { size: 'large' },
    glideSlope: { alongFt: 1000, rightFt: -400, type: 'null-reference' },
    localizer: { alongFt: 9000, rightFt: 0, array: '14/10' },
    features,
    absent: ['road', 'obstacle'],
  });
const extentsOf = (result, layer) =>
  site
    .drawn(result, layer)
    .map(({ extent }) => extent.map((ft) => Math.round(ft) + 0))
    .sort((a, b) => a[0] - b[0]);
const status = (result, id = 'glide-slope.critical-area') => finding(result, id).status;

test('a taxiway is held where it enters the area, and not at the runway', async () => {
  const result = await run({
    role: 'taxiway',
    id: 'A',
    line: [
      [100, -900],
      [100, 0],
    ],
  });
  expect(status(result)).toBe('inconclusive');
  expect(site.drawn(result, 'incursions')).toMatchObject([
    { kind: 'taxiway', sourceId: 'A', area: 'glide-slope' },
  ]);
  expect(extentsOf(result, 'hold-lines')).toEqual([[75, -600, 125, -600]]);
});

test('a taxiway that passes through is held at both edges, whichever way it was drawn', async () => {
  const line = [
    [-2500, -550],
    [0, -550],
    [1500, -550],
  ];
  for (const each of [line, line.toReversed()]) {
    const result = await run({ role: 'taxiway', line: each });
    expect(extentsOf(result, 'hold-lines')).toEqual([
      [-2100, -575, -2100, -525],
      [1050, -575, 1050, -525],
    ]);
    expect(extentsOf(result, 'incursions')).toEqual([[-2100, -575, 1050, -525]]);
  }
});

test.each([
  [-600, 'pass', 0],
  [-599, 'inconclusive', 1],
])('a centreline at %i ft, with the boundary at -600: %s', async (rightFt, expected, count) => {
  const result = await run({
    role: 'taxiway',
    line: [
      [-3000, rightFt],
      [3000, rightFt],
    ],
  });
  expect(status(result)).toBe(expected);
  expect(result.layers.incursions.features).toHaveLength(count);
  expect(result.layers['hold-lines'].features).toHaveLength(2 * count);
});

test('pavement is held across its own width, and the runway is no incursion', async () => {
  const result = await run(
    { role: 'taxiway', id: 'B', polygon: box(400, -900, 475, 0) },
    { role: 'taxiway', id: 'on the runway', polygon: box(0, -75, 8000, 75) },
  );
  expect(extentsOf(result, 'incursions')).toEqual([[400, -600, 475, -75]]);
  expect(extentsOf(result, 'hold-lines')).toEqual([[400, -600, 475, -600]]);
  expect(status(result, 'localizer.critical-area')).toBe('pass');
});

test("the airport's own road need keep out of only the smaller area", async () => {
  const farTaxiway = {
    role: 'taxiway',
    line: [
      [0, 700],
      [5000, 700],
    ],
  };
  const road = (rightFt) =>
    run(farTaxiway, {
      role: 'road',
      traverseWay: 'private-road',
      line: [
        [-500, rightFt],
        [900, rightFt],
      ],
    });
  expect(status(await road(-550))).toBe('pass');
  expect(status(await road(-450))).toBe('fail');
});

test("aprons, railroads and buildings enter the localizer's area", async () => {
  const result = await run(
    { role: 'apron', polygon: box(7500, 150, 7800, 500) },
    {
      role: 'railroad',
      line: [
        [8300, -900],
        [8300, 900],
      ],
    },
    { role: 'building', id: 'inside', point: [8950, 230] },
    { role: 'building', id: 'behind', point: [9060, 0] },
  );
  expect(status(result, 'localizer.parking')).toBe('fail');
  expect(finding(result, 'localizer.critical-area')).toMatchObject({ status: 'fail', value: 3 });
  expect(extentsOf(result, 'incursions')).toEqual([
    [7500, 150, 7800, 200],
    [8295, -200, 8305, 200],
    [8940, 220, 8960, 240],
  ]);
  expect(result.layers['hold-lines'].features).toEqual([]);
});
