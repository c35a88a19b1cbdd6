import { chmodSync } from 'node:fs';
import type { BuildOptions } from 'esbuild';
import { WITHOUT_GEOTIFF_CODECS } from './build-trims.js';
import { TUNED_FOR_NODE } from './build-tuning.js';

/** The command takes its dependencies in, since loading them one by one would take a quarter of a second. */
export async function buildCommand(bundle: (options: BuildOptions) => Promise<unknown>): Promise<void> {
  const common: BuildOptions = {
    platform: 'node',
    mainFields: ['module', 'main'],
    outdir: 'dist/cli',
    minifyWhitespace: true,
    minifySyntax: true,
    plugins: [WITHOUT_GEOTIFF_CODECS, TUNED_FOR_NODE],
  };
  const workers = ['block', 'hash', 'batch'].map((name) => `src/node/${name}-worker.ts`);
  const require =
    "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);";
  await Promise.all([
    bundle({ ...common, entryPoints: { main: 'src/cli/start.ts' }, format: 'esm' }),
    bundle({
      ...common,
      entryPoints: { command: 'src/cli/main.ts' },
      format: 'cjs',
      outExtension: { '.js': '.cjs' },
      define: { 'import.meta.url': 'moduleUrl' },
      supported: { 'dynamic-import': false },
      external: ['#sqlite', '#laz-perf'],
      banner: { js: '"use strict";const moduleUrl=require("node:url").pathToFileURL(__filename).href;' },
    }),
    bundle({
      ...common,
      entryPoints: workers,
      format: 'esm',
      splitting: true,
      chunkNames: 'chunks/[name]-[hash]',
      external: ['#sqlite', '#laz-perf'],
      banner: { js: require },
    }),
  ]);
  chmodSync('dist/cli/main.js', 0o755);
}
