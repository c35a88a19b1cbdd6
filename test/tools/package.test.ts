// Installs the package into an empty project, as a user would. This needs the npm registry, or its cache.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT, study } from '../cli/command.js';
import { testBundlesAndExamples } from './packed-examples.js';

const scratch = mkdtempSync(join(tmpdir(), 'ils-package-'));
const copy = join(scratch, 'source');
const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
/** The paths of other releases of Node, as .ci/run gives them. */
const OTHER_NODES = process.env.ILS_SITING_NODES?.split(delimiter) ?? [];
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** Compiles only if the types are real: were they `any`, each expected error would be missing. */
const PROGRAM = `
import { criticalAreas, earthwork, fresnelZones, gradingZones, roughness, type Dem, ilsSite, InputError, obstaclePenetrations, runStudy as runAnywhere, type Result, type Study } from 'ils-siting';
import { area } from '@turf/area';
import { featureCollection, lineString, point } from '@turf/helpers';
import { intersect } from '@turf/intersect';
import { runStudy, writeResult } from 'ils-siting/node';
import { createLayer, createLayerGroup } from 'ils-siting/ol';

const study: Study = ${JSON.stringify(study())};
const result: Result = await runStudy(study);
await writeResult(result, 'from-library', { formats: ['gpkg', 'kmz'] });
const layerCount: number = createLayerGroup(await runAnywhere(study)).getLayersArray().length;
// @ts-expect-error
const refusal: unknown = await runStudy({ ...study, category: 'IV' }).catch((error) => error);
// @ts-expect-error
result.layers.nonsense;
// @ts-expect-error
createLayerGroup(result).nonsense;

const site = ilsSite({ runway: { threshold: [-99.5, 38.6], stopEnd: point([-99.47563, 38.602]) } });
const areas = criticalAreas(site);
const overlap = intersect(featureCollection(areas.features));
ilsSite({ runway: lineString([[-99.5, 38.6], [-99.47563, 38.602]]) });
async function onGround(dem: Dem) {
  const [patch] = (await roughness(site, dem)).features;
  const deviationFt: number = patch.properties.deviationFt;
  const kind: 'high' | 'low' = patch.properties.kind;
  intersect(featureCollection([patch, fresnelZones(site).features[0]]));
  intersect(featureCollection([patch, areas.features[0]]));
  intersect(featureCollection([(await earthwork(site, dem)).features[0], patch]));
  // @ts-expect-error
  gradingZones(site, dem);
}
const squareMeters: number = area(areas);
createLayer(areas);
const towers = featureCollection([point([-99.51, 38.6], { top_ft: 2400 })]);
await runAnywhere({ ...site.study, features: [{ data: towers, role: 'obstacle' }] });
for (const { geometry, properties } of (await obstaclePenetrations(site, towers)).features) {
  const [lon]: number[] = geometry.coordinates;
  const aboveFt: number | null = properties.penetrationFt;
  // @ts-expect-error
  const label: string | null = properties.penetrationFt;
  // @ts-expect-error
  properties.lengthFt;
  // @ts-expect-error
  properties.kind === 'localizer';
}
console.log(JSON.stringify([result.runway.id, layerCount > 0, refusal instanceof InputError]));
`;

// Packing builds, which would pull dist/ from under the other tests, so both ways start from a copy.
beforeAll(() => {
  const paths = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const path of paths.filter((each) => each && existsSync(join(ROOT, each))))
    cpSync(join(ROOT, path), join(copy, path));
  run(copy, 'git', 'init');
  run(copy, 'git', 'add', '.');
  run(copy, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Copy');
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const SOURCES = {
  'a tarball': () => {
    run(copy, 'npm', 'ci', '--prefer-offline', '--ignore-scripts', '--no-audit');
    return join(copy, run(copy, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
  },
  'a git URL': () => `git+${pathToFileURL(copy)}`,
};

test('a global install from git runs, with the packages that it needs', { timeout: 600_000 }, () => {
  const prefix = join(scratch, 'global');
  run(
    scratch,
    'npm',
    'install',
    '--global',
    '--prefix',
    prefix,
    '--prefer-offline',
    '--no-audit',
    SOURCES['a git URL'](),
  );
  const example = join(ROOT, 'examples/fable-field/study.json');
  run(prefix, join(prefix, 'bin/ils-siting'), 'run', example, '--out', 'out', '--format', 'gpkg');
  expect(existsSync(join(prefix, 'out/study.gpkg'))).toBe(true);
  expect(existsSync(join(prefix, 'lib/node_modules/ils-siting/node_modules/vitest'))).toBe(false);
});

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const project = join(scratch, `from ${source}`);
  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
    run(
      project,
      'npm',
      'install',
      '--prefer-offline',
      '--no-audit',
      SOURCES[source](),
      ...['ol', '@turf/area', '@turf/helpers', '@turf/intersect'].map(
        (name) => `${name}@${devDependencies[name]}`,
      ),
    );
  });

  test('the command runs a study with every export, a batch, and the workbench', () => {
    const command = (line) => run(project, join(project, 'node_modules/.bin/ils-siting'), ...line.split(' '));
    command('init');
    command('run study.json --out out --format dxf,kmz,gpkg,geotiff --crs EPSG:3419');
    command('view --static out/workbench.html');
    const names = [
      'map.html',
      'study.dxf',
      'study.kmz',
      'study.gpkg',
      'allowed-elevation.tif',
      'workbench.html',
    ];
    expect(names.filter((name) => !existsSync(join(project, 'out', name)))).toEqual([]);
    expect(command('batch study.json --out batch')).toContain('1 of 1 site ran');
  });

  // A second start is what would load any compiled code that another release had kept.
  test.for(OTHER_NODES)('the command gives the same results under %s', (node) => {
    const main = join(project, 'node_modules/ils-siting/dist/cli/main.js');
    const example = join(ROOT, 'examples/fable-field/study.json');
    const statuses = (program) =>
      JSON.parse(run(project, program, main, 'run', example, '--out', 'other', '--json')).findings.map(
        ({ id, status }) => `${id} ${status}`,
      );
    expect(run(project, node, main, '--version')).toMatch(/^\d+\.\d+\.\d+/);
    expect(statuses(node)).toEqual(statuses(process.execPath));
  });

  test('a program that imports all three entry points compiles strictly, and runs', () => {
    writeFileSync(join(project, 'program.ts'), PROGRAM);
    const options = '--strict --module nodenext --target es2022 program.ts'.split(' ');
    const tsc = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), options, { cwd: project, encoding: 'utf8' });
    expect(tsc).toMatchObject({ stdout: '', status: 0 });
    expect(JSON.parse(run(project, process.execPath, 'program.js'))).toEqual(['09', true, true]);
    expect(existsSync(join(project, 'from-library/study.gpkg'))).toBe(true);
  });

  if (source === 'a tarball') testBundlesAndExamples(project);
});
