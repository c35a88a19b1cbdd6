import { runJob, writeResult } from '../node/run.js';
import type { Format } from '../write/exports/formats.js';
import { withStatus } from '../write/verdict.js';
import { EXIT_RULE_FAILED, failsOn, type FailOn } from './exit.js';
import { jobOf, type SourceOptions } from './study-source.js';
import { printRunSummary } from './summary.js';
import { printJson, warn, withProgress } from './terminal.js';

export interface RunCommandOptions extends SourceOptions {
  out: string;
  format?: Format[];
  crs?: string;
  failOn?: FailOn;
  json?: boolean;
}

export async function run(studyFile: string | undefined, options: RunCommandOptions): Promise<void> {
  // A slip here should not cost a whole run.
  if (options.crs || options.format?.includes('dxf'))
    await (await import('../write/exports/dxf/projection.js')).drawingCrs(options.crs);
  const { result, written } = await withProgress(async (report) => {
    const done = await runJob(await jobOf(studyFile, options), report);
    report({ stage: 'Writing files' });
    return {
      result: done,
      written: await writeResult(done, options.out, { formats: options.format, crs: options.crs }),
    };
  });
  warn([...result.warnings, ...written.warnings]);
  const { layers, ...results } = result;
  if (options.json) printJson(results);
  else printRunSummary(result, options.out);
  if (
    failsOn(
      options.failOn,
      withStatus(result.findings, 'fail').map(({ level }) => level),
      result.conclusion.open.length > 0,
    )
  )
    process.exitCode = EXIT_RULE_FAILED;
}
