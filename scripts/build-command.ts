import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BuildOptions } from 'esbuild';

/** The command takes its dependencies in, since loading them one by one would take a quarter of a second. */
export async function buildCommand(bundle: (options: BuildOptions) => Promise<unknown>): Promise<void> {
  const common: BuildOptions = {
    platform: 'node',
    mainFields: ['module', 'main'],
    outdir: 'dist/cli',
    minifyWhitespace: true,
    minifySyntax: true,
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
      // start.ts gives it `require` and `moduleUrl`, and no way to import.
      define: { 'import.meta.url': 'moduleUrl' },
      supported: { 'dynamic-import': false },
      external: ['#sqlite'],
      banner: { js: '"use strict";' },
    }),
    bundle({
      ...common,
      entryPoints: workers,
      format: 'esm',
      splitting: true,
      chunkNames: 'chunks/[name]-[hash]',
      external: ['#sqlite'],
      banner: { js: require },
    }),
  ]);
  chmodSync('dist/cli/main.js', 0o755);
}

/** Runs the example once, for start.ts to keep the compiled code. */
export function warmCommand(): void {
  const folder = mkdtempSync(join(tmpdir(), 'ils-siting-'));
  try {
    execFileSync(
      process.execPath,
      ['dist/cli/main.js', 'run', 'examples/fable-field/study.json', '--out', folder],
      { env: { ...process.env, ILS_SITING_KEEP_CODE: '1' }, stdio: 'pipe' },
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
