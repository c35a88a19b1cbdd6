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
    { study: { category: 'I' }, lengthFt: 2000, widthFt: 400, behindFt: 50 },
    { study: { category: 'II' }, lengthFt: 4000, widthFt: 500, behindFt: 50 },
    { study: { category: 'III' }, lengthFt: 7000, widthFt: 500, behindFt: 50 },
    { study: eight(3.9), lengthFt: 2000, widthFt: 600, behindFt: 50 },
    { study: eight(4), lengthFt: 2000, widthFt: 400, behindFt: 50 },
    { study: { ...eight(3.9), aircraft: { size: 'medium' } }, lengthFt: 2000, widthFt: 400, behindFt: 50 },
    { study: { localizer: { ...ARRAY, array: 'v-ring-14' } }, lengthFt: 2000, widthFt: 400, behindFt: 250 },
  ])(
    'of the localizer, for $study, are $lengthFt by $widthFt and end $behindFt behind it',
    async ({ study, lengthFt, widthFt, behindFt }) => {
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
    { type: 'null-reference', size: 'small', category: 'I', lengthFt: 800, beyondFt: 100 },
    { type: 'capture-effect', size: 'small', category: 'III', lengthFt: 800, beyondFt: 100 },
    { type: 'null-reference', size: 'medium', category: 'I', lengthFt: 2000, beyondFt: 200 },
    { type: 'null-reference', size: 'medium', category: 'II', lengthFt: 2500, beyondFt: 200 },
    { type: 'null-reference', size: 'large', category: 'I', lengthFt: 3100, beyondFt: 200 },
    { type: 'null-reference', size: 'large', category: 'III', lengthFt: 3200, beyondFt: 200 },
    { type: 'sideband-reference', size: 'medium', category: 'I', lengthFt: 1300, beyondFt: 200 },
    { type: 'capture-effect', size: 'large', category: 'II', lengthFt: 1300, beyondFt: 200 },
  ])(
    'of a $type for $size aircraft in Category $category run $lengthFt, and $beyondFt past the mast',
    async ({ type, size, category, lengthFt, beyondFt }) => {
      const study = { category, aircraft: { size }, glideSlope: { ...MAST, type } };
      expect((await drawn('critical-areas', 'glide-slope', study))[0].extent).toEqual(
        near([1000 - lengthFt, -400 - beyondFt, 1050, -75]),
      );
    },
  );
});

// prettier-ignore
it.each([
  { layer: 'critical-areas', kind: 'glide-slope-vehicles', study: {}, extent: [200, -500, 1050, -75] },
  // Monitors 800 ft ahead, the rear antenna 225 ft behind and 120 ft long, and 50 ft around them.
  { layer: 'critical-areas', kind: 'glide-slope', study: { glideSlope: { alongFt: 1000, rightFt: 178, type: 'end-fire' } }, extent: [150, 75, 1275, 288] },
  { layer: 'grading-zones', kind: 'localizer-a', study: {}, extent: [8000, -250, 9050, 250] },
  { layer: 'grading-zones', kind: 'localizer-b', study: { localizer: { ...ARRAY, array: 'v-ring-8' } }, extent: [9050, -250, 9300, 250] },
  { layer: 'grading-zones', kind: 'glide-slope-a', study: {}, extent: [0, -500, 1050, -75] },
  { layer: 'grading-zones', kind: 'glide-slope-b', study: {}, extent: [-1000, -600, 0, -75] },
  { layer: 'grading-zones', kind: 'glide-slope-c', study: {}, extent: [-2000, -600, -1000, -75] },
  { layer: 'marker-boxes', kind: 'outer', study: { markers: { outer: { distanceFt: 30_000 } } }, extent: [-30_800, -800, -29_200, 800] },
  { layer: 'marker-boxes', kind: 'middle', study: { markers: { middle: { distanceFt: 3000 } } }, extent: [-3500, -300, -2500, 300] },
  { layer: 'marker-boxes', kind: 'inner', study: { markers: { inner: { distanceFt: 1000 } } }, extent: [-1050, -50, -950, 50] },
  { layer: 'marker-boxes', kind: 'inner', study: { markers: { inner: { distanceFt: 1000 } }, runway: { displacedFt: 1200 } }, extent: [-1050, -200, -950, 200] },
])('draws $layer: $kind for $study', async ({ layer, kind, study, extent }) => {
  expect((await drawn(layer, kind, study)).map((area) => area.extent)).toEqual([near(extent)]);
});
