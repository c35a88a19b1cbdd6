// The vertical unit, and DEMs that disagree with the runway.
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/index.js';
import { finding, madeSite } from '../support/made-site.js';

const RUNWAY = [-300, -1000, 4300, 1000];
/** A level DEM whose cells all hold `value`, in a file in metres across that says nothing of its heights. */
const silent = (value, extent = RUNWAY, cellFt = 11) => ({
  groundFt: () => value,
  extent,
  cellFt,
  spec: { verticalUnit: undefined },
});
const stated = (value, verticalUnit, extent = RUNWAY) => ({
  ...silent(value, extent),
  spec: { verticalUnit },
});
const run = (elevationFt, dem, more = {}) =>
  madeSite({ elevationFt, lengthFt: 4000 }).run({ analyses: ['markers'], dem, ...more });
const unitOf = (result, i = 0) => result.defaults.find(({ key }) => key === `dem[${i}].verticalUnit`)?.value;

describe('a DEM that declares no vertical unit', () => {
  test.each([
    [3000, 'ft', 'feet'],
    [914.4, 'm', 'meters'],
  ])('holding %f at 3,000 ft is in %s, and the result says so', async (value, unit, name) => {
    const result = await run(3000, silent(value));
    expect(unitOf(result)).toBe(unit);
    expect(result.warnings).toEqual([expect.stringMatching(new RegExp(`^dem-0.tif: .*taken as ${name}`))]);
  });

  test.each([
    { name: 'both fit', elevationFt: 1, dem: silent(0.5), cause: /both fit/ },
    { name: 'neither fits', elevationFt: 3000, dem: silent(2000), cause: /neither fits/ },
    { name: 'an offset could make either fit', elevationFt: 150, dem: silent(80), cause: /neither fits/ },
    {
      name: 'it misses the runway',
      elevationFt: 3000,
      dem: silent(3000, [1000, 2000, 1500, 2500]),
      cause: /no point of known elevation/,
    },
    {
      name: 'the runway has no elevations',
      elevationFt: null,
      dem: silent(3000),
      cause: /no elevation of the runway was given/,
    },
  ])('is asked about when $name', async ({ elevationFt, dem, cause }) => {
    const error = await run(elevationFt, dem).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(cause);
    expect(error.message).toMatch(/dem-0\.tif.*"verticalUnit"/);
  });

  test('is tested against a runway profile', async () => {
    const profile = [
      { alongFt: 500, elevationFt: 3000 },
      { alongFt: 3500, elevationFt: 3000 },
    ];
    expect(unitOf(await run(null, silent(914.4), { runway: { profile } }))).toBe('m');
  });

  test('is tested against an earlier DEM where it misses the runway', async () => {
    expect(unitOf(await run(3000, [stated(3000, 'ft'), silent(914.4, [1000, 200, 3000, 2200], 30)]), 1)).toBe(
      'm',
    );
  });

  test('is tested against a later one, as a survey of the site laid over a county', async () => {
    expect(
      unitOf(await run(3000, [silent(3000, [200, -600, 1200, -100], 5), silent(914.4, RUNWAY, 30)])),
    ).toBe('ft');
  });

  test('is tested against a small DEM that it surrounds', async () => {
    const county = silent(914.4, [-30_000, -8000, 9000, 40_000], 300);
    expect(unitOf(await run(null, [stated(3000, 'ft'), county]), 1)).toBe('m');
  });
});

describe('a constant offset', () => {
  test('is warned of, and no clearance passes over it', async () => {
    const result = await run(3000, silent((3000 - 55) * 0.3048), {
      analyses: ['obstructions'],
      runway: { approachLightsFt: 0 },
    });
    expect(unitOf(result)).toBe('m');
    expect(result.warnings.at(-1)).toMatch(/55(\.0)? ft below .* ellipsoid heights/);
    expect(finding(result, 'terrain.ofz').status).toBe('inconclusive');
  });

  test('is refused where the other unit would remove it', async () => {
    await expect(run(3000, stated(914.4, 'ft'))).rejects.toThrow(
      /dem-0.tif: .* 2,086 ft .* "verticalUnit" to "m"/,
    );
  });

  test('shows against another DEM, where it misses the runway', async () => {
    const result = await run(3000, [
      { ...stated(2945, 'ft', [200, -600, 1200, -100]), cellFt: 5 },
      stated(3000, 'ft'),
    ]);
    expect(result.warnings).toEqual([
      expect.stringMatching(/^dem-0.tif: It stands 55(\.0)? ft below dem-1.tif/),
    ]);
  });

  test('is not made of one odd end', async () => {
    const dem = { ...stated(0, 'ft'), groundFt: (along) => (along > 3900 ? 2980 : 3000) };
    expect((await run(3000, dem)).warnings).toEqual([]);
  });
});

test('a runway with no elevations takes them from the DEM', async () => {
  const { study } = await run(null, stated(914.4, 'm'));
  expect([study.runway.threshold.elevationFt, study.runway.stopEnd.elevationFt]).toEqual([3000, 3000]);
});

test('a DEM of somewhere else is not used', async () => {
  const result = await run(3000, stated(3000, 'ft', [200_000, 0, 200_500, 500]));
  expect(result.dems).toEqual([]);
  expect(result.warnings).toEqual([expect.stringContaining('does not come within')]);
});
