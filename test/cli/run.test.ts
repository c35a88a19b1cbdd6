import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LAYER_NAMES } from '../../layers/index.js';
import { VERSION } from '../../src/base/version.js';
import { EXAMPLE_DATA, NASR, ROOT, RUNWAY, study, workspace } from './command.js';

const obstacles = (top) => `id,lat,lon,top\nCrane,38.015,-99.49,${top}\n`;
const FEATURES = [{ path: 'cranes.csv', role: 'obstacle', unit: 'ft' }];

test("the version is the package's", () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(VERSION).toBe(version);
  expect(workspace().succeed('--version').stdout).toBe(`${version}\n`);
});

test('the example writes every file, with results on stdout, warnings on stderr and the same bytes twice', () => {
  const here = workspace();
  const example = ['run', join(ROOT, 'examples/fable-field/study.json'), '--out'];
  const { stdout, stderr } = here.succeed([...example, 'a']);
  expect(stdout).toMatch(/^Fable Field 08[^]*MUST +obstructions\.terps[^]*report\.html/);
  expect(stdout).not.toContain('Warning');
  expect(stdout).not.toContain('\x1b');
  expect(stderr).toMatch(/^Warning: .*obstacles\.shp.*no top/m);
  expect(Object.keys(here.snapshot('a'))).toEqual(
    expect.arrayContaining([
      'results.json',
      'report.html',
      'map.html',
      'project.qgs',
      ...LAYER_NAMES.map((name) => `${name}.geojson`),
    ]),
  );
  expect(here.json([...example, 'deeper/b'])).toEqual(JSON.parse(here.read('a/results.json')));
  expect(here.snapshot('deeper/b')).toEqual(here.snapshot('a'));
});

test('--fail-on exits 3 at its level or a stricter one, and the files are still written', () => {
  const here = workspace({
    // Through Part 77's horizontal surface, which is a SHOULD.
    'cranes.csv': obstacles(1200),
    'should.json': study({ analyses: ['obstructions'], features: FEATURES }),
    // An array inside the runway safety area breaks a MUST.
    'must.json': study({ localizer: { alongFt: 7300, rightFt: 0 } }),
    'none.json': study(),
  });
  const status = (name, level) => here.run(`run ${name}.json --out ${name} --fail-on ${level}`).status;
  expect([status('should', 'must'), status('should', 'should')]).toEqual([0, 3]);
  expect([status('must', 'must'), status('none', 'should')]).toEqual([3, 0]);
  expect(JSON.parse(here.read('must/results.json')).changeProposals).not.toEqual([]);
});

describe('bad input exits 2 and names the file, the field and the cause', () => {
  const cutTiff = readFileSync(join(EXAMPLE_DATA, 'airfield-3m.tif')).subarray(0, 3000);
  test.each([
    ['{\n"runway": {]', /s\.json: line 2/],
    [study({ localiser: {} }), /s\.json: .*localiser.*localizer/],
    [study({ runway: { ...RUNWAY, widthFt: -5 } }), /s\.json: runway\.widthFt: /],
    [study({ dem: [{ path: 'absent.tif' }] }), /absent\.tif: no such file/],
    [study({ dem: [{ path: 'cut.tif' }] }), /cut\.tif: .*(cut|corrupt|damaged)/],
  ])('study %#', (content, message) => {
    const here = workspace({ 's.json': content, 'cut.tif': cutTiff });
    expect(here.refuse('run s.json --out out')).toMatch(message);
    expect(existsSync(here.path('out'))).toBe(false);
  });

  test.each([
    ['', /Usage/],
    ['rnu s.json', /Did you mean run/],
    ['run s.json', /--out/],
    ['run --out out', /a study file, or --nasr/],
    ['run absent.json --out out', /absent\.json: no such file/],
    ['run s.json --out s.json', /s\.json: .*not a folder/],
    ['run s.json --out out --format dwg', /dxf, kmz, gpkg, geotiff/],
    ['run absent.json --out out --format dxf --crs EPSG:4326', /--crs: EPSG:4326 is in degrees/],
    ['run --nasr nasr --airport ABC --runway 9 --out out', /18.*36|36.*18/],
  ])('ils-siting %s', (line, message) => {
    expect(workspace({ 's.json': study(), ...NASR }).refuse(line)).toMatch(message);
  });
});

test('a failed run leaves earlier output whole, and a good one leaves foreign files alone', () => {
  const here = workspace({ 's.json': study(), 'out/notes.txt': 'mine' });
  here.succeed('run s.json --out out --format gpkg');
  const before = here.snapshot('out');
  here.write('s.json', study({ name: 'Changed' }));
  expect(here.refuse('run s.json --out out --format dxf --crs EPSG:3857')).toMatch(/not for this airport/);
  expect(here.snapshot('out')).toEqual(before);

  here.succeed('run s.json --out out');
  expect(here.read('out/notes.txt')).toBe('mine');
  expect([before['study.gpkg'], here.snapshot('out')['study.gpkg']]).toEqual([expect.any(String), undefined]);
});

test('an input is never replaced, even one that an earlier run wrote', () => {
  const here = workspace({ 's.json': study(), 'cranes.csv': obstacles(1100) });
  here.succeed('run s.json --out out');
  here.write('out/obstacles.csv', obstacles(1100));
  here.write('s.json', study({ features: [{ ...FEATURES[0], path: 'out\\obstacles.csv' }] }));
  expect(here.refuse('run s.json --out out')).toMatch(/would replace obstacles\.csv/);
  expect(here.read('out/obstacles.csv')).toBe(obstacles(1100));
});

test('an export that cannot be made is explained on stderr, in results.json and in the report', () => {
  const here = workspace({ 's.json': study() });
  const { stderr } = here.succeed('run s.json --out out --format geotiff --crs EPSG:3420');
  for (const text of [stderr, here.read('out/results.json'), here.read('out/report.html')])
    expect(text).toContain('ground-departure.tif was not written');
});

test('files on the command line start from the working folder, not the study', () => {
  const here = workspace({ 'site/s.json': study(), 'o.csv': 'id,lat,lon,top_ft\nCrane,38.015,-99.49,1200' });
  here.succeed('run site/s.json --obstacles o.csv --analyses obstructions --out out');
  expect(JSON.parse(here.read('out/obstacles.geojson')).features[0].properties.penetrationFt).toBe(
    1200 - 1150,
  );
});

test('a NASR runway runs by its ICAO code', () => {
  const { runway, inputs } = workspace(NASR).json(
    'run --nasr nasr --airport kabc --runway 36 --analyses localizer --out out',
  );
  expect(runway).toMatchObject({ id: '36', lat: 40, lon: -100, bearingDeg: 0 });
  expect(inputs.map(({ path }) => path)).toContain('nasr/ILS_BASE.csv');
});

test('a name cannot drive the terminal', () => {
  const { stdout } = workspace({ 's.json': study({ name: 'Red\x1b[31m' }) }).succeed('run s.json --out out');
  expect(stdout).toContain('Red\ufffd[31m');
});

test('a closed pipe is no fault, and does not hide a failed rule', async () => {
  const here = workspace({ 's.json': study({ localizer: { alongFt: 7300, rightFt: 0 } }) });
  const child = here.start('run s.json --out out --json --fail-on must');
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([3, null]);
});
