// The parts of two libraries that our bundles leave out.
import type { BuildOptions, OnResolveArgs, Plugin } from 'esbuild';

function emptyModules(name: string, filter: RegExp, isUnused: (imported: OnResolveArgs) => boolean): Plugin {
  return {
    name,
    setup(build) {
      build.onResolve({ filter }, (imported) =>
        isUnused(imported) ? { path: 'empty', namespace: name } : undefined,
      );
      build.onLoad({ filter: /^/, namespace: name }, () => ({ contents: 'export {}' }));
    },
  };
}

/** We decode blocks ourselves, and these codecs would add a sixth to the code that the command reads as it starts. */
export const WITHOUT_GEOTIFF_CODECS = emptyModules(
  'without-geotiff-codecs',
  /^\.\/(raw|lzw|jpeg|deflate|packbits|lerc|zstd|webimage)\.js$/,
  ({ resolveDir }) => /node_modules[\\/]geotiff[\\/]/.test(resolveDir),
);

/**
 * The build of sql.js that holds its WebAssembly also requires node:fs, which a bundler for browsers refuses.
 * This copy does not. The `imports` of package.json give it to everything but Node.
 */
export const BROWSER_SQLITE: BuildOptions = {
  entryPoints: { 'sqlite-browser': 'sql.js/dist/sql-wasm-inline.js' },
  outdir: 'dist',
  format: 'esm',
  minify: true,
  define: { 'globalThis.process': 'undefined' },
  plugins: [emptyModules('without-node', /^node:/, () => true)],
};
