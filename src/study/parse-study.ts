import type * as z from 'zod/mini';
import { InputError } from '../base/errors.js';
import { baseName } from '../base/files.js';
import { count, quote } from '../base/format.js';
import { LIMITS } from '../base/limits.js';
import { fullStop, parseAngle } from '../read/angles.js';
import { isRecord } from '../base/records.js';
import { crossCheck } from './checks.js';
import { explainIssue, fieldName, type Problem } from './messages.js';
import { overrideProblems } from './overrides.js';
import { withLatLon } from './positions.js';
import { roleAdvice } from './role-names.js';
import { STUDY_VERSION, studySchema, type Study } from './schema.js';

const MOST_PROBLEMS = 20;
/** Their keys are the user's own, so a "lat" or "path" among them is not ours to change. */
const FREE_FORM = ['where', 'criteria'];

/** A copy with coordinates as numbers and paths with forward slashes. */
function normalise(given: unknown, path: PropertyKey[], problems: Problem[]): unknown {
  const key = path.at(-1);
  if (path.length > LIMITS.nesting || FREE_FORM.includes(key as string)) return given;
  const value = withLatLon(given, path, problems);
  if (Array.isArray(value)) return value.map((item, i) => normalise(item, [...path, i], problems));
  if (isRecord(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([k, v]) => [k, normalise(v, [...path, k], problems)]),
    );
  }
  if (typeof value !== 'string') return value;
  if (key === 'path') return value.replaceAll('\\', '/');
  if (key !== 'lat' && key !== 'lon') return value;
  const angle = parseAngle(value, key);
  if (typeof angle === 'number') return angle;
  problems.push({ field: fieldName(path), text: fullStop(`${quote(value)} ${angle.problem}`) });
  return 0;
}

/** Adds, to a complaint about a layer's role, the role that the layer's name suggests. */
function withRoleAdvice(
  [list, i, key]: PropertyKey[],
  problems: Problem[],
  study: Record<string, unknown>,
): Problem[] {
  if (list !== 'features' || key !== 'role') return problems;
  const { layer, path } = (study.features as Record<string, unknown>[])[i as number]!;
  const advice = roleAdvice(String(layer ?? '')) || roleAdvice(baseName(String(path ?? '')));
  return problems.map(({ field, text }) => ({ field, text: `${text} ${advice}`.trim() }));
}

function refusal(problems: Problem[], file: string | undefined): InputError {
  if (problems.length === 1) return new InputError(problems[0]!.text, { file, place: problems[0]!.field });
  const lines = problems.slice(0, MOST_PROBLEMS).map(({ field, text }) => `\n  ${field}: ${text}`);
  const rest = problems.length > MOST_PROBLEMS ? `\n  and ${problems.length - MOST_PROBLEMS} more.` : '';
  return new InputError(`${count(problems.length, 'problem')}:${lines.join('')}${rest}`, { file });
}

/** Checks a study and leaves `value` as it was. One InputError names every field at fault, and `file`. */
export function parseStudy(value: unknown, file?: string): Study {
  if (!isRecord(value) || value.type === 'FeatureCollection') {
    throw new InputError(
      'this is not a study, which is a JSON object with a "runway". `ils-siting init` writes one to start from.',
      { file },
    );
  }
  if (Array.isArray(value.systems) && value.runway === undefined)
    throw new InputError('this is an airport file, with "systems". Give it to `ils-siting review`.', {
      file,
    });
  return parseWith(studySchema, crossCheck, value, file);
}

/** What a study and an airport file share: the version, the schema, the checks across fields and the overrides. */
export function parseWith<Parsed>(
  schema: z.ZodMiniType<Parsed>,
  check: (parsed: Parsed) => Problem[],
  value: Record<string, unknown>,
  file: string | undefined,
): Parsed {
  if (typeof value.version === 'number' && Number.isInteger(value.version) && value.version > STUDY_VERSION) {
    throw new InputError(
      `the study is version ${value.version}, and this release reads up to version ${STUDY_VERSION}. Upgrade ils-siting.`,
      { file, place: 'version' },
    );
  }
  const problems: Problem[] = [];
  const normal = normalise(value, [], problems);
  const checked = schema.safeParse(normal, { reportInput: true, jitless: true });
  // A position that could not be read would upset the checks across fields.
  if (checked.success) problems.push(...(problems.length === 0 ? check(checked.data) : []));
  else
    problems.push(
      ...checked.error.issues.flatMap((issue) =>
        withRoleAdvice(issue.path, explainIssue(schema, issue), value),
      ),
    );
  if (isRecord(value.criteria)) problems.push(...overrideProblems(value.criteria));
  if (!checked.success || problems.length > 0) throw refusal(problems, file);
  return checked.data;
}
