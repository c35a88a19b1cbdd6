import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ellipseRing, FresnelEnvelope, fresnelZone, placeZone } from '../../src/criteria/fresnel.js';
import { seeded } from '../support/shared-data.js';

const rad = (deg: number) => (deg * Math.PI) / 180;
const antennaAt = (angleDeg: number) => ({
  angleDeg,
  wavelengthFt: 2.96,
  heightFt: 2.96 / (2 * Math.sin(rad(angleDeg))),
});
const angles = fc.integer({ min: 20, max: 40 }).map((tenths) => tenths / 10);

describe('the first Fresnel zone (Appendix 3)', () => {
  it.each([2.5, 3, 4].flatMap((angleDeg) => [3000, 10_000, 60_000].map((D) => [angleDeg, D])))(
    'meets equations 2, 5, 8 and 9 at %d° and %d ft',
    (angleDeg, D) => {
      const zone = fresnelZone(antennaAt(angleDeg), D);
      const [θ, h1] = [rad(angleDeg), antennaAt(angleDeg).heightFt];
      // The "negligible term" that the order drops from equation 1's numerator of 2, and its rounded constants.
      const dropped = (2 * h1 ** 2) / (2.96 * D) + 0.005;
      for (const [ours, order, share] of [
        [(zone.nearFt + zone.farFt) / 2, (D / 2) * (2 / (2 + (D * θ ** 2) / 2.96)), dropped / 2],
        [
          zone.nearFt,
          ((D / 2) * (2 - Math.sqrt(3))) / (2 + 0.338 * D * θ ** 2),
          dropped / (2 - Math.sqrt(3)),
        ],
        [zone.farFt, ((D / 2) * (2 + Math.sqrt(3))) / (2 + 0.338 * D * θ ** 2), dropped / 2],
        [zone.widthFt, Math.sqrt(4.44 / (1 / D + 0.169 * θ ** 2)), dropped / 2],
        [zone.reflectionFt, (h1 * D) / (h1 + D * θ), 0.005],
      ])
        expect(Math.abs(ours / order - 1)).toBeLessThan(share);
    },
  );

  it('is edged by ground whose path is half a wavelength longer than the mirror path', () => {
    fc.assert(
      fc.property(angles, fc.integer({ min: 0, max: 60_000 }), (angleDeg, beforeFt) => {
        const antenna = antennaAt(angleDeg);
        const rangeFt = Math.hypot(1000 + beforeFt, 400);
        const aircraftFt = rangeFt * Math.tan(rad(angleDeg));
        for (const [alongFt, rightFt] of ellipseRing(placeZone(antenna, [1000, -400], beforeFt))) {
          const pathFt =
            Math.hypot(alongFt - 1000, rightFt + 400, antenna.heightFt) +
            Math.hypot(alongFt + beforeFt, rightFt, aircraftFt);
          expect(pathFt - Math.hypot(rangeFt, aircraftFt + antenna.heightFt)).toBeCloseTo(1.48, 4);
        }
      }),
      seeded(20),
    );
  });

  it('has an envelope that holds every ellipse of the approach, and nothing far from them', () => {
    fc.assert(
      fc.property(
        angles,
        fc.integer({ min: 250, max: 650 }),
        fc.integer({ min: 1, max: 60_000 }),
        (angleDeg, offsetFt, beforeFt) => {
          const envelope = new FresnelEnvelope(antennaAt(angleDeg), [1000, offsetFt]);
          const ring = ellipseRing(placeZone(antennaAt(angleDeg), [1000, offsetFt], beforeFt));
          // It is made of a finite number of ellipses, so it may fall a foot or two short between their tips.
          const steps = [0, 2, -2];
          const isHeld = ([alongFt, rightFt]) =>
            steps.some((a) => steps.some((b) => envelope.contains(alongFt + a, rightFt + b)));
          expect(ring.filter((point) => !isHeld(point))).toEqual([]);
          // 3-4a: up to 130 ft wide.
          expect(envelope.contains(500, offsetFt + 65)).toBe(false);
          expect(envelope.contains(1000, offsetFt)).toBe(false);
        },
      ),
      seeded(60),
    );
  });
});
