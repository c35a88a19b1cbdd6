// Builds dist/: the library, the command, the browser pages, the study schema and the QGIS plugin.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type BuildResult } from 'esbuild';
import * as z from 'zod/mini';
import { airportFileSchema } from '../src/study/airport-file.js';
import { studySchema } from '../src/study/schema.js';
import { buildCommand } from './build-command.js';
import { buildLibrary } from './build-library.js';
import { buildQgisPlugin } from './build-qgis.js';
import { BROWSER_SQLITE, LAZ_PERF, WITHOUT_GEOTIFF_CODECS } from './build-trims.js';
import { licencesOf } from './licences.js';

const bundled: string[] = [];

async function bundle(options: BuildOptions): Promise<BuildResult> {
  const result = await build({
    bundle: true,
    target: 'es2022',
    metafile: true,
    legalComments: 'none',
    logLevel: 'warning',
    plugins: [WITHOUT_GEOTIFF_CODECS],
    ...options,
  });
  bundled.push(...Object.keys(result.metafile!.inputs));
  return result;
}

/** A script as text that can stand inside an HTML page. */
async function pageScript(entry: string, define: Record<string, string> = {}): Promise<string> {
  const { outputFiles } = await bundle({
    entryPoints: [entry],
    format: 'iife',
    minify: true,
    write: false,
    loader: { '.css': 'text' },
    define,
  });
  return outputFiles![0]!.text.replaceAll('<!--', '\\x3c!--');
}

for (const name of readdirSync('.').includes('dist') ? readdirSync('dist') : [])
  if (name !== 'types') rmSync(`dist/${name}`, { recursive: true });

await Promise.all([buildLibrary(bundle), bundle(BROWSER_SQLITE), bundle(LAZ_PERF), buildCommand(bundle)]);

const [mapScript, workerScript] = await Promise.all([
  pageScript('src/viewer/map-page.tsx'),
  pageScript('src/viewer/workbench/worker.ts'),
]);
const workbenchScript = await pageScript('src/viewer/workbench/main.tsx', {
  WORKER_SCRIPT: JSON.stringify(workerScript),
  MAP_SCRIPT: JSON.stringify(mapScript),
});
mkdirSync('dist/viewer');
writeFileSync('dist/viewer/map.js', mapScript);
writeFileSync(
  'dist/viewer/index.html',
  readFileSync('src/viewer/workbench/index.html', 'utf8').replace(
    '<script></script>',
    () => `<script>${workbenchScript}</script>`,
  ),
);
writeFileSync('dist/study.schema.json', `${JSON.stringify(z.toJSONSchema(studySchema), null, 2)}\n`);
writeFileSync('dist/airport.schema.json', `${JSON.stringify(z.toJSONSchema(airportFileSchema), null, 2)}\n`);
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(bundled));
buildQgisPlugin();
