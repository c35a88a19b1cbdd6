import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { BuildOptions, BuildResult } from 'esbuild';
import { TRIMMED_CLIPPER, WITHOUT_KEY_MEANINGS } from './build-trims.js';

const PUBLIC_ENTRIES = { index: 'src/index.ts', node: 'src/node/index.ts', ol: 'src/ol/index.ts' };

/**
 * A user's bundler drops whole files more surely than parts of one, and esbuild gives a chunk to each set of modules
 * that the same entry points need. So these are built as entry points too, though only their chunks are kept.
 */
const PARTS = [
  'functions/site',
  'functions/shapes',
  'functions/surfaces',
  'functions/grading-zones',
  'functions/read-dem',
  'functions/read-features',
  'functions/parse-study',
  'functions/terrain',
  'functions/objects',
  'functions/lidar',
  'functions/run-study',
  'review/review-airport',
];

/** esbuild imports a chunk for its side effects alone, in case it has any. None has. */
const BARE_CHUNK_IMPORT = /^import "\.\/(chunks\/)?chunk-\w+\.js";\n/gm;

/** The library leaves its dependencies to the user's bundler, but for Clipper. */
export async function buildLibrary(bundle: (options: BuildOptions) => Promise<BuildResult>): Promise<void> {
  const parts = PARTS.map((part, i) => [`part-${i}`, `src/${part}.ts`] as const);
  const { outputFiles } = await bundle({
    entryPoints: { ...PUBLIC_ENTRIES, ...Object.fromEntries(parts) },
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    chunkNames: 'chunks/[name]-[hash]',
    packages: 'external',
    external: ['#sqlite', '#laz-perf'],
    platform: 'neutral',
    plugins: [TRIMMED_CLIPPER, WITHOUT_KEY_MEANINGS],
    write: false,
  });
  // A part that is also imported lazily is loaded through its entry point.
  const isImported = (name: string): boolean => outputFiles!.some(({ text }) => text.includes(`/${name}"`));
  for (const { path, text } of outputFiles!) {
    const [part] = /part-\d+\.js$/.exec(path) ?? [];
    if (part && !isImported(part)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text.replace(BARE_CHUNK_IMPORT, ''));
  }
}
