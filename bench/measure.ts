import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { median } from '../src/base/collections.js';

export const COMMAND = join(import.meta.dirname, '../dist/cli/main.js');
export const RUNS = Number(process.env.BENCH_RUNS ?? 5);

const { values, positionals } = parseArgs({
  options: { against: { type: 'string' } },
  allowPositionals: true,
});
/** The cases named on the command line. */
export const CHOSEN = positionals;
/** The command of another built checkout, which runs in turn with ours. npm tells us where the user typed the path. */
export const OTHER_COMMAND =
  values.against && resolve(process.env.INIT_CWD ?? '.', values.against, 'dist/cli/main.js');
if (OTHER_COMMAND && !existsSync(OTHER_COMMAND))
  throw new Error(`There is no ${OTHER_COMMAND}. Run "npm ci" in that checkout, which builds it.`);

export interface Measure {
  seconds: number;
  /** Of all threads, which a busy machine disturbs less than it does `seconds`. NaN for a peer. */
  cpuSeconds: number;
  /** Peak resident memory; NaN for a peer. */
  megabytes: number;
  /** The same work by the other checkout. */
  other?: Measure;
}

const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>{const u=process.resourceUsage();console.error("usage",u.maxRSS,u.userCPUTime+u.systemCPUTime)})';

export const ours = (...args: string[]): string[] => [
  process.execPath,
  '--import',
  REPORT_USAGE,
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
  const [, kilobytes, cpuMicroseconds] = /usage (\d+) (\d+)/.exec(stderr) ?? [];
  return { seconds, cpuSeconds: Number(cpuMicroseconds) / 1e6, megabytes: Number(kilobytes) / 1024, stdout };
}

/** Medians of whole processes, taken in turn so that a slow minute falls on all alike. The first round only warms the disk cache. */
export function compare<const Commands extends readonly string[][]>(
  commands: Commands,
): { [K in keyof Commands]: Measure } {
  const rounds = Array.from({ length: RUNS + 1 }, () => commands.map(runBoth)).slice(1);
  const medians = commands.map((_, i) => summarize(rounds.map((round) => round[i]!)));
  return medians as { [K in keyof Commands]: Measure };
}

/** An earlier release lacks some commands. */
const otherHelp = OTHER_COMMAND ? runOnce([process.execPath, OTHER_COMMAND, '--help']).stdout : '';

/** Ours runs second, so that the output left behind is ours. */
function runBoth(command: readonly string[]): Measure {
  const name = command[command.indexOf(COMMAND) + 1];
  if (!command.includes(COMMAND) || !otherHelp.includes(`\n  ${name} `)) return runOnce(command);
  const other = runOnce(command.map((word) => (word === COMMAND ? OTHER_COMMAND! : word)));
  return { ...runOnce(command), other };
}

function summarize(runs: Measure[]): Measure {
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    cpuSeconds: median(runs.map(({ cpuSeconds }) => cpuSeconds)),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
    other: runs[0]!.other && summarize(runs.map(({ other }) => other!)),
  };
}
