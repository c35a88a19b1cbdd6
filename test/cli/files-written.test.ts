import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readFeatures, runStudy } from '../../src/node/index.js';
import { madeSite } from '../support/made-site.js';
import { NASR, ROOT, study, workspace } from './command.js';

const onPosix = test.skipIf(process.platform === 'win32');
const CRANE = 'id,lat,lon,top_ft\nCrane,38.015,-99.49,1200\nNowhere,,,1200';

onPosix.each(['init new.json', 'init old.json --force', 'view --static page.html'])(
  '%s leaves no part of a file when there is no room for it',
  (line) => {
    const here = workspace({ 'old.json': 'mine' });
    const before = here.snapshot('.');
    const args = [process.execPath, join(ROOT, 'dist/cli/main.js'), ...line.split(' ')];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', ...args], {
      cwd: here.path('.'),
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('cannot write here')]);
    expect(here.snapshot('.')).toEqual(before);
    here.succeed(line);
  },
);

onPosix('a file that is replaced keeps its permissions and its links', () => {
  const here = workspace({ 'real.json': 'mine' });
  chmodSync(here.path('real.json'), 0o600);
  symlinkSync('real.json', here.path('link.json'));
  here.succeed('init link.json --force');
  expect(here.read('real.json')).toContain('"runway"');
  expect(statSync(here.path('real.json')).mode & 0o777).toBe(0o600);
});

test.each(['run', 'review'])("%s keeps an edit, and shows no input's folder", (line) => {
  const page = 'report.html';
  const { study: made, files } = madeSite().make({ dem: { cellFt: 200 }, analyses: ['obstructions'] });
  const folder = "O'Brien & (Private)";
  const here = workspace({ [`${folder}/tiles/dem.tif`]: files['dem-0.tif'] });
  const { lat, lon } = made.runway.threshold;
  here.write(`${folder}/o.csv`, CRANE.replace('38.015,-99.49', `${lat + 0.01},${lon}`));
  here.write('site/s.json', {
    ...made,
    dem: [{ ...made.dem[0], path: here.path(`${folder}/tiles`) }],
    features: [{ path: here.path(`${folder}/o.csv`), role: 'obstacle' }],
  });
  here.write(`out/${page}`, 'mine');
  here.write(`out/.ils-siting-${line}.json`, { files: { [page]: 4 }, crc32: { [page]: 0 } });
  expect(here.succeed(`${line} site/s.json --out out`).stderr).toMatch(/has changed.*kept-1\.html/);
  expect(here.read(`out/${page}`)).toContain('o.csv');
  for (const name of readdirSync(here.path('out'))) {
    const text = here.read(`out/${name}`);
    expect(text.includes(here.path('.')), name).toBe(false);
    if (name.endsWith('.html')) expect(text.includes('(Private)'), name).toBe(false);
    if (/^(results|review)\.json/.test(name))
      expect(JSON.parse(text).inputs.map(({ path }) => path)).toContain(`../${folder}/o.csv`);
  }
});

test('NASR, and features that a program has read, have relative paths too', async () => {
  const here = workspace({ ...NASR, 'o.csv': CRANE });
  const line = ['run', '--nasr', here.path('nasr'), '--airport', 'ABC', '--runway', '36', '--out', 'out'];
  expect(here.json(line).inputs[0].path).toMatch(/^nasr\//);
  const features = [{ data: await readFeatures(here.path('o.csv')), role: 'obstacle' }];
  const { inputs } = await runStudy(study({ features }), { folder: here.path('site') });
  expect(inputs.map(({ path }) => path)).toEqual([expect.stringMatching(/^(\.\.\/)?o\.csv$/)]);
});

test("a review does not show where it looked for a runway's file", () => {
  const here = workspace();
  const { runway } = study();
  here.write('a.json', { systems: [{ runway }, { runway: { id: '18', path: here.path('private/r.shp') } }] });
  here.succeed('review a.json --out out');
  expect(here.read('out/report.html')).toContain('r.shp: no such file');
  for (const name of ['report.html', 'map.html', 'review.json'])
    expect(here.read(`out/${name}`).includes(here.path('.')), name).toBe(false);
});
