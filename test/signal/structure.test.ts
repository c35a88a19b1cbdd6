import { describe, expect, it } from 'vitest';
import { approachDistancesFt, pathFigures } from '../../src/signal/approach.js';
import { POINT_A_FT, POINT_B_FT, structureLimitUa, type ApproachPoint } from '../../src/signal/index.js';
import { structureByZone, worstOf } from '../../src/signal/structure.js';
import { RADIANS, siteWith } from './sites.js';

const site = siteWith({ mast: { alongFt: 1000, rightFt: 0 } });
const distancesFt = approachDistancesFt(site, 300);
const pointCFt = (100 - site.tchFt) / Math.tan(3 * RADIANS);
const curve = (deviation: (distanceFt: number) => number): ApproachPoint[] =>
  distancesFt.map((distanceFt) => ({ distanceFt, deviationUa: deviation(distanceFt) }));
const bend = (atFt: number, sizeUa: number) => (distanceFt: number) =>
  sizeUa * Math.exp(-(((distanceFt - atFt) / (100 + 0.02 * atFt)) ** 2));
const straight = curve(() => 0);

describe('the approach', () => {
  it('runs inward from 10 NM through points A, B and C, in about 300 points', () => {
    expect(Math.abs(distancesFt.length - 300)).toBeLessThan(5);
    expect(distancesFt).toEqual([...new Set(distancesFt)].sort((a, b) => b - a));
    const marks = [60_761.15, 24_304.46, 6000, 3500, pointCFt, 0].map((ft) => expect.closeTo(ft, 1));
    expect(distancesFt).toEqual(expect.arrayContaining(marks));
  });

  // 75 µA is 0.36°.
  const uaPerRadian = 75 / (0.36 * RADIANS);

  it('raised by 4 ft all along has its RDH and ARDH raised by 4 ft', () => {
    const { rdhFt, ardhFt } = pathFigures(
      site,
      curve((distanceFt) => (uaPerRadian * 4) / (distanceFt + 1000)),
    );
    expect(rdhFt).toBeCloseTo(site.tchFt + 4, 1);
    expect(ardhFt).toBeCloseTo(site.tchFt + 4, 1);
  });

  it('with a steady fly-up is steeper', () => {
    const { angleDeg, rdhFt } = pathFigures(
      site,
      curve(() => 25),
    );
    expect(angleDeg).toBeCloseTo(3.12, 2);
    expect(rdhFt).toBeCloseTo(1000 * Math.tan(3.12 * RADIANS), 1);
  });
});

describe('structure', () => {
  it('is limited to 30 µA, falling to 20 from point A to point B in Categories II and III', () => {
    const at = [40_000, POINT_A_FT, (POINT_A_FT + POINT_B_FT) / 2, POINT_B_FT, 0];
    expect(at.map((ft) => structureLimitUa('I', ft))).toEqual([30, 30, 30, 30, 30]);
    expect(at.map((ft) => structureLimitUa('III', ft))).toEqual(
      [30, 30, 25, 20, 20].map((ua) => expect.closeTo(ua)),
    );
  });

  it.each([
    [1, 40_000],
    [2, 10_000],
    [3, 1800],
  ])('finds a bend in zone %d, whatever the steady offset', (zone, atFt) => {
    const worst = worstOf(
      structureByZone(
        site,
        'II',
        curve((ft) => 12 + bend(atFt, -25)(ft)),
        straight,
      ),
    );
    expect(worst.zone).toBe(zone);
    expect(Math.abs(worst.distanceFt / atFt - 1)).toBeLessThan(0.02);
    // The bend pulls the average path a little toward itself.
    expect(worst.worstUa).toBeGreaterThan(21);
    expect(worst.worstUa).toBeLessThan(25);
  });

  it('stops at point C in Category I', () => {
    const approach = curve(bend(300, 40));
    expect(structureByZone(site, 'I', approach, straight)[2]!.worstUa).toBeLessThan(0.01);
    expect(structureByZone(site, 'II', approach, straight)[2]!.worstUa).toBeGreaterThan(30);
  });

  it("does not count the ideal site's flare in zone 3", () => {
    const flare = curve((ft) => 45 / (1 + ft / 1000) ** 2);
    expect(structureByZone(site, 'III', flare, flare)[2]!.worstUa).toBe(0);
  });
});
