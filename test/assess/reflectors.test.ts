// A reflector is what stands, however it was drawn.
import { expect, test } from 'vitest';
import { ILS, proposed, review, site } from '../review/made-airport.js';
import { box, finding } from '../support/made-site.js';

const SYSTEM = { category: 'II', localizer: { ...ILS.localizer, array: '8-narrow' }, glideSlope: null };
const SHED = { role: 'building', id: 'shed', polygon: box(11_000, 3000, 11_020, 3020), topFt: 1008 };
const bays = (count) =>
  Array.from({ length: count }, (_, i) =>
    box(3000 + (1400 * i) / count, 1100, 3000 + (1400 * (i + 1)) / count, 1300),
  );
const building = (more) => ({ role: 'building', ...more });
const course = async (features, dem?) =>
  finding(await site.run({ ...SYSTEM, analyses: ['signal'], features, dem }), 'signal.course-structure');

test('walls that touch do not reflect', async () => {
  const whole = await course([building({ polygon: bays(1)[0], topFt: 1080 })]);
  const inBays = await course(bays(14).map((polygon) => building({ polygon, topFt: 1080 })));
  expect(whole.status).toBe('fail');
  expect(inBays.value / whole.value).toBeCloseTo(1, 1);
});

test('bays that fail the course together put the plan in conflict, and none is cleared', async () => {
  const features = [SHED, ...bays(14).map((polygon) => proposed('building', { polygon, topFt: 1050 }))];
  const { plan, proposals } = await review({ ...SYSTEM, features });
  expect(plan).toMatchObject({ verdict: 'conflict', effects: [{ finding: 'signal.course-structure' }] });
  expect(new Set(proposals.map(({ verdict }) => verdict))).toEqual(new Set(['needs-study']));
});

const ground = (levelFt) => ({
  cellFt: 20,
  extent: [2500, -700, 9300, 1500],
  groundFt: (along, right) => (right > 900 && along < 5000 ? levelFt : 1000),
});

test('a hangar whose roof is below the runway does not fail the course', async () => {
  const features = [building({ polygon: bays(1)[0], heightFt: 80 })];
  expect((await course(features, ground(1000))).status).toBe('fail');
  expect(await course(features, ground(910))).toMatchObject({
    status: 'inconclusive',
    caveat: expect.stringContaining('hollow'),
  });
});

test('each part of a multipolygon stands on its own ground', async () => {
  const parts = [box(6000, 1100, 6200, 1300), box(3000, 1100, 3600, 1300)];
  const apart = await course(
    parts.map((polygon) => building({ polygon, heightFt: 40 })),
    ground(1040),
  );
  const asOne = await course([building({ parts, heightFt: 40 })], ground(1040));
  const level = await course([building({ parts, heightFt: 40 })], ground(1000));
  expect(asOne.value / apart.value).toBeCloseTo(1, 1);
  expect(asOne.value).toBeGreaterThan(1.5 * level.value);
});

test('a wood across the approach keeps the path from passing', async () => {
  const dem = [{ extent: [-2500, -900, 1500, 900] }, { cellFt: 30, extent: [-25_000, -1500, 1500, 1500] }];
  const path = async (features) =>
    finding(
      await site.run({ ...ILS, analyses: ['glide-slope', 'signal'], dem, features }),
      'signal.structure',
    );
  const wood = { role: 'vegetation', id: 'wood', polygon: box(-3400, -1400, -3000, 1400), heightFt: 45 };
  expect((await path([SHED])).status).toBe('pass');
  expect(await path([SHED, wood])).toMatchObject({ status: 'inconclusive', sourceIds: ['wood'] });
});

test('a building in front of the mast is modeled with no DEM', async () => {
  const features = [building({ id: 'store', polygon: box(-1500, -900, -1200, -700), heightFt: 40 })];
  const { status, found } = finding(await site.run({ ...ILS, features }), 'signal.structure');
  expect(['fail', 'inconclusive']).toContain(status);
  expect(found).toContain('"store"');
});

test('a crowd of small sheds neither hides a hangar nor fails by its number', async () => {
  const parts = Array.from({ length: 400 }, (_, i) => {
    const [along, right] = [200 * (i % 20), -3000 - 100 * Math.floor(i / 20)];
    return box(along, right, along + 15, right + 15);
  });
  const [sheds, hangar] = [building({ parts, topFt: 1010 }), building({ polygon: bays(1)[0], topFt: 1050 })];
  expect((await course([sheds], { cellFt: 30, extent: [-100, -100, 9300, 100] })).status).toBe('pass');
  expect((await course([sheds, hangar])).value / (await course([hangar])).value).toBeCloseTo(1, 1);
});

test('a power line gets the same answer whole and span by span', async () => {
  const at = (share) => [5000 + 2500 * share, 900 - 100 * share];
  const planOf = async (spans) => {
    const features = Array.from({ length: spans }, (_, i) =>
      proposed('power-line', { line: [at(i / spans), at((i + 1) / spans)], topFt: 1027 }),
    );
    const { plan, proposals } = await review({ ...SYSTEM, category: 'III', features });
    return [...new Set([plan, ...proposals].map(({ verdict }) => verdict))].join();
  };
  expect([await planOf(1), await planOf(25)]).toEqual(['needs-study', 'needs-study']);
});

test('a building is not cleared by an array that was only assumed', async () => {
  const features = [proposed('building', { polygon: box(3000, 1100, 3600, 1300), topFt: 1036 })];
  const verdictWith = async (array) =>
    (await review({ ...SYSTEM, localizer: { ...ILS.localizer, array }, features })).proposals[0].verdict;
  expect(await verdictWith('20/10')).toBe('no-conflict-found');
  expect(await verdictWith('8-narrow')).not.toBe('no-conflict-found');
  expect(await verdictWith(undefined)).toBe('needs-study');
});
