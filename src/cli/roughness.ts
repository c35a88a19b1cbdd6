import { readFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { deflateSync } from 'node:zlib';
import { InputError } from '../base/errors.js';
import { capitalized } from '../base/format.js';
import type { ImageType } from '../criteria/vocabulary.js';
import { onThisMachine, type Job } from '../node/machine.js';
import { writeFolder } from '../node/output-folder.js';
import { builtFile } from '../node/package-files.js';
import { screenRoughness } from '../run/screen-roughness.js';
import { parseStudy } from '../study/parse-study.js';
import { geoJsonOf, readableJson } from '../write/geojson.js';
import { mapHtml } from '../write/map-page.js';
import { shadedImages } from '../write/png.js';
import { qgisFiles } from '../write/qgis/index.js';
import { roughnessReport } from '../write/report/roughness.js';
import { glideSlopeText, screeningAnswer, sideLines } from '../write/roughness-words.js';
import { DISCLAIMER } from '../write/verdict.js';
import { amended, jobOf, type SourceOptions } from './study-source.js';
import { STATUS_COLORS } from './summary.js';
import { paint, print, printable, printJson, printRows, warn, withProgress, wrap } from './terminal.js';

interface RoughnessOptions extends SourceOptions {
  out: string;
  threshold?: [number, number];
  stopEnd?: [number, number];
  type?: ImageType;
  angle?: number;
  json?: boolean;
}

const LAYERS = ['roughness', 'grading-zones', 'fresnel-zones', 'data-gaps'] as const;

async function jobFor(studyFile: string | undefined, options: RoughnessOptions): Promise<Job> {
  const { threshold, stopEnd, nasr, airport, runway } = options;
  const isNamed = Boolean(studyFile ?? nasr ?? airport);
  if (isNamed && !threshold && !stopEnd) return jobOf(studyFile, options);
  if (isNamed || !threshold || !stopEnd)
    throw new InputError(
      'give the runway in one way: --threshold with --stop-end, a study file, or --nasr with --airport and --runway.',
    );
  return amended(
    { study: parseStudy({ runway: { threshold, stopEnd, ...(runway && { id: runway }) } }), folder: '.' },
    options,
  );
}

export async function roughness(studyFile: string | undefined, options: RoughnessOptions): Promise<void> {
  const job = await jobFor(studyFile, options);
  const { type, angle: angleDeg } = options;
  const choices = { ...(type && { type }), ...(angleDeg && { angleDeg }) };
  const study =
    type || angleDeg ? { ...job.study, glideSlope: { ...job.study.glideSlope, ...choices } } : job.study;
  const screening = await withProgress((report) =>
    onThisMachine(job, report, (host) => screenRoughness(study, host), {
      dem: study.dem,
      analyses: ['glide-slope'],
    }),
  );

  const { both, sides, better, paths } = screening;
  const summary = {
    version: 1,
    generator: both.generator,
    sides: sides.map(({ answer }) => answer),
    better: better?.side ?? null,
    warnings: both.warnings,
  };
  const images = shadedImages(both.scene, (bytes) => deflateSync(bytes, { level: 1 }));
  const script = await readFile(builtFile('viewer/map.js'), 'utf8');
  const files = [
    ...LAYERS.map((name) => ({ name: `${name}.geojson`, content: () => geoJsonOf(name, both.layers[name]) })),
    ...qgisFiles(both, [], LAYERS),
    { name: 'report.html', content: () => roughnessReport(screening) },
    { name: 'map.html', content: () => mapHtml(both, images, script) },
    { name: 'roughness.json', content: () => readableJson(summary) },
  ];
  const inputs = [...paths, basename(studyFile ?? '')].map((path) => resolve(job.folder, path));
  const written = await writeFolder(options.out, files, { command: 'roughness', inputs });

  warn([...both.warnings, ...written.warnings]);
  if (options.json) return printJson(summary);
  const { status, answer, headline } = screeningAnswer(screening);
  print(printable(`${both.name}: ${glideSlopeText(both)}`));
  print(paint('bold', paint(STATUS_COLORS[status], `Is the ground smooth enough? ${answer}`)));
  print(wrap(headline, 0));
  for (const side of sides) {
    print(paint('bold', capitalized(side.answer.side)));
    printRows(sideLines(side).slice(1), '  ');
  }
  print(DISCLAIMER);
  print(
    `Open ${printable(join(options.out, 'report.html'))} or ${printable(join(options.out, 'map.html'))}.`,
  );
}
