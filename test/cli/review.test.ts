import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { REVIEW_LAYER_NAMES } from '../../layers/index.js';
import { reviewAirport, writeReview } from '../../dist/node.js';
import { NASR, ROOT, workspace } from './command.js';

const EXAMPLE = join(ROOT, 'examples/fable-field/airport.json');
const cranes = (name, topFt) => `name,lat,lon,top_elev_ft\n${name},40.01,-99.99,${topFt}\n`;

it('reviews the example, and answers each hangar by name', () => {
  const { succeed, read, path } = workspace();
  const { stdout } = succeed(['review', EXAMPLE, '--out', 'out']);
  expect(stdout).toMatch(/Maintenance hangar \(building\): CONFLICT/);
  expect(stdout).toMatch(/Hangar 3 \(building\): /);
  expect(JSON.parse(read('out/review.json')).systems.map(({ system }) => system)).toEqual(['08', '26']);
  for (const name of [...REVIEW_LAYER_NAMES.map((each) => `${each}.geojson`), 'map.html', 'project.qgs'])
    expect(existsSync(path(`out/${name}`)), name).toBe(true);
});

it('reviews an airport of NASR, and fails only on what a proposal breaks', () => {
  // The horizontal surface is at 1,020 + 150 ft.
  const { run, read } = workspace({
    ...NASR,
    'low.csv': cranes('low', 1169),
    'high.csv': cranes('<b>high</b>', 1171),
  });
  const status = (file) =>
    run(`review --nasr nasr --airport KABC --proposed obstacle=${file} --fail-on should --out out`).status;
  expect([status('low.csv'), status('high.csv')]).toEqual([0, 3]);
  expect(read('out/report.html')).not.toContain('<b>high</b>');
});

it('exits with 3 under --fail-on for a proposal that is not assessed', () => {
  const { run } = workspace({ ...NASR, 'c.csv': 'id,lat,lon\nNo height,40.01,-100.02' });
  const line = 'review --nasr nasr --airport KABC --proposed obstacle=c.csv --out out --json';
  const { status, stdout } = run(`${line} --fail-on must`);
  expect(JSON.parse(stdout).proposals).toMatchObject([{ verdict: 'not-assessed' }]);
  expect([status, run(line).status]).toEqual([3, 0]);
});

it.each([
  { line: 'review --nasr nasr --out out', message: /--airport/ },
  {
    line: 'review --nasr nasr --airport ABC --proposed hangar.dxf --out out',
    message: /building=hangar\.dxf/,
  },
  {
    line: 'review --nasr nasr --airport ABC --layer taxiways=t.shp --out out',
    message: /Did you mean "taxiway"/,
  },
  { line: `run ${EXAMPLE} --out out`, message: /ils-siting review/ },
])('refuses $line', ({ line, message }) => {
  expect(workspace(NASR).refuse(line)).toMatch(message);
});

it('writes a copy of a review whole, with its exports', async () => {
  const { path } = workspace();
  await writeReview(structuredClone(await reviewAirport(EXAMPLE)), path('out'), {
    formats: ['gpkg', 'geotiff'],
  });
  for (const name of ['study.gpkg', 'height-limits.tif', 'height-limits-above-ground.tif', 'hillshade-1.png'])
    expect(existsSync(path(`out/${name}`)), name).toBe(true);
});
