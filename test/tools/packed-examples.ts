// The examples and the bundle sizes, in a project that has installed the package.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../cli/command.js';
import { launchChromium } from '../support/browser.js';

interface Chunk {
  name: string;
  code: string;
  isEntry: boolean;
  /** The chunks that load with it. */
  imports: string[];
}

async function esbuildChunks(folder: string, splitting: boolean): Promise<Chunk[]> {
  const { metafile, outputFiles } = await esbuild({
    entryPoints: ['main.js'],
    absWorkingDir: folder,
    outdir: 'out',
    ...{ bundle: true, minify: true, format: 'esm', splitting, metafile: true, write: false },
  });
  return outputFiles.map(({ path, text }) => {
    const name = relative(folder, path).replaceAll('\\', '/');
    const imports = metafile.outputs[name].imports.filter(({ kind }) => kind === 'import-statement');
    return { name, code: text, isEntry: name === 'out/main.js', imports: imports.map((each) => each.path) };
  });
}

const BUNDLERS = {
  esbuild: (folder: string) => esbuildChunks(folder, true),
  'esbuild, in one file': (folder: string) => esbuildChunks(folder, false),
  async Vite(folder: string): Promise<Chunk[]> {
    const { output } = await vite({ root: folder, configFile: false, logLevel: 'error' });
    return output.filter(({ type }) => type === 'chunk').map((chunk) => ({ ...chunk, name: chunk.fileName }));
  },
};

function upFrontKilobytes(chunks: Chunk[]): number {
  const loaded = new Set(chunks.filter(({ isEntry }) => isEntry));
  for (const { imports } of loaded)
    for (const name of imports) loaded.add(chunks.find((each) => each.name === name)!);
  return [...loaded].reduce((sum, { code }) => sum + gzipSync(code).length, 0) / 1000;
}

const SHAPES = 'ilsSite, criticalAreas, fresnelZones, markerBoxes';

export function testBundlesAndExamples(project: string): void {
  const node = (script: string) =>
    execFileSync(process.execPath, [script], { cwd: project, encoding: 'utf8' });
  beforeAll(() => {
    for (const folder of ['examples', 'data/fable-field'])
      cpSync(join(ROOT, folder), join(project, folder), { recursive: true });
  });

  test.for([
    { names: SHAPES, bundler: 'esbuild', mostKilobytes: 100 },
    { names: SHAPES, bundler: 'esbuild, in one file', mostKilobytes: 100 },
    { names: SHAPES, bundler: 'Vite', mostKilobytes: 100 },
    { names: 'runStudy', bundler: 'esbuild', mostKilobytes: 250 },
    { names: 'runStudy', bundler: 'Vite', mostKilobytes: 250 },
  ])(
    '$names, by $bundler, load $mostKilobytes kB at most',
    async ({ names, bundler, mostKilobytes }, { annotate }) => {
      const folder = join(project, 'sizes');
      mkdirSync(folder, { recursive: true });
      writeFileSync(
        join(folder, 'main.js'),
        `import { ${names} } from 'ils-siting';\nglobalThis.used = [${names}];`,
      );
      writeFileSync(join(folder, 'index.html'), '<script type="module" src="./main.js"></script>');
      const kilobytes = upFrontKilobytes(await BUNDLERS[bundler](folder));
      await annotate(`${kilobytes.toFixed(1)} kB`);
      expect(kilobytes).toBeGreaterThan(20);
      expect(kilobytes).toBeLessThanOrEqual(mostKilobytes);
    },
  );

  test("the README's program runs, in ten lines", () => {
    const [, program] = /```js\n(.*?)\n```/s.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'))!;
    expect(program.split('\n').length).toBeLessThanOrEqual(10);
    writeFileSync(join(project, 'readme.js'), program);
    expect(node('readme.js')).toMatch(/^critical-areas [1-9].*^roughness [1-9].*^incursions [1-9]/ms);
  });

  test('the Turf script runs', () => {
    const printed = node('examples/turf.js');
    const [, wholeAcres, roughAcres] = /envelope's ([\d.]+) acres, ([\d.]+) are rough/
      .exec(printed)!
      .map(Number);
    expect(roughAcres).toBeGreaterThan(0);
    expect(roughAcres).toBeLessThan(wholeAcres);
    expect(printed).toContain('The truck is inside');
    expect(printed).toMatch(/ft above part77/);
  });

  test('the OpenLayers page measures a dropped GeoTIFF and shapefile', async () => {
    const root = join(project, 'examples/openlayers');
    await vite({ root, configFile: false, logLevel: 'error' });
    const browser = await launchChromium();
    try {
      const page = await browser.newPage({ viewport: { width: 1400, height: 800 } });
      const errors: string[] = [];
      page.on('pageerror', ({ message }) => errors.push(message));
      // The page is served from the folders, with no network.
      await page.route('**/*', (route) => {
        const { pathname } = new URL(route.request().url());
        return route.fulfill({
          path: join(pathname.startsWith('/data/') ? project : join(root, 'dist'), pathname),
        });
      });
      await page.goto('http://localhost/index.html');
      await page.getByText(/^Critical areas: [1-9]/).waitFor();
      const names = [
        'airfield-3m.tif',
        ...['shp', 'shx', 'dbf', 'prj'].map((extension) => `taxiways.${extension}`),
      ];
      await page.evaluate(async (dropped) => {
        const dataTransfer = new DataTransfer();
        for (const name of dropped)
          dataTransfer.items.add(new File([await (await fetch(`/data/fable-field/${name}`)).blob()], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer }));
      }, names);
      await page
        .locator('#problem:not(:empty), #layers li:has-text("Incursions")')
        .waitFor({ timeout: 120_000 });
      if (process.env.ILS_SITING_SCREENSHOT)
        await page.screenshot({ path: process.env.ILS_SITING_SCREENSHOT });
      expect([await page.locator('#problem').textContent(), ...errors]).toEqual(['']);
      // The example airport has a ditch, a mound and a taxiway in front of its glide slope.
      const counts = await page.locator('#layers li').allTextContents();
      expect(counts).toContainEqual(expect.stringMatching(/^Rough.*: [2-9]/));
      expect(counts).toContainEqual(expect.stringMatching(/^Incursions: [1-9]/));
    } finally {
      await browser.close();
    }
  });
}
