import type { Progress } from '../../run/run-study.js';
import type { FileSet } from './files.js';
import type { Calls, Reply, Request } from './worker.js';

/** Calls into the worker. */
export class Client {
  private readonly worker = new Worker(
    URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: 'text/javascript' })),
  );
  private readonly waiting = new Map<number, { resolve(answer: never): void; reject(error: Error): void }>();
  private nextId = 0;

  constructor(onProgress: (progress: Progress) => void) {
    this.worker.onmessage = ({ data: { id, answer, error, progress } }: MessageEvent<Reply>) => {
      if (progress) return onProgress(progress);
      const { resolve, reject } = this.waiting.get(id!)!;
      this.waiting.delete(id!);
      if (error === undefined) resolve(answer as never);
      else reject(new Error(error));
    };
  }

  call<Name extends keyof Calls>(
    files: FileSet,
    name: Name,
    ...values: Parameters<Calls[Name]>
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      this.waiting.set(id, { resolve, reject });
      this.worker.postMessage({ id, name, values, files } satisfies Request);
    });
  }
}
