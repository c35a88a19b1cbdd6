// Keeps the work in the browser, so that it outlives a reload or a crashed tab.
import { computed, effect, signal } from '@preact/signals';
import { createStore, delMany, get, getMany, setMany, update } from 'idb-keyval';
import { messageOf } from '../../base/errors.js';
import type { Draft, DroppedFile } from './plan.js';
import { isHeld, message, served, work, workKeyOf, type Work } from './work.js';

type StoredDraft = Omit<Draft, 'dropped'> & { dropped: Record<string, Pick<DroppedFile, 'id'>> };

interface StoredWork {
  /** Counts the writes, so that one tab never writes over another's work. */
  revision: number;
  /** Each file has a key of its own, or it would be copied again at every edit. */
  fileIds: string[];
  work: Omit<Work, 'past' | 'present' | 'future' | 'options'> & {
    past: StoredDraft[];
    present: StoredDraft;
    future: StoredDraft[];
    options: { name: string; draft: StoredDraft }[];
  };
}

const store = createStore('ils-siting', 'work');
/** A study that has changed on disk has another key, so old work never hides it. */
const KEY = `work on ${JSON.stringify(served?.study ?? null)}`;

/** The last work that is known to be stored, or that needs no storing. */
const stored = signal(work.peek());
const isWriting = signal(false);
let isReloading = false;
let [revision, fileIds] = [0, [] as string[]];

export const storageProblem = signal<string | undefined>();
export const isStored = computed(() => stored.value === work.value);
export const isSaved = computed(() => work.value.savedKey === workKeyOf(work.value));

/** The same work, with each of its files changed. */
function withFiles(
  old: StoredWork['work'],
  change: (file: Pick<DroppedFile, 'id'>) => Pick<DroppedFile, 'id'>,
): StoredWork['work'] {
  const changed = (draft: StoredDraft): StoredDraft => ({
    ...draft,
    dropped: Object.fromEntries(Object.entries(draft.dropped).map(([path, file]) => [path, change(file)])),
  });
  return {
    ...old,
    past: old.past.map(changed),
    present: changed(old.present),
    future: old.future.map(changed),
    options: old.options.map(({ name, draft }) => ({ name, draft: changed(draft) })),
  };
}

async function write(latest: Work): Promise<void> {
  const blobs = new Map<string, Blob>();
  const bare = withFiles(latest, (file) => {
    blobs.set(file.id, (file as DroppedFile).blob);
    return { id: file.id };
  });
  await setMany(
    [...blobs].filter(([id]) => !fileIds.includes(id)),
    store,
  );
  const next = { revision: revision + 1, fileIds: [...blobs.keys()], work: bare };
  await update<StoredWork>(
    KEY,
    (old) => {
      if ((old?.revision ?? 0) !== revision) throw new Error('Another tab has changed the same work.');
      return next;
    },
    store,
  );
  const unused = fileIds.filter((id) => !blobs.has(id));
  ({ revision, fileIds } = next);
  await delMany(unused, store);
}

async function restore(): Promise<void> {
  const old = await get<StoredWork>(KEY, store);
  if (!old) return;
  const blobs = await getMany<Blob>(old.fileIds, store);
  ({ revision, fileIds } = old);
  stored.value = work.value = withFiles(old.work, ({ id }) => ({
    id,
    blob: blobs[fileIds.indexOf(id)]!,
  })) as Work;
  if (served && work.value.past.length > 0)
    message.value =
      'Your earlier changes to this study are back. To drop them, choose Start over under Files.';
}

/** The same address has the same storage, so stored work needs no warning. */
export function reload(): void {
  isReloading = true;
  location.reload();
}

export async function keepWork(): Promise<void> {
  const fail = (error: unknown): void => void (storageProblem.value = messageOf(error));
  await restore().catch(fail);
  let tried = stored.peek();
  effect(() => {
    const latest = work.value;
    if (isWriting.value || isHeld.value || latest === tried) return;
    [tried, isWriting.value] = [latest, true];
    void write(latest)
      .then(() => void ([stored.value, storageProblem.value] = [latest, undefined]), fail)
      .finally(() => (isWriting.value = false));
  });
  // The next server has another port unless it is given this one, and a browser keeps each port's storage apart.
  addEventListener('beforeunload', (event) => {
    // Leaving a field makes an edit of what was typed in it.
    (document.activeElement as HTMLElement | null)?.blur();
    if (!isSaved.value && (!isStored.value || (served && !isReloading))) event.preventDefault();
    isReloading = false;
  });
}
