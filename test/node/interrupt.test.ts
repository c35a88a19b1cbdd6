import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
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
