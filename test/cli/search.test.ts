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
  const found = here.json('search site/s.json --best 1 --out found');
  expect(found).toEqual(JSON.parse(here.read('found/search.json')));
  expect(found.glideSlope.best).toHaveLength(1);
  const { changeProposals, inputs } = here.json(`run found/${found.glideSlope.best[0].studyFile} --out out`);
  expect(changeProposals).toEqual([]);
  expect(inputs.map(({ path }) => path)).toContain('../site/level.tif');
});
