// New files that take the place of earlier ones, and what the user must be told of that.
import { unique } from '../../base/collections.js';
import { baseName, extensionOf, folderOf, SIDECAR } from '../../base/files.js';
import { list } from '../../base/format.js';
import { pathsOf, withPaths } from '../../study/repath.js';
import { judge } from './client.js';
import type { FileFacts } from './describe-file.js';
import { entriesOf, withEntryChanged, withoutFreedFiles } from './entries.js';
import { CHOSEN, filesBehind, find, isSidecarOf } from './files.js';
import type { Draft, Plan } from './plan.js';
import { fileSetOf } from './work.js';

type Dropped = Draft['dropped'];

export interface Replaced {
  draft: Draft;
  notes: string[];
}

const filesIn = (draft: Draft): string[] =>
  unique(pathsOf(draft.plan).flatMap((path) => filesBehind(fileSetOf(draft), path)));

/** A drop loses the folders, so `existing/buildings.shp` and `proposed/buildings.shp` cannot be told apart. */
function fitsSeveral(plan: Plan, name: string): boolean {
  const paths = pathsOf(plan).filter((path) => baseName(path) === name || isSidecarOf(name, path));
  return paths.some((a) => paths.some((b) => baseName(a) === baseName(b) && folderOf(a) !== folderOf(b)));
}

/** The earlier files that a study which is being opened can be given. */
export const keptFor = (plan: Plan, dropped: Dropped): Dropped =>
  Object.fromEntries(
    Object.entries(dropped).filter(([key]) => !CHOSEN.test(key) && !fitsSeveral(plan, baseName(key))),
  );

/** Windows and macOS take names that differ only in case for one file, and so do their users. */
export function knownName(draft: Draft, name: string, others: readonly string[]): string {
  const known = [...Object.keys(draft.dropped), ...filesIn(draft)].map(baseName);
  const twin = known.find((each) => each.toLowerCase() === name.toLowerCase());
  return twin === undefined || known.includes(name) || others.includes(twin) ? name : twin;
}

/** A file takes the place of the one that has its name. */
export function withDropped(draft: Draft, given: Dropped): Replaced & { refused: string[] } {
  const refused = Object.keys(given).filter((name) => fitsSeveral(draft.plan, name));
  const files = new Map(Object.entries(given).filter(([name]) => !refused.includes(name)));
  const replaced = Object.entries(draft.dropped).map(([key, old]) => [key, files.get(baseName(key)) ?? old]);
  const known = Object.keys(draft.dropped).map(baseName);
  const added = [...files].filter(([name]) => !known.includes(name));
  const notes =
    refused.length > 0
      ? [
          `Not taken: ${list(refused, 5)}. The study has files of that name in several folders, so choose "Replace…" beside the one that you mean, under Files.`,
        ]
      : [];
  return { draft: { ...draft, dropped: Object.fromEntries([...replaced, ...added]) }, notes, refused };
}

/** Each entry that reads `path` keeps its settings, and reads the chosen file, whatever that is named. */
export function withChosen(draft: Draft, path: string, files: Dropped): Draft {
  const names = Object.keys(files).filter((name) => !SIDECAR.test(extensionOf(name)));
  if (names.length !== 1)
    throw new Error('Choose one file, with any that complete it, such as its .dbf and .prj.');
  let n = 1;
  while (Object.keys(draft.dropped).some((key) => key.startsWith(`chosen-${n}/`))) n++;
  const added = Object.entries(files).map(([name, file]) => [`chosen-${n}/${name}`, file]);
  const next = {
    ...draft,
    plan: withPaths(draft.plan, (each) => (each === path ? `chosen-${n}/${names[0]}` : each)),
    dropped: { ...draft.dropped, ...Object.fromEntries(added) },
  };
  return withoutFreedFiles(draft, next);
}

/** Names the files that were replaced, and a shapefile's table that was not: it would give its heights to other shapes. */
export function replacementNotes(old: Draft, next: Draft): string[] {
  const idIn = (draft: Draft, path: string): string | undefined => find(fileSetOf(draft), path)?.id;
  const earlier = filesIn(old).filter((path) => idIn(old, path) !== undefined);
  const changed = earlier.filter((path) => idIn(next, path) !== idIn(old, path));
  const left = earlier.filter(
    (path) =>
      extensionOf(path) === 'dbf' &&
      !changed.includes(path) &&
      changed.some((each) => extensionOf(each) === 'shp' && isSidecarOf(baseName(path), each)),
  );
  return [
    changed.length > 0 ? `Replaced: ${list(changed.map(baseName), 5)}. Undo takes that back.` : [],
    left.map((path) => `${baseName(path)} is still the earlier one. Drop the new one too.`),
  ].flat();
}

/**
 * A revised drawing may put a new building on a new layer. An entry that read every layer goes on doing so, unless
 * what it reads is taken away. Of any other, the user is told.
 */
export async function withNewLayers(old: Draft, next: Draft): Promise<Replaced> {
  const replaced: Replaced = { draft: next, notes: [] };
  const [earlier, entries] = [entriesOf(old), entriesOf(next)];
  for (const entry of entries) {
    const { path, status } = entry.spec;
    const same = entries.filter(({ spec }) => spec.path === path);
    const was = earlier.find(({ list: kind, index }) => kind === entry.list && index === entry.index)?.spec
      .path;
    const layer = same.flatMap(({ spec }) => spec.layer ?? []);
    if (entry.list !== 'features' || entry !== same[0] || was === undefined || layer.length === 0) continue;
    if (find(fileSetOf(old), was)?.id === find(fileSetOf(next), path)?.id) continue;
    const factsOf = (draft: Draft, file: string): Promise<FileFacts | undefined> =>
      judge.call(draft, 'describeFile', { path: file, layer }, undefined).catch(() => undefined);
    const [before, after] = [await factsOf(old, was), await factsOf(next, path)];
    const added = (after?.layers ?? []).flatMap(({ name, isPicked }) =>
      isPicked || before?.layers.some((each) => each.name === name) ? [] : name,
    );
    if (!before || added.length === 0) continue;
    const takesAll =
      after!.isDrawing &&
      same.length === 1 &&
      status !== 'removed' &&
      before.layers.every(({ isPicked }) => isPicked);
    if (takesAll) replaced.draft = withEntryChanged(replaced.draft, entry, { layer: [...layer, ...added] });
    replaced.notes.push(
      `New layers in ${baseName(path)}, which are ${takesAll ? 'read too' : 'not read until you choose them'}: ${list(added, 5)}.`,
    );
  }
  return replaced;
}
