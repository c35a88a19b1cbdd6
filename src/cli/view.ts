import { existsSync, writeFileSync } from 'node:fs';
import { InputError } from '../base/errors.js';
import { writing } from '../node/output-folder.js';
import { jobFromFile } from '../node/run.js';
import { serveWorkbench, workbenchPage } from '../node/view-server.js';
import { print } from './terminal.js';

export async function view(
  studyFile: string | undefined,
  options: { port: number; static?: string },
): Promise<void> {
  const pageFile = options.static;
  if (pageFile === undefined) {
    const { url } = await serveWorkbench(studyFile ? await jobFromFile(studyFile) : undefined, options.port);
    return print(`The workbench is at ${url}\nOnly this machine can open it. Press Ctrl+C to stop.`);
  }
  if (studyFile)
    throw new InputError(
      '--static writes the empty workbench, so it takes no study. Drop the study on the page.',
    );
  if (existsSync(pageFile))
    throw new InputError('this exists already. Name a new .html file.', { file: pageFile });
  const page = await workbenchPage();
  writing(pageFile, () => writeFileSync(pageFile, page));
  print(`Wrote ${pageFile}. It needs no server.`);
}
