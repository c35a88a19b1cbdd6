import { unique } from '../base/collections.js';
import { feet, list, round } from '../base/format.js';
import { weakest } from '../criteria/basis.js';
import type { Reader } from '../criteria/dimensions.js';
import type { Measurements } from '../measure/measurements.js';
import { surveyedExcess } from '../measure/surveyed-top.js';
import type { Finding } from '../results/finding.js';
import { needOf, type Need } from '../results/needs.js';
import type { Guess } from '../site/site.js';
import { Quality } from '../terrain/dem.js';
import { notAssessed, type Outcome, type Rule } from './rule.js';

const MOST_NAMED_IDS = 100;

const GUESS_NEEDS: Record<Guess, Need> = {
  'glideSlope.type': 'glide-slope-type',
  'localizer.array': 'localizer-array',
  aircraft: 'aircraft',
};

const guessesOf = (rule: Rule, { site }: Measurements): Guess[] =>
  site.guesses.filter((guess) => rule.turnsOn?.includes(guess));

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
    ...(rule.reads && measurements.inventory().doubtAbout(rule.reads) ? (['mended-layer'] as const) : []),
  ]);
}

/** For those who read a message beside the study file. The report gives the keys in an appendix instead. */
function keysText({ waitsFor = [] }: Outcome): string | false {
  const keys = waitsFor.map(needOf).flatMap((need) => (need.kind === 'value' ? need.keys : []));
  return keys.length > 0 && `In the study, give ${list(keys)}.`;
}

export function evaluate(rules: readonly Rule[], measurements: Measurements): Finding[] {
  const { site } = measurements;
  return rules.map((rule) => {
    const dim = site.criteria.reader();
    const outcome = outcomeOf(rule, measurements, dim);
    const { status, found, remedy, caveat, basis = 'order', at, things = [] } = outcome;
    const lonLat = at && site.airport.frame.toLonLat(at[0], at[1]);
    return {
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
      sourceIds: status === 'pass' ? [] : unique(things.slice(0, MOST_NAMED_IDS).map(({ id }) => id)),
      lonLat: lonLat ? [round(lonLat[0], 8), round(lonLat[1], 8)] : null,
    };
  });
}

export function outcomeOf(
  rule: Rule,
  measurements: Measurements,
  dim: Reader = measurements.site.criteria.reader(),
): Outcome {
  const { site } = measurements;
  if (!site.analyses.has(rule.analysis))
    return notAssessed(`The ${rule.analysis} analysis was not chosen.`, 'analyses');
  const guesses = guessesOf(rule, measurements);
  const outcome = withSurveyedTop(
    rule,
    withGuesses(rule, rule.check(measurements, dim), guesses, measurements),
    measurements,
  );
  const isUnread =
    outcome.status === 'not-assessed' && outcome.things !== undefined && outcome.things.length > 0;
  const doubt =
    (outcome.status === 'pass' || isUnread) && rule.reads && measurements.inventory().doubtAbout(rule.reads);
  // Where heights could not be read, the doubt names the key that would give them.
  if (doubt && isUnread) return { ...outcome, found: `${outcome.found} Note that ${doubt}.` };
  return doubt
    ? { ...outcome, status: 'inconclusive', caveat: `But ${doubt}.`, waitsFor: ['mended-layer'] }
    : outcome;
}

function withSurveyedTop({ judgesTopOf }: Rule, outcome: Outcome, measurements: Measurements): Outcome {
  const { status, value, limit } = outcome;
  if (!judgesTopOf || status !== 'pass' || value === undefined || limit === undefined) return outcome;
  const surveyed = surveyedExcess(measurements, judgesTopOf);
  if (!surveyed || surveyed.excessFt <= limit - value) return outcome;
  const caveat = `But ${surveyed.thing.source} lists it, as ${surveyed.thing.id}, ${feet(surveyed.excessFt, 1)} higher than the study does. Check its height.`;
  return { ...outcome, status: 'inconclusive', caveat, waitsFor: ['engineer'], things: [surveyed.thing] };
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
    return {
      ...outcome,
      status: 'inconclusive',
      found: outcome.status === 'not-applicable' ? 'This rule may apply.' : outcome.found,
      remedy: undefined,
      caveat:
        outcome.status === 'not-applicable'
          ? `That depends on ${names}, which the study does not give.`
          : `But that rests on an assumption, since the study does not give ${names}.`,
      waitsFor,
    };
  }
  return outcome;
}
