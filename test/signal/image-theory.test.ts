import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AntennaSet } from '../../src/signal/antennas.js';
import type { ImageType } from '../../src/criteria/vocabulary.js';
import { antennaHeightsFt, type SignalSite } from '../../src/signal/index.js';
import { seeded } from '../support/shared-data.js';
import { ARRAYS, needleUa, type Field } from './arrays.js';
import {
  EARTH_RADIUS_FT,
  RADIANS,
  TYPES,
  flyAll,
  largestGapUa,
  level,
  siteWith,
  truePlaneOf,
} from './sites.js';

type Vector = [along: number, right: number, up: number];
type Plane = SignalSite['plane'];

/** The direct ray, less the ray from the antenna's mirror image. */
function overPlane(antenna: Vector, aircraft: Vector, plane: Plane, wavelengthFt: number): Field {
  const normal = [-plane.slopeAlong, -plane.slopeRight, 1];
  const off =
    normal.reduce((sum, n, i) => sum + n * antenna[i]!, -plane.elevationFt) / Math.hypot(...normal) ** 2;
  const image = antenna.map((x, i) => x - 2 * off * normal[i]!);
  const [direct, reflected] = [antenna, image].map((from): Field => {
    const range = Math.hypot(...from.map((x, i) => x - aircraft[i]!));
    const phase = (2 * Math.PI * range) / wavelengthFt;
    return [Math.cos(phase) / range, Math.sin(phase) / range];
  }) as [Field, Field];
  return [direct[0] - reflected[0], direct[1] - reflected[1]];
}

function onPath(site: SignalSite, distanceFt: number): Vector {
  return [
    -distanceFt,
    0,
    site.thresholdElevationFt + site.tchFt + distanceFt * Math.tan(site.angleDeg * RADIANS),
  ];
}

/** The largest error of any array's approach over a true plane, which need not be the one it was set up for. */
function errorUa(site: SignalSite, ground = site.plane): number {
  const errors = flyAll(truePlaneOf({ ...site, plane: ground }), site).map(({ type, approach }) => {
    const { antennas } = new AntennaSet(site, [type]);
    const expected = approach.map(({ distanceFt }) => {
      const fieldOf = (height: number): Field => {
        const { alongFt, rightFt, zFt } = antennas[ARRAYS[type].findIndex(([each]) => each === height)]!;
        return overPlane([alongFt, rightFt, zFt], onPath(site, distanceFt), ground, site.wavelengthFt);
      };
      return {
        deviationUa: needleUa(type, fieldOf, site.angleDeg, -Math.atan(site.plane.slopeAlong) / RADIANS),
      };
    });
    return largestGapUa(approach, expected);
  });
  return Math.max(...errors);
}

describe('the model matches image theory within 0.5 µA', () => {
  it('over a flat plane', () => {
    expect(errorUa(siteWith())).toBeLessThan(0.5);
  });

  it.each([
    [0.015, 0],
    [-0.015, 0],
    [0, 0.03],
    [0.01, -0.03],
  ])('over a plane that slopes %d along and %d across', (slopeAlong, slopeRight) => {
    expect(errorUa(siteWith({ plane: { elevationFt: 3200, slopeAlong, slopeRight } }))).toBeLessThan(0.5);
  });

  it('for any usual mast, angle, channel and slope', () => {
    const between = (min: number, max: number): fc.Arbitrary<number> =>
      fc.noBias(fc.integer({ min: 0, max: 1000 })).map((n) => min + ((max - min) * n) / 1000);
    const mast = fc.record({
      alongFt: between(800, 1300),
      rightFt: fc.oneof(between(-650, -250), between(250, 650)),
    });
    const plane = fc.record({
      elevationFt: between(-200, 8000),
      slopeAlong: between(-0.012, 0.012),
      slopeRight: between(-0.03, 0.03),
    });
    const sites = fc.record({ mast, plane, angleDeg: between(2.5, 4), wavelengthFt: between(2.93, 2.99) });
    fc.assert(
      fc.property(sites, (changes) => {
        expect(errorUa(siteWith(changes))).toBeLessThan(0.5);
      }),
      seeded(5),
    );
  });

  it('over level ground on the round earth, with the antennas placed afresh here', () => {
    const site = siteWith();
    // The plane that touches the earth 400 ft ahead of the mast, amid the reflection points.
    const [x, y] = [600, -400];
    const plane = {
      elevationFt: (x * x + y * y) / (2 * EARTH_RADIUS_FT),
      slopeAlong: -x / EARTH_RADIUS_FT,
      slopeRight: -y / EARTH_RADIUS_FT,
    };
    const unitFt = site.wavelengthFt / (4 * Math.sin(3 * RADIANS + plane.slopeAlong));
    const antenna = (height: number): Vector => {
      const rightFt = -Math.sqrt(400 ** 2 - (height * unitFt) ** 2);
      const footFt = plane.elevationFt + 1000 * plane.slopeAlong + rightFt * plane.slopeRight;
      return [1000, rightFt, footFt + height * unitFt];
    };
    for (const { type, approach, idealApproach } of flyAll(level, site)) {
      const expected = approach.map(({ distanceFt }) => ({
        deviationUa: needleUa(type, (height) =>
          overPlane(antenna(height), onPath(site, distanceFt), plane, site.wavelengthFt),
        ),
      }));
      expect(largestGapUa(approach, expected)).toBeLessThan(0.5);
      expect(largestGapUa(idealApproach, expected)).toBeLessThan(0.5);
    }
  });
});

// The model sums only what the ground changes from the fitted plane, so this is the case that tries its integral.
it('matches image theory within 1 µA over a plane that is not the fitted one', () => {
  expect(errorUa(siteWith(), { elevationFt: 1, slopeAlong: -0.004, slopeRight: 0.005 })).toBeLessThan(1);
});

describe('antenna heights', () => {
  it.each(TYPES)('of %s follow from the sideband height, λ / (2 sin θ)', (type: ImageType) => {
    const sidebandFt = 2.96 / (2 * Math.sin(3 * RADIANS));
    const expected = ARRAYS[type].map(([height]) => expect.closeTo((height * sidebandFt) / 2, 9));
    expect(antennaHeightsFt(type, 2.96, 3)).toEqual(expected);
  });
});
