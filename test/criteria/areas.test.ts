// The areas on the map, for an array at 9,050 ft and a mast 1,000 ft along and 400 ft left of a 150 ft runway.
import { describe, expect, it } from 'vitest';
import { madeSite } from '../support/made-site.js';

const site = madeSite();
const ARRAY = { alongFt: 9050, rightFt: 0, array: '14/10' };
const MAST = { alongFt: 1000, rightFt: -400, type: 'capture-effect' };
const near = (extent: number[]) => extent.map((ft) => expect.closeTo(ft, 0));

async function drawn(layer, kind: string, study = {}) {
  const analyses = ['localizer', 'glide-slope', 'markers'];
  return site.drawn(await site.run({ analyses, localizer: ARRAY, glideSlope: MAST, ...study }), layer, kind);
}

describe('critical areas', () => {
  const eight = (courseWidthDeg: number) => ({ localizer: { ...ARRAY, array: '8-wide', courseWidthDeg } });
  it.each([
    [{ category: 'I' }, 2000, 400, 50],
    [{ category: 'II' }, 4000, 500, 50],
    [{ category: 'III' }, 7000, 500, 50],
    [eight(3.9), 2000, 600, 50],
    [eight(4), 2000, 400, 50],
    [{ ...eight(3.9), aircraft: { size: 'medium' } }, 2000, 400, 50],
    [{ localizer: { ...ARRAY, array: 'v-ring-14' } }, 2000, 400, 250],
  ])(
    'of the localizer, for %j, are %d by %d and end %d behind it',
    async (study, lengthFt, widthFt, behindFt) => {
      const [{ extent, points, basis }] = await drawn('critical-areas', 'localizer', study);
      const reachFt = Math.max(250, widthFt / 2);
      expect(extent).toEqual(near([9050 - lengthFt, -reachFt, 9050 + behindFt, reachFt]));
      const farEnd = points.filter(([alongFt]) => alongFt < 9051 - lengthFt);
      expect(Math.max(...farEnd.map(([, rightFt]) => rightFt))).toBeCloseTo(widthFt / 2, 0);
      expect(basis).toBe('unverified');
    },
  );

  it('of an offset localizer have the Category I size, about its own course', async () => {
    const localizer = { ...ARRAY, rightFt: 600, courseOffsetDeg: 3 };
    const [{ points }] = await drawn('critical-areas', 'localizer', { category: 'II', localizer });
    const [cos, sin] = [Math.cos(Math.PI / 60), Math.sin(Math.PI / 60)];
    for (const asideFt of [-200, 200])
      expect(points).toContainEqual(
        near([9050 - 2000 * cos - asideFt * sin, 600 - 2000 * sin + asideFt * cos]),
      );
  });

  it.each([
    ['null-reference', 'small', 'I', 800, 100],
    ['capture-effect', 'small', 'III', 800, 100],
    ['null-reference', 'medium', 'I', 2000, 200],
    ['null-reference', 'medium', 'II', 2500, 200],
    ['null-reference', 'large', 'I', 3100, 200],
    ['null-reference', 'large', 'III', 3200, 200],
    ['sideband-reference', 'medium', 'I', 1300, 200],
    ['capture-effect', 'large', 'II', 1300, 200],
  ])(
    'of a %s for %s aircraft in Category %s run %d, and %d past the mast',
    async (type, size, category, lengthFt, beyondFt) => {
      const study = { category, aircraft: { size }, glideSlope: { ...MAST, type } };
      expect((await drawn('critical-areas', 'glide-slope', study))[0].extent).toEqual(
        near([1000 - lengthFt, -400 - beyondFt, 1000, -75]),
      );
    },
  );
});

// prettier-ignore
it.each([
  ['critical-areas', 'glide-slope-vehicles', {}, [200, -500, 1000, -75]],
  // Monitors 800 ft ahead, the rear antenna 225 ft behind and 120 ft long, and 50 ft around them.
  ['critical-areas', 'glide-slope', { glideSlope: { alongFt: 1000, rightFt: 178, type: 'end-fire' } }, [150, 75, 1275, 288]],
  ['grading-zones', 'localizer-a', {}, [8000, -250, 9050, 250]],
  ['grading-zones', 'localizer-b', { localizer: { ...ARRAY, array: 'v-ring-8' } }, [9050, -250, 9300, 250]],
  ['grading-zones', 'glide-slope-a', {}, [0, -500, 1050, -75]],
  ['grading-zones', 'glide-slope-b', {}, [-1000, -600, 0, -75]],
  ['grading-zones', 'glide-slope-c', {}, [-2000, -600, -1000, -75]],
  ['marker-boxes', 'outer', { markers: { outer: { distanceFt: 30_000 } } }, [-30_800, -800, -29_200, 800]],
  ['marker-boxes', 'middle', { markers: { middle: { distanceFt: 3000 } } }, [-3500, -300, -2500, 300]],
  ['marker-boxes', 'inner', { markers: { inner: { distanceFt: 1000 } } }, [-1050, -50, -950, 50]],
  ['marker-boxes', 'inner', { markers: { inner: { distanceFt: 1000 } }, runway: { displacedFt: 1200 } }, [-1050, -200, -950, 200]],
])('draws %s: %s for %j', async (layer, kind, study, extent) => {
  expect((await drawn(layer, kind, study)).map((area) => area.extent)).toEqual([near(extent)]);
});
