import { expect, it } from 'vitest';
import { approachFields, flightsFrom, freeSpace, sampleSurface } from '../../src/signal/index.js';
import type { ExtraFields } from '../../src/signal/index.js';
import { needleUa } from './arrays.js';
import { flyAll, largestGapUa, siteWith, truePlaneOf } from './sites.js';

const site = siteWith();
const ground = truePlaneOf(site);
const types = ['null-reference'] as const;

/** Takes the ground's reflection away from the upper antenna. */
const upperImage: ExtraFields = (aircraft, { antennas, wavenumber }) => [
  { re: 0, im: 0 },
  freeSpace(wavenumber, antennas[1]!.image, aircraft),
];

it('adds extra fields in the documented phase and amplitude, by either way in', () => {
  const solved = approachFields(sampleSurface(ground, [site.mast]), site, types);
  const { antennas, wavenumber } = solved.arrays;
  const expected = solved.points.map(({ aircraft }) => {
    const ideal = solved.arrays.idealFields(aircraft);
    const fields = [ideal[0]!, freeSpace(wavenumber, antennas[1]!, aircraft)];
    return { deviationUa: needleUa(types[0], (height) => [fields[height - 1]!.re, fields[height - 1]!.im]) };
  });
  const [again] = flightsFrom(solved, { types, category: 'II', extraFields: upperImage });
  expect(largestGapUa(again!.approach, expected)).toBeLessThan(1.5);
  expect(flyAll(ground, site, { types, extraFields: upperImage })[0]!.approach).toEqual(again!.approach);
});
