import { join, resolve } from 'node:path';
import { round } from '../base/format.js';
import { designGrading, type Grading } from '../grading/design.js';
import { proofOf } from '../grading/proof.js';
import { rasterOf } from '../grading/rasters.js';
import { onThisMachine } from '../node/machine.js';
import { writeFolder } from '../node/output-folder.js';
import { groundResult } from '../run/ground-result.js';
import { namingStudyFileInErrors } from '../run/run-study.js';
import { checkFit, drawingCrs, type DrawingCrs } from '../write/exports/dxf/projection.js';
import { readableJson } from '../write/geojson.js';
import { drawingFiles } from '../write/grading/drawing.js';
import { landXmlOf } from '../write/grading/landxml.js';
import { gradingReport } from '../write/grading/report.js';
import { gradingAnswer } from '../write/grading/words.js';
import type { OutputFile } from '../write/output-file.js';
import { DISCLAIMER } from '../write/verdict.js';
import { inputPaths, jobOf, studyFor, type SourceOptions } from './study-source.js';
import { STATUS_COLORS } from './summary.js';
import { paint, print, printable, printJson, warn, withProgress, wrap } from './terminal.js';

interface GradeOptions extends SourceOptions {
  out: string;
  crs: string;
  sideSlope?: number;
  json?: boolean;
}

/** What a civil engineer builds from. None where no earth is moved. */
function designFiles(grading: Grading, crs: DrawingCrs, crsText: string): OutputFile[] {
  const { surface, plots, before } = grading;
  if (!surface) return [];
  const { name, airport } = before.measured.lead.site;
  const band = { description: 'Fill above, or cut below, the ground as it is', unit: 'ft' };
  const cutFill = rasterOf('cut-fill.tif', surface.dem.tiles[0]!, plots, band, (plot, i) => plot.changeFt(i));
  return [
    ...Object.entries({ ...surface.files, ...cutFill }).map(([file, bytes]) => ({
      name: file,
      content: () => bytes,
    })),
    { name: 'graded.xml', content: () => landXmlOf(name, plots, airport.frame, crs, crsText) },
    ...drawingFiles(grading, crs),
  ];
}

export async function grade(studyFile: string | undefined, options: GradeOptions): Promise<void> {
  const crs = await drawingCrs(options.crs);
  const job = await jobOf(studyFile, options);
  const { grading, proof, results } = await withProgress((report) =>
    onThisMachine(job, report, (host) =>
      namingStudyFileInErrors(host, async () => {
        const design = await designGrading(job.study, host, options.sideSlope);
        report({ stage: 'Predicting the path' });
        return {
          grading: design,
          proof: await proofOf(design),
          results: [await groundResult(design.before), await groundResult(design.after)] as const,
        };
      }),
    ),
  );
  const { before, after, surface } = grading;
  grading.warnings.push(...checkFit(crs, before.measured.airport.frame.origin));
  const moved = studyFor(options.out, job, grading.study);
  const study = { ...moved, dem: [...(surface ? [surface.entry] : []), ...(moved.dem ?? [])] };
  const warnings = [...before.notes.warnings, ...grading.warnings];
  const summary = {
    version: 1,
    generator: results[0].generator,
    cutCubicYards: round(grading.cutCubicYards, 1),
    fillCubicYards: round(grading.fillCubicYards, 1),
    areaSqFt: round(grading.areaSqFt),
    sideSlope: grading.sideSlope,
    passes: after.findings.every(({ status }) => status === 'pass' || status === 'not-applicable'),
    findings: proof.findings.map((each) => ({
      id: each.after.id,
      before: each.before.status,
      after: each.after.status,
    })),
    pipes: grading.drains.length,
    warnings,
  };
  const files = [
    ...designFiles(grading, crs, options.crs),
    { name: 'study.json', content: () => readableJson(study) },
    { name: 'report.html', content: () => gradingReport(grading, proof, results) },
    { name: 'grade.json', content: () => readableJson(summary) },
  ];
  const inputs = inputPaths(job, before.notes.files).map((path) => resolve(job.folder, path));
  const written = await writeFolder(options.out, files, { command: 'grade', inputs });

  warn([...warnings, ...written.warnings]);
  if (options.json) return printJson(summary);
  const { status, answer, lines } = gradingAnswer(grading, proof);
  print(paint('bold', paint(STATUS_COLORS[status], answer)));
  for (const line of [...lines, DISCLAIMER]) print(wrap(line, 0));
  const at = (name: string): string => printable(join(options.out, name));
  print(
    `Open ${at('report.html')}${surface ? ` and ${at('grading.dxf')}. For every other rule, run ${at('study.json')}` : ''}.`,
  );
}
