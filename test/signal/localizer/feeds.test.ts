// Each statement that the order makes about the arrays, checked on the far field of the constructed feeds.
import { describe, expect, test } from 'vitest';
import { ARRAY_FACTS } from '../../../src/criteria/localizer.js';
import { LOCALIZER_ARRAYS, type LocalizerArray } from '../../../src/criteria/vocabulary.js';
import { spread } from '../../../src/geo/plane.js';
import { elementPatternOf } from '../../../src/signal/localizer/element.js';
import { constructedElements, type ElementFeed } from '../../../src/signal/localizer/feeds.js';
import { LocalizerModel } from '../../../src/signal/localizer/index.js';
import { elementGain } from '../../../src/signal/reflectors/pattern.js';
import { LIGHT, largest, localizerSite } from '../reflectors/scenes.js';
import { RAD } from '../reflectors/stations.js';

const decibels = (ratio: number) => 20 * Math.log10(Math.abs(ratio));
const angles = (fromDeg: number, toDeg: number) => spread(fromDeg, toDeg, 4 * (toDeg - fromDeg) + 1);
const gainOf = (array: LocalizerArray, deg: number) => elementGain(elementPatternOf(array))(deg * RAD);

function arrayFactor(elements: readonly ElementFeed[], deg: number) {
  const phase = (2 * Math.PI * Math.sin(deg * RAD) * 110) / LIGHT;
  return {
    csb: elements.reduce((sum, { rightFt, csb }) => sum + csb * Math.cos(phase * rightFt), 0),
    sbo: elements.reduce((sum, { rightFt, sbo }) => sum + sbo * Math.sin(phase * rightFt), 0),
  };
}

/** The course signal at one angle: its sidebands against the carrier on course, and its DDM before any limit. */
function course(array: LocalizerArray, deg: number, widthDeg = 4) {
  const elements = constructedElements(array).course;
  const edge = arrayFactor(elements, widthDeg / 2);
  const { csb, sbo } = arrayFactor(elements, deg);
  const scaled = (0.155 * sbo * edge.csb) / edge.sbo;
  return { sidebands: (scaled * gainOf(array, deg)) / arrayFactor(elements, 0).csb, ddm: scaled / csb };
}

describe.each(LOCALIZER_ARRAYS)('%s', (array) => {
  test('has the elements, aperture and frequencies of Table 2-1', () => {
    const { course, clearance } = constructedElements(array);
    const facts = ARRAY_FACTS[array];
    expect(course).toHaveLength(facts.elements);
    expect(2 * largest(course.map(({ rightFt }) => rightFt))).toBe(facts.apertureFt);
    expect(clearance !== undefined).toBe(facts.dualFrequency);
  });

  test.each([
    { courseWidthDeg: 6, frequencyMhz: 108.1 },
    { courseWidthDeg: 6, frequencyMhz: 111.95 },
    { courseWidthDeg: 3, frequencyMhz: 110 },
  ])(
    '2-1c, 2-1d: $courseWidthDeg° wide at $frequencyMhz MHz, with its clearances',
    ({ courseWidthDeg, frequencyMhz }) => {
      const site = localizerSite({ array, courseWidthDeg, wavelengthFt: LIGHT / frequencyMhz });
      const { orbit, clearances } = new LocalizerModel(site).predict();
      const at = (deg: number) => orbit.find(({ angleDeg }) => Math.abs(angleDeg - deg) < 1e-6)!.deviationUa;
      // The mean of the two sides takes out the lag of the damping.
      const toward = (deg: number) => (at(-deg) - at(deg)) / 2;
      expect(Math.abs(toward(courseWidthDeg / 2) - 150)).toBeLessThan(2);
      expect(Math.abs(toward(1) / (300 / courseWidthDeg) - 1)).toBeLessThan(0.12);
      expect(clearances[0]!.leastUa).toBeGreaterThanOrEqual(175);
      expect(clearances[1]!.leastUa).toBeGreaterThanOrEqual(150);
    },
  );
});

test.each([
  { array: '14/10', frontToBackDb: 26 },
  { array: 'v-ring-8', frontToBackDb: 8 },
  { array: 'bidirectional-lpd', frontToBackDb: 6 },
] as const)('2-4c, 2-4d: $array is $frontToBackDb dB weaker behind', ({ array, frontToBackDb }) => {
  expect(decibels(gainOf(array, 0) / gainOf(array, 180))).toBeCloseTo(frontToBackDb, 6);
});

test('2-4c, 2-4d, 2-3a: a log periodic beam is 45° wide; a V-ring is broader, and weakest at 105°', () => {
  expect(gainOf('8-narrow', 22.5) ** 2).toBeCloseTo(0.5, 9);
  expect(gainOf('v-ring-8', 35)).toBeGreaterThan(1.5 * gainOf('bidirectional-lpd', 35));
  expect(gainOf('v-ring-8', 105)).toBe(Math.min(...angles(0, 180).map((deg) => gainOf('v-ring-8', deg))));
});

test('2-7b(2): 14 elements have 6 dB less sidebands than 8 from 7° to 16°, and less at every wider angle', () => {
  const lessDb = (deg: number) =>
    decibels(course('8-narrow', deg).sidebands / course('14-narrow', deg).sidebands);
  expect(Math.min(...angles(7, 16).map(lessDb))).toBeGreaterThan(6);
  expect(Math.min(...angles(3, 90).map(lessDb))).toBeGreaterThan(0);
});

test.each([
  { array: '14/6', beyondDeg: 11.5 },
  { array: '14/10', beyondDeg: 10 },
  { array: '20/10', beyondDeg: 7 },
] as const)(
  '2-7b(2): the course sidebands of $array are 25 dB down beyond $beyondDeg°',
  ({ array, beyondDeg }) => {
    const strongest = (fromDeg: number) =>
      largest(angles(fromDeg, 180).map((deg) => course(array, deg).sidebands));
    expect(decibels(strongest(beyondDeg) / strongest(0))).toBeLessThan(-25);
    expect(decibels(strongest(beyondDeg - 2) / strongest(0))).toBeGreaterThan(-25);
  },
);

test.each([
  { array: '14/6', clearanceElements: 6 },
  { array: '14/10', clearanceElements: 10 },
  { array: '20/10', clearanceElements: 10 },
  { array: '14-redlich', clearanceElements: 10 },
] as const)(
  '2-4b: on $array the course signal captures the course, and the clearance signal 12° to 30°',
  ({ array, clearanceElements }) => {
    const { course, clearance } = constructedElements(array);
    const courseOverClearanceDb = (deg: number) =>
      decibels(arrayFactor(course, deg).csb / arrayFactor(clearance!, deg).csb);
    expect(clearance).toHaveLength(clearanceElements);
    expect(courseOverClearanceDb(0)).toBeGreaterThan(10);
    expect(Math.max(...angles(12, 30).map(courseOverClearanceDb))).toBeLessThan(-6);
  },
);

test.each(['14/10', '20/10'] as const)(
  '2-7b(3): %s sends less clearance power outside its sector than 14/6',
  (newer) => {
    const outside = (array: LocalizerArray) => {
      const { clearance } = constructedElements(array);
      const power = (deg: number) => (arrayFactor(clearance!, deg).csb * gainOf(array, deg)) ** 2;
      return angles(36, 90).reduce((sum, deg) => sum + power(deg) / power(0), 0);
    };
    expect(outside(newer)).toBeLessThan(outside('14/6'));
  },
);

// Past 0.4, the sum of the two depths of modulation equals the DDM that the sidebands would give.
test.each([
  { array: '8-narrow', widthDeg: 3.63, worstDeg: 29 },
  { array: '14-narrow', widthDeg: 4.04, worstDeg: 30 },
] as const)(
  'Table 2-2: $array reaches 60% modulation at $worstDeg° when $widthDeg° wide',
  ({ array, widthDeg, worstDeg }) => {
    const depths = angles(0, 35).map((deg) => course(array, deg, widthDeg).ddm);
    expect(largest(depths)).toBeCloseTo(0.6, 2);
    expect(Math.abs(angles(0, 35)[depths.indexOf(largest(depths))]! - worstDeg)).toBeLessThanOrEqual(0.5);
  },
);

test.each(['8-wide', '14-wide'] as const)(
  '2-7b(4): %s stays under 60% modulation even when 3° wide',
  (array) => {
    expect(largest(angles(0, 35).map((deg) => course(array, deg, 3).ddm))).toBeLessThan(0.6);
  },
);
