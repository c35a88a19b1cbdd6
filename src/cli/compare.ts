import { basename, join, resolve } from 'node:path';
import { findingsOf, type Assessment } from '../assess/assess.js';
import { unique } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { count, list } from '../base/format.js';
import { reading } from '../base/unread.js';
import { VERSION } from '../base/version.js';
import { airportKeyOf, type LoadedAirport } from '../load/load-airport.js';
import { diskFiles } from '../node/disk-files.js';
import { onThisMachine } from '../node/machine.js';
import { writeFolder } from '../node/output-folder.js';
import { reviewJobFromFile } from '../node/review.js';
import { conclusionOf } from '../results/conclusion.js';
import { withFileNames } from '../results/file-names.js';
import type { Results } from '../results/result.js';
import { notesOf, resultsOf } from '../run/conclude.js';
import { differencesAmong, judgeOption, unlikeFailuresAmong } from '../run/options.js';
import { namingStudyFileInErrors, openAirport, type Host } from '../run/run-study.js';
import { pathsOf } from '../study/repath.js';
import { readableJson } from '../write/geojson.js';
import { comparisonBody, standing, type ShownOption } from '../write/report/options.js';
import { shortReportPage } from '../write/report/page.js';
import { facilityLines, worksOf, worksText } from '../write/verdict.js';
import { inputPaths } from './study-source.js';
import { paint, print, printable, printJson, printRows, warn, withProgress, wrap } from './terminal.js';

interface Compared extends Pick<Results, 'dems' | 'warnings'> {
  name: string;
  judgments: Assessment;
  design: ShownOption['design'];
  inputs: string[];
}

/** With every proposal built. Options that read the same files for the same runways share one airport. */
async function judged(path: string, airports: Map<string, LoadedAirport>, machine: Host): Promise<Compared> {
  const job = await reviewJobFromFile(path);
  const { file, folder, isAirport } = job;
  const key = `${folder} ${airportKeyOf(file)}`;
  const host = { ...machine, files: diskFiles(folder), studyFile: path };
  return namingStudyFileInErrors(host, async () => {
    const airport = airports.get(key) ?? (await openAirport(file, host));
    airports.set(key, airport);
    const { placed, assessment } = await judgeOption(airport, file, isAirport);
    const notes = placed.systems.map(({ site }) => notesOf(airport, airport.layers, site));
    const design = await reading(() =>
      placed.systems.flatMap((system, i) =>
        facilityLines(resultsOf(system, [], notes[i]!, { isBrief: true })),
      ),
    );
    const works = unique(placed.systems.flatMap(({ site }) => worksOf(site.study)));
    if (works.length > 0) design.push(['Work', worksText(works)]);
    const inputs = inputPaths(
      job,
      notes.flatMap(({ files }) => files),
    );
    const shown = withFileNames(
      {
        judgments: assessment.map((each) => ({ ...each, blame: [] })),
        warnings: unique(notes.flatMap(({ warnings }) => warnings)),
      },
      [...inputs, ...pathsOf(file)],
    );
    return {
      ...shown,
      design,
      name: file.name?.trim() ?? '',
      dems: airport.dems,
      inputs: inputs.map((each) => resolve(folder, each)),
    };
  });
}

export async function compare(paths: string[], options: { out: string; json?: boolean }): Promise<void> {
  if (paths.length < 2) throw new InputError('give two or more studies or airport files to compare.');
  const all: Compared[] = [];
  const airports = new Map<string, LoadedAirport>();
  await withProgress((report) =>
    onThisMachine({ folder: '.' }, report, async (machine) => {
      for (const path of paths) all.push(await judged(path, airports, machine));
    }),
  );
  // An option that extends another inherits its name.
  const isOwn = (names: string[], i: number): boolean =>
    names[i] !== '' && names.indexOf(names[i]!) === names.lastIndexOf(names[i]!);
  const [given, stems] = [
    all.map(({ name }) => name),
    paths.map((path) => basename(path).replace(/\.[^.]*$/, '')),
  ];
  const named = all.map(({ judgments, design }, i) => ({
    design,
    name: isOwn(given, i) ? given[i]! : isOwn(stems, i) ? stems[i]! : `Option ${i + 1}`,
    findings: findingsOf(judgments),
  }));
  const assessments = all.map(({ judgments }) => judgments);
  const [differences, shared] = [differencesAmong(assessments), unlikeFailuresAmong(assessments)];
  const warnings = unique(all.flatMap((each) => each.warnings));
  const summary = {
    version: 1,
    options: named.map(({ name, findings }) => ({ name, conclusion: conclusionOf(findings) })),
    differences: differences.map(({ findings, ...rest }) => ({
      ...rest,
      statuses: findings.map((each) => each?.status ?? null),
    })),
    warnings,
  };
  const page = {
    name: count(all.length, 'option'),
    kind: 'Comparison',
    authority: 'FAA Order 6750.16E',
    generator: `ils-siting ${VERSION}`,
    dems: all.flatMap(({ dems }) => dems),
    warnings,
  };
  const files = [
    {
      name: 'report.html',
      content: () => shortReportPage({ ...page, body: comparisonBody(named, differences, shared) }),
    },
    { name: 'compare.json', content: () => readableJson(summary) },
  ];
  const written = await writeFolder(options.out, files, {
    command: 'compare',
    inputs: all.flatMap(({ inputs }) => inputs),
  });

  warn([...warnings, ...written.warnings]);
  if (options.json) return printJson(summary);
  for (const { name, findings } of named)
    print(`${paint('bold', printable(name))}\n  ${wrap(standing(findings), 2)}`);
  print(`\n${count(differences.length, 'finding differs', 'findings differ')} in status.`);
  printRows(
    summary.differences.map(({ system, finding, statuses }) => [
      `${system} ${finding}`,
      statuses.map((each) => each ?? 'not studied').join(', '),
    ]),
    '  ',
  );
  if (shared.length > 0)
    print(
      wrap(
        `These fail in each option, but not alike: ${list(shared.map(({ system, finding }) => `${system} ${finding}`))}.`,
        0,
      ),
    );
  print(`Open ${printable(join(options.out, 'report.html'))}.`);
}
