import { describe, expect, it } from 'vitest';
import { predictQuickly, sampleSurface, type Ground } from '../../src/signal/index.js';
import { TYPES, band, flyAll, largestGapUa, level, noise, ramp, rolling, siteWith } from './sites.js';

const [swells, grain] = [rolling(1, 3), noise(0.16)];
const GROUNDS: Record<string, Ground> = {
  'level ground': level,
  'a 10 ft step down at the threshold': ramp(0, 20, -10),
  'a sheer trench': band(500, 200, -10),
  'a narrow ridge': band(1200, 10, 10),
  'low swells': rolling(3, 3),
  'high swells': rolling(4, 10),
  'swells on a noisy 1 m DEM': (alongFt, rightFt) => swells(alongFt, rightFt) + grain(alongFt, rightFt),
};

describe('halving the step changes the approach by under 0.5 µA', () => {
  it.each(Object.keys(GROUNDS))('on %s', (name) => {
    const fine = flyAll(GROUNDS[name]!, siteWith(), { stepScale: 0.5 });
    flyAll(GROUNDS[name]!).forEach(({ approach, widthDeg }, i) => {
      expect(largestGapUa(approach, fine[i]!.approach)).toBeLessThan(0.5);
      // 0.5 µA at each edge of the sector.
      expect(Math.abs(widthDeg! - fine[i]!.widthDeg!)).toBeLessThan(0.72 / 150);
    });
  });
});

describe('predictQuickly', () => {
  it.each(['a sheer trench', 'low swells'])('is close enough to rank sites, on %s', (name) => {
    const site = siteWith();
    const quick = predictQuickly(sampleSurface(GROUNDS[name]!, [site.mast]), site, {
      types: TYPES,
      category: 'II',
    });
    flyAll(GROUNDS[name]!).forEach(({ type, worst, rdhFt }, i) => {
      expect(quick[i]!.type).toBe(type);
      expect(Math.abs(quick[i]!.worst.worstUa / worst.worstUa - 1)).toBeLessThan(0.2);
      expect(Math.abs(quick[i]!.rdhFt - rdhFt)).toBeLessThan(1);
    });
  });
});
