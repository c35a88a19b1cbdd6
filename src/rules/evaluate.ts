import type { Thing, ThingKey } from '../airport/thing.js';
import { unique } from '../base/collections.js';
import { feet, list, round } from '../base/format.js';
import { weakest } from '../criteria/basis.js';
import type { Reader } from '../criteria/dimensions.js';
import { boundsOf, boundsRing, type Bounds } from '../geo/plane.js';
import type { Measurements } from '../measure/measurements.js';
import { surveyedExcess } from '../measure/obstructions/surveyed-top.js';
import { joinCaveats, until, type Caveat } from '../results/caveat.js';
import type { Finding } from '../results/finding.js';
import { needOf, type Need } from '../results/needs.js';
import type { Guess } from '../site/site.js';
import { Quality } from '../terrain/dem.js';
import { unmappedCaveats } from './mapped.js';
import {
  doubting,
  EVERYWHERE,
  notAssessed,
  type Blame,
  type Outcome,
  type Rule,
  type Scope,
} from './rule.js';

const MOST_NAMED_IDS = 100;
/** A surveyed spot and the mean of a DEM's cell may differ by this much more. */
const SURVEY_SLACK_FT = 2;

const GUESS_NEEDS: Record<Guess, Need> = {
  'glideSlope.type': 'glide-slope-type',
  'localizer.array': 'localizer-array',
  aircraft: 'aircraft',
};

export const guessesOf = (rule: Rule, { site }: Measurements): Guess[] =>
  site.guesses.filter((guess) => rule.turnsOn?.includes(guess));

/** Why the layers may not hold everything that could break a rule. */
function gapsOf({ reach, needsMapped = [] }: Rule, measurements: Measurements): Caveat | undefined {
  if (!reach) return undefined;
  const inventory = measurements.inventory();
  const within = (): Bounds => reach.bounds?.(measurements, measurements) ?? EVERYWHERE;
  const doubt = inventory.doubtAbout(reach.needs ?? reach.traits, within);
  return joinCaveats([
    until('mended-layer', doubt && `But ${doubt}.`),
    unmappedCaveats(measurements, needsMapped, () => boundsOf(boundsRing(within()), -(reach.marginFt ?? 0))),
  ]);
}

/** A failure names what fails it. An unsettled finding names what keeps it open. */
export function namedIn({ status, blame = [] }: Outcome, most = Infinity): Thing[] {
  const named: Thing[] = [];
  for (const each of status === 'pass' ? [] : blame) {
    const isNamed =
      status === 'fail' ? each.status === 'fail' || each.status === 'contributes' : each.status !== 'trace';
    if (isNamed && named.push(each.thing) >= most) break;
  }
  return named;
}

/** What the rule asked for, and the guesses and doubted layers that it would meet once it had that. */
function needsOf(rule: Rule, { status, waitsFor = [] }: Outcome, measurements: Measurements): Need[] {
  if ((status !== 'inconclusive' && status !== 'not-assessed') || waitsFor.length === 0) return [];
  if (waitsFor.includes('analyses')) return [...waitsFor];
  // Where there is no fine DEM at all, one is the better ground that every rule asks for.
  const hasFineDem = measurements.site.airport.ground.dems.some((dem) => !new Quality().add(dem).isCoarse);
  return unique([
    ...waitsFor.map((need) =>
      !hasFineDem && (need === 'ground-survey' || need === 'matching-dem') ? 'fine-dem' : need,
    ),
    ...guessesOf(rule, measurements).map((guess) => GUESS_NEEDS[guess]),
    ...(gapsOf(rule, measurements)?.waitsFor ?? []),
  ]);
}

/** For those who read a message beside the study file. The report gives the keys in an appendix instead. */
function keysText({ waitsFor = [] }: Outcome): string | false {
  const keys = waitsFor.map(needOf).flatMap((need) => (need.kind === 'value' ? need.keys : []));
  return keys.length > 0 && `In the study, give ${list(keys)}.`;
}

/** One rule's answer, and everything that it blames. `isBrief` leaves out a remedy that is slow to work out. */
export function evaluate(
  rule: Rule,
  measurements: Measurements,
  isBrief = false,
): { finding: Finding; blame: readonly Blame[]; passesAsMapped: boolean; scope: Scope } {
  const { site } = measurements;
  const dim = site.criteria.reader();
  const outcome = outcomeOf(rule, measurements, dim);
  const { status, found, caveat, basis = 'order', at, blame = [] } = outcome;
  const remedy =
    typeof outcome.remedy !== 'function' ? outcome.remedy : isBrief ? undefined : outcome.remedy();
  const lonLat = at && site.airport.frame.toLonLat(at[0], at[1]);
  const gap = status === 'fail' && joinCaveats([outcome.gap, gapsOf(rule, measurements)]);
  const finding: Finding = {
    id: rule.id,
    title: rule.title,
    paragraph: rule.paragraph,
    level: rule.level,
    status,
    value: outcome.value ?? null,
    limit: outcome.limit ?? null,
    limitIs: outcome.limit === undefined ? null : (outcome.limitIs ?? 'maximum'),
    unit: outcome.unit ?? null,
    basis: weakest(dim.basis(), basis),
    message: [found, caveat, remedy, keysText(outcome)].filter(Boolean).join(' '),
    found,
    remedy: remedy ?? null,
    caveat: caveat ?? null,
    waitsFor: needsOf(rule, outcome, measurements),
    sourceIds: unique(namedIn(outcome, MOST_NAMED_IDS).map(({ id }) => id)),
    lonLat: lonLat ? [round(lonLat[0], 8), round(lonLat[1], 8)] : null,
    ...(gap && {
      gap: {
        text: gap.text.replace(/^But (.)/, (_, first: string) => first.toUpperCase()),
        waitsFor: [...gap.waitsFor],
      },
    }),
  };
  return {
    finding,
    blame: status === 'pass' ? [] : blame,
    passesAsMapped: status === 'pass' || outcome.passesAsMapped === true,
    scope: {
      spots: outcome.spots ?? [],
      missingShare: (gap ? gap.missingShare : outcome.missingShare) ?? 0,
      antenna: antennaOf(rule, measurements),
    },
  };
}

function antennaOf(
  { id, analysis }: Rule,
  { site: { localizer, glideSlope } }: Measurements,
): Scope['antenna'] {
  if (analysis === 'localizer' || id.startsWith('signal.course'))
    return { type: localizer.array, point: localizer.point };
  return glideSlope && (analysis === 'glide-slope' || analysis === 'signal')
    ? { type: glideSlope.type, point: glideSlope.point }
    : undefined;
}

export function outcomeOf(
  rule: Rule,
  measurements: Measurements,
  dim: Reader = measurements.site.criteria.reader(),
): Outcome {
  const { site } = measurements;
  if (!site.analyses.has(rule.analysis))
    return {
      ...notAssessed(`The ${rule.analysis} analysis was not chosen.`, 'analyses'),
      blame: rule.blameUnchosen?.(measurements),
    };
  const guesses = guessesOf(rule, measurements);
  const own = rule.check(measurements, dim);
  let outcome = withSurveyedTop(
    rule,
    withProposalsGuessed(rule, withGuesses(rule, own, guesses, measurements), measurements),
    measurements,
  );
  const { lidar } = site.airport.inventory;
  if (lidar && outcome.status === 'pass' && rule.reach?.traits.includes('stands'))
    outcome = { ...outcome, found: `${outcome.found} ${lidar.note}` };
  const gaps = outcome.status === 'pass' && gapsOf(rule, measurements);
  if (!gaps) return withReadings(outcome);
  return {
    ...outcome,
    status: 'inconclusive',
    caveat: gaps.text,
    waitsFor: gaps.waitsFor,
    blame: [],
    passesAsMapped: true,
  };
}

/** An unsettled finding names the key that would tell how the file of a thing that it names is to be read. */
function withReadings(outcome: Outcome): Outcome {
  const { status, found, caveat = '', waitsFor = [] } = outcome;
  if (status !== 'inconclusive' && status !== 'not-assessed') return outcome;
  const why = namedIn(outcome, MOST_NAMED_IDS).find(({ otherTops }) => otherTops)?.otherTops!.why;
  if (!why || (found + caveat).includes(why)) return outcome;
  return { ...outcome, found: `${found} Note that ${why}.`, waitsFor: [...waitsFor, 'mended-layer'] };
}

/** How far the ground that the study gives a part lies under the DEM's, where the DEM's error does not explain that. */
function belowDemFt({ site, components }: Measurements, kind: string): number {
  const { ground, demOffsetFt = 0 } = site.airport;
  const part = components().find((each) => each.kind === kind);
  const dem = part?.ground.source === 'survey' && ground.demAt(...part.point);
  if (!dem) return -Infinity;
  const belowFt = ground.elevationFt(...part.point) - demOffsetFt - part.ground.elevationFt;
  return belowFt > 2 * dem.accuracyFt + SURVEY_SLACK_FT ? belowFt : -Infinity;
}

function withSurveyedTop({ judgesTopOf }: Rule, outcome: Outcome, measurements: Measurements): Outcome {
  const { status, value, limit } = outcome;
  if (!judgesTopOf || status !== 'pass' || value === undefined || limit === undefined) return outcome;
  const sunkFt = belowDemFt(measurements, judgesTopOf);
  if (sunkFt > limit - value) {
    const caveat = `But its elevationFt is ${feet(sunkFt, 1)} under the DEM's ground. Check it.`;
    return { ...outcome, status: 'inconclusive', caveat, waitsFor: ['ground-survey'] };
  }
  const surveyed = surveyedExcess(measurements, judgesTopOf);
  if (!surveyed || surveyed.excessFt <= limit - value) return outcome;
  const caveat = `But ${surveyed.thing.source} lists it, as ${surveyed.thing.id}, ${feet(surveyed.excessFt, 1)} higher than the study does. Check its height.`;
  return {
    ...outcome,
    status: 'inconclusive',
    caveat,
    waitsFor: ['engineer'],
    blame: [{ thing: surveyed.thing, status: 'inconclusive' }],
  };
}

/** A verdict stands only if it is the same whatever the unknown inputs are. */
function withGuesses(
  rule: Rule,
  outcome: Outcome,
  guesses: readonly Guess[],
  measurements: Measurements,
): Outcome {
  if (guesses.length === 0 || outcome.status === 'inconclusive' || outcome.status === 'not-assessed')
    return outcome;
  for (const alternative of measurements.alternatives(guesses)) {
    const other = rule.check(alternative(), alternative().site.criteria.reader());
    if (other.status === outcome.status) continue;
    const needs = guesses.map((guess) => GUESS_NEEDS[guess]);
    const names = list(needs.map((need) => needOf(need).words));
    const waitsFor = unique([...needs, ...(other.waitsFor ?? [])]);
    if (outcome.status === 'not-applicable' && other.status === 'not-assessed')
      return notAssessed(
        `Whether this rule applies depends on ${names}, which the study does not give.`,
        ...waitsFor,
      );
    const caveat =
      outcome.status === 'not-applicable'
        ? `That depends on ${names}, which the study does not give.`
        : `But that rests on an assumption, since the study does not give ${names}.`;
    return {
      ...outcome,
      status: 'inconclusive',
      found: outcome.status === 'not-applicable' ? 'This rule may apply.' : outcome.found,
      remedy: undefined,
      caveat,
      blame: doubting(outcome.blame, caveat),
      waitsFor,
    };
  }
  return outcome;
}

/** A proposal is in doubt wherever the unknown inputs decide whether it counts, even in a finding that fails anyway. */
function withProposalsGuessed(rule: Rule, outcome: Outcome, measurements: Measurements): Outcome {
  const guesses = guessesOf(rule, measurements);
  if (guesses.length === 0 || !rule.reach || !measurements.inventory().hasProposals) return outcome;
  const proposedIn = ({ status, blame = [] }: Outcome): Map<ThingKey, Blame> =>
    new Map(
      status === 'pass'
        ? []
        : blame.flatMap((each) => (each.thing.isProposed ? [[each.thing.key, each] as const] : [])),
    );
  const merged = proposedIn(outcome);
  for (const alternative of measurements.alternatives(guesses)) {
    const other = proposedIn(rule.check(alternative(), alternative().site.criteria.reader()));
    for (const [key, each] of merged)
      if (other.get(key)?.status !== 'fail')
        merged.set(
          key,
          doubting(
            [each],
            'That depends on an antenna type or an aircraft that the study does not give.',
          )![0]!,
        );
    for (const [key, { status, text, thing }] of other)
      if (!merged.has(key))
        merged.set(key, {
          thing,
          status: status === 'fail' ? 'inconclusive' : status,
          text: `With another antenna type or aircraft than the default: ${text}`,
        });
  }
  return {
    ...outcome,
    blame: [...(outcome.blame ?? []).filter(({ thing }) => !thing.isProposed), ...merged.values()],
  };
}
