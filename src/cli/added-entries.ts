// The file of `--add`: DEMs and layers that need more than a path and a role.
import { dirname, isAbsolute, join } from 'node:path';
import * as z from 'zod/mini';
import { InputError } from '../base/errors.js';
import { isUrl } from '../base/files.js';
import { diskFiles } from '../node/disk-files.js';
import { isRecord } from '../base/records.js';
import { parseWith } from '../study/parse-study.js';
import { readStudyJson } from '../study/read-study.js';
import { studySchema, type Study } from '../study/schema.js';

type Entries = Pick<Study, 'dem' | 'lidar' | 'features'>;

/** The paths in the file at `path` start from its own folder. `locate` takes them on from the working folder. */
export async function withEntriesOf<Spec extends Entries>(
  spec: Spec,
  path: string,
  locate: (path: string) => string,
): Promise<Spec> {
  const value = await readStudyJson(diskFiles('.'), path);
  if (!isRecord(value))
    throw new InputError('--add takes a JSON object with "dem", "lidar" or "features".', { file: path });
  const added = parseWith(
    z.pick(studySchema, { dem: true, lidar: true, features: true }),
    () => [],
    value,
    path,
  );
  const located = <Entry extends { path: string }>(entry: Entry): Entry => ({
    ...entry,
    path: locate(isUrl(entry.path) || isAbsolute(entry.path) ? entry.path : join(dirname(path), entry.path)),
  });
  return {
    ...spec,
    ...(added.dem && { dem: [...(spec.dem ?? []), ...added.dem.map(located)] }),
    ...(added.lidar && { lidar: [...(spec.lidar ?? []), ...added.lidar.map(located)] }),
    ...(added.features && { features: [...(spec.features ?? []), ...added.features.map(located)] }),
  };
}
