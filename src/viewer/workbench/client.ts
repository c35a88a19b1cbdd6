import { wrap, type Remote } from 'comlink';
import type { Progress } from '../../run/run-study.js';
import type { FileSet } from './files.js';
import type { Calls, WorkerService } from './worker.js';

/** Calls into the worker. */
export class Client {
  private readonly service: Remote<WorkerService>;

  constructor(onProgress: (progress: Progress) => void) {
    const worker = new Worker(URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: 'text/javascript' })));
    worker.addEventListener('message', ({ data }: MessageEvent<{ progress?: Progress }>) => {
      if (data.progress) onProgress(data.progress);
    });
    this.service = wrap(worker);
  }

  call<Name extends keyof Calls>(
    files: FileSet,
    name: Name,
    ...values: Parameters<Calls[Name]>
  ): ReturnType<Calls[Name]> {
    return this.service.call(files, name, values) as ReturnType<Calls[Name]>;
  }
}
