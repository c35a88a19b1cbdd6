import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';

const ROOT = join(import.meta.dirname, '../..');

/**
 * Follows a guide's code blocks in this folder, as they are printed. A block of JSON is added to the file that
 * `init` last wrote. With `until`, it stops at that heading.
 */
export function followGuide(name: string, folder: string, until?: string): void {
  const page = readFileSync(join(ROOT, `docs/guides/${name}.md`), 'utf8');
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules/ils-siting'));
  for (const each of ['examples', 'data']) symlinkSync(join(ROOT, each), join(folder, each));
  const env = { ...process.env, NODE: process.execPath, MAIN: join(ROOT, 'dist/cli/main.js') };
  const run = (program: string, ...args: string[]): unknown =>
    execFileSync(program, args, { cwd: folder, env, stdio: 'pipe' });

  let study = '';
  for (const [, language, code = ''] of (until ? page.split(until)[0]! : page).matchAll(
    /```(\w+)\n(.*?)```/gs,
  )) {
    study = / init (\S+)/.exec(code)?.[1] ?? study;
    if (language === 'sh') run('bash', '-ec', `ils-siting() { "$NODE" "$MAIN" "$@"; }\n${code}`);
    else if (language === 'js') run(process.execPath, '--input-type=module', '--eval', code);
    else {
      const path = join(folder, study);
      writeFileSync(
        path,
        JSON.stringify({ ...parse(readFileSync(path, 'utf8')), ...JSON.parse(`{${code}}`) }),
      );
    }
  }
}
