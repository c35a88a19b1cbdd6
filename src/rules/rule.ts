// What a rule is, and the few ways it can end.
import type { Thing } from '../airport/thing.js';
import type { Trait } from '../airport/traits.js';
import { minBy, unique } from '../base/collections.js';
import { round } from '../base/format.js';
import type { Basis } from '../criteria/basis.js';
import type { Reader } from '../criteria/dimensions.js';
import type { Vertex } from '../geo/shapes.js';
import type { Measurements } from '../measure/measurements.js';
import type { Status } from '../results/finding.js';
import type { Need } from '../results/needs.js';
import type { Guess } from '../site/site.js';
import type { Analysis } from '../study/schema.js';
import { joinCaveats, until, type Caveat, type Caveats } from './caveat.js';

export interface Outcome {
  status: Status;
  /** What was found, or why nothing was looked for. */
  found: string;
  /** What to change, where it fails. */
  remedy?: string;
  /** Why it is inconclusive, where it is. */
  caveat?: string;
  /** What would settle it, where it is inconclusive or not assessed. */
  waitsFor?: readonly Need[];
  value?: number;
  limit?: number;
  limitIs?: 'minimum' | 'maximum';
  unit?: string;
  /** Of whatever the rule used besides the dimensions it read itself. */
  basis?: Basis;
  /** Where on the map to look. */
  at?: Vertex;
  /** What counts against the site. */
  things?: readonly Thing[];
}

export interface RuleDefinition<Subject> {
  id: string;
  title: string;
  paragraph: string;
  level: 'must' | 'should';
  /** Where the study leaves one of these unknown, the rule is tried with each possibility. */
  turnsOn?: readonly Guess[];
  /** The traits of the things it looks among. It cannot pass while a layer of such things is in doubt. */
  reads?: readonly Trait[];
  /** The kind of part whose top it judges. It cannot pass by less than a survey shows that top to be higher. */
  judgesTopOf?: 'localizer' | 'glide-slope';
  check(subject: Subject, measurements: Measurements, dim: Reader): Outcome;
}

export interface Rule extends Omit<RuleDefinition<never>, 'check'> {
  analysis: Analysis;
  check(measurements: Measurements, dim: Reader): Outcome;
}

/** Rules on one subject. Where the site has none, `subjectOf` gives the outcome of them all. */
export function rulesOn<Subject extends object>(
  analysis: Analysis,
  subjectOf: (measurements: Measurements) => Subject | Outcome,
  definitions: readonly RuleDefinition<Subject>[],
): Rule[] {
  return definitions.map((definition) => ({
    ...definition,
    analysis,
    check(measurements, dim) {
      const subject = subjectOf(measurements);
      return 'status' in subject ? subject : definition.check(subject, measurements, dim);
    },
  }));
}

export const notApplicable = (found: string): Outcome => ({ status: 'not-applicable', found });
export const notAssessed = (found: string, ...waitsFor: Need[]): Outcome => ({
  status: 'not-assessed',
  found,
  waitsFor,
});

export const NO_ELEVATIONS = notAssessed(
  "The study gives neither the runway's elevations nor a DEM that shows them.",
  'runway-elevations',
);

export interface Verdict extends Omit<Outcome, 'status' | 'caveat' | 'waitsFor'> {
  remedy: string;
  /** Why a pass cannot be trusted, if it cannot. */
  passCaveat?: Caveats;
  /** Why a failure cannot be trusted, if it cannot. */
  failCaveat?: Caveats;
}

export function judge(complies: boolean, { remedy, passCaveat, failCaveat, ...rest }: Verdict): Outcome {
  const caveat = joinCaveats(complies ? passCaveat : failCaveat);
  if (caveat) {
    // What settles a doubtful failure may turn it into a pass, which then needs inputs of its own.
    const forPass = joinCaveats(passCaveat)?.waitsFor.filter((need) => need !== 'engineer') ?? [];
    return {
      ...rest,
      status: 'inconclusive',
      caveat: caveat.text,
      waitsFor: unique([...caveat.waitsFor, ...forPass]),
    };
  }
  return complies ? { ...rest, status: 'pass' } : { ...rest, status: 'fail', remedy };
}

type Advice = Omit<Verdict, 'remedy' | 'failCaveat'> & { advice: string };

/** For what the order requires only on a condition that no study can give: it passes, or a person must look. */
export function advise(complies: boolean, { advice, ...verdict }: Advice): Outcome {
  return judge(complies, { ...verdict, remedy: advice, failCaveat: until('engineer', advice) });
}

/** How far a value may be out. Nearer its limit than that, it neither passes nor fails, and `caveat` says why. */
export interface Uncertainty {
  size: number;
  caveat: Caveat;
}

interface Comparison extends Omit<Verdict, 'value' | 'limit' | 'limitIs' | 'unit'> {
  error?: Uncertainty;
}

/** Values are judged as they are reported, so a coordinate's last digit decides nothing. */
const DIGITS: Record<string, number> = { ft: 1, deg: 2, '%': 2, in: 1, uA: 1 };

export function rounded(value: number, unit: string): number {
  return round(value, DIGITS[unit] ?? 2);
}

function compare(limitIs: 'minimum' | 'maximum') {
  return (value: number, limit: number, unit: string, { error, ...verdict }: Comparison): Outcome => {
    const figures = { value: rounded(value, unit), limit: rounded(limit, unit), limitIs, unit };
    const margin = limitIs === 'minimum' ? figures.value - figures.limit : figures.limit - figures.value;
    const tooNear = error !== undefined && error.size > 0 && Math.abs(margin) <= error.size && error.caveat;
    return judge(margin >= 0, {
      ...verdict,
      ...figures,
      passCaveat: [verdict.passCaveat, tooNear],
      failCaveat: [verdict.failCaveat, tooNear],
    });
  };
}

export const atLeast = compare('minimum');
export const atMost = compare('maximum');

/** The limit reported is the nearer one. */
export function within(
  value: number,
  [least, most]: readonly [number, number],
  unit: string,
  verdict: Comparison,
): Outcome {
  return value - least < most - value
    ? atLeast(value, least, unit, verdict)
    : atMost(value, most, unit, verdict);
}

/** A pass that an exception in the order allows, so that the usual limit is not the one that applies. */
export function excepted({ value, unit, basis, at }: Outcome, found: string): Outcome {
  return { status: 'pass', found, value, unit, basis, at };
}

/** The first of the outcomes that is the most serious. */
export function worstOutcome(outcomes: readonly Outcome[]): Outcome {
  const order: Status[] = ['fail', 'inconclusive', 'not-assessed', 'pass', 'not-applicable'];
  return minBy(outcomes, ({ status }) => order.indexOf(status))!;
}
