import { describe, expect, it } from 'vitest';
import { POINT_A_FT, POINT_B_FT } from '../../src/signal/index.js';
import { atOffset, depression, ideal, onSideSlope, onSlope, ridge, stepDown } from './appendix-4.js';
import { RADIANS, deviationAt, flyAll, largestGapUa, ramp } from './sites.js';

const TCH_FT = 1000 * Math.tan(3 * RADIANS);

describe('Appendix 4', () => {
  it('1: on ideal ground the RDH is nearly the TCH, and the ARDH slightly higher', () => {
    for (const { rdhFt, ardhFt, angleDeg } of ideal) {
      expect(Math.abs(rdhFt - TCH_FT)).toBeLessThan(1);
      expect(ardhFt).toBeGreaterThan(rdhFt);
      expect(ardhFt - TCH_FT).toBeLessThan(3);
      expect(angleDeg).toBeCloseTo(3, 2);
    }
  });

  it('2b: a 650 ft offset gives no change at point A and about 7 µA at point B', () => {
    for (const { approach } of atOffset(650)) {
      expect(Math.abs(deviationAt(approach, POINT_A_FT))).toBeLessThan(0.5);
      expect(Math.abs(deviationAt(approach, POINT_B_FT) - 7)).toBeLessThan(1);
    }
  });

  it('2b: 400 ft of offset and 1,000 ft of setback give about 50 µA of upward flare at the threshold', () => {
    for (const { approach } of ideal) {
      expect(deviationAt(approach, 0)).toBeGreaterThan(40);
      expect(deviationAt(approach, 0)).toBeLessThan(55);
    }
  });

  it.each([5, -5])(
    '3a: with the threshold %d ft above the point of intercept, the RDH falls by as much',
    (eFt) => {
      onSlope(eFt).forEach(({ rdhFt }, i) => expect(rdhFt).toBeCloseTo(ideal[i]!.rdhFt - eFt, 0));
    },
  );

  it('3b: a lateral slope can be neglected', () => {
    onSideSlope(0.03).forEach(({ rdhFt }, i) => expect(rdhFt).toBeCloseTo(ideal[i]!.rdhFt, 0));
  });

  // The order names no array here. The other two move more than it says: see docs/internals/signal.md.
  it('4a: a ridge 10 ft high and long moves capture effect by about 2 ft of RDH and under 1.5 ft of ARDH', () => {
    const { rdhFt, ardhFt } = ridge()[2]!;
    expect(rdhFt).toBeCloseTo(2, 0);
    expect(ardhFt).toBeLessThan(1.5);
  });

  it('4b: a 200 ft depression moves RDH and ARDH more than a 100 ft one, and the RDH by up to 9 ft', () => {
    const short = depression(100);
    depression(200).forEach(({ rdhFt, ardhFt }, i) => {
      expect(rdhFt).toBeGreaterThan(short[i]!.rdhFt);
      expect(ardhFt).toBeGreaterThan(short[i]!.ardhFt);
      expect(rdhFt).toBeLessThan(9);
    });
  });

  it('4c: a step down beyond the threshold raises the RDH', () => {
    for (const { rdhFt } of stepDown()) expect(rdhFt).toBeGreaterThan(1);
  });
});

describe('rising ground', () => {
  it('disturbs capture effect far less than null reference, with sideband reference between them', () => {
    const flights = flyAll(ramp(2000, 3000, 60));
    const [nullUa, sidebandUa, captureUa] = flights.map((each) =>
      largestGapUa(each.approach, each.idealApproach),
    );
    expect(nullUa).toBeGreaterThan(10);
    expect(sidebandUa).toBeLessThan(nullUa!);
    expect(captureUa).toBeLessThan(sidebandUa!);
    expect(captureUa).toBeLessThan(nullUa! / 4);
    expect(flights[2]!.worst.worstUa).toBeLessThan(flights[0]!.worst.worstUa / 4);
  });
});
