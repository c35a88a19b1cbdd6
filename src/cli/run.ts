import { join } from 'node:path';
import { count, list } from '../base/format.js';
import { runJob, writeResult } from '../node/run.js';
import type { Result } from '../results/result.js';
import type { Format } from '../write/exports/formats.js';
import { facilityLines, verdictOf, withStatus } from '../write/verdict.js';
import { EXIT_RULE_FAILED, failsOn, type FailOn } from './exit.js';
import { jobOf, type SourceOptions } from './study-source.js';
import { paint, print, printable, printJson, printRows, warn, withProgress, wrap } from './terminal.js';

export interface RunCommandOptions extends SourceOptions {
  out: string;
  format?: Format[];
  crs?: string;
  failOn?: FailOn;
  json?: boolean;
}

export async function run(studyFile: string | undefined, options: RunCommandOptions): Promise<void> {
  // A slip here should not cost a whole run.
  if (options.format?.includes('dxf'))
    await (await import('../write/exports/dxf/projection.js')).drawingCrs(options.crs);
  else if (options.crs) warn(['--crs was not used: it is only for --format dxf.']);
  const result = await withProgress(async (report) => {
    const done = await runJob(await jobOf(studyFile, options), report);
    report({ stage: 'Writing files' });
    await writeResult(done, options.out, { formats: options.format, crs: options.crs });
    return done;
  });
  warn(result.warnings);
  const { layers, ...results } = result;
  if (options.json) printJson(results);
  else printSummary(result, options.out);
  if (
    failsOn(
      options.failOn,
      withStatus(result.findings, 'fail').map(({ level }) => level),
    )
  )
    process.exitCode = EXIT_RULE_FAILED;
}

function printSummary(result: Result, folder: string): void {
  const { name, category, findings, defaults } = result;
  const { status, headline, counts } = verdictOf(findings);
  print(paint('bold', printable(`${name}, Category ${category}`)));
  printRows(facilityLines(result), '  ');
  print(
    `\n${paint('bold', paint(status === 'fail' ? 'red' : status === 'pass' ? 'green' : 'yellow', headline))} ${counts}.`,
  );
  for (const { level, id, paragraph, message } of withStatus(findings, 'fail')) {
    // The report has the remedies and the caveats.
    const opening = message
      .split(/(?<=\.) (?=[A-Z])/)
      .slice(0, 2)
      .join(' ');
    print(
      `  ${paint(level === 'must' ? 'red' : 'yellow', level.toUpperCase().padEnd(7))}${id} ${paint('dim', `(${paragraph})`)}\n         ${wrap(opening, 9)}`,
    );
  }
  const open = withStatus(findings, 'inconclusive').map(({ id }) => id);
  if (open.length > 0) print(`\nInconclusive: ${wrap(`${list(open, 8)}.`, 14)}`);
  print(
    `\n${count(defaults.length, 'default was', 'defaults were')} used. Open ${printable(join(folder, 'report.html'))} or ${printable(join(folder, 'map.html'))}.`,
  );
}
