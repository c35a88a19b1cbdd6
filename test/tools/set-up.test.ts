// The set-up of `npm start` and `npm test`, in a folder where npm is a script that only notes its calls.
import { execFileSync } from 'node:child_process';
import { chmodSync, utimesSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, workspace } from '../cli/command.js';

const lock = (version: string, more = {}) => ({ packages: { 'node_modules/a': { version }, ...more } });

it('installs and builds only what is missing or out of date', () => {
  const { path, read, write } = workspace({
    'bin/npm': '#!/bin/sh\necho "$1" >> calls',
    'package.json': {},
    'package-lock.json': lock('2', { '': {}, 'node_modules/for-mac': { version: '1', optional: true } }),
    ...Object.fromEntries(['src/deep', 'layers', 'qgis', 'scripts'].map((name) => [`${name}/a.ts`, ''])),
  });
  chmodSync(path('bin/npm'), 0o755);
  const calls = () => {
    write('calls', '');
    execFileSync(process.execPath, [join(ROOT, 'scripts/set-up.js')], {
      cwd: path('.'),
      env: { PATH: path('bin') + delimiter + process.env.PATH },
    });
    return read('calls').match(/\w+/g) ?? [];
  };
  expect(calls()).toEqual(['ci', 'run']);

  write('node_modules/.package-lock.json', lock('1'));
  expect(calls()).toEqual(['ci', 'run']);

  write('node_modules/.package-lock.json', lock('2'));
  write('dist/ils-siting-qgis.zip', '');
  expect(calls()).toEqual([]);

  const later = new Date(Date.now() + 60_000);
  utimesSync(path('src/deep/a.ts'), later, later);
  expect(calls()).toEqual(['run']);
});
