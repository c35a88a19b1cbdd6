import { signal } from '@preact/signals';
import { wrap } from 'comlink';
import { InputError } from '../../base/errors.js';
import type { Progress } from '../../run/run-study.js';
import type { Draft } from './plan.js';
import { fileSetOf } from './work.js';
import type { Calls, Refusal, WorkerService } from './worker.js';

const script = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: 'text/javascript' }));

/** A worker, and the calls into it. */
export class Client {
  /** Of the call that is under way. */
  readonly progress = signal('');
  private readonly worker = new Worker(script);
  private readonly service = wrap<WorkerService>(this.worker);

  constructor() {
    this.worker.addEventListener(
      'message',
      ({ data: { progress } }: MessageEvent<{ progress?: Progress }>) => {
        if (!progress) return;
        const { stage, fraction } = progress;
        this.progress.value = `${stage}${fraction === undefined ? '…' : ` ${Math.floor(100 * fraction)}%`}`;
      },
    );
  }

  /** It rejects only with an InputError. */
  async call<Name extends keyof Calls>(
    draft: Pick<Draft, 'dropped'>,
    name: Name,
    ...values: Parameters<Calls[Name]>
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    try {
      return (await this.service.call(fileSetOf(draft), name, values)) as Awaited<ReturnType<Calls[Name]>>;
    } catch (error) {
      // The page has fields, and no flags.
      throw new InputError((error as Refusal).problem.replace(/, or pass --[\w-]+/, ''), error as Refusal);
    }
  }

  cancelRun(): void {
    void this.service.cancelRun();
  }

  end(): void {
    this.worker.terminate();
  }
}

/** It holds the airport that is on screen. */
export const judge = new Client();
