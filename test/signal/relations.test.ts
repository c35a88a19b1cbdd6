import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { predictQuickly, sampleSurface, whyUnpredictable } from '../../src/signal/index.js';
import type { Flight, GroundFunction, SignalSite } from '../../src/signal/index.js';
import { seeded } from '../support/shared-data.js';
import { TYPES, fly, flyAll, largestGapUa, level, noise, planeOf, rolling, siteWith } from './sites.js';

const OPTIONS = { types: TYPES, category: 'II' } as const;
const quickly = (ground: GroundFunction, site: SignalSite, masts = [site.mast]): Flight[] =>
  predictQuickly(sampleSurface(ground, masts), site, OPTIONS);
const gapUa = (a: Flight[], b: Flight[]): number =>
  Math.max(...a.map(({ approach }, i) => largestGapUa(approach, b[i]!.approach)));
const seeds = fc.integer({ min: 0, max: 1e6 });

describe('the same path results', () => {
  it('when the site is mirrored in the centreline', () => {
    fc.assert(
      fc.property(seeds, fc.integer({ min: 250, max: 650 }), (seed, offsetFt) => {
        const swells = rolling(seed, 3);
        const [left, right] = [-1, 1].map((side) => {
          const plane = { elevationFt: 0, slopeAlong: 0.003, slopeRight: 0.01 * side };
          const site = siteWith({ mast: { alongFt: 1000, rightFt: side * offsetFt }, plane });
          const base = planeOf(site);
          return quickly(
            (alongFt, rightFt) => base(alongFt, rightFt) + swells(alongFt, side * rightFt),
            site,
          );
        });
        expect(gapUa(left!, right!)).toBeLessThan(0.01);
      }),
      seeded(4),
    );
  });

  it('when the site is raised', () => {
    fc.assert(
      fc.property(seeds, fc.integer({ min: -200, max: 10_000 }), (seed, elevationFt) => {
        const swells = rolling(seed, 3);
        const site = siteWith({ plane: { elevationFt, slopeAlong: 0, slopeRight: 0 } });
        const raised = quickly((alongFt, rightFt) => elevationFt + swells(alongFt, rightFt), site);
        // Elevations are held in single precision, to 0.001 ft at 10,000 ft.
        expect(gapUa(raised, quickly(swells, siteWith()))).toBeLessThan(0.5);
      }),
      seeded(4),
    );
  });

  it('when other masts share the surface', () => {
    const [ground, site] = [rolling(5, 3), siteWith()];
    const shared = quickly(ground, site, [
      { alongFt: 800, rightFt: -650 },
      { alongFt: 1300, rightFt: 650 },
    ]);
    expect(gapUa(shared, quickly(ground, site))).toBeLessThan(1e-6);
  });

  it('when an array is flown alone', () => {
    const ground = rolling(3, 3);
    expect(fly(ground)).toEqual(flyAll(ground)[0]);
  });

  it("within 2.5 µA, when a 1 m DEM's noise is added to level ground", () => {
    expect(gapUa(flyAll(noise(0.16)), flyAll(level))).toBeLessThan(2.5);
  });
});

describe('a site outside the model', () => {
  it.each<[string, Partial<SignalSite>, RegExp]>([
    ['a missing height', { tchFt: NaN }, /not a number/],
    ['a wavelength in metres', { wavelengthFt: 0.9 }, /wavelength/],
    ['an angle in radians', { angleDeg: 0.052 }, /path angle/],
    ['a mast before the threshold', { mast: { alongFt: -1000, rightFt: 400 } }, /less than 200 ft/],
    ['a mast off the airfield', { mast: { alongFt: 1000, rightFt: 9000 } }, /over 2,000 ft/],
    [
      'ground as steep as the path',
      { plane: { elevationFt: 0, slopeAlong: -0.05, slopeRight: 0 } },
      /above the ground plane/,
    ],
    ['a path that meets the ground', { tchFt: 2 }, /less than 10 ft/],
  ])('is refused with the reason: %s', (_, changes, reason) => {
    const site = siteWith(changes);
    expect(whyUnpredictable(site)).toMatch(reason);
    expect(() => predictQuickly(sampleSurface(level, [siteWith().mast]), site, OPTIONS)).toThrow(InputError);
  });

  it('is refused when the surface was sampled for another mast', () => {
    expect(() => quickly(level, siteWith(), [{ alongFt: 1000, rightFt: 400 }])).toThrow(/not sampled/);
  });
});
