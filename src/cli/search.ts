import { join, resolve } from 'node:path';
import { count, number } from '../base/format.js';
import { onThisMachine } from '../node/machine.js';
import { writeFolder } from '../node/output-folder.js';
import { namingStudyFileInErrors, openStudy } from '../run/run-study.js';
import { searchSites, type FacilitySearch } from '../search/index.js';
import { geoJsonOf, readableJson } from '../write/geojson.js';
import type { OutputFile } from '../write/output-file.js';
import { qmlFile } from '../write/qgis/index.js';
import { describeSite } from '../write/verdict.js';
import { inputPaths, jobOf, studyFor, type SourceOptions } from './study-source.js';
import { paint, print, printJson, warn, withProgress, wrap } from './terminal.js';

export async function search(
  studyFile: string | undefined,
  options: SourceOptions & { out: string; best: number; json?: boolean },
): Promise<void> {
  const job = await jobOf(studyFile, options);
  const { site, found } = await withProgress((report) =>
    onThisMachine(job, report, (host) =>
      namingStudyFileInErrors(host, async () => {
        const { measured, notes } = await openStudy(job.study, host);
        return {
          site: { ...notes, lengthFt: measured.lead.site.runway.lengthFt },
          found: await searchSites(measured, {
            best: options.best,
            onProgress: (fraction) => report({ stage: 'Trying sites', fraction }),
          }),
        };
      }),
    ),
  );

  const files: OutputFile[] = [];
  const listed = (name: string, facility: FacilitySearch): object => ({
    ...facility,
    best: facility.best.map(({ study, ...ranked }) => {
      const studyName = `${name}-${ranked.rank}.json`;
      files.push({ name: studyName, content: () => readableJson(studyFor(options.out, job, study)) });
      return { ...ranked, studyFile: studyName };
    }),
  });
  const warnings = [...site.warnings, ...found.warnings];
  const summary = {
    version: 1,
    glideSlope: found.glideSlope && listed('glide-slope', found.glideSlope),
    localizer: listed('localizer', found.localizer),
    warnings,
  };
  files.push(
    { name: 'suitability.geojson', content: () => geoJsonOf('suitability', found.suitability) },
    qmlFile('suitability'),
    { name: 'search.json', content: () => readableJson(summary) },
  );
  const inputs = inputPaths(job, site.files).map((path) => resolve(job.folder, path));
  const written = await writeFolder(options.out, files, { command: 'search', inputs });

  warn([...warnings, ...written.warnings]);
  if (options.json) return printJson(summary);
  if (found.glideSlope) printBest('Glide slope', found.glideSlope, site.lengthFt);
  printBest('Localizer', found.localizer, site.lengthFt);
  const first = files.find(({ name }) => name.endsWith('-1.json'));
  const hint =
    first &&
    ` and a study for each site. Check one in full:\n  ils-siting run ${join(options.out, first.name)} --out results`;
  print(`Wrote suitability.geojson, search.json${hint ?? ', and no study: no site is left.'}`);
}

function printBest(name: string, { tried, rejected, best }: FacilitySearch, runwayLengthFt: number): void {
  print(
    `${paint('bold', name)}: ${count(tried, 'candidate')}, ${number(rejected.reduce((sum, each) => sum + each.count, 0))} dropped. Lower scores are better.`,
  );
  for (const site of best)
    print(
      `  ${site.rank}. ${describeSite(site, runwayLengthFt)} (score ${site.score})\n     ${paint('dim', wrap(site.reasons.join(' '), 5))}`,
    );
  if (best.length === 0)
    for (const { reason, count: dropped } of rejected) print(`  ${dropped}: ${wrap(reason, 5)}`);
  print('');
}
