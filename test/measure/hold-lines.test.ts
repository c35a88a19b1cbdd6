import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, finding, madeSite, type Xy } from '../support/made-site.js';
import { seeded } from '../support/shared-data.js';

// The glide slope's area runs from -2,100 to 1,000 along and from -600 to -75 right.
const site = madeSite({ bearingDeg: 200 });
const run = (...features) =>
  site.run({
    analyses: ['glide-slope'],
    aircraft: { size: 'large' },
    glideSlope: { alongFt: 1000, rightFt: -400, type: 'null-reference' },
    features,
    absent: ['road', 'obstacle'],
  });
const extentsOf = (result) =>
  site
    .drawn(result, 'hold-lines')
    .map(({ extent }) => extent.map((ft) => Math.round(ft) + 0))
    .sort((a, b) => a[0] - b[0]);

test('a taxiway that enters at a slant is held square to itself, as a centerline or as pavement', async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 25, max: 155 }), fc.boolean(), async (angleDeg, isPaved) => {
      const [cos, sin] = [Math.cos((angleDeg * Math.PI) / 180), Math.sin((angleDeg * Math.PI) / 180)];
      const at = (aheadFt, asideFt): Xy => [
        -500 + aheadFt * cos - asideFt * sin,
        -600 + aheadFt * sin + asideFt * cos,
      ];
      const shape = isPaved
        ? { polygon: [at(-600, -37.5), at(300, -37.5), at(300, 37.5), at(-600, 37.5)] }
        : { line: [at(-600, 0), at(300, 0)] };
      const lines = site.drawn(await run({ role: 'taxiway', id: 'K', ...shape }), 'hold-lines');
      expect(lines).toMatchObject([
        { sourceId: 'K', system: '20', label: expect.stringMatching(/K.*runway 20/) },
      ]);
      const [[x0, y0], [x1, y1]] = lines[0].points;
      expect(lines[0].points).toHaveLength(2);
      expect((x1 - x0) * cos + (y1 - y0) * sin).toBeCloseTo(0, 0);
      expect(Math.hypot(x1 - x0, y1 - y0)).toBeCloseTo(isPaved ? 75 : 50, 0);
      // Pavement is held where its nearer edge touches the area, and a centerline where it crosses.
      expect(Math.abs((isPaved ? Math.max(y0, y1) : (y0 + y1) / 2) + 600)).toBeLessThan(1.5);
    }),
    seeded(8),
  );
});

test("pavement that runs along the area's edge is held at both ends, and so is a taxiway that joins it", async () => {
  const result = await run(
    { role: 'taxiway', id: 'A', polygon: box(-3000, -650, 0, -575) },
    { role: 'taxiway', id: 'A', polygon: box(0, -650, 3000, -575) },
    { role: 'taxiway', id: 'C', polygon: box(200, -1200, 260, -650) },
  );
  expect(extentsOf(result)).toEqual([
    [-2100, -650, -2100, -575],
    [200, -651, 260, -651],
    [1050, -650, 1050, -575],
  ]);
});

test('a taxiway that is mapped both ways gets one line, as wide as its pavement', async () => {
  const result = await run(
    { role: 'taxiway', polygon: box(400, -900, 475, -75) },
    {
      role: 'taxiway',
      line: [
        [437, -900],
        [437, 0],
      ],
    },
  );
  expect(extentsOf(result)).toEqual([[400, -600, 475, -600]]);
});

test('the runway, drawn with its shoulders among the taxiways, is no incursion', async () => {
  const result = await run(
    { role: 'taxiway', id: 'pavement', polygon: box(-200, -105, 8200, 105) },
    { role: 'taxiway', id: 'A', polygon: box(0, 400, 8000, 475) },
  );
  expect(finding(result, 'glide-slope.critical-area').status).toBe('pass');
  expect(extentsOf(result)).toEqual([]);
});

test('pavement that is named as another runway enters as a runway, and gets no line', async () => {
  const result = await run({ role: 'taxiway', id: '11/29', polygon: box(200, -3000, 300, 3000) });
  expect(site.drawn(result, 'incursions')).toMatchObject([{ kind: 'runway', sourceId: '11/29' }]);
  expect(extentsOf(result)).toEqual([]);
});

test.each([
  { place: 'outside the area', alongFt: 100, rightFt: -640, status: 'pass', marked: true, outsideFt: 40 },
  { place: 'inside the area', alongFt: 100, rightFt: -280, status: 'fail', marked: false, outsideFt: -320 },
  {
    place: 'on another taxiway',
    alongFt: 400,
    rightFt: -640,
    status: 'fail',
    marked: false,
    outsideFt: null,
  },
])('a holding position $place: $status', async ({ alongFt, rightFt, status, marked, outsideFt }) => {
  const result = await run(
    {
      role: 'taxiway',
      line: [
        [100, -900],
        [100, 0],
      ],
    },
    {
      role: 'holding-position',
      line: [
        [alongFt - 30, rightFt],
        [alongFt + 30, rightFt],
      ],
    },
  );
  expect(finding(result, 'glide-slope.hold-lines').status).toBe(status);
  expect(site.drawn(result, 'hold-lines')).toMatchObject([
    { marked, holdingPositionOutsideFt: outsideFt && expect.closeTo(outsideFt, 0) },
  ]);
});
