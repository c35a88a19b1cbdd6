import { isRecord } from '../base/records.js';
import { definedKeys } from '../run/take-data.js';
import { parseStudy as parseStudyFile } from '../study/parse-study.js';
import type { Study } from '../study/schema.js';

const holdsData = (entry: unknown): entry is Record<string, unknown> =>
  isRecord(entry) && 'data' in entry && entry.path === undefined;

/**
 * Checks a study without running it, and leaves `value` as it was. One InputError names every key at fault, and
 * `file`. An entry that holds `data` keeps it, unread, in place of a `path`.
 *
 * @example
 * const study = parseStudy(JSON.parse(text), 'study.json');
 */
export function parseStudy(value: unknown, file?: string): Study {
  if (!isRecord(value)) return parseStudyFile(value, file);
  const lists = (['dem', 'features'] as const).filter((key) => Array.isArray(value[key]));
  const entriesOf = (key: string): unknown[] => value[key] as unknown[];
  const withPath = (entry: Record<string, unknown>): object => ({
    ...definedKeys({ ...entry, data: undefined }),
    path: 'data',
  });
  const named = lists.map((key) => [
    key,
    entriesOf(key).map((entry) => (holdsData(entry) ? withPath(entry) : entry)),
  ]);
  const study = parseStudyFile({ ...value, ...Object.fromEntries(named) }, file);
  for (const key of lists)
    entriesOf(key).forEach((entry, i) => {
      if (holdsData(entry))
        Reflect.deleteProperty(Object.assign(study[key]![i]!, { data: entry.data }), 'path');
    });
  return study;
}
