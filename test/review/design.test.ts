// AC 150/5300-13, for group IV aircraft on a runway of 8,000 ft that is level at 1,000 ft.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { heightLimit, reviewAirport } from '../../src/index.js';
import { reviewOutputs } from '../../src/write/review-outputs.js';
import { box, finding, type Xy } from '../support/made-site.js';
import { ILS, makeAirport, proposed, review, site } from './made-airport.js';

const line = (...points: number[]) => [points.slice(0, 2), points.slice(2)] as Xy[];
const TODAY = [
  { role: 'taxiway', id: 'A', line: line(2000, 600, 7000, 600) },
  { role: 'apron', id: 'ramp', polygon: box(5000, 900, 5600, 1200) },
  { role: 'building', id: 'terminal', polygon: box(4000, 1200, 4200, 1350), topFt: 1020 },
  { role: 'road', id: 'access', line: line(3000, 2000, 4500, 2000) },
];
const ends = [line(6000, 2000, 6000, 8000)]
  .flat()
  .map((end) => ({ ...site.position(...end, 1000), approach: 'non-precision' }));
const AIRPORT = {
  otherRunways: [{ id: '18/36', widthFt: 150, ends }],
  aircraft: { size: 'large', designGroup: 'IV' },
};
const made = (features, runway = {}) => {
  const { airport, files } = makeAirport({ ...AIRPORT, features: [...TODAY, ...features] });
  Object.assign(airport.systems[0].runway, { oppositeApproach: 'non-precision', ...runway });
  return [airport, { files }] as const;
};
const shed = (alongFt, rightFt, topFt = 1005) =>
  proposed('building', { polygon: box(alongFt, rightFt, alongFt + 20, rightFt + 20), topFt });
const pole = (point, topFt) => proposed('obstacle', { point, topFt });

const ROWS = [
  ['taxiway-clearance', 'conflict', shed(3000, 721), shed(3000, 722)],
  [
    'taxiway-clearance',
    'conflict',
    proposed('taxiway', { line: line(3500, 1471, 4800, 1471) }),
    proposed('taxiway', { line: line(3500, 1472, 4800, 1472) }),
  ],
  [
    'taxiway-clearance',
    'conflict',
    proposed('building', { polygon: box(3000, 450, 3100, 750), topFt: 1003 }),
    shed(7200, 590),
  ],
  ['taxiway-clearance', 'conflict', shed(5100, 1000), shed(5100, 1199)],
  [
    'taxiway-clearance',
    'needs-study',
    proposed('taxiway', { line: line(2200, 800, 3200, 800) }),
    proposed('taxiway', { line: line(2200, 810, 3200, 810) }),
  ],
  [
    'separation',
    'conflict',
    proposed('taxiway', { line: line(4000, -399, 6500, -399) }),
    proposed('taxiway', { line: line(4000, -400, 6500, -400) }),
  ],
  [
    'separation',
    'conflict',
    proposed('taxiway', { polygon: box(4000, -430, 6500, -355) }),
    proposed('taxiway', { polygon: box(4000, -437.5, 6500, -362.5) }),
  ],
  [
    'separation',
    'conflict',
    proposed('taxiway', { line: line(4000, 0, 5000, 0) }),
    proposed('taxiway', { line: line(4000, 0, 4000, 600) }),
  ],
  [
    'safety-area',
    'conflict',
    proposed('water', { polygon: box(5000, -300, 5200, -249) }),
    proposed('water', { polygon: box(5000, -300, 5200, -250) }),
  ],
  ['safety-area', 'conflict', shed(5990, 8990), shed(5990, 9001)],
  ['object-free-area', 'conflict', pole([8900, 399], 1005), pole([8900, 401], 1005)],
  [
    'object-free-area',
    'conflict',
    proposed('apron', { polygon: box(6399, 5000, 6500, 5500) }),
    proposed('apron', { polygon: box(6400, 5000, 6500, 5500) }),
  ],
  ...[
    [
      proposed('apron', { polygon: box(3900, 1300, 4100, 1500) }),
      proposed('apron', { polygon: box(3900, 1350, 4100, 1500) }),
    ],
    [
      proposed('railroad', { line: line(3900, 1300, 4300, 1300) }),
      proposed('railroad', { line: line(3900, 1360, 4300, 1360) }),
    ],
    [
      proposed('water', { polygon: box(5300, 1100, 5400, 1300) }),
      proposed('water', { polygon: box(5300, 1200, 5400, 1300) }),
    ],
    [shed(4100, 1300), shed(4200, 1300)],
    [shed(3500, 1990), pole([3600, 2015], 1020)],
    [pole([3600, 2009], 1020), pole([3600, 1985], 1020)],
    [
      proposed('fence', { line: line(3700, 1900, 3700, 2100), topFt: 1008 }),
      proposed('power-line', { line: line(3700, 1900, 3700, 2100), topFt: 1030 }),
    ],
  ].map(([bad, good]) => ['ground-in-use', 'needs-study', bad, good]),
  ['protection-zone', 'needs-study', shed(-2700, 700), shed(-2730, 700)],
  [
    'protection-zone',
    'needs-study',
    proposed('water', { polygon: box(-2600, 400, -2500, 500) }),
    proposed('water', { polygon: box(-2900, 400, -2800, 500) }),
  ],
  [
    'separation',
    'needs-study',
    proposed('taxiway', { line: line(4000, -100, 6500, -390) }),
    proposed('taxiway', { line: line(4000, 0, 5000, -577) }),
  ],
  // 3,900 ft out, 40:1 gives 97.5 ft, and Part 77's 34:1 gives 108.8 ft.
  ['departure-surface', 'needs-study', pole([11_900, 100], 1098), pole([11_900, 100], 1097)],
  // 1,200 ft out, 30:1 gives 40 ft, and 34:1 from 200 ft gives 29.4 ft.
  ['approach-surface', 'conflict', pole([-1200, 0], 1041), pole([-1200, 0], 1029)],
  ['light-plane', 'needs-study', pole([-2200, 190], 1021), pole([-2200, 190], 1019)],
] as const;

describe('each standard, on both sides of its limit', () => {
  const reviewed = reviewAirport(
    ...made(
      ROWS.flatMap(([, , bad, good]) => [bad, good]),
      { lightPlanePercent: 1 },
    ),
  );
  it.each(ROWS.map(([id, verdict], i) => [i, id, verdict]))(
    'row %d: design.%s makes a %s',
    async (i, id, verdict) => {
      const { proposals } = await reviewed;
      // The plan builds them all, so only what each does by itself is looked at.
      const [bad, good] = [0, 1].map((k) =>
        proposals[2 * i + k].effects.find(
          ({ finding, message }) => finding === `design.${id}` && !/whole plan/.test(message),
        ),
      );
      expect([bad?.verdict, good]).toEqual([verdict, undefined]);
    },
  );
});

it('gives one limit by the function, the layer and the verdict', async () => {
  const places = fc.sample(
    fc.tuple(fc.integer({ min: -3000, max: 10_500 }), fc.integer({ min: -900, max: 1300 })),
    { seed: 20, numRuns: 40 },
  ) as Xy[];
  const { proposals, layers } = await reviewAirport(...made(places.map((point) => pole(point, 1005))));
  const noBuild = site.drawn({ layers }, 'height-limits', 'no-build');
  const isIn = (ring: Xy[], [x, y]: Xy) =>
    ring.filter(([a, b], i) => {
      const [c, d] = ring.at(i - 1)!;
      return b > y !== d > y && x < ((c - a) * (y - b)) / (d - b) + a;
    }).length % 2;
  for (const [i, { verdict, maxTopElevationFt, controlledBy, effects }] of proposals.entries()) {
    const isNoBuild = /no-build|critical-area/.test(controlledBy!.kind);
    expect(
      noBuild.some(({ rings }) => rings.reduce((sum, ring) => sum + isIn(ring, places[i]), 0) % 2 === 1),
      `${places[i]}`,
    ).toBe(isNoBuild);
    if (verdict === 'conflict') expect(maxTopElevationFt, effects[0].message).toBeLessThan(1005);
    if (maxTopElevationFt! < 1005) expect(verdict).toMatch(/conflict$|needs-study/);
    if (i >= 4) continue;
    const [airport, options] = made([]);
    expect((await heightLimit(airport, site.lonLat(...places[i]), options)).maxTopElevationFt).toBe(
      maxTopElevationFt,
    );
  }
  expect(new Set(proposals.map(({ controlledBy }) => controlledBy!.kind)).size).toBeGreaterThan(2);
});

it('leaves the standards out of a run, unless it names them', async () => {
  const idsOf = async (more) =>
    (await site.run({ ...ILS, ...more })).findings.filter(({ id }) => id.startsWith('design.'));
  expect([(await idsOf({})).length, (await idsOf({ analyses: ['design'] })).length]).toEqual([0, 9]);
});

it('does not clear what an analysis that was left out would have stopped', async () => {
  const analyses = ['localizer', 'glide-slope', 'markers', 'obstructions'];
  const { proposals } = await review({
    analyses,
    features: [...TODAY, pole([3000, 660], 1005), pole([3000, 1500], 1005)],
  });
  expect(proposals.map(({ verdict }) => verdict)).toEqual(['not-assessed', 'no-conflict-found']);
});

it('takes an unknown design group as any', async () => {
  const [airport, options] = made([shed(3000, 640), shed(3000, 700), shed(3000, 750)]);
  const { proposals } = await reviewAirport(
    { ...airport, aircraft: null, systems: [{ ...airport.systems[0], aircraft: null }] },
    options,
  );
  // Group I needs 44.5 ft, and group V, the largest for a runway of 150 ft, needs 142.5 ft.
  expect(
    proposals.map(
      ({ effects }) => effects.find(({ finding }) => finding === 'design.taxiway-clearance')?.verdict,
    ),
  ).toEqual(['conflict', 'needs-study', undefined]);
});

describe('a crane', () => {
  // The transitional surface is 121.4 ft up over the mast, and 92.9 ft up at the edge of a swing of 200 ft.
  const answerOf = async (more) =>
    (await reviewAirport(...made([proposed('crane', { point: [3000, -1350], topFt: 1105, ...more })])))
      .proposals[0];
  it('is limited at the edge of its swing, and its jib is no wall', async () => {
    expect(await answerOf({ radiusFt: 200 })).toMatchObject({
      verdict: 'conflict',
      maxTopElevationFt: 1092.8,
      signal: [],
      filing: [{}],
    });
    expect((await answerOf({ radiusFt: 100 })).verdict).toBe('no-conflict-found');
  });
  it('needs study where a jib of unknown length could matter', async () => {
    expect(await answerOf({})).toMatchObject({
      verdict: 'needs-study',
      caveats: [expect.stringMatching(/"radiusFt"/)],
    });
  });
});

it('says what it did not check, and lists each corner for Form 7460-1', async () => {
  const dem = {
    cellFt: 10,
    extent: [2900, -1500, 3500, -1100],
    groundFt: (alongFt) => 1000 + (alongFt - 3000) / 100,
  };
  const polygon = [[3000, -1400], [3150, -1400], ...box(3000, -1400, 3300, -1200).slice(1)];
  const done = await review({ dem, features: [proposed('solar', { polygon, topFt: 1018.2 })] });
  const [{ verdict, summary, notChecked }] = done.proposals;
  expect([verdict, notChecked[0]]).toEqual(['no-conflict-found', 'glare']);
  expect(summary).toMatch(/Not checked.*glare/);
  expect(done.notChecked.map(({ id }) => id).sort()).toEqual([...notChecked].sort());

  const sheet = reviewOutputs(done, {}).find(({ name }) => name === 'form-7460.csv')!;
  const rows = Buffer.concat([...sheet.content()])
    .toString()
    .trim()
    .split('\r\n')
    .slice(1);
  expect(rows.map((row) => row.split(',').slice(6, 9).join())).toEqual([
    '1000,19,1019',
    '1003,16,1019',
    '1003,16,1019',
    '1000,19,1019',
  ]);
  const [, degrees, minutes, seconds] = /(\d+)° (\d\d)' ([\d.]+)"" N/.exec(rows[0])!.map(Number);
  expect(degrees + minutes / 60 + seconds / 3600).toBeCloseTo(site.lonLat(3000, -1400)[1], 5);
});

describe('a taxiway in a critical area', () => {
  // The glide slope's area runs from -2,100 to 1,050 along, and from -600 to -75 right.
  const taxiway = { role: 'taxiway', id: 'C', line: line(100, 0, 100, -900) };
  const hold = (rightFt, more = {}) => ({
    role: 'holding-position',
    id: 'ILS',
    line: line(60, rightFt, 140, rightFt),
    ...more,
  });
  const run = (features, more = {}) =>
    site.run({
      ...ILS,
      analyses: ['localizer', 'glide-slope'],
      absent: ['road', 'obstacle'],
      features,
      ...more,
    });
  it.each([
    ['is held behind paint', [taxiway, hold(-610)], {}, 'pass', /taxiway C is held .* ILS/],
    ['has no layer of paint', [taxiway], {}, 'inconclusive', /no layer/],
    ['lacks its paint', [taxiway, hold(700)], {}, 'fail', /no holding position/],
    ['is painted inside', [taxiway, hold(-590)], {}, 'fail', /10 ft inside/],
    [
      'may be painted inside',
      [taxiway, hold(-590, { horizontalAccuracyFt: 10 })],
      {},
      'inconclusive',
      /accuracy/,
    ],
    [
      'can be reached around its paint',
      [taxiway, hold(-800), { role: 'taxiway', line: line(100, -700, 900, -700) }],
      {},
      'fail',
      /taxiway C/i,
    ],
    [
      'is held around a bend',
      [
        {
          ...taxiway,
          line: [
            [100, 0],
            [100, -650],
            [400, -650],
          ],
        },
        { ...hold(0), line: line(300, -690, 300, -610) },
      ],
      {},
      'pass',
      /ILS/,
    ],
    [
      "lies inside the runway's own paint",
      [taxiway, hold(-640, { role: 'runway-holding-position' })],
      {},
      'pass',
      /Nothing/,
    ],
    [
      'meets a new facility',
      [taxiway],
      { glideSlope: { ...ILS.glideSlope, status: 'proposed' } },
      'fail',
      /new hold line/,
    ],
  ])('that %s', async (_, features, more, status, message) => {
    expect(finding(await run(features, more), 'glide-slope.critical-area')).toMatchObject({
      status,
      message: expect.stringMatching(message),
    });
  });

  it("needs no line inside the runway's own holding position, and names each other line", async () => {
    const result = await run([taxiway, { role: 'taxiway', id: 'B', line: line(7900, 0, 7900, 600) }]);
    expect(finding(result, 'localizer.critical-area').status).toBe('pass');
    expect(finding(result, 'localizer.hold-lines').status).toBe('not-applicable');
    expect(site.drawn(result, 'hold-lines')).toMatchObject([{ taxiway: 'C', fromCenterlineFt: 600 }]);
  });
});
