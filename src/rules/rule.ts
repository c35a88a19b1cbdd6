// What a rule is, and the few ways it can end.
import { nameOf, type Thing } from '../airport/thing.js';
import type { Trait } from '../airport/traits.js';
import { unique } from '../base/collections.js';
import { capitalized, round } from '../base/format.js';
import { weigh } from '../base/weigh.js';
import type { Basis } from '../criteria/basis.js';
import type { Reader } from '../criteria/dimensions.js';
import type { Bounds } from '../geo/plane.js';
import type { Vertex } from '../geo/shapes.js';
import type { Measurements } from '../measure/measurements.js';
import { joinCaveats, until, type Caveat, type Caveats } from '../results/caveat.js';
import type { Finding, Status } from '../results/finding.js';
import type { Need } from '../results/needs.js';
import type { Guess } from '../site/site.js';
import type { Analysis } from '../study/schema.js';
import type { MappedKind } from './mapped.js';

/** One thing that a rule holds against a site. It is plain data. */
export interface Blame {
  thing: Thing;
  /**
   * What the thing alone makes of the rule. Where effects add up, as bends do, one that is too small to decide
   * `contributes`, and one that is too small to name is a `trace`.
   */
  status: 'fail' | 'inconclusive' | 'not-assessed' | 'contributes' | 'trace';
  /** How far it is past the limit, where the rule measures that. It is negative for a thing that is only in doubt. */
  excess?: number;
  /** What the rule says of this thing. Only a proposal has it, since there may be a million others. */
  text?: string;
}

/** `says` is given the thing's name, which can open a sentence. */
export function blaming(
  things: readonly Thing[],
  status: Blame['status'],
  says: (name: string) => string,
): Blame[] {
  return things.map((thing) => ({
    thing,
    status,
    ...(thing.isProposed && { text: says(capitalized(nameOf(thing))) }),
  }));
}

/** Whatever would fail a rule is only in doubt, where the rule cannot fail for this reason. */
export function doubting(blame: readonly Blame[] | undefined, caveat: string): Blame[] | undefined {
  return blame?.map((each) =>
    each.status === 'fail'
      ? { ...each, status: 'inconclusive', text: each.text && `${each.text} ${caveat}` }
      : each,
  );
}

/** What can affect a rule. Nothing else is ever tried against it, which keeps a thousand proposals quick. */
export interface Reach<Subject = Measurements> {
  traits: readonly Trait[];
  /** In the site's frame. Without them, things count wherever they are. */
  bounds?(subject: Subject, measurements: Measurements): Bounds | undefined;
  /** How much of `bounds`, on each side, is there only for markings. Lidar need not cover that. */
  marginFt?: number;
  /** The rule cannot pass while a layer with these traits is in doubt. Default: all that affect it. */
  needs?: readonly Trait[];
  /** A quick screen, by a bound that depends only on the airport and on this thing, which is in the airport's frame. */
  ignores?(thing: Thing, measurements: Measurements): boolean;
}

export interface Outcome {
  status: Status;
  /** What was found, or why nothing was looked for. */
  found: string;
  /** What to change, where it fails. A remedy that is slow to work out is a function. */
  remedy?: string | (() => string);
  /** Why it is inconclusive, where it is. */
  caveat?: string;
  /** What would settle it, where it is inconclusive or not assessed. */
  waitsFor?: readonly Need[];
  /** Where it fails: what would still keep it from passing. */
  gap?: Caveats;
  value?: number;
  limit?: number;
  limitIs?: 'minimum' | 'maximum';
  unit?: string;
  /** Of whatever the rule used besides the dimensions it read itself. */
  basis?: Basis;
  /** Where on the map to look. */
  at?: Vertex;
  /** Whether it would pass, if the layers were known to be whole. */
  passesAsMapped?: boolean;
  /** Everything that counts against the site. */
  blame?: readonly Blame[];
  /** Each place where the ground itself counts against the site. */
  spots?: readonly { point: Vertex; excessFt: number }[];
  /** How much of its ground the DEM lacks, where it is inconclusive. */
  missingShare?: number;
}

/** What a finding is about, besides the things that it blames. A decision covers no more than this. */
export interface Scope extends Required<Pick<Outcome, 'spots' | 'missingShare'>> {
  antenna: { type: string; point: Vertex } | undefined;
}

export interface RuleDefinition<Subject> {
  id: string;
  title: string;
  paragraph: string;
  level: 'must' | 'should';
  /** Where the study leaves one of these unknown, the rule is tried with each possibility. */
  turnsOn?: readonly Guess[];
  /** Left out for a rule that no mapped thing affects. */
  reach?: Reach<Subject>;
  /** It cannot pass until each of these has a layer, or is declared absent. */
  needsMapped?: readonly MappedKind[];
  /** It belongs to the airport, so it is judged once for all the systems. */
  isOfAirport?: boolean;
  /** The share of its limit within which a change of its value is the model's own error. */
  noiseShare?: number;
  /** What it blames when its analysis is not chosen. */
  blameUnchosen?(measurements: Measurements): Blame[];
  /** The kind of part whose top it judges. It cannot pass by less than a survey shows that top to be higher. */
  judgesTopOf?: 'localizer' | 'glide-slope';
  check(subject: Subject, measurements: Measurements, dim: Reader): Outcome;
}

export interface Rule extends Omit<RuleDefinition<Measurements>, 'check'> {
  analysis: Analysis;
  check(measurements: Measurements, dim: Reader): Outcome;
}

export const EVERYWHERE: Bounds = [-Infinity, -Infinity, Infinity, Infinity];

/** Rules on one subject. Where the site has none, `subjectOf` gives the outcome of them all. */
export function rulesOn<Subject extends object>(
  analysis: Analysis,
  subjectOf: (measurements: Measurements) => Subject | Outcome,
  definitions: readonly RuleDefinition<Subject>[],
): Rule[] {
  return definitions.map(({ reach, ...definition }) => ({
    ...definition,
    analysis,
    reach: reach && {
      ...reach,
      bounds(measurements) {
        const subject = subjectOf(measurements);
        return 'status' in subject
          ? undefined
          : reach.bounds
            ? reach.bounds(subject, measurements)
            : EVERYWHERE;
      },
    },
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
  remedy: NonNullable<Outcome['remedy']>;
  /** Why a pass cannot be trusted, if it cannot. */
  passCaveat?: Caveats;
  /** Why a failure cannot be trusted, if it cannot. */
  failCaveat?: Caveats;
}

export function judge(complies: boolean, { remedy, passCaveat, failCaveat, ...rest }: Verdict): Outcome {
  const caveat = joinCaveats(complies ? passCaveat : failCaveat);
  if (caveat) {
    // What settles a doubtful failure may turn it into a pass, which then needs inputs of its own.
    const ofPass = complies ? caveat : joinCaveats(passCaveat);
    const forPass = ofPass?.waitsFor.filter((need) => need !== 'engineer') ?? [];
    return {
      ...rest,
      status: 'inconclusive',
      blame: doubting(rest.blame, caveat.text),
      caveat: caveat.text,
      missingShare: Math.max(caveat.missingShare ?? 0, ofPass?.missingShare ?? 0),
      waitsFor: unique([...caveat.waitsFor, ...forPass]),
    };
  }
  return complies ? { ...rest, status: 'pass' } : { ...rest, status: 'fail', remedy, gap: passCaveat };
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
    const tooNear = error !== undefined && weigh(-margin, error.size) === 'doubtful' && error.caveat;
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

/** The first of the outcomes that is the most serious, with all that any of them blames. */
export function worstOutcome(outcomes: readonly Outcome[]): Outcome {
  const order: Status[] = ['fail', 'inconclusive', 'not-assessed', 'pass', 'not-applicable'];
  const worstFirst = outcomes.toSorted((a, b) => order.indexOf(a.status) - order.indexOf(b.status));
  return {
    ...worstFirst[0]!,
    gap: worstFirst.map(
      ({ gap, waitsFor, found, caveat }) => gap ?? (waitsFor && until(waitsFor, caveat ?? found)),
    ),
    blame: worstFirst.flatMap(({ status, blame = [] }) => (status === 'pass' ? [] : blame)),
  };
}

/** How far an outcome's value is past its limit. NaN where it has no such figures. */
export const excessOf = ({
  value,
  limit,
  limitIs,
}: Pick<Outcome | Finding, 'value' | 'limit' | 'limitIs'>): number =>
  (limitIs === 'minimum' ? -1 : 1) * ((value ?? NaN) - (limit ?? NaN));

/** Judges each thing by itself, and blames those that do not pass. The one that is farthest past its limit leads. */
export function eachThing<T extends { thing: Thing }>(
  items: readonly T[],
  outcomeOf: (item: T) => Outcome,
): Outcome[] {
  const outcomes = items.map((item): Outcome => {
    const outcome = outcomeOf(item);
    const { status, found, caveat } = outcome;
    if (status !== 'fail' && status !== 'inconclusive') return outcome;
    const [blame] = blaming([item.thing], status, () => [found, caveat].filter(Boolean).join(' '));
    return { ...outcome, blame: [{ ...blame!, excess: excessOf(outcome) }] };
  });
  return outcomes.sort((a, b) => excessOf(b) - excessOf(a));
}
