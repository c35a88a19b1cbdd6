import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { DIMENSIONS } from '../../src/criteria/dimensions.js';
import { parseStudy } from '../../src/study/parse-study.js';
import { refusal, STOP_END, THRESHOLD } from '../read/fixtures.js';
import { seeded } from '../support/shared-data.js';

const runway = { id: '12', threshold: THRESHOLD, stopEnd: STOP_END };
const refused = (more) => refusal(() => parseStudy({ runway, ...more }, 's.json'));

describe('checking a study', () => {
  it('turns DMS into degrees, and leaves its argument alone', () => {
    const study = { runway, dme: { lat: '46°55\'30"N', lon: '114-07-30W' } };
    expect(parseStudy(study).dme).toEqual({
      lat: expect.closeTo(46.925, 9),
      lon: expect.closeTo(-114.125, 9),
    });
    expect(study.dme.lon).toBe('114-07-30W');
  });

  it.each([
    [{ glideslope: {} }, /^s.json: glideslope: no such key. Did you mean "glideSlope"/],
    [{ glideSlope: { angle: 3 } }, /glideSlope.angle: .*"angleDeg"/],
    [{ tchFt: 50 }, /belongs inside "glideSlope"/],
    [{ category: 'CAT 2' }, /Did you mean "II"/],
    [{ features: [{ path: 'a', role: 'road ' }] }, /features\[0\].role: "road " is not allowed/],
    [{ glideSlope: { angleDeg: '3' } }, /Remove the quotes/],
    [{ glideSlope: { angleDeg: 30 } }, /from 1 to 10/],
    [{ dme: { lat: -114, lon: 46 } }, /swapped/],
    [{ dme: { lat: 46, rightFt: 3 } }, /mixes lat with rightFt/],
    [{ runway: { threshold: THRESHOLD, stopEnd: THRESHOLD } }, /same place/],
    [{ runway: { path: 'a.shp' } }, /runway.id/],
    [{ version: 99 }, /Upgrade/],
    [{ nam: 'a', category: 4 }, /2 problems:\n.*\n/],
  ])('explains %j', async (more, message) => {
    expect(await refused(more)).toMatch(message);
  });

  it('gives a study or an input error for any value under a key', () => {
    const keys = fc.constantFrom('runway', 'localizer', 'markers', 'features', 'criteria', 'otherRunways');
    fc.assert(
      fc.property(keys, fc.jsonValue(), (key, value) => {
        try {
          parseStudy({ runway, [key]: value });
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      seeded(300),
    );
  });
});

describe('overrides of dimensions', () => {
  it.each([0.1, 1, 10])('takes every dimension at %d times its standard', (factor) => {
    const criteria = Object.fromEntries(
      Object.entries(DIMENSIONS).map(([name, { value }]) => [name, value * factor]),
    );
    expect(parseStudy({ runway, criteria }).criteria).toEqual(criteria);
  });

  it.each([0, -600, 59, 6001])('refuses %d ft for a standard of 600', async (value) => {
    expect(await refused({ criteria: { 'jetBlast.radiusFt': value } })).toMatch(
      /criteria.jetBlast.radiusFt: .*from 60 to 6,000/,
    );
  });

  it('suggests the right name', async () => {
    expect(await refused({ criteria: { 'jetblast.radius': 500 } })).toMatch(
      /Did you mean "jetBlast.radiusFt"/,
    );
    expect(await refused({ criteria: { constructor: 1 } })).toMatch(/no such dimension/);
  });
});
