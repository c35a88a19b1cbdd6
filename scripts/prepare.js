// Readies a fresh clone for the build. It is plain JavaScript, since nothing may be installed yet.
//
// To install from git, npm runs `npm install` in a clone. With --global, it lets that inner install be global too
// (https://github.com/npm/cli/issues/8440). The clone then gets no build tools, and the installed package becomes a
// link to the clone, which is soon deleted.
import { execSync } from 'node:child_process';
import { copyFileSync, mkdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';

const { npm_config_global: isGlobal, _PACOTE_NO_PREPARE_: isClone } = process.env;

/** @type {(cwd: string, option: string) => unknown} */
const installIn = (cwd, option) =>
  execSync(`npm ci --global=false --prefix . --ignore-scripts --no-audit ${option}`, {
    cwd,
    stdio: 'inherit',
  });

if (isGlobal === 'true' && isClone) {
  const installed = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), 'ils-siting');
  unlinkSync(installed);
  mkdirSync(installed);
  installIn('.', '--include=dev');
  for (const name of ['package.json', 'package-lock.json']) copyFileSync(name, join(installed, name));
  // The inner install's --include=dev is inherited, and would stand over --omit.
  installIn(installed, '--include=prod --omit=dev');
}
