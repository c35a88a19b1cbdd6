import { findSidecar, readWhole, type Files } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { decodeText } from '../text.js';

/** The text of a .prj or the like beside `path`, whose own path is added to `sidecars`. */
export async function readSidecarText(
  files: Files,
  path: string,
  extensions: string[],
  sidecars: string[],
): Promise<string | undefined> {
  const found = await findSidecar(files, path, extensions);
  if (found === undefined) return undefined;
  sidecars.push(found);
  const source = await files.open(found);
  return decodeText(await readWhole(source, LIMITS.sidecarBytes), source.name).text.trim() || undefined;
}
