// The one document: the study, its files, its history and the options that were kept. Every panel derives from it.
import { computed, signal } from '@preact/signals';
import type { ServedStudy } from '../../node/view-server.js';
import type { Study } from '../../study/schema.js';
import type { FileSet } from './files.js';
import { keyOf, studyIn, withStudyKeys, type Draft } from './plan.js';

export interface KeptOption {
  name: string;
  draft: Draft;
}

export interface Work {
  past: Draft[];
  present: Draft;
  future: Draft[];
  options: KeptOption[];
  /** Of the work as it was opened, or last saved. */
  savedKey: string;
}

const MOST_UNDONE = 500;

/** What `ils-siting view` put in the page. */
export const served = JSON.parse(document.getElementById('served-study')!.textContent) as ServedStudy | null;

export const workKeyOf = ({ present, options }: Pick<Work, 'present' | 'options'>): string =>
  [keyOf(present), ...options.map(({ name, draft }) => name + keyOf(draft))].join();

export function newWork(): Work {
  const present = {
    plan: served?.study ?? { runway: {} },
    dropped: {},
    origin: served?.planOrigin,
    system: 0,
  };
  return { past: [], present, future: [], options: [], savedKey: workKeyOf({ present, options: [] }) };
}

export const work = signal(newWork());
export const present = computed(() => work.value.present);
export const study = computed(() => studyIn(present.value));
/** Whether a drag is under way. The whole run waits for its end. */
export const isHeld = signal(false);
/** What the last action had to say. The next edit clears it. */
export const message = signal<string | undefined>();

export const fileSetOf = ({ dropped }: Pick<Draft, 'dropped'>): FileSet => ({
  dropped,
  served: served?.files ?? [],
  address: location.href,
});

export function changeWork(changes: Partial<Work>): void {
  work.value = { ...work.peek(), ...changes };
}

let lastGesture: object | undefined;

/** Edits in a row with one `gesture`, such as a drag, are undone together. */
export function edit(next: Draft, gesture?: object): void {
  const { past, present: before } = work.peek();
  message.value = undefined;
  if (keyOf(next) === keyOf(before)) return;
  const isSameStep = gesture !== undefined && gesture === lastGesture;
  lastGesture = gesture;
  changeWork({ past: isSameStep ? past : [...past, before].slice(-MOST_UNDONE), present: next, future: [] });
}

/** Takes back all that a gesture has done, if that was the last edit. */
export function cancel(gesture: object): void {
  if (gesture === lastGesture) step('undo');
}

export function editStudy(changes: Partial<Study>, gesture?: object): void {
  edit(withStudyKeys(present.peek(), changes), gesture);
}

export function step(way: 'undo' | 'redo'): void {
  const [from, to] = way === 'undo' ? (['past', 'future'] as const) : (['future', 'past'] as const);
  const old = work.peek();
  const next = old[from].at(-1);
  if (!next) return;
  lastGesture = message.value = undefined;
  changeWork({ [from]: old[from].slice(0, -1), [to]: [...old[to], old.present], present: next });
}

/** What a key of the system on screen, such as `markers.outer`, held before it was set to none. */
export function lastGiven(name: string): unknown {
  const { past, present: now } = work.peek();
  const valueIn = ({ plan }: Draft): unknown =>
    name
      .split('.')
      .reduce<unknown>(
        (parent, key) => (parent as Record<string, unknown> | undefined)?.[key],
        studyIn({ plan, system: now.system }),
      );
  return past.map(valueIn).findLast((value) => value !== null);
}
