import fc from 'fast-check';
import { expect, it } from 'vitest';
import { designGrading, type Grading } from '../../src/grading/design.js';
import { memoryFiles, parseStudy } from '../../src/index.js';
import { drained, groundOf, mound, noise } from '../support/made-ground.js';
import { box, madeSite, type MadeStudy } from '../support/made-site.js';

const made = madeSite({ bearingDeg: 70 });
const glideSlope = { alongFt: 1000, rightFt: 400, type: 'capture-effect' };
const extent = [-2200, -300, 1300, 800];

function design(groundFt, more: MadeStudy = {}, sideSlope?: number): Promise<Grading> {
  const { study, files } = made.make({
    dem: { groundFt, extent },
    glideSlope,
    analyses: ['glide-slope'],
    ...more,
  });
  return designGrading(parseStudy(study), { files: memoryFiles(files) }, sideSlope);
}

const notPassing = (findings) =>
  findings.filter(({ status }) => status !== 'pass' && status !== 'not-applicable').map(({ id }) => id);
const changed = ({ plots }: Grading) =>
  plots.flatMap((plot) =>
    [...plot.newFt.keys()].filter((i) => plot.changeFt(i) !== 0).map((i) => plot.pointOf(i)),
  );

it('makes any mounds and hollows pass, and moves no ground away from them', async () => {
  const shape = fc.record({
    at: fc.tuple(fc.integer({ min: -1500, max: 800 }), fc.integer({ min: 220, max: 520 })),
    radiusFt: fc.integer({ min: 25, max: 90 }),
    heightFt: fc.constantFrom(-6, -3, 2, 4, 8),
  });
  const property = fc.asyncProperty(
    fc.array(shape, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(0, 3),
    async (shapes, rmsCm) => {
      const grading = await design(groundOf(drained(), noise({ rmsCm }), ...shapes.map(mound)));
      expect(notPassing(grading.after.findings)).toEqual([]);
      const isNear = ([x, y]) =>
        shapes.some(({ at, radiusFt }) => Math.hypot(x - at[0], y - at[1]) < radiusFt + 40);
      expect(changed(grading).filter((point) => !isNear(point))).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 22, numRuns: 8, endOnFailure: true });
});

it.for([
  ['falls 4.5% across', (_, rightFt) => -0.045 * Math.max(0, Math.abs(rightFt) - 75)],
  [
    'has a ditch that starts at the runway',
    (alongFt, rightFt) => (rightFt > 75 && Math.abs(alongFt - 150) < 50 ? -8 : 0),
  ],
  ['has a bank', (_, rightFt) => (rightFt > 300 ? -3 : 0)],
])('gives a uniform grade to an Area A that %s, and leaves the runway alone', async ([, shape]) => {
  const grading = await design(groundOf(shape));
  expect(notPassing(grading.before.findings)).not.toEqual([]);
  expect(notPassing(grading.after.findings)).toEqual([]);
  expect(changed(grading).filter(([x, y]) => x > 0 && Math.abs(y) < 75)).toEqual([]);
});

it('eases a step across Area A, and does not take it for a slope that runs on', async () => {
  const { after, cutCubicYards, fillCubicYards } = await design(
    groundOf((alongFt) => (alongFt < 520 ? -3 : 0)),
  );
  expect(notPassing(after.findings)).not.toContain('glide-slope.grading-c');
  // To fill or cut the whole step, over 530 ft by 530 ft, would be enough.
  expect(cutCubicYards + fillCubicYards).toBeLessThan((3 * 530 ** 2) / 27);
});

it('fills a falling approach right to the corner of Area B', async () => {
  const falling = (alongFt) => -0.03 * Math.max(0, -alongFt - 200);
  const { after } = await design(groundOf(drained(), noise({ rmsCm: 1.2 }), falling));
  expect(notPassing(after.findings)).toEqual([]);
});

it('fills a ditch at the stated side slope', async () => {
  // It crosses Area B, which ends 600 ft out.
  const ditch = (alongFt, rightFt) => (Math.abs(alongFt + 500) < 40 ? -7 + 0.002 * rightFt : 0);
  const { after, plots } = await design(groundOf(ditch), {}, 10);
  expect(notPassing(after.findings)).toEqual([]);
  const floorFt = (rightFt) => plots[0].valueAt(plots[0].newFt, [-500, rightFt]);
  expect((floorFt(625) - floorFt(645)) / 20).toBeGreaterThan(0.085);
  expect((floorFt(625) - floorFt(645)) / 20).toBeLessThanOrEqual(0.1);
});

it('finds the pond behind a fill across a falling ditch, and an outlet below it', async () => {
  const ditch = (alongFt, rightFt) => (Math.abs(alongFt + 500) < 40 ? Math.min(0, -13 + 0.015 * rightFt) : 0);
  const [drain] = (await design(groundOf(ditch))).drains;
  expect(drain.inlet[1]).toBeGreaterThan(600);
  expect(drain.outlet![1]).toBeLessThan(75);
});

it('leaves a taxiway alone, and does not claim a pass for the mound under it', async () => {
  const taxiway = { role: 'taxiway', polygon: box(260, 75, 340, 800) };
  const grading = await design(groundOf(mound({ at: [300, 370], radiusFt: 120, heightFt: 3 })), {
    features: [taxiway],
  });
  expect(grading.cutCubicYards).toBeGreaterThan(100);
  expect(changed(grading).filter(([x]) => x > 260 && x < 340)).toEqual([]);
  expect(notPassing(grading.after.findings)).toContain('glide-slope.roughness');
});

it('crowns a level localizer area, and holds a mast that had no position', async () => {
  const dem = [{ extent: [-2200, -800, 1300, 800] }, { extent: [7700, -450, 9500, 450] }];
  const grading = await design(undefined, { dem, glideSlope: {}, analyses: ['glide-slope', 'localizer'] });
  expect([notPassing(grading.before.findings), notPassing(grading.after.findings)]).toEqual([
    ['localizer.grading-a'],
    [],
  ]);
  expect(grading.cutCubicYards / grading.fillCubicYards).toBeCloseTo(1, 0);
  expect(grading.study.glideSlope).toMatchObject({ rightFt: -400, type: 'capture-effect' });
});
