import { expect, it } from 'vitest';
import { box, finding } from '../support/made-site.js';
import { ILS, proposed, review, site } from './made-airport.js';

// Every hangar is under Part 77's transitional surface, so that the signal alone decides.
const SHED = { role: 'building', id: 'shed', polygon: box(11_000, 3000, 11_020, 3020), topFt: 1008 };
const HANGAR = { id: 'H1', polygon: box(3000, 1100, 4400, 1300), topFt: 1080 };
const SYSTEM = { category: 'II', localizer: { ...ILS.localizer, array: '8-narrow' } };

it('gives a proposed hangar the before and after that runs without and with it give', async () => {
  const { proposals } = await review({ ...SYSTEM, features: [SHED, proposed('building', HANGAR)] });
  const built = await site.run({ ...ILS, ...SYSTEM, features: [SHED, { role: 'building', ...HANGAR }] });
  expect(finding(built, 'signal.course-structure').status).toBe('fail');
  expect(proposals[0].verdict).toBe('conflict');
  expect(proposals[0].effects).toContainEqual(
    expect.objectContaining({ finding: 'signal.course-structure', before: 'inconclusive', after: 'fail' }),
  );
  expect(proposals[0].signal.find(({ facility }) => facility === 'localizer')).toMatchObject({
    shareBefore: expect.closeTo(0, 2),
    shareAfter: expect.closeTo(
      Math.max(...built.figures.course.structure.map((zone) => zone.shareOfLimit)),
      2,
    ),
  });
  // The recommended array must do better than the one that fails.
  expect(built.recommendations.localizerArray.reasons.join(' ')).toMatch(/predicted course uses/);
});

it("clears a shed in the localizer's beam, unless the signal was not predicted", async () => {
  const features = [SHED, proposed('building', { polygon: box(2000, 900, 2030, 930), topFt: 1012 })];
  expect((await review({ features })).proposals[0].verdict).toBe('no-conflict-found');
  const analyses = ['localizer', 'glide-slope', 'markers', 'obstructions'];
  expect((await review({ features, analyses })).proposals[0]).toMatchObject({
    verdict: 'needs-study',
    summary: expect.stringMatching(/not modeled/),
  });
});

it('gives each of many equal proposals the same answer', async () => {
  const hangars = Array.from({ length: 26 }, (_, i) => proposed('building', { ...HANGAR, id: `H${i}` }));
  const { proposals } = await review({ ...SYSTEM, glideSlope: null, features: [SHED, ...hangars] });
  expect(new Set(proposals.map(({ verdict }) => verdict))).toEqual(new Set(['conflict']));
}, 60_000);
