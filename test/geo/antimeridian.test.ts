import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutLine, cutPolygon } from '../../src/geo/antimeridian.js';
import { signedArea } from '../../src/geo/plane.js';
import { madeSite } from '../support/made-site.js';
import { seeded } from '../support/shared-data.js';

const wrap = (lon) => (lon > 180 ? lon - 360 : lon);
const jumps = (path) => path.some(([lon], i) => i > 0 && Math.abs(lon - path[i - 1][0]) > 1);

test('a line is cut at each crossing, where it meets the meridian', () => {
  // prettier-ignore
  expect(cutLine([[179.9, 10], [-179.7, 14], [179.7, 16]])).toEqual([
    [[179.9, 10], [180, 11]],
    [[-180, 11], [-179.7, 14], [-180, 15]],
    [[180, 15], [179.7, 16]],
  ]);
});

test('a line that starts on the meridian has no part of no length', () => {
  // prettier-ignore
  expect(cutLine([[180, 10], [-179.9, 11]])).toEqual([[[-180, 10], [-179.9, 11]]]);
});

test('the parts of a star with a hole keep its area, and are wound as RFC 7946 asks', () => {
  const radii = fc.array(fc.integer({ min: 20, max: 90 }), { minLength: 5, maxLength: 30 });
  fc.assert(
    fc.property(radii, fc.integer({ min: -60, max: 60 }), (outline, shift) => {
      const star = (lengths) =>
        [...lengths, lengths[0]].map((length, i) => {
          const angle = (2 * Math.PI * (i % lengths.length)) / lengths.length;
          return [180 + (shift + length * Math.cos(angle)) / 1000, 52 + (length * Math.sin(angle)) / 1000];
        });
      const rings = [star(outline), star([9, 9, 9, 9])];
      const parts = cutPolygon(rings.map((ring) => ring.map(([lon, lat]) => [wrap(lon), lat])));
      // Holes count against the sum only if they run clockwise.
      const area = parts.flat().reduce((sum, ring) => sum + signedArea(ring), 0);
      expect(area).toBeCloseTo(signedArea(rings[0]) - signedArea(rings[1]), 8);
      expect(parts.flat().some(jumps)).toBe(false);
    }),
    seeded(),
  );
});

test('no layer of a runway across 180 goes the long way round', async () => {
  const site = madeSite({ lat: -16.7, lon: 179.99, bearingDeg: 70, elevationFt: 60 });
  const { layers } = await site.run();
  const pathsOf = (nested) => (typeof nested[0][0] === 'number' ? [nested] : nested.flatMap(pathsOf));
  const paths = Object.values(layers)
    .flatMap(({ features }) => features.filter(({ geometry }) => geometry.type !== 'Point'))
    .flatMap(({ geometry }) => pathsOf(geometry.coordinates));
  expect(paths.filter(jumps)).toEqual([]);
  expect(paths.flat().every(([lon]) => Math.abs(lon) <= 180)).toBe(true);
  expect(layers.runway.features[0].geometry.type).toBe('MultiPolygon');
});
