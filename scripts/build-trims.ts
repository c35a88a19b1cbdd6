// The parts of libraries that our bundles leave out.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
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

/** Only the WebAssembly of laz-perf, as text, so that a bundle or a worker has no second file to find. */
export const LAZ_PERF: BuildOptions = {
  stdin: { contents: "module.exports = require('laz-perf/lib/laz-perf.wasm');", resolveDir: '.' },
  outfile: 'dist/laz-perf.cjs',
  format: 'cjs',
  loader: { '.wasm': 'base64' },
};

/** The sentences in the schema are for study.schema.json, which is made from the source. No program reads them. */
export const WITHOUT_KEY_MEANINGS: Plugin = {
  name: 'without-key-meanings',
  setup(build) {
    build.onLoad({ filter: /src[\\/]study[\\/]schema\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/(?<=[(,]\s*)(['"])(?:(?!\1).)+\.\1(?=\s*[,)])/g, "''"),
      loader: 'ts',
    }));
  },
};

/**
 * Clipper keeps its functions in one namespace, so no bundler can drop its triangulation, Minkowski sums or
 * rectangle clipping, which are a third of it. This makes them plain exports, and takes in those that we use.
 */
export const TRIMMED_CLIPPER: Plugin = {
  name: 'trimmed-clipper',
  setup(build) {
    const index = fileURLToPath(import.meta.resolve('clipper2-ts'));
    const folder = dirname(index);
    build.onResolve({ filter: /^clipper2-ts$|^\.\/[A-Z]\w+\.js$/ }, ({ path, resolveDir }) => {
      if (path === 'clipper2-ts') return { path: index, sideEffects: false };
      return resolveDir === folder ? { path: join(folder, path), sideEffects: false } : undefined;
    });
    // Its helpers are in namespaces too, which a bundler can drop once they are marked as having no side effects.
    build.onLoad({ filter: /clipper2-ts[\\/]dist[\\/]Core\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        .replace(
          /^export var (\w+Utils);\r?\n([^]*?)^\}\)\(\1 \|\|.*$/gm,
          'export var $1 = /* @__PURE__ */ $2return $1; })({});',
        )
        .replace(/= (?=Rect\w+Utils\.createInvalid\(\);)/g, '= /* @__PURE__ */ '),
    }));
    build.onLoad({ filter: /clipper2-ts[\\/]dist[\\/](index|Clipper)\.js$/ }, ({ path }) => ({
      contents:
        path === index
          ? ['Core', 'Engine', 'Offset', 'Clipper'].map((name) => `export * from './${name}.js';`).join('\n')
          : readFileSync(path, 'utf8')
              .replace(/^(export var Clipper;|\(function \(Clipper\) \{|\}\)\(Clipper \|\|.*)$/gm, '')
              .replace(/^ {4}Clipper\.(\w+) = (\w+);$/gm, 'export { $2 as $1 };'),
    }));
  },
};
