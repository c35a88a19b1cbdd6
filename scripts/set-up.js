// Installs and builds, each only if it is needed, so that `npm start` and `npm test` work in a fresh clone.
// It is plain JavaScript, since nothing may be installed yet.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

// Each of these is written last, so work that was interrupted is done again.
const INSTALLED = 'node_modules/.package-lock.json';
const BUILT = 'dist/ils-siting-qgis.zip';
const SOURCE_FOLDERS = ['src', 'layers', 'qgis', 'scripts'];

/** @type {(path: string) => Record<string, { version?: string, optional?: boolean }>} */
const packagesOf = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});

/** @type {(path: string) => number} */
const changedMs = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const installed = packagesOf(INSTALLED);
// An optional package, such as a binary for another system, need not be there.
const isInstalled = Object.entries(packagesOf('package-lock.json')).every(
  ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
);
if (!isInstalled)
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });

const sources = SOURCE_FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
);
const builtMs = changedMs(BUILT);
if ([INSTALLED, 'package.json', ...sources].some((path) => changedMs(path) > builtMs))
  execSync('npm run build:js', { stdio: 'inherit' });
