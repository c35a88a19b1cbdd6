import { describe, expect, it } from 'vitest';
import { hankel } from './full-wave.js';
import { againstFullWave, embankment, fullWaveApproaches, hump, incline, together } from './sections.js';
import { largestGapUa, siteWith } from './sites.js';

const DISTANCES_FT = [24_000, 15_000, 10_000, 7000, 5000, 4200, 3500];

describe('the full-wave solver', () => {
  // Abramowitz and Stegun, table 9.1.
  it.each([
    { x: 1, j0: 0.7651976866, y0: 0.0882569642 },
    { x: 10, j0: -0.2459357645, y0: 0.0556711673 },
    { x: 15, j0: -0.0142244728, y0: 0.205464296 },
  ])('has the published Hankel function at $x', ({ x, j0, y0 }) => {
    expect(hankel(x)).toEqual([expect.closeTo(j0, 5), expect.closeTo(y0, 5)]);
  });

  it('finds the path where it was designed to be, far out over level ground', () => {
    for (const approach of fullWaveApproaches({ section: () => 0, lastFt: 0 }, [60_000, 24_000])) {
      for (const { deviationUa } of approach) expect(Math.abs(deviationUa)).toBeLessThan(0.5);
    }
  });

  it('has converged: more points, more sweeps and more ground change a 30 ft ridge by under 0.5 µA', () => {
    const scene = { section: embankment(1200, 90, 20, 30), lastFt: 1400 };
    const fine = fullWaveApproaches(scene, DISTANCES_FT, { density: 3.6, sweeps: 3, fadeFt: 4000 });
    fullWaveApproaches(scene, DISTANCES_FT).forEach((approach, i) => {
      expect(largestGapUa(approach, fine[i]!)).toBeLessThan(0.5);
    });
  });
});

describe('from point A to point B, every type of array agrees with the full-wave solution', () => {
  it('within 1 µA on flat ground', () => {
    for (const { errorUa } of againstFullWave({ section: () => 0, lastFt: 0, site: siteWith() })) {
      expect(errorUa).toBeLessThan(1);
    }
  });

  it.each([
    { name: 'a 15 ft hill', section: hump(1500, 800, 15), lastFt: 1900 },
    { name: 'a 30 ft hill', section: hump(2000, 1200, 30), lastFt: 2600, site: siteWith() },
    { name: 'a 30 ft ridge', section: embankment(1200, 90, 20, 30), lastFt: 1400 },
    { name: 'a ramp up by 30 ft', section: incline(1000, 1000, 30), lastFt: 2000 },
    { name: 'a ramp down by 30 ft', section: incline(400, 600, -30), lastFt: 4000 },
    { name: 'a 30 ft hollow', section: hump(700, 700, -30), lastFt: 1050, site: siteWith({ angleDeg: 2.5 }) },
    { name: 'a sheer 10 ft trench', section: embankment(400, 5, 200, -10), lastFt: 610 },
    {
      name: 'a hollow between two hills',
      section: together(hump(800, 400, 8), hump(1400, 600, -12), hump(2200, 600, 25)),
      lastFt: 2500,
    },
  ])('within 3 µA on $name', (scene) => {
    const comparisons = againstFullWave(scene);
    expect(comparisons[0]!.sizeUa).toBeGreaterThan(15);
    for (const { errorUa, flight } of comparisons) {
      expect(errorUa).toBeLessThan(3);
      expect(flight.validity).toEqual({ kind: 'checked' });
    }
  });
});
