import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { writeFolder } from '../../src/node/output-folder.js';
import { ROOT, workspace } from '../cli/command.js';

/** Writes a folder twice. The second time, the process signals itself while its last file is being made. */
function interrupted(signal: string, before = '') {
  const here = workspace();
  const script = `
    import { writeFolder } from '${pathToFileURL(join(ROOT, 'src/node/output-folder.ts'))}';
    const write = (text, last) => writeFolder(process.argv[1], [
      { name: 'a.txt', content: () => text },
      { name: 'b.txt', content: () => (last(), text) },
    ], { command: 'run' });
    await write('old', () => {});
    ${before}
    await write('new', () => process.kill(process.pid, '${signal}'));`;
  const args = ['--import', 'tsx', '--input-type=module', '--eval', script, here.path('out')];
  const { status, signal: endedBy } = spawnSync(process.execPath, args, { cwd: ROOT });
  expect(readdirSync(here.path('out')).sort()).toEqual(['.ils-siting-run.json', 'a.txt', 'b.txt']);
  return { status, endedBy, text: here.read('out/a.txt') };
}

const onPosix = test.skipIf(process.platform === 'win32');

onPosix.each(['SIGINT', 'SIGTERM'])('%s leaves the earlier output and no staging folder', (signal) => {
  expect(interrupted(signal)).toEqual({ status: null, endedBy: signal, text: 'old' });
});

onPosix('a program that listens for the signal decides for itself', () => {
  expect(interrupted('SIGINT', "process.once('SIGINT', () => {});")).toMatchObject({
    status: 0,
    text: 'new',
  });
  expect(interrupted('SIGINT', "process.on('SIGINT', () => process.exit(7));")).toMatchObject({
    status: 7,
    text: 'old',
  });
});

// The swap has six moves: two old files and their list go, and a list and two new files come.
onPosix.each([1, 2, 3, 4, 5, 6])(
  'a kill before move %i leaves no mixture, and the next run cleans up',
  async (move) => {
    const here = workspace();
    const write = (text) =>
      writeFolder(
        here.path('out'),
        ['a', 'last'].map((name) => ({ name, content: () => text })),
        { command: 'run' },
      );
    await write('old');
    here.write('out/a', 'own');
    const script = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    import { writeFolder } from '${pathToFileURL(join(ROOT, 'src/node/output-folder.ts'))}';
    const { renameSync } = fs;
    let moves = 0;
    fs.renameSync = (...paths) => (++moves === ${move} ? process.kill(process.pid, 'SIGKILL') : renameSync(...paths));
    syncBuiltinESMExports();
    await writeFolder(process.argv[1], ['a', 'last'].map((name) => ({ name, content: () => 'new' })), { command: 'run' });`;
    const args = ['--import', 'tsx', '--input-type=module', '--eval', script, here.path('out')];
    expect(spawnSync(process.execPath, args, { cwd: ROOT }).signal).toBe('SIGKILL');
    expect(readdirSync(here.path('out')).includes('last')).toBe(move === 1);

    await write('next');
    expect(readdirSync(here.path('out')).sort()).toEqual(['.ils-siting-run.json', 'a', 'a.kept-1', 'last']);
    expect([here.read('out/a'), here.read('out/a.kept-1')]).toEqual(['next', 'own']);
  },
);
