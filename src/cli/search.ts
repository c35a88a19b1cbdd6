import { join, resolve } from 'node:path';
import { count, number } from '../base/format.js';
import type { LoadedAirport } from '../load/load-airport.js';
import { onThisMachine } from '../node/machine.js';
import { writeFolder } from '../node/output-folder.js';
import { namingStudyFileInErrors, openStudy, runOnHost } from '../run/run-study.js';
import { bestDesign, searchSites, type FacilitySearch } from '../search/index.js';
import { withMastHeight } from '../site/glide-slope.js';
import { checkFit, drawingCrs } from '../write/exports/dxf/projection.js';
import { geoJsonOf, readableJson } from '../write/geojson.js';
import type { OutputFile } from '../write/output-file.js';
import { qmlFile } from '../write/qgis/index.js';
import { choiceSection, whyLost } from '../write/report/choice.js';
import { fullReport } from '../write/report/index.js';
import { standing } from '../write/report/options.js';
import { describeSite } from '../write/verdict.js';
import { inputPaths, jobOf, studyFor, type SourceOptions } from './study-source.js';
import { paint, print, printable, printJson, warn, withProgress, wrap } from './terminal.js';

const BEST_STUDY = 'best.json';

export async function search(
  studyFile: string | undefined,
  options: SourceOptions & { out: string; best: number; crs?: string; json?: boolean },
): Promise<void> {
  const job = await jobOf(studyFile, options);
  const grid = options.crs ? await drawingCrs(options.crs) : undefined;
  const { site, found, design, result } = await withProgress((report) =>
    onThisMachine(job, report, (host) =>
      namingStudyFileInErrors(host, async () => {
        const { measured, notes } = await openStudy(job.study, host);
        const { site: own } = measured.lead;
        const airport = measured.airport as LoadedAirport;
        if (grid) notes.warnings.push(...checkFit(grid, airport.frame.origin));
        const sites = await searchSites(measured, {
          best: options.best,
          onProgress: (fraction) => report({ stage: 'Trying sites', fraction }),
        });
        const best = bestDesign(sites);
        const placed = best && (await openStudy(best, host, airport)).measured.lead.site;
        const study = placed && { ...withMastHeight(best, placed), name: `${own.name}, best design` };
        return {
          site: { ...notes, lengthFt: own.runway.lengthFt },
          found: sites,
          design: study,
          result: study && (await runOnHost(study, { ...host, keptAirport: () => Promise.resolve(airport) })),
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
    design: result ? { studyFile: BEST_STUDY, conclusion: result.conclusion } : null,
    warnings,
  };
  if (design && result)
    files.push(
      { name: BEST_STUDY, content: () => readableJson(studyFor(options.out, job, design)) },
      {
        name: 'report.html',
        content: () => fullReport(result, grid, choiceSection({ ...result, grid }, found)),
      },
    );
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
  const at = (name: string): string => printable(join(options.out, name));
  if (!result) return print(`No design is left that breaks no requirement. ${at('search.json')} tells why.`);
  print(wrap(`The first of each were assessed together. ${standing(result.findings)}`, 0));
  print(`Open ${at('report.html')}. Its study is ${at(BEST_STUDY)}, and each site above has one beside it.`);
}

function printBest(name: string, { tried, rejected, best }: FacilitySearch, runwayLengthFt: number): void {
  print(
    `${paint('bold', name)}: ${count(tried, 'candidate')}, ${number(rejected.reduce((sum, each) => sum + each.count, 0))} dropped. Lower scores are better.`,
  );
  for (const site of best)
    print(
      `  ${site.rank}. ${describeSite(site, runwayLengthFt)} (score ${site.score})\n     ${paint('dim', wrap([whyLost(site), ...site.reasons].join(' '), 5))}`,
    );
  if (best.length === 0)
    for (const { reason, count: dropped } of rejected) print(`  ${dropped}: ${wrap(reason, 5)}`);
  print('');
}
