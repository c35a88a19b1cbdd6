import * as z from 'zod/mini';
import { list, number, quote } from '../base/format.js';
import { closest, didYouMean } from '../read/suggest.js';

export interface Problem {
  /** Such as `features[2].role`. */
  field: string;
  text: string;
}

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  string: 'text in double quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};
/** Words for a key that no spelling check would find. */
const OTHER_WORDS: Record<string, string> = {
  lng: 'lon',
  file: 'path',
  url: 'path',
  epsg: 'crs',
  srs: 'crs',
  obstacles: 'features',
  terrain: 'dem',
  gs: 'glideSlope',
  glidepath: 'glideSlope',
  offsetft: 'rightFt',
  setbackft: 'alongFt',
};

export function fieldName(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
  return steps.join('').replace(/^\./, '');
}

function unwrap(schema: unknown): unknown {
  return schema instanceof z.ZodMiniOptional || schema instanceof z.ZodMiniNullable
    ? unwrap(schema.def.innerType)
    : schema;
}

function schemaAt(root: z.ZodMiniType, path: readonly PropertyKey[]): unknown {
  return path.reduce<unknown>((schema, step) => {
    if (schema instanceof z.ZodMiniObject) return unwrap(schema.shape[step as string]);
    if (schema instanceof z.ZodMiniArray) return unwrap(schema.def.element);
    return schema instanceof z.ZodMiniTuple ? unwrap(schema.def.items[step as number]) : undefined;
  }, root);
}

function keysAt(root: z.ZodMiniType, path: readonly PropertyKey[]): string[] {
  const schema = schemaAt(root, path);
  return schema instanceof z.ZodMiniObject ? Object.keys(schema.shape) : [];
}

function unknownKey(root: z.ZodMiniType, path: PropertyKey[], key: string): string {
  if (key === 'data' && ['dem', 'features'].includes(String(path[0])))
    return 'only a study given as an object can hold "data". In a file, give "path".';
  const keys = keysAt(root, path);
  if (path.length === 2 && path[0] === 'systems' && keysAt(root, []).includes(key))
    return 'this key belongs at the top level of the airport file.';
  if (path.length === 0 && keysAt(root, ['systems', 0]).includes(key))
    return 'this key belongs inside each entry of "systems".';
  const meant = keys.find((k) => k === OTHER_WORDS[key.toLowerCase()]) ?? closest(key, keys);
  if (meant) return `no such key. Did you mean "${meant}"?`;
  if (path.length > 0 && keysAt(root, []).includes(key))
    return 'this key belongs at the top level of the study.';
  const homes = keys.filter((child) => keysAt(root, [...path, child]).includes(key));
  if (homes.length > 0) return `this key belongs inside ${homes.map(quote).join(' or ')}.`;
  return `no such key. The keys here are ${list(keys)}.`;
}

function show(value: unknown): string {
  // Spaces around a word are shown, since they may be all that is wrong with it.
  if (typeof value === 'string') return value.length <= 60 ? JSON.stringify(value) : quote(value);
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

function wrongType(expected: string, input: unknown): string {
  const wanted = TYPE_NAMES[expected] ?? expected;
  if (input === undefined) return `this is required. Give ${wanted}.`;
  const problem = `this must be ${wanted}, not ${show(input)}.`;
  if (input === null) return `${problem} Leave the key out if it is not known.`;
  if (expected === 'string' && typeof input === 'number') return `${problem} Write "${input}".`;
  const quoted = expected === 'number' && typeof input === 'string' && /^-?\d+(\.\d+)?$/.test(input);
  return quoted ? `${problem} Remove the quotes.` : problem;
}

function wrongChoice(values: readonly unknown[], input: unknown): string {
  const choices = values.map(show).join(', ');
  if (input === undefined) return `this is required. Give one of ${choices}.`;
  const typed = String(input).trim().toLowerCase();
  const spelt: Record<string, RegExp> = {
    m: /^met(er|re)s?$/,
    ft: /^f(ee|oo)t$/,
    I: /^(cat\W*)?(1|i)$/,
    II: /^(cat\W*)?(2|ii)$/,
    III: /^(cat\W*)?(3|iii)[abc]?$/,
  };
  const words = values.filter((value) => typeof value === 'string');
  const meant = words.find((word) => spelt[word]?.test(typed)) ?? typed;
  return `${show(input)} is not allowed.${didYouMean(meant, words)} The choices are ${choices}.`;
}

function outOfRange(root: z.ZodMiniType, issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall): string {
  if (issue.origin === 'string') return 'this is empty. Fill it in, or leave the key out.';
  const [side, bound] = issue.code === 'too_big' ? ['at most', issue.maximum] : ['at least', issue.minimum];
  if (issue.origin !== 'number') return `this list must hold ${side} ${number(Number(bound))}.`;
  const checks = (schemaAt(root, issue.path) as z.ZodMiniNumber | undefined)?.def.checks ?? [];
  const [min, max] = checks.flatMap(({ _zod: { def } }) => ('value' in def ? [Number(def.value)] : []));
  const range =
    min !== undefined && max !== undefined
      ? `from ${number(min, 2)} to ${number(max, 2)}`
      : `${issue.inclusive ? side : 'more than'} ${bound}`;
  const swapped = issue.path.at(-1) === 'lat' && Math.abs(issue.input as number) <= 180;
  return `${show(issue.input)} is out of range. It must be ${range}.${swapped ? ' Are lat and lon swapped?' : ''}`;
}

/** One of the schema's complaints, in the user's terms. */
export function explainIssue(root: z.ZodMiniType, issue: z.core.$ZodIssue): Problem[] {
  const one = (text: string): Problem[] => [{ field: fieldName(issue.path), text }];
  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.map((key) => ({
        field: fieldName([...issue.path, key]),
        text: unknownKey(root, issue.path, key),
      }));
    case 'invalid_type':
      return one(wrongType(issue.expected, issue.input));
    case 'invalid_value':
      return one(wrongChoice(issue.values, issue.input));
    case 'too_big':
    case 'too_small':
      return one(outOfRange(root, issue));
    case 'invalid_union':
      return one(`this must be text, a number, true, false or a list of values, not ${show(issue.input)}.`);
    default:
      return one(`${issue.message}.`);
  }
}
