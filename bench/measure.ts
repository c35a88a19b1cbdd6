import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { median } from '../src/base/collections.js';

export const COMMAND = join(import.meta.dirname, '../dist/cli/main.js');
export const RUNS = Number(process.env.BENCH_RUNS ?? 5);

export interface Measure {
  seconds: number;
  /** Peak resident memory; NaN for a peer. */
  megabytes: number;
}

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("maxRSS",process.resourceUsage().maxRSS))';

export const ours = (...args: string[]): string[] => [
  process.execPath,
  '--import',
  REPORT_MEMORY,
  COMMAND,
  ...args,
];

export function runOnce([program, ...args]: readonly string[]): Measure & { stdout: string } {
  const start = performance.now();
  // Without this GDAL would save the range beside the file, and skip the work next time.
  const { status, stdout, stderr, error } = spawnSync(program!, args, {
    encoding: 'utf8',
    env: { ...process.env, GDAL_PAM_ENABLED: 'NO' },
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? stderr}`);
  return { seconds, megabytes: Number(/maxRSS (\d+)/.exec(stderr)?.[1]) / 1024, stdout };
}

/** Medians of whole processes, taken in turn so that a slow minute falls on all alike. The first round only warms the disk cache. */
export function compare<const Commands extends readonly string[][]>(
  commands: Commands,
  runs = RUNS,
): { [K in keyof Commands]: Measure } {
  const rounds = Array.from({ length: runs + 1 }, () => commands.map(runOnce)).slice(1);
  const medians = commands.map((_, i) => ({
    seconds: median(rounds.map((round) => round[i]!.seconds)),
    megabytes: Math.max(...rounds.map((round) => round[i]!.megabytes)),
  }));
  return medians as { [K in keyof Commands]: Measure };
}
