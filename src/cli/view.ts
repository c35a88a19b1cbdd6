import { existsSync } from 'node:fs';
import { InputError } from '../base/errors.js';
import { diskFiles } from '../node/disk-files.js';
import type { Job } from '../node/machine.js';
import type { ReviewJob } from '../node/review.js';
import { serveWorkbench, workbenchPage } from '../node/view-server.js';
import { writeWholeFile } from '../node/write-file.js';
import { readStudyJson } from '../study/read-study.js';
import { reviewJobOf, type ReviewSourceOptions } from './review.js';
import { print } from './terminal.js';

/** A study stays a study, so that `run` can still read it once it is saved. */
async function jobToView(path: string | undefined, source: ReviewSourceOptions): Promise<Job | ReviewJob> {
  const job = await reviewJobOf(path, source);
  if (!path || 'systems' in ((await readStudyJson(diskFiles('.'), path)) as object)) return job;
  const { systems, ...shared } = job.file;
  return { ...job, study: { ...shared, ...systems[0]! } };
}

export async function view(
  studyFile: string | undefined,
  { port, static: pageFile, ...source }: ReviewSourceOptions & { port: number; static?: string },
): Promise<void> {
  const hasSource = studyFile !== undefined || Object.keys(source).length > 0;
  if (pageFile === undefined) {
    const { url } = await serveWorkbench(hasSource ? await jobToView(studyFile, source) : undefined, port);
    return print(
      `The workbench is at ${url}\nOnly this machine can open it, and only by that whole address. Press Ctrl+C to stop.`,
    );
  }
  if (hasSource)
    throw new InputError(
      '--static writes the empty workbench, so it takes no study, airport or layers. Drop them on the page.',
    );
  if (existsSync(pageFile))
    throw new InputError('this exists already. Name a new .html file.', { file: pageFile });
  await writeWholeFile(pageFile, await workbenchPage());
  print(`Wrote ${pageFile}. It needs no server.`);
}
