// The order's formulas against its own worked numbers.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Criteria } from '../../src/criteria/dimensions.js';
import { pairedGlideSlopeMhz, wavelengthFt } from '../../src/criteria/frequencies.js';
import { firstNullDeg, tailoredCourseWidthDeg } from '../../src/criteria/localizer.js';
import { allowancePerFoot, sidebandHeightFt } from '../../src/criteria/roughness.js';
import { cancellationSpacingFt, scallopingAngleDeg } from '../../src/criteria/scalloping.js';
import { crossingHeightFt, setbackOnProfileFt, setbackOnSlopeFt } from '../../src/criteria/setback.js';
import { seeded } from '../support/shared-data.js';

const dim = new Criteria().reader();
const path = { angleDeg: 3, pedestalFt: 0 };

describe('setback (3-7c)', () => {
  it.each([
    [50, 0.005, 1055],
    [55, 0.01, 1297],
    [52, 0, 992],
    [52, -0.0084, 855],
  ])('for a TCH of %d on a slope of %d is %d ft', (tchFt, slope, setbackFt) => {
    expect(Math.round(setbackOnSlopeFt(path, tchFt, slope))).toBe(setbackFt);
  });

  it('gives the wanted TCH back on any runway', () => {
    const grades = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 8 });
    fc.assert(
      fc.property(
        grades,
        fc.integer({ min: 30, max: 70 }),
        fc.integer({ min: 0, max: 9 }),
        (perMille, tchFt, pedestalFt) => {
          const runway = [[0, 100]];
          for (const grade of perMille) runway.push([runway.at(-1)[0] + 300, runway.at(-1)[1] + 0.3 * grade]);
          const own = { angleDeg: 3, pedestalFt };
          expect(crossingHeightFt(own, setbackOnProfileFt(own, tchFt, runway), runway)).toBeCloseTo(tchFt, 6);
        },
      ),
      seeded(),
    );
  });
});

describe('the localizer', () => {
  it('is capped at 6° inside 6,678 ft (2-1c)', () => {
    expect(tailoredCourseWidthDeg(dim, 6678)).toBe(6);
    expect(tailoredCourseWidthDeg(dim, 6679)).toBeLessThan(6);
    expect(tailoredCourseWidthDeg(dim, 3000)).toBe(6);
  });

  it('has its first null at 7.3° when 35 ft up, and about 39° when 7 ft up (2-5e(2))', () => {
    expect(firstNullDeg(110, 35)).toBeCloseTo(7.3, 1);
    expect(Math.floor(firstNullDeg(110, 7))).toBe(39);
    expect(firstNullDeg(110, 3)).toBe(90);
  });

  it('has 40 channels, each with its own glide slope from 329.15 to 335 MHz (2-1a, 3-1a)', () => {
    const pairs = Array.from({ length: 121 }, (_, i) => pairedGlideSlopeMhz(107 + i / 20)).filter(Boolean);
    expect([pairs.length, new Set(pairs).size, Math.min(...pairs), Math.max(...pairs)]).toEqual([
      40, 40, 329.15, 335,
    ]);
    expect([108.1, 109.3, 110.35, 111.95].map(pairedGlideSlopeMhz)).toEqual([334.7, 332, 334.85, 330.95]);
  });
});

describe('roughness (3-3e(3))', () => {
  it.each([
    [3, 1.22],
    [2.5, 1.02],
  ])('at %d° may be %d ft per 1,000', (angleDeg, allowedFt) => {
    const heightFt = sidebandHeightFt('null-reference', 2.96, angleDeg);
    expect(1000 * allowancePerFoot(dim, heightFt, 2.96)).toBeCloseTo(allowedFt, 2);
  });

  it("uses Appendix 3's wavelength, and its antenna of 4,120 electrical degrees at 2.5°", () => {
    expect(wavelengthFt(332.3)).toBeCloseTo(2.96, 2);
    expect((360 * sidebandHeightFt('null-reference', 1, 2.5)) / 4120).toBeCloseTo(1, 2);
  });
});

describe('scalloping (Appendix 2)', () => {
  // One scallop is the flight that changes the echo's extra path by a wavelength. The array lies along +x.
  it.each([
    ['radial', 0],
    ['angular', 25],
    ['orbital', 90],
  ])('gives the bearing of a distant reflector in %s flight', (flight, trackAngleDeg) => {
    const [track, bearing] = [trackAngleDeg, 40].map((deg) => (deg * Math.PI) / 180);
    // For an angular flight the order measures θ from the track.
    const toReflector = flight === 'angular' ? bearing : bearing - track;
    const scallopLengthFt = 9 / Math.abs(Math.cos(track) - Math.cos(toReflector));
    expect(scallopingAngleDeg({ flight, wavelengthFt: 9, scallopLengthFt, trackAngleDeg })).toBeCloseTo(
      40,
      6,
    );
  });

  it('has no answer for scallops shorter than any reflector gives', () => {
    expect(scallopingAngleDeg({ flight: 'orbital', wavelengthFt: 9, scallopLengthFt: 8 })).toBeNaN();
  });

  it('sets a cancellation wire a quarter wave out, and farther at a slant', () => {
    expect([0, 60].map((deg) => cancellationSpacingFt(9, deg))).toEqual([2.25, expect.closeTo(4.5, 9)]);
  });
});
