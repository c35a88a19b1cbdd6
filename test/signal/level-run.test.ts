import { describe, expect, it } from 'vitest';
import { clearanceBelowPath, pathWidthDeg } from '../../src/signal/level-run.js';
import { farFieldUa } from './arrays.js';
import { RADIANS, fly, flyAll, level, planeOf, siteWith } from './sites.js';

/** Its share of the power, far out: antennas at h and 3h feed it 0.2 each, and those at h and 2h the course 1 and -0.5. */
function clearanceShare(angleDeg: number, pathDeg: number) {
  const x = ((Math.PI / 2) * Math.sin(angleDeg * RADIANS)) / Math.sin(pathDeg * RADIANS);
  const [clearance, course] = [0.2 * (Math.sin(x) + Math.sin(3 * x)), Math.sin(x) - 0.5 * Math.sin(2 * x)];
  return clearance ** 2 / (clearance ** 2 + course ** 2);
}
const withClearance = (courseUa: number, share: number) =>
  (1 - share) * courseUa + (share * 150 * 0.4) / 0.175;

describe('the level run', () => {
  it.each([2.5, 3, 3.5])(
    'over level ground shows the far-field pattern of a %d° path, 0.24 θ wide',
    (pathDeg) => {
      for (const { type, levelRun, widthDeg } of flyAll(level, siteWith({ angleDeg: pathDeg }))) {
        expect(widthDeg).toBeCloseTo(0.24 * pathDeg, 2);
        const onScale = levelRun.filter(({ angleDeg }) => Math.abs(farFieldUa(angleDeg, pathDeg)) < 150);
        expect(onScale.length).toBeGreaterThan(15);
        for (const { angleDeg, deviationUa } of onScale) {
          const share = type === 'capture-effect' ? clearanceShare(angleDeg, pathDeg) : 0;
          expect(Math.abs(deviationUa - withClearance(farFieldUa(angleDeg, pathDeg), share))).toBeLessThan(
            1.5,
          );
        }
      }
    },
  );

  it('finds the weakest clearance at 0.65 θ, with the clearance signal for capture effect', () => {
    const [nullReference, sidebandReference, captureEffect] = flyAll(level);
    for (const { clearance } of [nullReference!, sidebandReference!]) {
      expect(clearance!.angleDeg).toBeCloseTo(1.95, 9);
      expect(Math.abs(clearance!.leastUa - farFieldUa(1.95, 3))).toBeLessThan(1.5);
      expect(clearance!.limitUa).toBe(150);
    }
    const expectedUa = withClearance(farFieldUa(1.95, 3), clearanceShare(1.95, 3));
    expect(Math.abs(captureEffect!.clearance.leastUa - expectedUa)).toBeLessThan(1.5);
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
