#!/usr/bin/env node
// Starts the command from code that V8 compiled at build time, which saves a fifth of a short run.
// Another version of Node refuses that code, and compiles the source as usual.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const url = new URL('command.js', import.meta.url);
const [filename, cacheFile] = [fileURLToPath(url), new URL('command.cache', url)];

const script = new Script(`(function (require, moduleUrl) {${readFileSync(filename, 'utf8')}\n})`, {
  filename,
  cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
});
// The build sets this, so that the cache holds every function that a run calls.
if (process.env.ILS_SITING_KEEP_CODE)
  process.on('exit', () => writeFileSync(cacheFile, script.createCachedData()));
(script.runInThisContext() as (require: NodeJS.Require, moduleUrl: string) => void)(
  createRequire(url),
  url.href,
);
