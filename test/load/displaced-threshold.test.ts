// Part 77 starts from the pavement's physical end. The threshold is at 1,000 ft, 1,000 ft in from that end.
import { describe, expect, it } from 'vitest';
import { memoryFiles } from '../../src/index.js';

import { openStudy } from '../../src/run/run-study.js';
import { parseStudy } from '../../src/study/parse-study.js';
import { madeSite, type MadeStudy } from '../support/made-site.js';

const site = madeSite({ stopEndElevationFt: 1008 });

async function surfaceFt({ study, files }, alongFt: number) {
  const parsed = parseStudy(study);
  const { surfaces } = (await openStudy(parsed, { files: memoryFiles(files) })).measured.lead;
  return surfaces.limitAt([alongFt, 0], ['part77'])!.elevationFt;
}
/** The approach surface rises 20 ft in the 1,000 ft past the primary surface. */
const physicalEndFt = async (made) => (await surfaceFt(made, -2200)) - 20;
const displaced = (runway: object, more: MadeStudy = {}) =>
  site.make({ runway: { displacedFt: 1000, ...runway }, ...more });

describe('the physical end of a displaced runway', () => {
  const dem = {
    extent: [-1100, -60, 8100, 60],
    groundFt: (alongFt) => 1000 + alongFt / (alongFt < 0 ? 200 : 1000),
  };
  const profile = [{ alongFt: 2000, elevationFt: 1010 }];
  it.each([
    { from: 'the study', made: displaced({ physicalEndElevationFt: 1006 }), wantedFt: 1006 },
    { from: "the runway's grade", made: displaced({}), wantedFt: 999 },
    { from: 'a fine DEM', made: displaced({}, { dem }), wantedFt: 995 },
    {
      from: 'the study, over a DEM',
      made: displaced({ physicalEndElevationFt: 996 }, { dem }),
      wantedFt: 996,
    },
    { from: "a profile's first grade", made: displaced({ profile }), wantedFt: 995 },
    {
      from: 'the study, with a profile',
      made: displaced({ profile, physicalEndElevationFt: 1003 }),
      wantedFt: 1003,
    },
    {
      from: 'a profile that reaches it',
      made: displaced({ profile: [{ alongFt: -1000, elevationFt: 992 }] }),
      wantedFt: 992,
    },
  ])('takes its elevation from $from', async ({ made, wantedFt }) => {
    expect(await physicalEndFt(made)).toBeCloseTo(wantedFt, 1);
    expect(await surfaceFt(made, 0)).toBeCloseTo(1000, 1);
  });

  it('lists a carried grade among the defaults', async () => {
    const { defaults } = await site.run({ runway: { displacedFt: 1000 }, analyses: ['markers'] });
    expect(defaults).toContainEqual(
      expect.objectContaining({ key: 'runway.physicalEndElevationFt', value: 999 }),
    );
  });

  const drawn = (ends: object) => {
    const coordinates = [
      [-1000, 1006],
      [0, 1000],
      [8000, 1008],
    ].map(([alongFt, zFt]) => [...site.lonLat(alongFt, 0), zFt * 0.3048]);
    return {
      study: { runway: { id: '09', path: 'runway.geojson', displacedFt: 1000, ...ends } },
      files: {
        'runway.geojson': JSON.stringify({
          type: 'Feature',
          properties: {},
          geometry: { type: 'LineString', coordinates },
        }),
      },
    };
  };
  it("takes it and the threshold's from a layer's Z", async () => {
    expect(await physicalEndFt(drawn({}))).toBeCloseTo(1006, 1);
    expect(await surfaceFt(drawn({}), 0)).toBeCloseTo(1000, 1);
  });
  it("leaves out a Z that the study's elevations contradict", async () => {
    const ends = { threshold: { elevationFt: 900 }, stopEnd: { elevationFt: 900 } };
    expect(await physicalEndFt(drawn(ends))).toBeCloseTo(900, 1);
  });
});

it('starts the approach surface of an unpaved runway at its end', async () => {
  expect(await surfaceFt(site.make({ runway: { paved: false } }), -1000)).toBeCloseTo(1020, 1);
  expect(await surfaceFt(site.make(), -1000)).toBeCloseTo(1016, 1);
});
