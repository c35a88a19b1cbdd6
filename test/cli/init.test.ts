import { expect, test } from 'vitest';
import { NASR, workspace } from './command.js';

test('the starter runs as it stands, and is not replaced unasked', () => {
  const here = workspace();
  expect(here.succeed('init').stdout).toContain('ils-siting run study.json');
  const starter = here.read('study.json');
  expect(here.json('run study.json --out out')).toMatchObject({
    name: 'My runway',
    changeProposals: [],
    warnings: [],
  });

  here.write('study.json', 'edited');
  expect(here.refuse('init')).toMatch(/study\.json: .*--force/);
  expect(here.read('study.json')).toBe('edited');
  here.succeed('init --force');
  expect(here.read('study.json')).toBe(starter);
});

test('a study from NASR gives the findings of a direct run, with paths from its own folder', () => {
  const here = workspace({ ...NASR, 'o.csv': 'id,lat,lon,top_ft\nCrane,40.01,-100.02,1300' });
  const source = '--nasr nasr --airport ABC --runway 36 --obstacles o.csv';
  expect(here.succeed(`init sites/abc.json ${source}`).stderr).toMatch(/no antenna types/);
  expect(JSON.parse(here.read('sites/abc.json'))).toMatchObject({
    localizer: { lat: 40.023, lon: -100, frequencyMhz: 109.3 },
    features: [{ path: '../o.csv' }],
  });
  expect(here.json('run sites/abc.json --out a').findings).toEqual(
    here.json(`run ${source} --out b`).findings,
  );
});

test('files without NASR are refused with the way out', () => {
  expect(workspace().refuse('init --dem dem.tif')).toMatch(/--dem.*starter/);
});

test('an airport with no runway named gives the whole airport file, which reviews as NASR does', () => {
  const here = workspace({ ...NASR, 'c.csv': 'id,lat,lon,top_ft\nCrane,40.01,-100.02,1300' });
  here.succeed('init abc.json --nasr nasr --airport ABC');
  expect(JSON.parse(here.read('abc.json')).systems.map(({ runway }) => runway.id)).toContain('36');
  const verdicts = (source) =>
    here.json(`review ${source} --proposed obstacle=c.csv --out out`).proposals.map(({ summary }) => summary);
  expect(verdicts('abc.json')).toEqual(verdicts('--nasr nasr --airport ABC'));
});
