import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { isUrl, normalisePath } from '../base/files.js';
import { addFiles } from '../node/nasr-job.js';
import { reviewJobFromNasr } from '../node/review.js';
import { writeWholeFile } from '../node/write-file.js';
import { readableJson } from '../write/geojson.js';
import { STARTER_STUDY } from './starter.js';
import { jobFromNasr, type SourceOptions } from './study-source.js';
import { print, warn } from './terminal.js';

export async function init(path: string, options: SourceOptions & { force?: boolean }): Promise<void> {
  if (existsSync(path) && !options.force)
    throw new InputError('this file exists already. Name another, or pass --force to replace it.', {
      file: path,
    });
  const usesNasr = Boolean(options.nasr ?? options.airport ?? options.runway);
  if (!usesNasr && (options.dem ?? options.lidar ?? options.obstacles))
    throw new InputError(
      '--lidar, --dem and --obstacles need --nasr here. Without it, write the starter and name the files in it.',
    );
  let text = STARTER_STUDY;
  if (usesNasr) {
    const { nasr, airport, runway } = options;
    const job =
      nasr && airport && !runway ? await reviewJobFromNasr(nasr, airport) : await jobFromNasr(options);
    const fromStudy = (file: string): string =>
      isUrl(file) ? file : normalisePath(relative(resolve(dirname(path)), resolve(file)));
    text = readableJson(addFiles('file' in job ? job.file : job.study, options, fromStudy));
    warn([
      ...job.origin!.warnings,
      ...('file' in job ? (job.notStudied ?? []) : []).map(
        ({ system, reason }) => `The ILS of runway ${system} is left out: ${reason}`,
      ),
      'NASR gives no antenna types or aircraft. Add localizer.array, glideSlope.type and aircraft, or the findings that turn on them stay inconclusive.',
    ]);
  }
  await writeWholeFile(path, text);
  print(
    `Wrote ${path}. Edit it, then: ils-siting ${usesNasr && !options.runway ? 'review' : 'run'} ${path} --out results`,
  );
}
