import { expect, it } from 'vitest';
import { memoryFiles } from '../../src/index.js';
import { Session } from '../../src/review/session.js';
import { ILS, site } from './made-airport.js';

it("allows nothing in a critical area, and the surface's height beside it", async () => {
  const { study, files } = site.make({
    ...ILS,
    analyses: ['obstructions'],
    dem: { extent: [-200, -800, 200, -500] },
  });
  const session = new Session(() => ({ files: memoryFiles(files), filesKey: '' }));
  await session.run(study);
  expect(await session.headroomAt(site.position(0, -590))).toMatchObject({
    maxHeightFt: 0,
    maxTopElevationFt: 1000,
  });
  // The transitional surface rises at 7:1 from 500 ft out.
  expect((await session.headroomAt(site.position(0, -640))).maxHeightFt).toBeCloseTo(20, 1);
});

it('keeps the run before, when a newer one is canceled', async () => {
  const { study, files } = site.make({ ...ILS, analyses: ['obstructions'] });
  const session = new Session(() => ({ files: memoryFiles(files), filesKey: '' }));
  const { review } = await session.run(study);
  await expect(session.run({ ...study, name: 'Newer' }, {}, AbortSignal.abort())).rejects.toThrow(/abort/);
  expect(session.review).toBe(review);
});
