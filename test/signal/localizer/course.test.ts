import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { Axes, rectangle, spread } from '../../../src/geo/plane.js';
import {
  LocalizerModel,
  compareArrays,
  type LocalizerSignalSite,
} from '../../../src/signal/localizer/index.js';
import { courseStructure } from '../../../src/signal/localizer/structure.js';
import { courseZonesOf } from '../../../src/signal/localizer/tracks.js';
import type { Reflector } from '../../../src/signal/reflectors/index.js';
import { damped } from '../../../src/signal/reflectors/needle.js';
import { hangar, largest, localizerSite } from '../reflectors/scenes.js';
import { RAD } from '../reflectors/stations.js';

const predict = (changes: Partial<LocalizerSignalSite>, reflectors: Reflector[] = []) =>
  new LocalizerModel(localizerSite(changes)).predict(reflectors);
const HANGAR = hangar('hangar', [7000, 7300], [700, 900], 60);
const PAIR = [
  { rightFt: -3, csb: 1, sbo: 1 },
  { rightFt: 3, csb: 1, sbo: -1 },
];

test.each([
  { category: 'I', endFt: 0, zoneEndsFt: [24_304, 3500, 859], innerUa: 14.5 },
  { category: 'II', endFt: 0, zoneEndsFt: [24_304, 3500, 0], innerUa: 4.8 },
  { category: 'III', endFt: -8000, zoneEndsFt: [24_304, 3500, 0, -3000, -8000], innerUa: 4.8 },
] as const)(
  'an empty site has a straight course through the zones of Category $category',
  ({ category, endFt, zoneEndsFt, innerUa }) => {
    const { approach, zones, reflectors } = predict({ category });
    expect(largest(approach.flatMap(({ deviationUa, staticUa }) => [deviationUa, staticUa]))).toBeLessThan(
      1e-3,
    );
    expect(approach.at(-1)!.distanceFt).toBe(endFt);
    expect(zones.map(({ nearFt }) => Math.round(nearFt))).toEqual(zoneEndsFt);
    expect(zones[2]!.nearLimitUa).toBe(innerUa);
    expect(reflectors).toEqual([]);
  },
);

test('a pilot left of the course is told to fly right, whichever sign the feeds have', () => {
  for (const sign of [1, -1]) {
    const { orbit, feeds } = predict({
      elements: { course: PAIR.map((feed) => ({ ...feed, sbo: sign * feed.sbo })) },
    });
    expect(feeds).toBe('user');
    expect(orbit.find(({ angleDeg }) => angleDeg > -2.1)!.deviationUa).toBeGreaterThan(150);
  }
});

test('the damping passes 1 / √(1 + (qL)²) of a scallop, and lags by atan(qL)', () => {
  const [lagFt, q] = [84.4, (2 * Math.PI) / 300];
  const flownFt = Float64Array.from(spread(0, 3000, 601));
  const result = damped(
    flownFt,
    flownFt.map((s) => Math.sin(q * s)),
    lagFt,
  );
  const exact = (s: number) => Math.sin(q * s - Math.atan(q * lagFt)) / Math.hypot(1, q * lagFt);
  expect(largest([...flownFt].map((s, i) => result[i]! - exact(s)).slice(200))).toBeLessThan(0.002);
});

test('structure is the 95th percentile by distance, about the mean course', () => {
  const zones = courseZonesOf(localizerSite({ category: 'II' }));
  // Readings are ten times as close in the bend, which must not make it count for more.
  const flownFt = Float64Array.from([
    ...spread(-61_000, -1010, 6000),
    ...spread(-1000, -701, 300),
    ...spread(-700, 0, 71),
  ]);
  const withBend = (lengthFt: number) =>
    courseStructure(
      { flownFt, bendsUa: flownFt.map((s) => 7 + (s > -1000 && s < lengthFt - 1000 ? 9.6 : 0)) },
      zones,
    );
  expect(withBend(160).meanUa).toBeCloseTo(7, 9);
  expect(withBend(160).zones[2]).toMatchObject({
    shareOfLimit: expect.closeTo(0),
    peak: { bendUa: expect.closeTo(9.6) },
  });
  expect(withBend(190).worst).toMatchObject({ zone: 3, shareOfLimit: expect.closeTo(2) });
});

test('a lateral slope shifts the course by the slope times the elevation angle', () => {
  // The array's image is rolled by twice the slope, and the receiver reads halfway between the array and its image.
  const { approach } = predict({ plane: { elevationFt: 0, slopeAlong: 0, slopeRight: 0.02 } });
  const { distanceFt, staticUa } = approach[0]!;
  const shiftRad = (0.02 * (55 + distanceFt * Math.tan(3 * RAD))) / (distanceFt + 11_000);
  expect(Math.abs(staticUa) / ((150 * shiftRad) / ((3.645 / 2) * RAD))).toBeCloseTo(1, 1);
});

test('a mirrored site gives the opposite bends, and a raised one the same', () => {
  const place = fc.record({
    alongFt: fc.integer({ min: -2000, max: 10_500 }),
    rightFt: fc.integer({ min: 400, max: 1500 }),
  });
  fc.assert(
    fc.property(place, ({ alongFt, rightFt }) => {
      const side = (sign: number, thresholdElevationFt: number) =>
        predict({ array: '14/6', thresholdElevationFt }, [
          {
            ...hangar('a', [alongFt, alongFt + 200], [sign * rightFt, sign * (rightFt + 150)], 50),
            baseElevationFt: thresholdElevationFt,
          },
        ]).approach;
      const [right, left] = [side(1, 0), side(-1, 5000)];
      expect(largest(right.map(({ staticUa }, i) => staticUa + left[i]!.staticUa))).toBeLessThan(0.01);
    }),
    { seed: 14, numRuns: 8 },
  );
});

test('an offset localizer, with its hangar turned with it, has the bends of a straight one', () => {
  const turned = new Axes([11_000, 0], 2 * RAD);
  const footprint = [[rectangle([-4000, -3700], [700, 900]).map(turned.place)]];
  const straight = predict({}, [HANGAR]).reflectors[0]!;
  const offset = predict({ offsetDeg: 2 }, [{ ...HANGAR, footprint }]).reflectors[0]!;
  expect(offset.bendUa / straight.bendUa).toBeCloseTo(1, 1);
  expect(
    largest(predict({ offsetDeg: 3, point: [9000, 500] }).approach.map(({ staticUa }) => staticUa)),
  ).toBeLessThan(1e-3);
});

test('2-7b: comparing arrays gives what each gives alone, and the more directive do better', () => {
  const arrays = ['v-ring-8', '8-narrow', '14-narrow', '20/10'] as const;
  const shares = compareArrays(localizerSite({ category: 'II' }), arrays, [HANGAR]).map(
    ({ worst }) => worst.shareOfLimit,
  );
  arrays.forEach((array, i) =>
    expect(shares[i]! / predict({ array, category: 'II' }, [HANGAR]).worst.shareOfLimit).toBeCloseTo(1, 1),
  );
  expect(shares).toEqual([...shares].sort((a, b) => b - a));
});

test('2-7b(5): a wall that mirrors one side into the other makes a low clearance there', () => {
  const [, sector2] = predict({ array: '8-narrow' }, [
    hangar('wall', [9800, 10_700], [300, 400], 60),
  ]).clearances;
  expect(sector2!.leastUa).toBeLessThan(150);
});

test.each([
  { changes: { elements: { course: [] } }, words: 'no carrier' },
  { changes: { elements: { course: PAIR.map((feed) => ({ ...feed, sbo: 1 })) } }, words: 'no course' },
  { changes: { heightFt: NaN }, words: 'not a number' },
  { changes: { beamwidthDeg: 0 }, words: 'beam width' },
  { changes: { point: [-1000, 0] }, words: 'past the threshold' },
] as { changes: Partial<LocalizerSignalSite>; words: string }[])(
  'bad input is refused: $words',
  ({ changes, words }) => {
    expect(() => predict(changes)).toThrow(InputError);
    expect(() => predict(changes)).toThrow(words);
  },
);
