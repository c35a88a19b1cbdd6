import { describe, expect, it } from 'vitest';
import { clearanceBelowPath, pathWidthDeg } from '../../src/signal/level-run.js';
import { farFieldUa } from './arrays.js';
import { RADIANS, fly, flyAll, level, planeOf, siteWith } from './sites.js';

describe('the level run', () => {
  it.each([2.5, 3, 3.5])(
    'over level ground shows the far-field pattern of a %d° path, 0.24 θ wide',
    (pathDeg) => {
      for (const { levelRun, widthDeg } of flyAll(level, siteWith({ angleDeg: pathDeg }))) {
        expect(widthDeg).toBeCloseTo(0.24 * pathDeg, 2);
        const onScale = levelRun.filter(({ angleDeg }) => Math.abs(farFieldUa(angleDeg, pathDeg)) < 150);
        expect(onScale.length).toBeGreaterThan(15);
        for (const { angleDeg, deviationUa } of onScale) {
          expect(Math.abs(deviationUa - farFieldUa(angleDeg, pathDeg))).toBeLessThan(1.5);
        }
      }
    },
  );

  it('finds the weakest clearance at 0.65 θ, and gives none for capture effect', () => {
    const [nullReference, sidebandReference, captureEffect] = flyAll(level);
    for (const { clearance } of [nullReference!, sidebandReference!]) {
      expect(clearance!.angleDeg).toBeCloseTo(1.95, 9);
      expect(Math.abs(clearance!.leastUa - farFieldUa(1.95, 3))).toBeLessThan(1.5);
      expect(clearance!.limitUa).toBe(150);
    }
    expect(captureEffect!.clearance).toBeNull();
  });

  it('keeps its width, and stays above the ground, where the plane rises toward the approach', () => {
    const site = siteWith({ plane: { elevationFt: 0, slopeAlong: -0.02, slopeRight: 0 } });
    const { levelRun, widthDeg } = fly(planeOf(site), site);
    expect(levelRun[0]!.angleDeg).toBeGreaterThan(Math.atan(0.02) / RADIANS);
    expect(widthDeg).toBeCloseTo(0.72, 2);
  });

  it('loses its clearance when the ground falls away and tips the pattern down', () => {
    const { leastUa, limitUa } = fly((alongFt) => 0.01 * (alongFt - 1000)).clearance!;
    // The upright mast now leans back from the ground, which delays the sidebands by k h / 100.
    const inPhase = Math.cos((0.01 * Math.PI) / (2 * Math.sin(3 * RADIANS)));
    expect(Math.abs(leastUa - inPhase * farFieldUa(1.95 + Math.atan(0.01) / RADIANS, 3))).toBeLessThan(1);
    expect(leastUa).toBeLessThan(limitUa);
  });
});

describe('reading a run', () => {
  const run = (...deviationsUa: number[]): { angleDeg: number; deviationUa: number }[] =>
    deviationsUa.map((deviationUa, i) => ({ angleDeg: 1 + i / 2, deviationUa }));

  it('takes the crossings nearest the path, not a reversal below it', () => {
    expect(pathWidthDeg(run(100, -100, 200, 150, 0, -100, -200), 3)).toBeCloseTo(3.375 - 2.75, 9);
  });

  it('gives no width without both edges of the sector', () => {
    expect(pathWidthDeg(run(200, 200, 200, 150, 0, -50, -60), 3)).toBeNull();
    expect(pathWidthDeg(run(200, 200, 200), 3)).toBeNull();
  });

  it('looks for weak clearance only well below the path', () => {
    expect(clearanceBelowPath(run(300, 120, 110, 50, 0), 3)).toMatchObject({ leastUa: 120, angleDeg: 1.5 });
  });
});
