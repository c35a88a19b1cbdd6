import { expect, test } from 'vitest';
import { geoTiffOf } from '../../src/write/exports/tiff.js';
import { RUNWAY, workspace } from './command.js';

test('the best site is written as a study that runs from its own folder and fails no MUST', () => {
  const here = workspace({
    'site/s.json': { runway: RUNWAY, dem: [{ path: 'level.tif', verticalUnit: 'ft' }] },
    'site/level.tif': geoTiffOf({
      width: 300,
      height: 60,
      values: new Float32Array(18_000).fill(1000),
      epsg: 4326,
      isGeographic: true,
      corner: [-99.52, 38.006],
      cell: [2e-4, 2e-4],
    }),
  });
  const found = here.json('search site/s.json --best 2 --out found');
  expect(found).toEqual(JSON.parse(here.read('found/search.json')));
  expect(found.glideSlope.best).toHaveLength(2);
  const { studyFile, conclusion } = found.design;
  const best = here.json(`run found/${studyFile} --out best`);
  expect(best.conclusion).toEqual(conclusion);
  expect([best.study.glideSlope.alongFt, best.study.localizer.alongFt]).toEqual(
    [found.glideSlope, found.localizer].map((facility) => facility.best[0].alongFt),
  );
  // On level ground, the next array loses by standing farther out.
  expect(found.localizer.best[1].lostOn.map(({ topic }) => topic)).toContain('its distance from the runway');
  expect(here.read('found/report.html')).toMatch(
    /Why this design.*It loses on .*its distance from the runway/s,
  );
  const { changeProposals, inputs } = here.json(`run found/${found.glideSlope.best[0].studyFile} --out out`);
  expect(changeProposals).toEqual([]);
  expect(inputs.map(({ path }) => path)).toContain('../site/level.tif');
});
