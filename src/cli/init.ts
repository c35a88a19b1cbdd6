import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { isUrl, normalisePath } from '../base/files.js';
import { addFiles } from '../node/nasr-job.js';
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
  if (!usesNasr && (options.dem ?? options.obstacles))
    throw new InputError(
      '--dem and --obstacles need --nasr here. Without it, write the starter and name the files in it.',
    );
  let text = STARTER_STUDY;
  if (usesNasr) {
    const { study, origin } = await jobFromNasr(options);
    const fromStudy = (file: string): string =>
      isUrl(file) ? file : normalisePath(relative(resolve(dirname(path)), resolve(file)));
    text = readableJson(addFiles(study, options, fromStudy));
    warn([
      ...origin!.warnings,
      'NASR gives no antenna types or aircraft. Add localizer.array, glideSlope.type and aircraft, or the findings that turn on them stay inconclusive.',
    ]);
  }
  await writeWholeFile(path, text);
  print(`Wrote ${path}. Edit it, then: ils-siting run ${path} --out results`);
}
