// Relations that must hold for any site. Seeded, so that a failure can be repeated.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memoryFiles, runStudy } from '../../src/index.js';
import { Session } from '../../src/review/session.js';
import { box, madeSite } from '../support/made-site.js';

const site = madeSite();
const STANDING = ['obstacle', 'building', 'fence', 'power-line', 'vegetation'];
const CARRYING = ['taxiway', 'apron', 'road', 'railroad'];
const study = {
  category: 'III',
  localizer: { alongFt: 9050, rightFt: 0, array: '14/10', antennaHeightFt: 7, frequencyMhz: 109.3 },
  glideSlope: { alongFt: 1080, rightFt: 400, type: 'null-reference' },
  analyses: ['localizer', 'glide-slope', 'obstructions'],
};
/** One far thing of each role, so that every layer is there from the start. */
const farThings = [...STANDING, ...CARRYING, 'water'].map((role, i) => ({
  role,
  polygon: box(4000 + 60 * i, -5000, 4030 + 60 * i, -4970),
  topFt: STANDING.includes(role) ? 1020 : undefined,
}));

/** Rectangles inside the protected areas, with the findings that must name what is there. */
const AREAS = [
  { extent: [-2000, 100, 1000, 560], rules: ['glide-slope.critical-area'] },
  { extent: [-1800, 100, 0, 560], rules: ['glide-slope.critical-area', 'glide-slope.interference'] },
  { extent: [8050, -200, 8950, 200], rules: ['localizer.critical-area', 'localizer.interference'] },
  { extent: [2200, 100, 7900, 220], rules: ['localizer.critical-area'] },
  { extent: [8200, -12, 8900, -8], rules: ['localizer.line-of-sight', 'localizer.rollout'] },
];

const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
const planted = (roles: string[], heightFt = fc.integer({ min: 2, max: 150 })) =>
  fc
    .record({
      role: fc.constantFrom(...roles),
      area: fc.constantFrom(...AREAS),
      x: share,
      y: share,
      shape: fc.constantFrom('point', 'line', 'polygon'),
      heightFt,
    })
    .map(({ role, area: { extent, rules }, x, y, shape, heightFt }) => {
      const [a, b] = [extent[0] + x * (extent[2] - extent[0]), extent[1] + y * (extent[3] - extent[1])];
      const shapes = {
        point: [a + 10, b + 10],
        line: [
          [a, b],
          [a + 20, b + 20],
        ],
        polygon: box(a, b, a + 20, b + 20),
      };
      return {
        rules,
        thing: {
          role,
          id: 'planted',
          [shape]: shapes[shape],
          heightFt: STANDING.includes(role) ? heightFt : undefined,
        },
      };
    });

// Making a DEM costs more than a run does, so each is made once.
const bumpy = (alongFt, rightFt) =>
  1000 - (rightFt > 90 && alongFt < 1400 ? 7 : 0) + (Math.hypot(alongFt - 8600, rightFt) < 80 ? 12 : 0);
const terrain = (dem) => site.make({ dem: { extent: [-2200, -300, 9300, 700], ...dem } });
const [level, fine, coarse] = [
  terrain({ cellFt: 11 }),
  terrain({ cellFt: 11, groundFt: bumpy }),
  terrain({ cellFt: 90, groundFt: bumpy }),
];

async function run(things, ground = level) {
  const made = site.make({ ...study, features: [...farThings, ...things] });
  const { findings } = await runStudy(
    { ...made.study, dem: ground?.study.dem },
    { files: memoryFiles({ ...made.files, ...ground?.files }) },
  );
  return findings;
}

const RANK = { pass: 0, 'not-applicable': 0, inconclusive: 1, 'not-assessed': 1, fail: 2 };
const improved = (before, after) =>
  after.filter(({ status }, i) => RANK[status] < RANK[before[i].status]).map(({ message }) => message);
const newPasses = (before, after) =>
  after
    .filter(({ status }, i) => status === 'pass' && before[i].status !== 'pass')
    .map(({ message }) => message);
const check = (property, numRuns: number) => fc.assert(property, { seed: 6750, numRuns, endOnFailure: true });

test('a tall thing of any role, in any protected area, is named', () =>
  check(
    fc.asyncProperty(
      planted([...STANDING, ...CARRYING], fc.integer({ min: 40, max: 150 })),
      async ({ thing, rules }) => {
        // Inside the runway's own holding position, a taxiway is part of the runway.
        const [, rightFt] = thing.point ?? (thing.line ?? thing.polygon)[0];
        fc.pre(thing.role !== 'taxiway' || Math.abs(rightFt) > 300);
        const findings = (await run([thing])).filter(({ id }) => rules.includes(id));
        expect(findings).toHaveLength(rules.length);
        for (const { status, message } of findings) {
          expect(status, message).not.toBe('pass');
          expect(message).toContain('planted');
        }
      },
    ),
    25,
  ));

test('adding a thing, or raising its top, never improves a finding', () =>
  check(
    fc.asyncProperty(
      planted(STANDING),
      planted([...STANDING, ...CARRYING]),
      async ({ thing }, { thing: other }) => {
        const before = await run([thing]);
        expect(improved(before, await run([thing, { ...other, id: 'other' }]))).toEqual([]);
        expect(improved(before, await run([{ ...thing, heightFt: thing.heightFt + 15 }]))).toEqual([]);
      },
    ),
    6,
  ));

test('blanking a height, or coarsening or removing the DEM, never turns a finding into a pass', () =>
  check(
    fc.asyncProperty(planted(STANDING), async ({ thing }) => {
      const before = await run([thing], fine);
      expect(newPasses(before, await run([{ ...thing, heightFt: undefined }], fine))).toEqual([]);
      expect(newPasses(before, await run([thing], coarse))).toEqual([]);
      expect(newPasses(before, await run([thing], null))).toEqual([]);
    }),
    5,
  ));

test('a result does not depend on what was asked before it', async () => {
  const made = site.make({ ...study, ndb: { alongFt: 5000, rightFt: 650 }, features: farThings });
  const [given, files] = [
    { ...made.study, dem: fine.study.dem },
    memoryFiles({ ...made.files, ...fine.files }),
  ];
  // A review lists a study's keys in an order of its own.
  const sortedJson = ({ study, ...rest }) =>
    JSON.stringify([
      Object.entries(study)
        .filter(([, value]) => value !== undefined)
        .sort(),
      rest,
    ]);
  const session = new Session(() => ({ files, filesKey: '' }));
  await session.run({ ...given, analyses: undefined, glideSlope: { rightFt: 600 } });
  const { lon, lat } = site.position(5000, 650);
  await session.headroomAt({ lon, lat });
  await session.preview(0, { ...given, localizer: { alongFt: 9200 } }, ['localizer']);
  await session.run(given);
  expect(sortedJson(await session.asRun())).toBe(sortedJson(await runStudy(given, { files })));
});
