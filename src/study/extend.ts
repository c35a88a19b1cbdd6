// Lays a study or an airport file over the one that it extends. Neither has been checked yet.
import { isUrl, joinPath, normalisePath } from '../base/files.js';
import { isRecord } from '../base/records.js';

type Fields = Record<string, unknown>;

/** The two ways to give a position, which cannot be mixed. */
const POSITION_FORMS = [
  ['lat', 'lon'],
  ['alongFt', 'rightFt'],
] as const;

function merged(base: unknown, own: unknown): unknown {
  if (!isRecord(base) || !isRecord(own)) return own;
  const outdated: readonly string[] = POSITION_FORMS.flatMap((keys, i) =>
    keys.every((key) => key in own) ? POSITION_FORMS[1 - i]! : [],
  );
  return Object.fromEntries([
    ...Object.entries(base).filter(([key]) => !outdated.includes(key)),
    ...Object.entries(own).map(([key, value]) => [key, merged(base[key], value)]),
  ]);
}

/** With each path made to start where `folder` does. */
export function fromFolder(folder: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((each) => fromFolder(folder, each));
  if (!isRecord(value)) return value;
  const moved = ([key, each]: [string, unknown]): [string, unknown] => [
    key,
    key === 'path' && typeof each === 'string' && !isUrl(each)
      ? joinPath(folder, normalisePath(each))
      : key === 'where'
        ? each
        : fromFolder(folder, each),
  ];
  return Object.fromEntries(Object.entries(value).map(moved));
}

export function extended(base: Fields, own: Fields): Fields {
  const whole = merged(base, own) as Fields;
  for (const key of ['dem', 'features', 'edits', 'works']) {
    const [first, second] = key === 'dem' ? [own[key], base[key]] : [base[key], own[key]];
    if (Array.isArray(first) && Array.isArray(second)) whole[key] = [...first, ...second];
  }
  return whole;
}
