// A thread that runs one site after another.
import { assess, findingsOf } from '../assess/assess.js';
import { reading } from '../base/unread.js';
import { facilityFigures } from '../results/figures.js';
import { namingStudyFileInErrors, openStudy, type Host } from '../run/run-study.js';
import { summaryRow, type SiteName, type SummaryRow } from '../write/batch-summary.js';
import { diskFiles } from './disk-files.js';
import { useNativeInflate } from './inflate.js';
import { hashOf, type Job } from './machine.js';
import type { Written } from './output-folder.js';
import { runInFolder, writeResult } from './run.js';
import { serve } from './worker-serve.js';

export interface SiteTask {
  job: Job;
  name: SiteName;
  /** Where to write the site's whole output, if it is wanted. */
  folder?: string;
}

export interface SiteAnswer {
  row: SummaryRow;
  /** Every file that was read. */
  paths: string[];
  written?: Written;
}

useNativeInflate();

async function runSite({ job, name: given, folder }: SiteTask): Promise<SiteAnswer> {
  const host: Host = {
    files: diskFiles(job.folder),
    hash: hashOf,
    studyFile: job.studyFile,
    origin: job.origin,
  };
  if (folder) {
    const result = await runInFolder(job, host);
    const written = await writeResult(result, folder);
    const row = summaryRow(given, { ...result, lat: result.runway.lat, lon: result.runway.lon });
    return { row, written, paths: result.inputs.map(({ path }) => path) };
  }
  // A summary needs no layers.
  return namingStudyFileInErrors(host, async () => {
    const { measured, notes } = await openStudy(job.study, host);
    const scanned = await measured.scanned();
    const { name, category, airport } = scanned.lead.site;
    const row = summaryRow(given, {
      name,
      category,
      findings: findingsOf(await assess(scanned)),
      warnings: notes.warnings,
      figures: await reading(() => facilityFigures(scanned.lead)),
      ...airport.frame.origin,
    });
    return { row, paths: notes.files.map(({ path }) => path) };
  });
}

serve<SiteTask>(async (task) => [await runSite(task)]);
