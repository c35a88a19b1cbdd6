// How one thing is judged, wherever it stands and however little is known of it.
import { expect, test } from 'vitest';
import { memoryFiles, reviewAirport } from '../../src/index.js';
import { ILS, makeAirport, proposed, review, site } from '../review/made-airport.js';
import { box, finding } from '../support/made-site.js';

const run = (made) => site.run({ ...ILS, aircraft: { size: 'large' }, ...made });
const only = async (made) => (await review(made)).proposals[0];

test('a wood stands on the highest ground under it', async () => {
  // The transitional surface is (1,000 - 500) / 7 = 71.4 ft up at the knoll, whose trees reach 40 + 45 ft.
  const groundFt = (along, right) => (Math.hypot(along - 3217, right - 1000) < 12 ? 1040 : 1000);
  const result = await run({
    analyses: ['obstructions'],
    dem: { cellFt: 6, extent: [1900, 850, 5100, 1200], groundFt },
    features: [{ role: 'vegetation', id: 'wood', polygon: box(2000, 900, 5000, 1150), heightFt: 45 }],
  });
  const { status, value, sourceIds } = finding(result, 'obstructions.part77');
  expect([status, sourceIds]).toEqual(['fail', ['wood']]);
  expect(Math.abs(value - (85 - 500 / 7))).toBeLessThan(2);
});

test('removing a bush leaves the tower beside it', async () => {
  const at = (id, along, topFt) => ({ role: 'obstacle', id, point: [along, 700], topFt });
  const { removals, changes } = await review({
    features: [at('tower', 3000, 1090), { ...at('bush', 3002, 1003), status: 'removed' }],
  });
  expect(removals).toMatchObject([{ sourceIds: ['bush'], effects: [] }]);
  expect(changes).toEqual([]);
});

test('an aircraft that is parked in the critical area fails 1-16f(1)', async () => {
  const parkedAircraft = [{ id: 'N1', type: 'B738', alongFt: 300, rightFt: -480, headingDeg: 90 }];
  expect(finding(await run({ parkedAircraft }), 'glide-slope.parking')).toMatchObject({
    status: 'fail',
    sourceIds: ['N1'],
  });
});

test('a tower of over 499 ft fails a run, as it does a review', async () => {
  const tower = { role: 'obstacle', id: 'tower', point: [4000, 50_000], heightFt: 520 };
  expect(finding(await run({ features: [tower] }), 'obstructions.height')).toMatchObject({
    status: 'fail',
    value: 21,
    sourceIds: ['tower'],
  });
  expect((await only({ features: [{ ...tower, status: 'proposed' }] })).effects).toMatchObject([
    { finding: 'obstructions.height', verdict: 'conflict', system: null },
  ]);
});

test("the ground that a file gives raises 77.17(a)'s limit", async () => {
  const { airport } = makeAirport();
  const [lon, lat] = site.lonLat(4000, 16_000);
  const features = [
    {
      path: 't.csv',
      role: 'obstacle',
      status: 'proposed',
      groundField: 'ground_ft',
      elevationField: 'top_ft',
    },
  ];
  const files = memoryFiles({ 't.csv': `id,lat,lon,ground_ft,top_ft\nmast,${lat},${lon},1160,1330` });
  const { proposals } = await reviewAirport({ ...airport, features }, { files });
  expect(proposals).toMatchObject([
    { verdict: 'no-conflict-found', maxTopElevationFt: 1360, exceedsByFt: -30 },
  ]);
});

test.each([
  [undefined, 'needs-study'],
  ['visual', 'no-conflict-found'],
  ['precision', 'conflict'],
])('a pole off a runway end whose class is %s: %s', async (approach, verdict) => {
  // 2,000 ft past the primary surface, a visual approach is 100 ft up and a precision one 40 ft.
  const ends = [3000, 9000].map((rightFt) => ({ ...site.position(4000, rightFt, 1000), approach }));
  const features = [proposed('obstacle', { point: [4000, 11_200], topFt: 1080 })];
  expect((await only({ otherRunways: [{ id: '36/18', ends }], features })).verdict).toBe(verdict);
});

test('a building of unknown height on the runway is a conflict', async () => {
  expect(
    await only({ features: [proposed('building', { polygon: box(4000, -20, 4040, 20) })] }),
  ).toMatchObject({
    verdict: 'conflict',
    summary: expect.stringContaining('in the safety area'),
  });
});

test('a coarse DEM is enough to clear a shed far under the surfaces', async () => {
  const dem = { cellFt: 100, extent: [3000, 4000, 5000, 6000], groundFt: () => 925 };
  const features = [proposed('building', { polygon: box(4000, 5000, 4020, 5020), heightFt: 10 })];
  expect(await only({ dem, features })).toMatchObject({ verdict: 'no-conflict-found', exceedsByFt: -215 });
});

test('pavement over a whole critical area is named', async () => {
  const features = [{ role: 'taxiway', id: 'pad', polygon: box(-2500, -900, 1500, -60) }];
  expect(finding(await run({ features }), 'glide-slope.critical-area')).toMatchObject({
    status: 'inconclusive',
    sourceIds: ['pad'],
  });
});

test.each([-1100, -1500, -2400])('a mast %i ft along fails its TCH', async (alongFt) => {
  const result = await run({
    glideSlope: { ...ILS.glideSlope, alongFt },
    dem: { cellFt: 15, extent: [-5000, -900, 1500, 900] },
  });
  expect(finding(result, 'glide-slope.tch')).toMatchObject({ status: 'fail', level: 'must' });
});

test('a wood that is removed in two halves is removed', async () => {
  const wood = { role: 'vegetation', id: 'wood', topFt: 1080 };
  const parts = [box(3000, 700, 3100, 800), box(3100, 700, 3200, 800)];
  const { airport } = makeAirport();
  const { study, files } = site.make({
    features: [box(3000, 700, 3200, 800), ...parts].map((polygon) => ({ ...wood, polygon })),
  });
  const features = [1, 2].flatMap((i) => JSON.parse(files[`features-${i}.geojson`]).features);
  files['features-1.geojson'] = JSON.stringify({ type: 'FeatureCollection', features });
  const layers = [study.features[0], { ...study.features[1], status: 'removed' }];
  const { changes } = await reviewAirport({ ...airport, features: layers }, { files: memoryFiles(files) });
  expect(changes).toContainEqual(expect.objectContaining({ finding: 'obstructions.part77', before: 'fail' }));
});

test('the tail of an aircraft stands on the ground of its pavement', async () => {
  // W is 2,300 / 34 = 68 ft up there, and the tail of a large aircraft clears it from the runway's level.
  const features = [proposed('apron', { polygon: box(-2520, 400, -2480, 440) })];
  const on = (groundFt) =>
    only({ features, dem: { extent: [-2700, 300, -2300, 600], groundFt: () => groundFt } });
  const underTerps = async (groundFt) =>
    (await on(groundFt)).effects.filter((each) => each.finding === 'obstructions.terps');
  expect(await underTerps(1000)).toEqual([]);
  expect(await underTerps(1025)).toMatchObject([
    { verdict: 'needs-study', message: expect.stringContaining('tail') },
  ]);
});

test.each([
  [{ polygon: box(3800, -200, 4200, 200) }, 'conflict', /safety area of runway 09/],
  [{ polygon: box(3800, 600, 3900, 700), topFt: 1120 }, 'not-assessed', /role "obstacle"/],
])('water on a runway, or with a top, is not cleared (%#)', async (more, verdict, summary) => {
  expect(await only({ features: [proposed('water', more)] })).toMatchObject({
    verdict,
    summary: expect.stringMatching(summary),
  });
});

test('with no DEM, a crane is an obstruction if it is one on the lowest likely ground', async () => {
  // 3,425 ft from the runway's edge, the ground may be 2 ft plus 1% of that lower: 36.25 ft.
  const features = [230, 240].map((heightFt) => proposed('obstacle', { point: [4000, 3500], heightFt }));
  expect((await review({ features })).proposals.map(({ verdict }) => verdict)).toEqual([
    'needs-study',
    'conflict',
  ]);
});
