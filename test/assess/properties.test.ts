// One judge: what must hold for every role and shape.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assess } from '../../src/assess/assess.js';
import { compare } from '../../src/assess/compare.js';
import { Reaches } from '../../src/assess/reach.js';
import { reading, Unread } from '../../src/base/unread.js';
import { memoryFiles, runStudy } from '../../src/index.js';
import { OpenReview } from '../../src/review/open-review.js';
import { VERDICTS } from '../../src/review/effects.js';
import { RULES } from '../../src/rules/index.js';
import { excessOf } from '../../src/rules/rule.js';
import { ILS, makeAirport, review, site } from '../review/made-airport.js';
import { box } from '../support/made-site.js';
import { seeded } from '../support/shared-data.js';

const STANDING = ['obstacle', 'building', 'fence', 'power-line', 'vegetation'];
const ROLES = [...STANDING, 'taxiway', 'apron', 'road', 'railroad', 'water'];
const whole = (min, max) => fc.noBias(fc.integer({ min, max }));

/** Around either antenna, under the approach, and beside the runway. */
const places = fc.oneof(
  fc.tuple(whole(-2500, 1200), whole(-900, -150)),
  fc.tuple(whole(7000, 9600), whole(100, 700)),
  fc.tuple(whole(-4000, -300), whole(-500, 500)),
  fc.tuple(whole(0, 8000), whole(500, 2500)),
);

const SHAPES = {
  point: ([along, right]) => ({ point: [along, right] }),
  line: ([along, right], sideFt) => ({
    line: [
      [along, right],
      [along + sideFt, right + sideFt / 2],
    ],
  }),
  polygon: ([along, right], sideFt) => ({ polygon: box(along, right, along + sideFt, right + 60) }),
  parts: ([along, right], sideFt) => ({
    parts: [0, 400].map((gapFt) => box(along + gapFt, right, along + gapFt + sideFt / 2, right + 40)),
  }),
};

const things = (roles = ROLES, shapes = Object.keys(SHAPES)) =>
  fc
    .record({
      role: fc.constantFrom(...roles),
      shape: fc.constantFrom(...shapes),
      place: places,
      sideFt: whole(20, 300),
      tallFt: whole(2, 110),
      isTop: fc.boolean(),
    })
    .filter(
      ({ role, shape }) =>
        STANDING.includes(role) || (shape !== 'point' && (role !== 'water' || shape !== 'line')),
    )
    .map(({ role, shape, place, sideFt, tallFt, isTop }) => ({
      role,
      ...SHAPES[shape](place, sideFt),
      ...(STANDING.includes(role) && (isTop ? { topFt: 1000 + tallFt } : { heightFt: tallFt })),
    }));

const named = (features) => features.map((each, i) => ({ ...each, id: `P${i}` }));
const asProposed = (features) => features.map((each) => ({ ...each, status: 'proposed' }));

// Some findings fail already, so that a proposal could hide in them. Every role has a layer, as it would once built.
const TODAY = [
  { role: 'obstacle', id: 'tower', point: [3000, 700], topFt: 1200 },
  {
    role: 'taxiway',
    id: 'A',
    line: [
      [100, -900],
      [100, -75],
    ],
  },
  ...ROLES.map((role, i) => ({
    role,
    polygon: box(3000 + 100 * i, -4000, 3020 + 100 * i, -3980),
    ...(STANDING.includes(role) && { topFt: 1005 }),
  })),
];
const DEM = {
  cellFt: 25,
  extent: [-4200, -1000, 10_200, 2700],
  groundFt: (_, right) => 1000 + Math.max(0, right - 600) / 50,
};
const { study: WITH_DEM, files: DEM_FILES } = site.make({ dem: DEM });

function run(features, hasDem) {
  const { study, files } = site.make({ ...ILS, aircraft: { size: 'large' }, features });
  return runStudy(
    { ...study, ...(hasDem && { dem: WITH_DEM.dem }) },
    { files: memoryFiles({ ...files, ...DEM_FILES }) },
  );
}

/** A predicted bend counts as worse past a tenth of its limit. */
const isWorse = (before, after, id) =>
  after.status === 'fail' &&
  (before.status !== 'fail' ||
    (after.id.startsWith('signal.')
      ? excessOf(after) - excessOf(before) > after.limit / 10
      : after.sourceIds.includes(id) || excessOf(after) > excessOf(before)));

test.each([
  { hasDem: false, count: 40 },
  { hasDem: true, count: 12 },
])(
  'a proposal is a conflict exactly where building it makes a run fail, or fail by more (DEM: $hasDem)',
  async ({ hasDem, count }) => {
    const features = named(fc.sample(things(), seeded(count)));
    const { proposals } = await review({
      dem: hasDem ? DEM : [],
      features: [...TODAY, ...asProposed(features)],
    });
    const before = (await run(TODAY, hasDem)).findings;
    for (const [i, feature] of features.entries()) {
      const { findings } = await run([...TODAY, feature], hasDem);
      const failed = findings.filter((after, k) => isWorse(before[k], after, feature.id)).map(({ id }) => id);
      const conflicts = proposals[i].effects
        .filter(({ verdict }) => verdict === 'conflict')
        .map(({ finding }) => finding);
      // A run leaves out the design standards.
      const shared = conflicts.filter((id) => !id.startsWith('design.'));
      expect(shared.sort(), JSON.stringify(feature)).toEqual(failed.sort());
      expect(proposals[i].verdict === 'conflict').toBe(conflicts.length > 0);
    }
    expect(new Set(proposals.map(({ verdict }) => verdict)).size).toBeGreaterThan(1);
  },
  120_000,
);

/** Each proposal's own answer, before the whole plan is weighed. */
async function answersOf(features, dem = []) {
  const { airport, files } = makeAirport({ dem, features: [...TODAY, ...asProposed(features)] });
  const { baseline } = await OpenReview.open(airport, { files });
  const answers = [];
  for (const thing of baseline.today.airport.proposals) answers.push((await baseline.answer(thing)).answer);
  // Each is in a file of its own, which is named for its place in the list.
  return JSON.parse(JSON.stringify(answers).replace(/features-\d+/g, 'features'));
}

test('the order and the number of the other rows change no answer', async () => {
  const features = named(fc.sample(things(), { seed: 18, numRuns: 40 }));
  const all = await answersOf(features, DEM);
  const isKept = (_, i) => i % 3 === 0;
  expect(await answersOf(features.filter(isKept).reverse(), DEM)).toEqual(all.filter(isKept).reverse());
}, 60_000);

test.each([[[]], [DEM]])(
  'taller is never milder (%#)',
  async (dem) => {
    const HEIGHTS_FT = [3, 12, 30, 60, 100, 145, 160, 250, 520];
    const bases = [
      ...fc.sample(things(STANDING), { seed: 19, numRuns: 10 }),
      { role: 'obstacle', point: [4000, 5000], heightFt: 1 },
    ];
    const risen = (base, ft) => ({ ...base, ...('topFt' in base ? { topFt: 1000 + ft } : { heightFt: ft }) });
    // A wall hundreds of feet high is slow to model, and no one builds it.
    const series = bases.map((base) =>
      HEIGHTS_FT.filter((ft) => base.point || ft <= 100).map((ft) => risen(base, ft)),
    );
    const answers = await answersOf(named(series.flat()), dem);
    for (const each of series) {
      const ranks = answers.splice(0, each.length).map(({ verdict }) => VERDICTS.indexOf(verdict));
      expect(ranks, JSON.stringify(each[0])).toEqual(ranks.toSorted((a, b) => b - a));
    }
  },
  120_000,
);

test('a thing drawn whole, in adjoining parts or as one multipolygon gets the same answers', async () => {
  for (const { polygon, ...rest } of fc.sample(things(ROLES, ['polygon']), { seed: 20, numRuns: 8 })) {
    const [[from, left], , [to, right]] = polygon;
    const parts = [box(from, left, (from + 2 * to) / 3, right), box((from + 2 * to) / 3, left, to, right)];
    const results = [];
    for (const drawn of [[{ polygon }], parts.map((part) => ({ polygon: part })), [{ parts }]])
      results.push((await run([...TODAY, ...drawn.map((shape) => ({ ...rest, ...shape }))], true)).findings);
    for (const other of results.slice(1))
      results[0].forEach(({ id, status, value, unit }, i) => {
        expect(other[i].status, id).toBe(status);
        if (unit === 'ft' || unit === 'uA')
          expect(Math.abs(other[i].value - value), `${id}, ${rest.role}`).toBeLessThanOrEqual(
            0.11 + (unit === 'uA' ? 0.05 * value : 0),
          );
      });
  }
}, 120_000);

test('a proposal has one top and one limit, and the limit that controls is the reason', async () => {
  const answers = await answersOf(named(fc.sample(things(STANDING), { seed: 21, numRuns: 60 })), DEM);
  for (const { topElevationFt, maxTopElevationFt, exceedsByFt, controlledBy, verdict, summary } of answers) {
    if (topElevationFt === null) continue;
    expect(exceedsByFt).toBeCloseTo(topElevationFt - maxTopElevationFt, 2);
    expect(controlledBy.elevationFt).toBe(maxTopElevationFt);
    if (verdict === 'conflict' && controlledBy.kind === 'surface' && exceedsByFt > 3)
      expect(summary).toContain(`${exceedsByFt} ft above the ${controlledBy.label}`);
  }
  expect(
    answers.filter(({ exceedsByFt, controlledBy }) => exceedsByFt > 3 && controlledBy.kind === 'surface')
      .length,
  ).toBeGreaterThan(5);
}, 60_000);

test('a limit is rounded down', async () => {
  const rightsFt = fc.sample(whole(520, 1500), seeded(20));
  const answers = await answersOf(
    rightsFt.map((rightFt) => ({ role: 'obstacle', point: [6000, rightFt], topFt: 1001 })),
  );
  answers.forEach(({ maxTopElevationFt }, i) => {
    const lostFt = 1000 + (rightsFt[i] - 500) / 7 - maxTopElevationFt;
    expect(lostFt).toBeGreaterThan(-0.006);
    expect(lostFt).toBeLessThan(0.1);
  });
});

test('a thing harms no rule whose reach it is outside', async () => {
  const { airport, files } = makeAirport({
    dem: DEM,
    features: [...TODAY, ...asProposed(fc.sample(things(), { seed: 22, numRuns: 40 }))],
  });
  const { baseline } = await OpenReview.open(airport, { files });
  const { today, assessment } = baseline;
  const reaches = new Reaches(today);
  for (const given of today.airport.proposals) {
    // What may have been misread could be anywhere. Its reach must still hold where it is drawn.
    if (given.doubt) expect((await baseline.answer(given)).answer.verdict).not.toBe('no-conflict-found');
    const thing = given.doubt ? { ...given, doubt: undefined } : given;
    const asks = await reading(() => reaches.of([thing], true));
    const changes = compare(assessment, await assess(today.among({ add: [thing] })));
    const missed = changes.filter(({ harm }, i) => harm && !asks(RULES[i], 0));
    expect(
      missed.map(({ after }) => after.message),
      thing.id,
    ).toEqual([]);
  }
}, 120_000);

test('an assessment is plain data, and unread ground never passes for a void', async () => {
  const { airport, files } = makeAirport({
    dem: { cellFt: 20, extent: [0, 20_000, 500, 20_500] },
    features: TODAY,
  });
  const { today, assessment } = (await OpenReview.open(airport, { files })).baseline;
  expect(structuredClone(assessment)).toEqual(assessment);
  const look = () => today.airport.ground.elevationFt(250, 20_250);
  expect(look).toThrow(Unread);
  expect(await reading(look)).toBe(1000);
});
