import { expect, test } from 'vitest';
import { areaSqFt, contains } from '../../../src/geo/plane.js';
import type { Point } from '../../../src/geo/shapes.js';
import { glideSlopeArea, localizerArea, type ModeledArea } from '../../../src/signal/areas/index.js';
import { searchDetail } from '../../../src/signal/areas/modeled-areas.js';
import { outlineOf } from '../../../src/signal/areas/outline.js';
import { LocalizerModel } from '../../../src/signal/localizer/index.js';
import { approachScene } from '../../../src/signal/localizer/model.js';
import { FULL_DETAIL } from '../../../src/signal/reflectors/detail.js';
import { glideSlopeScene } from '../../../src/signal/reflectors/glide-slope.js';
import { glideSlopeSetup, largest, localizerSite } from '../reflectors/scenes.js';

const FIELD = { behindFt: 500, aheadFt: 6000, halfWidthFt: 1500, isSymmetric: false };
const ringsOf = (area: ModeledArea) => (area.outcome === 'outlined' ? area.rings : []);

test('the outline holds an ellipse and a separate island, and little else', () => {
  const ellipse = ([x, y]: Point) => Math.hypot((x - 1500) / 1200, (y - 200) / 500) < 1;
  const island = ([x, y]: Point) => Math.abs(x - 4800) < 700 && Math.abs(y + 900) < 100;
  const shares: number[] = [];
  const { rings, isCutOff } = outlineOf(
    FIELD,
    (point) => ellipse(point) || island(point),
    (share) => shares.push(share),
  );
  expect(rings).toHaveLength(2);
  expect(areaSqFt([[rings[0]!]]) / (Math.PI * 1200 * 500)).toBeGreaterThan(1);
  expect(areaSqFt([[rings[0]!]]) / (Math.PI * 1200 * 500)).toBeLessThan(1.15);
  for (const x of [4150, 4800, 5450]) expect(contains(rings, [x, -900])).toBe(true);
  expect(isCutOff).toBe(false);
  expect(shares).toEqual([...shares].sort((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});

test('an area that reaches the edge of the field says so', () => {
  expect(outlineOf(FIELD, ([x, y]) => y > 1000 && Math.abs(x - 3000) < 900).isCutOff).toBe(true);
  expect(outlineOf(FIELD, () => false)).toEqual({ rings: [], isCutOff: false });
});

test('an aircraft inside the localizer area breaks its allowance, and one outside does not', () => {
  const site = localizerSite({
    array: '8-narrow',
    point: [7000, 0],
    runwayLengthFt: 6000,
    courseWidthDeg: 5.7,
  });
  const rings = ringsOf(localizerArea(site, { aircraft: 'B738', headingsDeg: [90] }));
  const places = [
    { point: [6600, 120], isInside: true },
    { point: [6600, 700], isInside: false },
    { point: [2000, 150], isInside: false },
  ] as const;
  for (const { point, isInside } of places) {
    const [bend] = new LocalizerModel(site).predict([
      { kind: 'aircraft', id: 'a', type: 'B738', point, headingDeg: 90 },
    ]).reflectors;
    expect(contains(rings, point)).toBe(isInside);
    expect(bend !== undefined && bend.bendUa > 0.8 * bend.limitUa).toBe(isInside);
  }
});

test('the glide slope area lies in front of the mast, and grows as standing reflectors use more of the limit', () => {
  const area = (standingShare: number) =>
    glideSlopeArea(glideSlopeSetup(), { aircraft: 'CRJ9', headingsDeg: [90], standingShare });
  const [clean, crowded] = [ringsOf(area(0)), ringsOf(area(0.9))];
  expect(contains(clean, [750, 400])).toBe(true);
  expect(contains(clean, [1500, 400])).toBe(false);
  expect(areaSqFt(crowded.map((ring) => [ring]))).toBeGreaterThan(areaSqFt(clean.map((ring) => [ring])));
  expect(area(1)).toEqual({ outcome: 'no-tolerance-left' });
});

test.each([
  { facility: 'localizer', point: [10_400, 300] },
  { facility: 'localizer', point: [6000, 560] },
  { facility: 'glide slope', point: [300, 700] },
  { facility: 'glide slope', point: [-1000, 550] },
] as const)(
  "the search's coarser sum is within 5% of a prediction's, for the $facility at $point",
  ({ facility, point }) => {
    const scene =
      facility === 'localizer'
        ? approachScene(localizerSite({ array: '14/10', category: 'III' }))
        : glideSlopeScene(glideSlopeSetup());
    const [coarseUa, fullUa] = [searchDetail(scene, facility === 'localizer' ? 3.8 : 24), FULL_DETAIL].map(
      (detail) =>
        largest(
          [0, 45, 90, 135].map((headingDeg) =>
            largest([
              ...scene.bendsAlone({ kind: 'aircraft', id: 'a', type: 'B744', point, headingDeg }, detail)
                .bendsUa,
            ]),
          ),
        ),
    );
    expect(Math.abs(coarseUa! / fullUa! - 1)).toBeLessThan(0.05);
  },
);
