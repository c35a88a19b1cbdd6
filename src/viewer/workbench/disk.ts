// Notices when a file that `ils-siting view` serves is changed by another program.
import { computed, signal } from '@preact/signals';
import { InputError } from '../../base/errors.js';
import type { OnDisk } from '../../node/view-server.js';
import { pathsOf } from '../../study/repath.js';
import { CHANGED_ON_DISK, filesBehind, find } from './files.js';
import { fileSetOf, present, served } from './work.js';

const changedStamps = signal<string[]>([]);

const changedName = signal(served?.changedStudyFile);

/** The page keeps the study as it was opened, since the user's edits rest on that. */
export const changedStudyFile = computed(() => present.value.origin && changedName.value);

/** Set while the present draft reads a file that is no longer the one that the page read. */
export const diskRefusal = computed(() => {
  if (changedStamps.value.length === 0) return undefined;
  const set = fileSetOf(present.value);
  const file = pathsOf(present.value.plan)
    .flatMap((path) => filesBehind(set, path))
    .find((path) => changedStamps.value.includes(find(set, path)?.id ?? ''));
  return file === undefined ? undefined : new InputError(CHANGED_ON_DISK, { file });
});

/** A server that has stopped tells nothing, and the page goes on with what it has read. */
export async function lookAtDisk(): Promise<void> {
  if (!served) return;
  const now = await fetch('on-disk')
    .then((response) => response.json() as Promise<OnDisk>)
    .catch(() => undefined);
  if (!now) return;
  changedName.value = now.changedStudyFile;
  const changed = served.files.flatMap(({ stamp }, i) => (stamp === now.files[i]!.stamp ? [] : stamp));
  if (String(changed) !== String(changedStamps.peek())) changedStamps.value = changed;
}
