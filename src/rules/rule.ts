// What a rule is, and the few ways it can end.
import { feet, number, round } from '../base/format.js';
import type { Basis } from '../criteria/basis.js';
import type { Reader } from '../criteria/dimensions.js';
import type { Vertex } from '../geo/shapes.js';
import { METRES_PER_FOOT } from '../geo/units.js';
import type { Quality } from '../terrain/dem.js';
import type { Assessment } from '../measure/measurements.js';
import type { Analysis, Role } from '../study/schema.js';
import type { Facility, Guess } from '../site/site.js';

export type Status = 'pass' | 'fail' | 'inconclusive' | 'not-assessed' | 'not-applicable';

export interface Outcome {
  status: Status;
  message: string;
  value?: number;
  limit?: number;
  unit?: string;
  /** Of whatever the rule used besides the dimensions it read itself. */
  basis?: Basis;
  /** Where on the map to look. */
  at?: Vertex;
}

export interface Definition<Subject> {
  id: string;
  title: string;
  paragraph: string;
  level: 'must' | 'should';
  /** Where the study leaves one of these unknown, the rule is tried with each possibility. */
  turnsOn?: readonly Guess[];
  /** The objects it looks among. It cannot pass while a layer of them is in doubt. */
  reads?: readonly Role[];
  check(subject: Subject, assessment: Assessment, dim: Reader): Outcome;
}

export interface Rule extends Omit<Definition<never>, 'check'> {
  analysis: Analysis;
  check(assessment: Assessment, dim: Reader): Outcome;
}

/** Rules on one subject. Where the site has none, `subjectOf` gives the outcome of them all. */
export function rulesOn<Subject extends object>(
  analysis: Analysis,
  subjectOf: (assessment: Assessment) => Subject | Outcome,
  definitions: readonly Definition<Subject>[],
): Rule[] {
  return definitions.map((definition) => ({
    ...definition,
    analysis,
    check(assessment, dim) {
      const subject = subjectOf(assessment);
      return 'status' in subject ? subject : definition.check(subject, assessment, dim);
    },
  }));
}

export const notApplicable = (message: string): Outcome => ({ status: 'not-applicable', message });
export const notAssessed = (message: string): Outcome => ({ status: 'not-assessed', message });

export const NO_ELEVATIONS = notAssessed(
  'The runway has no elevations. Give elevationFt at its ends, or a DEM.',
);

export const SHIFTED = "But the DEM does not agree with the runway's elevations.";

export interface Verdict extends Omit<Outcome, 'status' | 'message'> {
  /** What was found, whichever way it went. */
  found: string;
  /** What to change; shown unless it passes. */
  remedy: string;
  /** Why a pass cannot be trusted, if it cannot. */
  doubt?: string | false;
  /** Why a failure cannot be. */
  excuse?: string | false;
}

/** For what the order requires only on a condition that no study can give: it passes, or a person must look. */
export function advise(complies: boolean, { advice, ...verdict }: Advice): Outcome {
  return judge(complies, { ...verdict, remedy: advice, excuse: advice });
}

export function judge(complies: boolean, { found, remedy, doubt, excuse, ...rest }: Verdict): Outcome {
  if (complies)
    return doubt
      ? { ...rest, status: 'inconclusive', message: `${found} ${doubt}` }
      : { ...rest, status: 'pass', message: found };
  return excuse
    ? { ...rest, status: 'inconclusive', message: `${found} ${excuse}` }
    : { ...rest, status: 'fail', message: `${found} ${remedy}` };
}

type Advice = Omit<Verdict, 'remedy' | 'excuse'> & { advice: string };
type Measured = Omit<Verdict, 'value' | 'limit' | 'unit'>;

/** Values are judged as they are reported, so a coordinate's last digit decides nothing. */
const DIGITS: Record<string, number> = { ft: 1, deg: 2, '%': 2, in: 1, uA: 1 };

export function rounded(value: number, unit: string): number {
  return round(value, DIGITS[unit] ?? 2);
}

export function atLeast(value: number, limit: number, unit: string, verdict: Measured): Outcome {
  const figures = { value: rounded(value, unit), limit: rounded(limit, unit), unit };
  return judge(figures.value >= figures.limit, { ...verdict, ...figures });
}

export function atMost(value: number, limit: number, unit: string, verdict: Measured): Outcome {
  const figures = { value: rounded(value, unit), limit: rounded(limit, unit), unit };
  return judge(figures.value <= figures.limit, { ...verdict, ...figures });
}

/** The limit reported is the nearer one. */
export function within(
  value: number,
  [least, most]: readonly [number, number],
  unit: string,
  verdict: Measured,
): Outcome {
  return value - least < most - value
    ? atLeast(value, least, unit, verdict)
    : atMost(value, most, unit, verdict);
}

/** A pass that an exception in the order allows, so that the usual limit is not the one that applies. */
export function excepted({ value, unit, basis, at }: Outcome, message: string): Outcome {
  return { status: 'pass', message, value, unit, basis, at };
}

/** What a finding on a height must add where the ground under it was assumed. */
export function groundNote({ isGroundKnown }: Facility): string {
  return isGroundKnown
    ? ''
    : ' With no elevationFt or fine DEM, its ground is taken as level with the runway.';
}

export function cellSize({ cellFt }: Pick<Quality, 'cellFt'>): string {
  return `${feet(cellFt, cellFt < 10 ? 1 : 0)} (${number(cellFt * METRES_PER_FOOT, cellFt < 30 ? 1 : 0)} m)`;
}

const PASSABLE_ACCURACY_FT = 3;

export const isPoor = ({ isCoarse, accuracyFt }: Quality): boolean =>
  isCoarse || accuracyFt >= PASSABLE_ACCURACY_FT;

/** Why terrain of this quality cannot pass, if it cannot. */
export function doubtOf(
  quality: Quality,
  missingShare = quality.voidCells / quality.cells,
): string | undefined {
  if (quality.isCoarse)
    return `But the DEM's cells of ${cellSize(quality)} are too coarse to pass a site: that needs 3.5 m or finer.`;
  if (isPoor(quality))
    return `But a DEM good to ${feet(quality.accuracyFt, 2)} is too inaccurate to pass a site.`;
  if (missingShare > 0)
    return `But the DEM has no data for ${missingShare < 0.01 ? 'a small part' : `${number(100 * missingShare)}%`} of that ground.`;
  return undefined;
}
