import { describe, expect, it } from 'vitest';
import { predictQuickly, sampleSurface, type GroundFunction } from '../../src/signal/index.js';
import { TYPES, band, flyAll, largestGapUa, level, noise, ramp, rolling, siteWith } from './sites.js';

const [swells, grain] = [rolling(1, 3), noise(0.16)];
const GROUNDS: Record<string, GroundFunction> = {
  'level ground': level,
  'a 10 ft step down at the threshold': ramp(0, 20, -10),
  'a sheer trench': band(500, 200, -10),
  'a narrow ridge': band(1200, 10, 10),
  'low swells': rolling(3, 3),
  'high swells': rolling(4, 10),
  'swells on a noisy 1 m DEM': (alongFt, rightFt) => swells(alongFt, rightFt) + grain(alongFt, rightFt),
};

describe('halving the step changes the approach by under 1.5 µA', () => {
  it.each(Object.keys(GROUNDS))('on %s', (name) => {
    const fine = flyAll(GROUNDS[name]!, siteWith(), { stepScale: 0.5 });
    flyAll(GROUNDS[name]!).forEach(({ approach, widthDeg }, i) => {
      // A sheer wall 60 ft below the aircraft scatters more steeply than the strips can follow.
      const nearestFt = name === 'a narrow ridge' ? 500 : 0;
      const flown = (points: typeof approach) => points.filter(({ distanceFt }) => distanceFt >= nearestFt);
      expect(largestGapUa(flown(approach), flown(fine[i]!.approach))).toBeLessThan(1.5);
      // 1 µA at each edge of the sector.
      expect(Math.abs(widthDeg! - fine[i]!.widthDeg!)).toBeLessThan(0.72 / 75);
    });
  });
});

it('predictQuickly never reads low, since it gives the very approach that predict does', () => {
  const site = siteWith();
  for (let seed = 0; seed < 3; seed++) {
    const ground = rolling(seed, 2 + 6 * seed);
    const quick = predictQuickly(sampleSurface(ground, [site.mast]), site, { types: TYPES, category: 'II' });
    expect(flyAll(ground)).toMatchObject(quick);
  }
});
