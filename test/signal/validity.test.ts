import { describe, expect, it } from 'vitest';
import { flyPatch, mound } from './patches.js';
import { embankment, groundOf, hump, incline } from './sections.js';
import { fly, level, noise, planeOf, rolling, siteWith } from './sites.js';

const site = siteWith();
const validityOn = (section: (aheadFt: number) => number) => fly(groundOf({ section, site })).validity;

describe('a flight is checked', () => {
  it.each([
    { name: 'level ground', ground: level },
    { name: "a 1 m DEM's noise", ground: noise(0.33) },
    { name: 'low swells', ground: rolling(3, 3) },
    { name: 'a 200 ft hill 3 NM out', ground: groundOf({ section: hump(18_000, 6000, 200), site }) },
    {
      name: 'a cliff beside the approach',
      ground: (_: number, rightFt: number) => (rightFt > 500 ? 300 : 0),
    },
  ])('on $name', ({ ground }) => {
    expect(fly(ground).validity).toEqual({ kind: 'checked' });
  });

  it('on a uniform slope, however far it falls', () => {
    const sloped = siteWith({ plane: { elevationFt: 500, slopeAlong: 0.015, slopeRight: 0.03 } });
    expect(fly(planeOf(sloped), sloped).validity).toEqual({ kind: 'checked' });
  });
});

describe('a flight is unchecked, and says why,', () => {
  it.each([
    { cause: 'relief', section: hump(1500, 800, 45), words: /1,\d{3} ft from the mast lies 4\d ft above/ },
    { cause: 'relief', section: incline(600, 300, -60), words: /60 ft below .* only to 30 ft\.$/ },
    { cause: 'slope', section: embankment(1500, 20, 50, 20), words: /^A bank 1,5\d\d ft from the mast/ },
    { cause: 'slope', section: embankment(220, 4, 50, 8), words: /higher than 3\.\d ft/ },
    { cause: 'shadow', section: hump(450, 300, 26), words: /cuts the carrier on the path to \d\d%/ },
    { cause: 'roughness', section: (aheadFt: number) => 4 * Math.sin(aheadFt / 12), words: /too broken/ },
  ])('for its $cause', ({ cause, section, words }) => {
    expect(validityOn(section)).toEqual({ kind: 'unchecked', cause, reason: expect.stringMatching(words) });
  });

  it('for a knoll that is narrower than the Fresnel zone', () => {
    const [flight] = flyPatch(mound({ aheadFt: 450, rightFt: 30, lengthFt: 250, widthFt: 90, heightFt: 11 }));
    expect(flight!.validity).toMatchObject({ kind: 'unchecked', cause: 'three-dimensional' });
  });
});

it('stays finite among mountains', () => {
  const { approach, validity } = fly(rolling(2, 300));
  expect(validity.kind).toBe('unchecked');
  expect(approach.every(({ deviationUa }) => Number.isFinite(deviationUa))).toBe(true);
});
