// The core, bundled for a browser as a user would bundle it: with no flags, aliases or externals.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runStudy, writeResult } from '../../dist/node.js';
import { ROOT } from '../cli/command.js';
import { launchChromium } from '../support/browser.js';
import { madeSite } from '../support/made-site.js';

const project = mkdtempSync(join(tmpdir(), 'ils-bundle-'));
const PAGE = '<script type="module" src="./main.js"></script>';
const PROGRAM = `
import { memoryFiles, runStudy } from 'ils-siting';
globalThis.run = async (study, names) => {
  const contents = {};
  for (const name of names) contents[name] = await (await fetch('/data/' + name)).blob();
  const { findings } = await runStudy(study, { files: memoryFiles(contents) });
  return findings.map(({ id, status }) => id + ': ' + status);
};`;

/** Each gives the folder that holds its index.html. */
const BUNDLERS = {
  async esbuild() {
    const outdir = join(project, 'esbuild');
    const { warnings } = await esbuild({ entryPoints: [join(project, 'main.js')], bundle: true, outdir });
    expect(warnings).toEqual([]);
    writeFileSync(join(outdir, 'index.html'), PAGE);
    return outdir;
  },
  async vite() {
    await vite({ root: project, configFile: false, logLevel: 'error' });
    return join(project, 'dist');
  },
};

// Beside the example airport, whose shapefile it borrows.
const site = madeSite({ lat: 38.6, lon: -99.5 });
const made = site.make({ dem: {}, features: [{ role: 'obstacle', point: [-900, 0], topFt: 1100 }] });
const bare = site.make().study;
// A GeoTIFF, a LAZ file, a GeoPackage and a shapefile: the readers whose libraries know of Node.
const study = {
  ...made.study,
  lidar: [{ path: 'one-tree.laz' }],
  features: [
    ...made.study.features,
    { path: 'study.gpkg', layer: 'runway', role: 'apron' },
    { path: 'taxiways.shp', role: 'taxiway' },
  ],
};
const data = join(project, 'data');
const SHAPEFILE = ['shp', 'shx', 'dbf', 'prj'].map((extension) => `taxiways.${extension}`);
let browser, expected;

beforeAll(async () => {
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(ROOT, join(project, 'node_modules/ils-siting'));
  writeFileSync(join(project, 'main.js'), PROGRAM);
  writeFileSync(join(project, 'index.html'), PAGE);
  await writeResult(await runStudy(bare), data, { formats: ['gpkg'] });
  for (const [name, content] of Object.entries(made.files)) writeFileSync(join(data, name), content);
  for (const name of SHAPEFILE) symlinkSync(join(ROOT, 'data/fable-field', name), join(data, name));
  symlinkSync(join(ROOT, 'test/support/one-tree.laz'), join(data, 'one-tree.laz'));
  expected = (await runStudy(study, { folder: data })).findings.map(({ id, status }) => `${id}: ${status}`);
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  rmSync(project, { recursive: true });
});

test.each(Object.keys(BUNDLERS))(
  'bundled by %s, it finds in a browser what it finds in Node',
  async (name) => {
    const folder = await BUNDLERS[name]();
    const page = await browser.newPage();
    // The page is served from the folder, with no network. It must be on localhost to have a secure context.
    await page.route('**/*', (route) => {
      const { pathname } = new URL(route.request().url());
      return route.fulfill({ path: join(pathname.startsWith('/data/') ? project : folder, pathname) });
    });
    await page.goto('http://localhost/index.html');
    const names = [...Object.keys(made.files), 'study.gpkg', 'one-tree.laz', ...SHAPEFILE];
    expect(await page.evaluate((given) => globalThis.run(...given), [study, names])).toEqual(expected);
  },
);

test('readers and projections are not loaded with the core', async () => {
  const { metafile } = await esbuild({
    entryPoints: [join(ROOT, 'src/index.ts')],
    bundle: true,
    packages: 'external',
    metafile: true,
    write: false,
    absWorkingDir: ROOT,
  });
  const loaded = new Set(['src/index.ts']);
  for (const path of loaded) {
    for (const each of metafile.inputs[path]?.imports ?? [])
      if (each.kind !== 'dynamic-import') loaded.add(each.path);
  }
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const late = ['geotiff', 'proj4', 'geotiff-geokeys-to-proj4', 'papaparse', 'saxes', 'lerc', 'zstddec'];
  expect(Object.keys(dependencies)).toEqual(expect.arrayContaining(late));
  expect([...loaded]).toContain('zod/mini');
  expect(
    [...late, '#sqlite', '#laz-perf', 'src/load/lidar/load-lidar.ts'].filter((name) => loaded.has(name)),
  ).toEqual([]);
});
