import { parentPort, type TransferListItem } from 'node:worker_threads';
import { InputError } from '../base/errors.js';

export interface Reply {
  id: number;
  answer?: unknown;
  error?: Error;
  /** An InputError, whose class does not survive the crossing. */
  input?: Pick<InputError, 'problem' | 'file' | 'place'>;
}

/** A WorkerPool thread's side: answers tasks one at a time, in order. */
export function serve<Task>(
  handle: (task: Task) => Promise<[answer: unknown, transfer?: TransferListItem[]]>,
): void {
  let queue = Promise.resolve();
  parentPort!.on('message', ({ id, task }: { id: number; task: Task }) => {
    queue = queue.then(async () => {
      try {
        const [answer, transfer] = await handle(task);
        parentPort!.postMessage({ id, answer } satisfies Reply, transfer);
      } catch (error) {
        const input =
          error instanceof InputError
            ? { problem: error.problem, file: error.file, place: error.place }
            : undefined;
        parentPort!.postMessage({ id, error: error as Error, input } satisfies Reply);
      }
    });
  });
}
