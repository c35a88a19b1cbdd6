import { describe, expect, it } from 'vitest';
import { bendSources, sampleSurface, type BendSource, type GroundFunction } from '../../src/signal/index.js';
import { hump } from './sections.js';
import { deviationAt, fly, level, siteWith } from './sites.js';

const site = siteWith();

function explain(
  ground: GroundFunction,
  distanceFt?: number,
): { sources: BendSource[]; bendUa: number; atFt: number } {
  const flight = fly(ground);
  const atFt = distanceFt ?? flight.worst.distanceFt;
  return {
    sources: bendSources(sampleSurface(ground, [site.mast]), site, flight, distanceFt),
    bendUa: deviationAt(flight.approach, atFt) - deviationAt(flight.idealApproach, atFt),
    atFt,
  };
}

describe('bendSources', () => {
  it.each([
    ['a mound', 1500, 6],
    ['a ditch', 500, -6],
  ])('points at %s, and accounts for the bend', (_, centreFt, heightFt) => {
    const section = hump(centreFt, 300, heightFt);
    const { sources, bendUa, atFt } = explain((alongFt) => section(1000 - alongFt));
    expect(sources).toHaveLength(1);
    const { ring, contributionUa, deviationFt, aircraftDistanceFt } = sources[0]!;
    expect(aircraftDistanceFt).toBe(atFt);
    expect(Math.abs(deviationFt / heightFt - 1)).toBeLessThan(0.1);
    expect(Math.abs(bendUa)).toBeGreaterThan(5);
    expect(Math.abs(contributionUa - bendUa)).toBeLessThan(1);

    const aheadFt = ring.map(([alongFt]) => 1000 - alongFt);
    expect(Math.abs(Math.min(...aheadFt) - (centreFt - 150))).toBeLessThan(50);
    expect(Math.abs(Math.max(...aheadFt) - (centreFt + 150))).toBeLessThan(50);
    // The outline keeps within the first Fresnel zone of the line from the mast to the aircraft.
    for (const [alongFt, rightFt] of ring) {
      const lineFt = (-400 * (alongFt + atFt)) / (1000 + atFt);
      expect(Math.abs(rightFt - lineFt)).toBeLessThan(1.1 * Math.sqrt(2.96 * (1000 - alongFt)));
    }
  });

  it('tells two features apart, largest first, for a chosen aircraft', () => {
    const [ditch, mound] = [hump(500, 300, -4), hump(2000, 300, 3)];
    const { sources, bendUa } = explain((alongFt) => ditch(1000 - alongFt) + mound(1000 - alongFt), 6000);
    expect(sources.map(({ deviationFt }) => Math.round(deviationFt))).toEqual([-4, 3]);
    expect(Math.abs(sources[0]!.contributionUa + sources[1]!.contributionUa - bendUa)).toBeLessThan(1);
  });

  it('blames nothing on level ground, nor a mound across the runway', () => {
    expect(explain(level).sources).toEqual([]);
    expect(
      explain((alongFt, rightFt) => (Math.hypot(alongFt + 500, rightFt - 400) < 150 ? 20 : 0)).sources,
    ).toEqual([]);
  });
});
