import { availableParallelism } from 'node:os';
import { Worker, type TransferListItem } from 'node:worker_threads';
import { InputError } from '../base/errors.js';
import type { Reply } from './worker-serve.js';

/** Past this many, the disk and this thread are the limit. */
const MOST_THREADS = 8;

export const threadCount = (): number => Math.min(availableParallelism(), MOST_THREADS);

interface Lane {
  worker: Worker;
  waiting: Map<number, { resolve(value: never): void; reject(error: Error): void }>;
}

/**
 * Threads that start when first needed. Piscina does this too, but from a worker file of its own, which the
 * bundled command does not carry.
 */
export class WorkerPool<Task, Answer> {
  private readonly lanes: Lane[] = [];
  private nextId = 0;

  constructor(
    private readonly script: string,
    readonly size = threadCount(),
    /** A larger one spares collections to work that makes many short-lived objects. */
    private readonly youngHeapMb = 48,
  ) {}

  /** Starts every thread now, so that they load while this one does other work. */
  warm(): void {
    while (this.lanes.length < this.size) this.start();
  }

  run(task: Task, transfer: readonly TransferListItem[] = []): Promise<Answer> {
    const idlest = this.lanes.reduce<Lane | undefined>(
      (best, lane) => (best && best.waiting.size <= lane.waiting.size ? best : lane),
      undefined,
    );
    const lane =
      idlest && (idlest.waiting.size === 0 || this.lanes.length >= this.size) ? idlest : this.start();
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      lane.waiting.set(id, { resolve, reject });
      lane.worker.postMessage({ id, task }, transfer);
    });
  }

  close(): void {
    for (const { worker } of this.lanes.splice(0)) void worker.terminate();
  }

  private start(): Lane {
    // The parent's flags, such as a test runner's, mean nothing to a built script.
    const lane: Lane = {
      worker: new Worker(this.script, {
        execArgv: [],
        resourceLimits: { maxYoungGenerationSizeMb: this.youngHeapMb },
      }),
      waiting: new Map(),
    };
    lane.worker.on('message', ({ id, answer, error, input }: Reply) => {
      const waiter = lane.waiting.get(id)!;
      lane.waiting.delete(id);
      if (input) waiter.reject(new InputError(input.problem, input));
      else if (error) waiter.reject(error);
      else waiter.resolve(answer as never);
    });
    lane.worker.on('error', (error: Error) => {
      if (this.lanes.includes(lane)) this.lanes.splice(this.lanes.indexOf(lane), 1);
      for (const { reject } of lane.waiting.values()) reject(error);
    });
    this.lanes.push(lane);
    return lane;
  }
}
