import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { POINT_A_FT, predictQuickly, sampleSurface, signalFootprint } from '../../src/signal/index.js';
import type { GroundFunction } from '../../src/signal/index.js';
import { seeded } from '../support/shared-data.js';
import { band, fly, largestGapUa, level, ramp, siteWith } from './sites.js';

const masts = fc.record({
  alongFt: fc.integer({ min: 600, max: 1600 }),
  rightFt: fc.integer({ min: -700, max: 700 }),
});

describe('coverage', () => {
  it('is whole wherever the mast stands, when the ground is', () => {
    fc.assert(
      fc.property(masts, (mast) => {
        const options = { types: ['null-reference'], category: 'I' } as const;
        const [flight] = predictQuickly(sampleSurface(level, [mast]), siteWith({ mast }), options);
        expect(flight!.coverage).toEqual({ nearFraction: 1, farFraction: 1, dataEndsFt: null });
      }),
      seeded(15),
    );
  });

  it("falls by a void's share of the worst-served line, and the void is bridged", () => {
    const { coverage, approach } = fly(band(500, 300, NaN));
    // The shortest line, to the threshold, is about 1,000 ft long.
    expect(coverage.nearFraction).toBeCloseTo(1 - 300 / 1000, 1);
    expect(coverage.farFraction).toBe(1);
    expect(largestGapUa(approach, fly(level).approach)).toBeLessThan(0.01);
  });

  it('is nothing without data', () => {
    const { coverage, approach } = fly(() => NaN);
    expect(coverage).toMatchObject({ nearFraction: 0, farFraction: 0 });
    expect(coverage.dataEndsFt).toBeLessThan(0);
    expect(approach.every(({ deviationUa }) => Number.isFinite(deviationUa))).toBe(true);
  });

  it('says where the data ends, and the edge does not ring', () => {
    const plateau = ramp(1000, 2000, 25);
    const { coverage, approach } = fly((alongFt, rightFt) =>
      alongFt < -5000 ? NaN : plateau(alongFt, rightFt),
    );
    expect(coverage.nearFraction).toBe(1);
    expect(coverage.farFraction).toBeCloseTo((5000 - 2000) / (POINT_A_FT - 2000), 2);
    expect(Math.abs(coverage.dataEndsFt! - 5000)).toBeLessThan(60);
    expect(largestGapUa(approach, fly(plateau).approach)).toBeLessThan(0.1);
  });
});

describe('signalFootprint', () => {
  it('holds every place that is read', () => {
    fc.assert(
      fc.property(fc.array(masts, { minLength: 1, maxLength: 3 }), (some) => {
        const ring = signalFootprint(some);
        expect(ring.map(([alongFt]) => alongFt)).toEqual(ring.map(([alongFt]) => alongFt).reverse());
        const crossings = (alongFt: number): number[] =>
          ring.flatMap(([x0, y0], i) => {
            const [x1, y1] = ring[(i + 1) % ring.length]!;
            return x0 > alongFt === x1 > alongFt ? [] : [y0 + ((y1 - y0) * (alongFt - x0)) / (x1 - x0)];
          });
        let row = { alongFt: NaN, leftFt: NaN, rightFt: NaN };
        let [reads, outside] = [0, 0];
        const ground: GroundFunction = (alongFt, rightFt) => {
          if (alongFt !== row.alongFt) {
            const edges = crossings(alongFt);
            row = { alongFt, leftFt: Math.min(...edges), rightFt: Math.max(...edges) };
          }
          reads++;
          if (rightFt < row.leftFt || rightFt > row.rightFt) outside++;
          return 0;
        };
        sampleSurface(ground, some);
        expect(reads).toBeGreaterThan(0);
        expect(outside).toBe(0);
      }),
      seeded(25),
    );
  });
});
