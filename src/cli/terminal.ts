// Results go to stdout; progress, warnings and errors to stderr.
import type { Progress } from '../run/run-study.js';

/** Text from users' files must not move the cursor or recolour the terminal. */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex -- these are what is being removed
  return text.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, '\ufffd');
}

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

export function paint(style: keyof typeof CODES, text: string): string {
  return process.stdout.isTTY && !process.env.NO_COLOR ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text;
}

/** Breaks text into lines that fit the terminal, with `indent` before all but the first. */
export function wrap(text: string, indent: number): string {
  const width = Math.max(40, Math.min(process.stdout.columns ?? 100, 110) - indent);
  const lines = [''];
  for (const word of printable(text).split(/\s+/)) {
    if (lines.at(-1) && lines.at(-1)!.length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] += `${lines.at(-1) ? ' ' : ''}${word}`;
  }
  return lines.join(`\n${' '.repeat(indent)}`);
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export const printJson = (value: unknown): void => print(JSON.stringify(value, null, 2));

export function printRows(rows: readonly (readonly [name: string, text: string])[], indent = ''): void {
  const width = Math.max(...rows.map(([name]) => name.length)) + 2;
  for (const [name, text] of rows)
    print(`${indent}${printable(name).padEnd(width)}${wrap(text, width + indent.length)}`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`Warning: ${printable(warning)}\n`);
}

/** Short work shows no bar. */
const QUIET_MS = 400;
const BAR_CHARACTERS = 28;

/** Runs `work` with a progress bar on a terminal, or a line now and then in a log. */
export async function withProgress<T>(
  work: (report: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  const { isTTY } = process.stderr;
  let nextMs = performance.now() + (isTTY ? QUIET_MS : 5000);
  let isShown = false;
  try {
    return await work(({ stage, fraction }) => {
      if (performance.now() < nextMs) return;
      nextMs = performance.now() + (isTTY ? 80 : 5000);
      const filled = Math.round(BAR_CHARACTERS * (fraction ?? 0));
      const bar =
        fraction === undefined
          ? '…'
          : ` ${isTTY ? `${'█'.repeat(filled)}${'░'.repeat(BAR_CHARACTERS - filled)} ` : ''}${Math.floor(100 * fraction)}%`;
      process.stderr.write(isTTY ? `\r\x1b[K${stage}${bar}` : `${stage}${bar}\n`);
      isShown = true;
    });
  } finally {
    if (isShown && isTTY) process.stderr.write('\r\x1b[K');
  }
}
