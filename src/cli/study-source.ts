import { relative, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { isUrl, normalisePath } from '../base/files.js';
import { diskFiles, relativePath } from '../node/disk-files.js';
import { hashOf, type Job } from '../node/machine.js';
import { addFiles, nasrJob, type Additions } from '../node/nasr-job.js';
import { jobFromFile } from '../node/run.js';
import { describeInputs } from '../run/run-study.js';
import { parseStudy } from '../study/parse-study.js';
import { withPaths } from '../study/repath.js';
import type { Analysis, Study } from '../study/schema.js';
import { withoutUrlSecrets } from '../study/url-secrets.js';

export interface SourceOptions extends Additions {
  nasr?: string;
  airport?: string;
  runway?: string;
  analyses?: Analysis[];
}

export async function jobFromNasr({ nasr: path, airport, runway }: SourceOptions): Promise<Job> {
  if (!path || !airport || !runway)
    throw new InputError(
      '--nasr, --airport and --runway go together: --nasr <folder or zip> --airport MSO --runway 12.',
    );
  const files = diskFiles('.');
  const nasr = await (await import('../read/nasr/index.js')).openNasr(files, path);
  const job = nasrJob(nasr, airport, runway);
  job.origin!.inputs = await describeInputs(
    nasr.paths.map((each) => ({ path: relativePath('.', each), role: 'nasr' })),
    { files, hash: hashOf },
  );
  return job;
}

/** The study that a command line names: a file or a NASR runway, with any files and analyses added. */
export async function jobOf(studyFile: string | undefined, options: SourceOptions): Promise<Job> {
  const usesNasr = Boolean(options.nasr ?? options.airport ?? options.runway);
  if (usesNasr === Boolean(studyFile))
    throw new InputError('give either a study file, or --nasr with --airport and --runway.');
  return amended(studyFile ? await jobFromFile(studyFile) : await jobFromNasr(options), options);
}

/** With the files and analyses of the command line. */
export function amended(job: Job, options: Additions & Pick<SourceOptions, 'analyses'>): Job {
  // Paths on the command line start from the working folder, and a study's from its own.
  const added = addFiles(job.study, options, (path) =>
    isUrl(path) || job.folder === '.' ? path : relative(job.folder, path),
  );
  const study = withPaths(added, (path) => relativePath(job.folder, path));
  return {
    ...job,
    study: parseStudy({ ...study, ...(options.analyses && { analyses: options.analyses }) }, job.studyFile),
  };
}

/** A study that was made from the job's, to be saved in the folder `out` and run from there. */
export const studyFor = (out: string, { folder }: Job, study: Study): Study => ({
  version: 1,
  ...withPaths(withoutUrlSecrets(study), (path) =>
    normalisePath(relative(out, resolve(folder, normalisePath(path)))),
  ),
});

/** The paths of a job's own files and of those that it read, from its folder. */
export const inputPaths = ({ origin }: Pick<Job, 'origin'>, files: readonly { path: string }[]): string[] =>
  [...(origin?.inputs ?? []), ...files].map(({ path }) => path);
