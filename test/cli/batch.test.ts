import { once } from 'node:events';
import { existsSync, readdirSync, rmSync, utimesSync } from 'node:fs';
import { createServer } from 'node:http';
import Papa from 'papaparse';
import { expect, onTestFinished, test, vi } from 'vitest';
import { NASR, study, workspace } from './command.js';

const JOURNAL = 'out/.ils-siting-journal.jsonl';
const summary = (here, folder = 'out') =>
  Papa.parse(here.read(`${folder}/summary.csv`).slice(1), { header: true, skipEmptyLines: true }).data;
const cranes = (top) => `id,lat,lon,top_ft\nCrane,38.015,-99.49,${top}`;

test('a bad site does not stop the rest, and the summary is safe to open', () => {
  const here = workspace({
    'sites/a.json': study({ name: '=SUM(1,2)' }),
    'sites/b.json': '{',
    'sites/c/study.json': study({ localizer: { alongFt: 7300, rightFt: 0 } }),
    'sites/d.json': study({ dem: [{ path: 'absent.tif' }] }),
  });
  const { stdout, stderr } = here.succeed('batch sites --out out');
  expect(stdout).toContain('2 of 4 sites ran; 1 fails a MUST.');
  expect(stderr).toMatch(/b did not run: .*b\.json[^]*d did not run: absent\.tif/);
  expect(summary(here)).toMatchObject([
    { site: 'a', name: "'=SUM(1,2)", status: 'ran', mustFailed: '0' },
    { site: 'b', status: 'error' },
    { site: 'c', status: 'ran' },
    { site: 'd', status: 'error' },
  ]);
  const { features } = JSON.parse(here.read('out/summary.geojson'));
  expect(features.map(({ geometry }) => geometry?.coordinates)).toEqual([
    [-99.5, 38],
    undefined,
    [-99.5, 38],
    undefined,
  ]);

  expect(here.run('batch sites --out out --fail-on must').status).toBe(3);
  // A site that did not run has not passed.
  expect(here.run('batch sites/a.json sites/b.json --out out --fail-on must').status).toBe(2);
  expect(here.run('batch sites/b.json --out out').status).toBe(2);
});

test('an interrupted batch resumes, and ends as one on other threads does', async () => {
  const here = workspace(
    Object.fromEntries(
      Array.from({ length: 12 }, (_, i) => [`sites/${i}.json`, study({ name: `Site ${i}` })]),
    ),
  );
  const child = here.start('batch sites --out out --threads 1');
  const exited = once(child, 'exit');
  await vi.waitUntil(() => existsSync(here.path(JOURNAL)) && here.read(JOURNAL).includes('}\n'), {
    timeout: 50_000,
    interval: 2,
  });
  child.kill('SIGKILL');
  await exited;
  const done = here.read(JOURNAL).split('}\n').length - 1;
  here.write(JOURNAL, `${here.read(JOURNAL)}{"row":{"site":"cut sh`);

  expect(here.succeed('batch sites --out out --threads 1').stdout).toContain(
    `12 of 12 sites ran (${done} already done)`,
  );
  here.succeed('batch sites --out fresh --threads 3');
  expect(here.read('out/summary.csv')).toBe(here.read('fresh/summary.csv'));
});

test('a site is run again when its study or its data changes, or on --restart', () => {
  const here = workspace({
    'sites/a.json': study(),
    'sites/b.json': study({
      analyses: ['obstructions'],
      features: [{ path: 'data\\o.csv', role: 'obstacle' }],
    }),
    'sites/c.json': study(),
    'sites/data/o.csv': cranes(1100),
  });
  here.succeed('batch sites --out out');
  expect(summary(here)[1].failedShoulds).toBe('');
  here.write('sites/a.json', study({ name: 'Renamed' }));
  here.write('sites/data/o.csv', cranes(1200.5));
  expect(here.succeed('batch sites --out out').stdout).toContain('(1 already done)');
  expect(summary(here)).toMatchObject([{ name: 'Renamed' }, { failedShoulds: 'obstructions.part77' }, {}]);
  expect(here.succeed('batch sites --out out --restart').stdout).not.toContain('already');
});

test('--full writes what run does, remakes a deleted folder, and never replaces an input', () => {
  const here = workspace({ 'a.json': study(), 'other/A.json': study() });
  here.succeed('batch a.json other/A.json --out out --full');
  here.succeed('batch a.json other/A.json --out brief');
  expect(here.read('out/summary.csv')).toBe(here.read('brief/summary.csv'));
  here.succeed('run a.json --out single');
  expect(here.snapshot('out/a')).toEqual(here.snapshot('single'));

  rmSync(here.path('out/A-2'), { recursive: true });
  here.write('out/a/obstacles.csv', cranes(1100));
  here.write('a.json', study({ features: [{ path: 'out/a/obstacles.csv', role: 'obstacle' }] }));
  expect(here.succeed('batch a.json other/A.json --out out --full').stderr).toMatch(
    /would replace obstacles\.csv/,
  );
  expect(here.read('out/a/obstacles.csv')).toBe(cranes(1100));
  expect(existsSync(here.path('out/A-2/results.json'))).toBe(true);
});

test('every ILS in NASR runs, and an airport that has none is named', () => {
  const here = workspace(NASR);
  const rows = here.json('batch --nasr nasr --analyses localizer --out out');
  expect(rows.map(({ site, status }) => `${site} ${status}`).sort()).toEqual(['ABC-18 ran', 'ABC-36 ran']);
  expect(here.refuse('batch --nasr nasr --airport KABC --airport XYZ --out out')).toMatch(/no ILS at XYZ/);
});

const withLayer = (path) => study({ analyses: ['obstructions'], features: [{ path, role: 'obstacle' }] });

test('a site with a layer at a URL is run again', async () => {
  let table = cranes(1100);
  const server = createServer(({ url }, response) =>
    response.writeHead(url === '/o.csv' ? 200 : 404).end(table),
  ).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const here = workspace({ 'a.json': withLayer(`http://127.0.0.1:${server.address().port}/o.csv`) });
  const exitCode = async () => (await once(here.start('batch a.json --out out --fail-on should'), 'exit'))[0];
  expect(await exitCode()).toBe(0);
  table = cranes(1200);
  expect(await exitCode()).toBe(3);
});

test('a site is run again when a file changes but keeps its size and date, or gains a file beside it', () => {
  const here = workspace({ 'a.json': withLayer('o.csv') });
  const runWith = (top) => {
    here.write('o.csv', cranes(top));
    utimesSync(here.path('o.csv'), 1e9, 1e9);
    return here.run('batch a.json --out out --fail-on should').status;
  };
  expect([runWith(1100), runWith(1200)]).toEqual([0, 3]);
  expect(here.succeed('batch a.json --out out').stdout).toContain('already done');
  here.write('o.cpg', 'UTF-8');
  expect(here.succeed('batch a.json --out out').stdout).not.toContain('already done');
});

test("no site's folder contradicts the summary", () => {
  const here = workspace({
    'sites/changed.json': withLayer('o.csv'),
    'sites/o.csv': cranes(1100),
    'sites/broken.json': study(),
    'sites/dropped.json': study(),
    'sites/same.json': study(),
  });
  here.succeed('batch sites --out out --full');
  const same = here.snapshot('out/same');
  here.write('out/changed/findings.csv', 'my notes');
  here.write('sites/o.csv', cranes(1200));
  here.write('sites/broken.json', '{');
  rmSync(here.path('sites/dropped.json'));
  const { stderr } = here.succeed('batch sites --out out');
  expect(readdirSync(here.path('out/changed'))).toEqual(['findings.kept-1.csv']);
  expect(existsSync(here.path('out/broken'))).toBe(false);
  expect(here.snapshot('out/same')).toEqual(same);
  expect(stderr).toMatch(/kept as findings\.kept-1\.csv[^]*does not speak for the results in out.dropped,/);
});
