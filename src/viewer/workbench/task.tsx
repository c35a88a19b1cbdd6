// A long job. It has a worker of its own, so the page goes on answering edits, and stopping it is ending that worker.
import { computed, signal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import { messageOf } from '../../base/errors.js';
import { Client } from './client.js';
import { diskRefusal } from './disk.js';
import { runwaysKeyOf } from './plan.js';
import { present } from './work.js';

interface Job<Answer> {
  runwaysKey: string;
  /** Of the states of the work that its answer holds for. */
  keys: string[];
  /** Until it ends. */
  client?: Client;
  answer?: Answer;
  problem?: string;
}

export class Task<Answer> {
  private readonly last = signal<Job<Answer> | undefined>();
  /** One that was for other runways is of no use here. */
  readonly job = computed(() =>
    this.last.value?.runwaysKey === runwaysKeyOf(present.value) ? this.last.value : undefined,
  );
  readonly isCurrent = computed(
    () => !diskRefusal.value && this.job.value?.keys.includes(this.keyNow()) === true,
  );

  /** `keyNow` changes with all that the answer depends on. */
  constructor(
    private readonly keyNow: () => string,
    private readonly ask: (client: Client) => Promise<Answer>,
  ) {}

  async start(): Promise<void> {
    this.stop();
    const [client, job] = [new Client(), { runwaysKey: runwaysKeyOf(present.peek()), keys: [this.keyNow()] }];
    this.last.value = { ...job, client };
    this.last.value = await this.ask(client).then(
      (answer) => ({ ...job, answer }),
      (error: unknown) => ({ ...job, problem: messageOf(error) }),
    );
    client.end();
  }

  stop(): void {
    this.last.peek()?.client?.end();
    this.last.value = undefined;
  }

  /** After an edit that leaves the answer true. */
  stillHolds(): void {
    const job = this.last.peek()!;
    this.last.value = { ...job, keys: [...job.keys, this.keyNow()] };
  }
}

interface TaskPanelProps<Answer> {
  task: Task<Answer>;
  title: string;
  canStart: boolean;
  children(answer: Answer, isCurrent: boolean): ComponentChildren;
}

export function TaskPanel<Answer>({ task, title, canStart, children }: TaskPanelProps<Answer>): VNode {
  const [job, isCurrent] = [task.job.value, task.isCurrent.value];
  return (
    <>
      <div class="actions">
        <button
          disabled={!job?.client && !canStart}
          onClick={() => (job?.client ? task.stop() : void task.start())}
        >
          {job?.client ? 'Stop' : title}
        </button>
        <small role="status">{job?.client && (job.client.progress.value || 'Starting…')}</small>
      </div>
      {job && !isCurrent && (
        <p class="note inconclusive">This is out of date: the study has changed since it was started.</p>
      )}
      {job?.problem && isCurrent && <p class="note fail">{job.problem}</p>}
      {job?.answer !== undefined && (
        <div class={isCurrent ? '' : 'outdated'}>{children(job.answer, isCurrent)}</div>
      )}
    </>
  );
}
