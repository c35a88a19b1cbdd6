import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Distributions install QGIS's bindings for the system's Python, which may not be the first on the path. */
const PYTHON = process.env.QGIS_PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');

/** Runs a script in this folder, with `scratch` as QGIS's profile, and gives the answer that it leaves there. */
export function askQgis<T>(script: string, scratch: string, ...args: string[]): T {
  execFileSync(PYTHON, [join(import.meta.dirname, script), scratch, ...args], {
    stdio: 'pipe',
    env: {
      ...process.env,
      QT_QPA_PLATFORM: 'offscreen',
      QGIS_CUSTOM_CONFIG_PATH: scratch,
      XDG_CONFIG_HOME: scratch,
      XDG_RUNTIME_DIR: scratch,
    },
  });
  return JSON.parse(readFileSync(join(scratch, 'answer.json'), 'utf8')) as T;
}
