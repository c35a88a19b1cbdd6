// The worker's view of the files: those dropped on the page, and then those that `ils-siting view` serves.
import { InputError, NoSuchFile } from '../../base/errors.js';
import { baseName, folderOf, isUrl, memoryFiles, normalisePath, type Files } from '../../base/files.js';
import type { ServedStudy } from '../../node/view-server.js';

export interface FileSet {
  /** By name alone, since a drop loses the folders. */
  dropped: Record<string, Blob>;
  served: ServedStudy['files'];
  /** The page's address, which a worker made from text does not know. */
  address: string;
  /** Of the served plan. It is dropped when another is opened. */
  planOrigin?: ServedStudy['planOrigin'];
  /** Differs between any two sets. */
  version: number;
}

export const MISSING = 'this file is not here yet. Drop it on the page too.';

export function filesOf({ dropped, served, address }: FileSet): Files {
  const local = memoryFiles(dropped);
  return {
    async open(path) {
      if (Object.hasOwn(dropped, baseName(path))) return local.open(path);
      const index = served.findIndex((file) => normalisePath(file.path) === normalisePath(path));
      if (index < 0)
        throw new NoSuchFile(
          isUrl(path) ? 'this page reads no URLs. Open the study with `ils-siting view`.' : MISSING,
          { file: path },
        );
      const { sizeBytes } = served[index]!;
      const read = async (offset: number, length: number): Promise<Uint8Array> => {
        if (length === 0 || offset >= sizeBytes) return new Uint8Array();
        const response = await fetch(new URL(`files/${index}`, address), {
          headers: { Range: `bytes=${offset}-${offset + length - 1}` },
        }).catch(() => undefined);
        if (!response?.ok)
          throw new InputError(
            'the server has stopped. Save the study, then start `ils-siting view` again.',
            { file: path },
          );
        return new Uint8Array(await response.arrayBuffer());
      };
      return { name: path, sizeBytes, read };
    },
    async list(path) {
      const folder = normalisePath(path).replace(/\/$/, '');
      if (served.some((file) => normalisePath(file.path) === folder)) return undefined;
      const names = served
        .filter((file) => folderOf(file.path) === folder)
        .map((file) => baseName(file.path));
      // A served folder of tiles holds only its own.
      return names.length > 0 && folder !== '.'
        ? names
        : local.list(path).then((own) => own && [...new Set([...own, ...names])]);
    },
  };
}
