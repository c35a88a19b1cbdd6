import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Criteria } from '../../src/criteria/dimensions.js';
import { FAMILIES } from '../../src/criteria/surfaces/surface.js';
import {
  finalElevationFt,
  halfWidthFt,
  sideRiseFt,
  slopeRun,
  slopeStartFt,
} from '../../src/criteria/surfaces/terps.js';
import { parseStudy } from '../../src/index.js';
import { openStudy } from '../../src/run/run-study.js';
import { madeSite } from '../support/made-site.js';
import { seeded } from '../support/shared-data.js';
import { FIELD, lowestOver, studyOf, surfacesOver } from './surfaces-formulas.js';

const siteOf = (field) =>
  madeSite({ bearingDeg: 127, elevationFt: field.thresholdFt, stopEndElevationFt: field.stopEndFt });

async function surfacesOf(site, made) {
  const study = parseStudy(site.make(made).study);
  return (await openStudy(study, {})).measured.lead.surfaces;
}

describe("Order 8260.3E's worked examples", () => {
  const dim = new Criteria().reader();
  const final = { angleDeg: 3.1, tchFt: 55, thresholdElevationFt: 1125.4 };

  test('the slope and its start', () => {
    expect(slopeRun(dim, 3.1)).toBeCloseTo(32.9, 2);
    expect(slopeStartFt(dim, final)).toBe(200);
  });

  test('the half-widths and the side rise', () => {
    expect(halfWidthFt(dim, 'w', 5462.03)).toBeCloseTo(589.43, 2);
    expect(halfWidthFt(dim, 'x', 5462.03)).toBeCloseTo(1265.77, 2);
    expect(halfWidthFt(dim, 'y', 5462.03)).toBeCloseTo(1797.3, 2);
    // The standard rounds each step to hundredths.
    expect(Math.abs(sideRiseFt(dim, 5462.03, 1265.77) - 169.09)).toBeLessThan(0.01);
    expect(Math.abs(sideRiseFt(dim, 5462.03, 1432.5) - 192.9)).toBeLessThan(0.01);
  });

  test("W's elevation, with the slope rounded to 1.74°", () => {
    const angleDeg = 102 * Math.tan((1.74 * Math.PI) / 180);
    expect(finalElevationFt(dim, { ...final, angleDeg }, 5280, 0)).toBeCloseTo(1280.35, 2);
  });

  test("an obstacle's effective elevation", () => {
    const loweredFt =
      finalElevationFt(dim, final, 5462.03, 1432.5) - finalElevationFt(dim, final, 5462.03, 0);
    expect(Math.abs(2768.9 - loweredFt - 2575.95)).toBeLessThan(0.01);
  });
});

describe.each([
  ['Category II at 3,000 ft, uphill', FIELD],
  [
    'Category I near the sea, downhill',
    { ...FIELD, category: 'I', thresholdFt: 60, stopEndFt: 10, angleDeg: 3.2, tchFt: 58 },
  ],
])('%s', (_, field) => {
  test('the facets are within 0.03 ft of the formulas, everywhere', async () => {
    const surfaces = await surfacesOf(siteOf(field), studyOf(field));
    const within = (from, to) => fc.noBias(fc.integer({ min: from, max: to })).map((ft) => ft + 0.37);
    const places = fc.oneof(
      fc.tuple(within(-52_000, 24_000), within(-15_000, 15_000)),
      fc.tuple(within(-16_000, 14_000), within(-4000, 4000)),
      fc.tuple(within(-3000, 8500), within(-1300, 1300)),
    );
    fc.assert(
      fc.property(places, (point) => {
        for (const family of FAMILIES) {
          const [expectedFt, foundFt] = [
            lowestOver(field, family, ...point)?.[1],
            surfaces.limitAt(point, [family])?.elevationFt,
          ];
          if (expectedFt === undefined) expect(foundFt, family).toBeUndefined();
          else expect(Math.abs(foundFt - expectedFt), family).toBeLessThan(0.03);
        }
      }),
      seeded(6000),
    );
  });

  test('each contour lies at its elevation', async () => {
    const site = siteOf(field);
    const contours = site.drawn(await site.run(studyOf(field)), 'surface-contours');
    expect(contours.length).toBeGreaterThan(50);
    for (const { kind, elevationFt, points } of contours) {
      for (const [alongFt, rightFt] of points) {
        // Contours end on their surface's edge, so it is looked for on all sides.
        const missesFt = [-0.2, 0, 0.2].flatMap((a) =>
          [-0.15, 0, 0.15].map((r) =>
            Math.abs((surfacesOver(field, alongFt + a, rightFt + r)[kind] ?? Infinity) - elevationFt),
          ),
        );
        expect(Math.min(...missesFt), `${kind} at ${alongFt}, ${rightFt}`).toBeLessThan(0.1);
      }
    }
  });
});

test('Part 77 starts from the pavement, and the approach from a displaced threshold', async () => {
  const made = { ...studyOf(FIELD), runway: { displacedFt: 1000 } };
  const surfaces = await surfacesOf(madeSite({ elevationFt: 500 }), made);
  expect(surfaces.limitAt([-1100, 0], ['part77']).surface.kind).toBe('part77-primary');
  expect(surfaces.limitAt([-3200, 0], ['part77']).elevationFt).toBeCloseTo(500 + 2000 / 50, 2);
  expect(surfaces.limitAt([-210, 0], ['terps']).elevationFt).toBeCloseTo(500, 2);
});

test("another runway adds its own surfaces, and widens the airport's", async () => {
  const site = madeSite({ elevationFt: 500 });
  const ends = [
    { id: '18', ...site.position(4000, 3000, 490), approach: 'utility-visual' },
    { id: '36', ...site.position(4000, 9000, 480), approach: 'non-precision' },
  ];
  const surfaces = await surfacesOf(site, { otherRunways: [{ id: '18/36', ends }] });
  const at = (...point) => surfaces.limitAt(point, ['part77']).elevationFt;
  expect(at(4240, 6000)).toBeCloseTo(485, 2);
  expect(at(4320, 6000)).toBeCloseTo(485 + 70 / 7, 2);
  expect(at(4000, 9200 + 3400)).toBeCloseTo(480 + 3400 / 34, 2);
  expect(at(4000, 2800 - 400)).toBeCloseTo(490 + 400 / 20, 2);
  expect(at(4000, 9200 + 12_000)).toBeCloseTo(650 + 2000 / 20, 1);
});

test("small aircraft's OFZ is 300 ft wide and rises 3:1 from the ground", async () => {
  const surfaces = await surfacesOf(madeSite({ elevationFt: 500 }), { aircraft: { size: 'small' } });
  expect(surfaces.limitAt([3000, -240], ['ofz']).elevationFt).toBeCloseTo(500 + 90 / 3, 2);
});
