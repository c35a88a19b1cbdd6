// The runs that follow the document. An answer is always kept with the draft that it is for.
import { batch, computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { InputError } from '../../base/errors.js';
import type { Review } from '../../review/review-result.js';
import type { MapData } from '../../write/map-page.js';
import { judge } from './client.js';
import { diskRefusal, lookAtDisk } from './disk.js';
import { airportKeyOf, hasRunway, keyOf, runwaysKeyOf, type Draft } from './plan.js';
import { isHeld, present } from './work.js';

/** A pause this long in the edits starts the whole run. */
const SETTLE_MS = 200;

export interface Checked extends Omit<MapData, 'result'> {
  draft: Draft;
  review: Review;
  /** For each system of the review, its place in the file. */
  places: number[];
}

/** The worker holds the same run. */
const lastRun = signal<Checked | undefined>();
const lastRefusal = signal<{ draft: Draft; error: InputError } | undefined>();
const running = signal<Draft | undefined>();

const isPresent = (draft: Draft | undefined): boolean =>
  draft !== undefined && keyOf(draft) === keyOf(present.value);

/** Why the present draft cannot be run. */
export const refusal = computed(
  () => diskRefusal.value ?? (isPresent(lastRefusal.value?.draft) ? lastRefusal.value!.error : undefined),
);

export const state = computed(() =>
  !hasRunway(present.value.plan)
    ? 'empty'
    : isPresent(lastRun.value?.draft) && !diskRefusal.value
      ? 'current'
      : refusal.value
        ? 'refused'
        : 'checking',
);

/** The run on screen. Another runway's answers are not kept in the place of ones that will not come. */
export const checked = computed(() => {
  const run = lastRun.value;
  const isOver = state.value === 'empty' || state.value === 'refused';
  return run && isOver && runwaysKeyOf(run.draft) !== runwaysKeyOf(present.value) ? undefined : run;
});

/** Whether what stands today was checked as it is now, whatever was done to the drawn proposals. */
export const isAirportCurrent = computed(
  () =>
    checked.value !== undefined &&
    !diskRefusal.value &&
    airportKeyOf(checked.value.draft) === airportKeyOf(present.value),
);

async function run(draft: Draft): Promise<void> {
  let isCanceled = false;
  const stopWatching = effect(() => {
    if (isCanceled || airportKeyOf(present.value) === airportKeyOf(draft)) return;
    isCanceled = true;
    judge.cancelRun();
  });
  running.value = draft;
  void lookAtDisk();
  try {
    const { review, ...rest } = await judge.call(draft, 'run', draft.plan, draft.origin);
    const old = lastRun.peek()!;
    // A run of the same airport gives no notices, and only the parts of the review that the proposals change.
    const whole = rest.notices
      ? review
      : { ...old.review, ...review, layers: { ...old.review.layers, ...review.layers } };
    lastRun.value = { ...old, ...rest, draft, review: whole as Review };
  } catch (error) {
    if (!isCanceled) lastRefusal.value = { draft, error: error as InputError };
  }
  stopWatching();
  judge.progress.value = '';
  running.value = undefined;
}

export function startChecking(): void {
  addEventListener('focus', () => void lookAtDisk());
  effect(() => {
    const draft = present.value;
    if (state.value !== 'checking' || running.value || isHeld.value) return undefined;
    const timer = setTimeout(() => void run(draft), lastRun.peek() ? SETTLE_MS : 0);
    return () => clearTimeout(timer);
  });
}

/** Waits until the present draft has its answers, or is known to get none. */
export function settled(): Promise<void> {
  return new Promise((resolve) => {
    const stop = effect(() => {
      if (state.value === 'checking') return;
      resolve();
      queueMicrotask(() => stop());
    });
  });
}

/**
 * The last question that was answered, with its answer. One is asked at a time, and always the latest, so that a drag
 * never builds a queue. One that is refused has no answer: the whole run will say why.
 */
export function following<Question, Answer>(
  question: ReadonlySignal<Question | undefined>,
  ask: (question: Question) => Promise<Answer>,
): ReadonlySignal<{ question: Question; answer: Answer | undefined } | undefined> {
  const last = signal<{ question: Question; answer: Answer | undefined }>();
  const isAsking = signal(false);
  effect(() => {
    const asked = question.value;
    if (!asked || isAsking.value || last.value?.question === asked) return;
    isAsking.value = true;
    void ask(asked)
      .catch(() => undefined)
      .then((answer) => batch(() => ([last.value, isAsking.value] = [{ question: asked, answer }, false])));
  });
  return last;
}
