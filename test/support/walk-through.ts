import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');

/** Runs the guide's commands on Fable Field, as they are printed, in this folder. */
export function followWalkThrough(folder: string): void {
  const [guide] = readFileSync(join(ROOT, 'docs/guides/walk-through.md'), 'utf8').split(
    '## Your own airport',
  );
  const commands = [...guide!.matchAll(/```sh\n(.*?)```/gs)].map(([, block]) => block).join('');
  mkdirSync(folder, { recursive: true });
  for (const name of ['examples', 'data']) symlinkSync(join(ROOT, name), join(folder, name));
  execFileSync('bash', ['-ec', `ils-siting() { "$NODE" "$MAIN" "$@"; }\n${commands}`], {
    cwd: folder,
    env: { ...process.env, NODE: process.execPath, MAIN: join(ROOT, 'dist/cli/main.js') },
    stdio: 'pipe',
  });
}
