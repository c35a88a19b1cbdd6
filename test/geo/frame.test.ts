import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { RunwayFrame } from '../../src/geo/frame.js';
import { seeded } from '../support/shared-data.js';

const { WGS84 } = geographiclib.Geodesic;
const between = (min, max) => fc.double({ min, max, noNaN: true });

test('the frame follows geodesics to 0.01 ft both ways, anywhere and at any range', () => {
  const site = fc.record({ lat: between(-80, 80), lon: between(-180, 180), bearingDeg: between(0, 360) });
  fc.assert(
    fc.property(
      site,
      between(0, 360),
      fc.integer({ min: 0, max: 250_000 }),
      (origin, turnDeg, distanceFt) => {
        const frame = new RunwayFrame(origin, origin.bearingDeg);
        const { lat2, lon2 } = WGS84.Direct(
          origin.lat,
          origin.lon,
          origin.bearingDeg + turnDeg,
          distanceFt * 0.3048,
        );
        const turn = (turnDeg * Math.PI) / 180;
        const [alongFt, rightFt] = [distanceFt * Math.cos(turn), distanceFt * Math.sin(turn)];
        const there = frame.toFrame(lon2, lat2);
        expect(Math.hypot(there[0] - alongFt, there[1] - rightFt)).toBeLessThan(0.01);
        const [lon, lat] = frame.toLonLat(alongFt, rightFt);
        expect(WGS84.Inverse(lat, lon, lat2, lon2).s12 / 0.3048).toBeLessThan(0.01);
      },
    ),
    seeded(3000),
  );
});

test("Missoula's mast stands 993 ft along and 402 ft to the left", () => {
  const frame = RunwayFrame.between(
    { lat: 46.92484441, lon: -114.10655938 },
    { lat: 46.90794244, lon: -114.07764013 },
  );
  const [alongFt, rightFt] = frame.toFrame(-114.10249277, 46.92391777);
  expect(Math.abs(alongFt - 993)).toBeLessThan(0.6);
  expect(Math.abs(rightFt + 402)).toBeLessThan(0.6);
});
