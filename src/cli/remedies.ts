import { join, resolve } from 'node:path';
import { findingsOf } from '../assess/assess.js';
import { list } from '../base/format.js';
import { VERSION } from '../base/version.js';
import { GRADED_DEM } from '../grading/design.js';
import type { LoadedAirport } from '../load/load-airport.js';
import { onThisMachine } from '../node/machine.js';
import { writeFolder } from '../node/output-folder.js';
import { findRemedies } from '../remedies/index.js';
import type { Outcome } from '../remedies/option.js';
import { conclusionOf } from '../results/conclusion.js';
import { withFileNames } from '../results/file-names.js';
import { notesOf } from '../run/conclude.js';
import { namingStudyFileInErrors } from '../run/run-study.js';
import { pathsOf } from '../study/repath.js';
import { readableJson } from '../write/geojson.js';
import type { OutputFile } from '../write/output-file.js';
import { ENDS_NOTHING, endsNothing, OUTCOME_NAMES, remediesBody, standing } from '../write/report/options.js';
import { shortReportPage } from '../write/report/page.js';
import { inputPaths, jobOf, studyFor, type SourceOptions } from './study-source.js';
import { paint, print, printable, printJson, warn, withProgress, wrap } from './terminal.js';

export async function remedies(
  studyFile: string | undefined,
  options: SourceOptions & { out: string; json?: boolean },
): Promise<void> {
  const job = await jobOf(studyFile, options);
  const { today, remedies: found } = await withProgress((report) =>
    onThisMachine(job, report, (host) => namingStudyFileInErrors(host, () => findRemedies(job.study, host))),
  );
  const { site } = today.measured.lead;
  const airport = today.measured.airport as LoadedAirport;
  const notes = notesOf(airport, airport.layers, site);
  const files: OutputFile[] = [];
  const listed = found.map(({ study, surface, assessment, ...remedy }, i) => {
    const name = `remedy-${i + 1}`;
    const moved = studyFor(options.out, job, study);
    if (surface) {
      moved.dem = [{ ...surface.entry, path: `${name}.tif` }, ...moved.dem!];
      for (const [file, bytes] of Object.entries(surface.files))
        files.push({ name: file.replace(GRADED_DEM.replace('.tif', ''), name), content: () => bytes });
    }
    files.push({ name: `${name}.json`, content: () => readableJson(moved) });
    return { ...remedy, study: `${name}.json`, findings: findingsOf(assessment) };
  });
  const summary = {
    version: 1,
    remedies: listed.map(({ findings, ...remedy }) => ({ ...remedy, conclusion: conclusionOf(findings) })),
    warnings: notes.warnings,
  };
  const inputs = inputPaths(job, notes.files);
  const { before, after, warnings } = withFileNames(
    { before: findingsOf(today.assessment), after: listed, warnings: notes.warnings },
    [...inputs, ...pathsOf(job.study)],
  );
  const page = {
    name: site.name,
    kind: 'Remedies',
    authority: 'FAA Order 6750.16E, paragraph 3-10',
    generator: `ils-siting ${VERSION}`,
    dems: notes.dems,
    warnings,
  };
  files.push(
    { name: 'report.html', content: () => shortReportPage({ ...page, body: remediesBody(before, after) }) },
    { name: 'remedies.json', content: () => readableJson(summary) },
  );
  const written = await writeFolder(options.out, files, {
    command: 'remedies',
    inputs: inputs.map((path) => resolve(job.folder, path)),
  });

  warn([...notes.warnings, ...written.warnings]);
  if (options.json) return printJson(summary);
  print(wrap(`This is the site as it stands. ${standing(before)}`, 0));
  for (const [i, remedy] of listed.entries()) {
    print(`\n${i + 1}. ${paint('bold', wrap(remedy.title, 3))}`);
    if (endsNothing(remedy)) print(`   ${ENDS_NOTHING}`);
    for (const [key, name] of Object.entries(OUTCOME_NAMES) as [keyof Outcome, string][])
      if (remedy[key].length > 0) print(`   ${wrap(`${name}: ${list(remedy[key])}`, 5)}`);
  }
  const at = (name: string): string => printable(join(options.out, name));
  print(
    `\nOpen ${at('report.html')}. ${listed[0] ? `To take the first, run ${at(listed[0].study)}.` : 'No remedy was found.'}`,
  );
}
