// The files that a plan can name: those dropped on the page, and then those that `ils-siting view` serves.
import { unique } from '../../base/collections.js';
import { InputError, NoSuchFile } from '../../base/errors.js';
import {
  baseName,
  extensionOf,
  folderOf,
  isUrl,
  joinPath,
  normalisePath,
  SIDECAR,
  type Files,
} from '../../base/files.js';
import type { ServedStudy } from '../../node/view-server.js';
import { pathsOf } from '../../study/repath.js';
import type { Draft, Plan } from './plan.js';

export interface FileSet {
  dropped: Draft['dropped'];
  served: ServedStudy['files'];
  /** The page's address, which a worker made from text does not know. */
  address: string;
}

export interface FoundFile {
  id: string;
  sizeBytes: number;
  slice(start: number, end: number): Promise<Blob>;
}

export const CHANGED_ON_DISK = 'this file has changed on disk. Reload the page to read it again.';

/** The key of a file that was chosen for one entry. It stands for no other file of its name. */
export const CHOSEN = /^chosen-\d+\//;

const looseKeysOf = (dropped: FileSet['dropped']): string[] =>
  Object.keys(dropped).filter((key) => !CHOSEN.test(key));

/** The key of the dropped file that stands for a path. */
export const droppedKeyOf = (dropped: FileSet['dropped'], path: string): string | undefined =>
  Object.hasOwn(dropped, normalisePath(path))
    ? normalisePath(path)
    : looseKeysOf(dropped).find((key) => baseName(key) === baseName(path));

export function find({ dropped, served, address }: FileSet, path: string): FoundFile | undefined {
  const key = droppedKeyOf(dropped, path);
  if (key !== undefined) {
    const { id, blob } = dropped[key]!;
    return { id, sizeBytes: blob.size, slice: async (start, end) => blob.slice(start, end) };
  }
  const index = served.findIndex((file) => normalisePath(file.path) === normalisePath(path));
  const { sizeBytes, stamp } = served[index] ?? {};
  if (sizeBytes === undefined) return undefined;
  const slice = async (start: number, end: number): Promise<Blob> => {
    if (start >= Math.min(end, sizeBytes)) return new Blob();
    const response = await fetch(new URL(`files/${index}`, address), {
      headers: { Range: `bytes=${start}-${end - 1}`, 'If-Match': `"${stamp}"` },
    }).catch(() => undefined);
    if (response?.status === 412) throw new InputError(CHANGED_ON_DISK, { file: path });
    const blob = response?.ok && (await response.blob().catch(() => undefined));
    if (blob) return blob;
    throw new InputError('the server has stopped. Save your work, and then start `ils-siting view` again.', {
      file: path,
    });
  };
  return { id: stamp!, sizeBytes, slice };
}

export const isSidecarOf = (name: string, path: string): boolean =>
  SIDECAR.test(extensionOf(name)) &&
  name.toLowerCase().startsWith(
    baseName(path)
      .toLowerCase()
      .replace(/[^.]*$/, ''),
  );

/** Undefined where the path is no folder. */
export function namesIn(set: FileSet, path: string): string[] | undefined {
  if (isUrl(path) || find(set, path)) return undefined;
  const folder = normalisePath(path).replace(/\/$/, '');
  const paths = [...Object.keys(set.dropped), ...set.served.map((file) => file.path)];
  const own = paths.filter((file) => folderOf(file) === folder).map(baseName);
  const loose = looseKeysOf(set.dropped).map(baseName);
  // Dropped files lose their folders, so they stand in for a folder that is not here.
  if (own.length === 0) return extensionOf(path) === '' ? loose : undefined;
  return unique([...own, ...loose.filter((name) => own.some((each) => isSidecarOf(name, each)))]);
}

/** The files that are read for a path: a folder's tiles, or a file with those that complete it. */
export function filesBehind(set: FileSet, path: string): string[] {
  const tiles = namesIn(set, path);
  if (tiles) return tiles.map((name) => joinPath(path, name));
  const sidecars = (namesIn(set, folderOf(path)) ?? []).filter(
    (name) => name !== baseName(path) && isSidecarOf(name, path),
  );
  return [path, ...sidecars.map((name) => joinPath(folderOf(path), name))];
}

/** The keys of the dropped files that a plan reads. */
export const usedBy = (set: FileSet, plan: Plan): string[] =>
  pathsOf(plan)
    .flatMap((path) => filesBehind(set, path))
    .flatMap((path) => droppedKeyOf(set.dropped, path) ?? []);

export const isMissing = (set: FileSet, path: string): boolean =>
  !find(set, path) && !namesIn(set, path)?.length;

export function filesOf(set: FileSet): Files {
  return {
    async open(path) {
      const file = find(set, path);
      if (!file)
        throw new NoSuchFile(
          isUrl(path)
            ? 'this page reads no URLs. Open the study with `ils-siting view`.'
            : 'this file is not here yet. Drop it on the page too.',
          { file: path },
        );
      const read = async (offset: number, length: number): Promise<Uint8Array> =>
        new Uint8Array(await (await file.slice(offset, offset + length)).arrayBuffer());
      return { name: path, sizeBytes: file.sizeBytes, read };
    },
    list: async (path) => namesIn(set, path),
  };
}
