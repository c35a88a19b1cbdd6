import { unique } from '../base/collections.js';
import { feet, list, round } from '../base/format.js';
import { weakest } from '../criteria/basis.js';
import type { Reader } from '../criteria/dimensions.js';
import type { Measurements } from '../measure/measurements.js';
import { surveyedExcess } from '../measure/surveyed-top.js';
import type { Finding } from '../results/finding.js';
import type { Guess } from '../site/site.js';
import { notAssessed, type Outcome, type Rule } from './rule.js';

const MOST_NAMED_IDS = 100;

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
      message: [found, caveat, remedy].filter(Boolean).join(' '),
      found,
      remedy: remedy ?? null,
      caveat: caveat ?? null,
      waitsFor: [],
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
  if (!site.analyses.has(rule.analysis)) return notAssessed(`The ${rule.analysis} analysis was not chosen.`);
  const guesses = site.guesses.filter((guess) => rule.turnsOn?.includes(guess));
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
  return doubt ? { ...outcome, status: 'inconclusive', caveat: `But ${doubt}.` } : outcome;
}

function withSurveyedTop({ judgesTopOf }: Rule, outcome: Outcome, measurements: Measurements): Outcome {
  const { status, value, limit } = outcome;
  if (!judgesTopOf || status !== 'pass' || value === undefined || limit === undefined) return outcome;
  const surveyed = surveyedExcess(measurements, judgesTopOf);
  if (!surveyed || surveyed.excessFt <= limit - value) return outcome;
  const caveat = `But ${surveyed.thing.source} lists it, as ${surveyed.thing.id}, ${feet(surveyed.excessFt, 1)} higher than the study does: check its height.`;
  return { ...outcome, status: 'inconclusive', caveat, things: [surveyed.thing] };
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
    const names = list(guesses.map((guess) => `"${guess}"`));
    if (outcome.status === 'not-applicable' && other.status === 'not-assessed')
      return notAssessed(`It may apply: the study does not give ${names}.`);
    return {
      ...outcome,
      status: 'inconclusive',
      found:
        outcome.status === 'not-applicable' ? 'This rule may apply.' : `With the default: ${outcome.found}`,
      remedy: undefined,
      caveat: `This turns on ${names}, which the study does not give.`,
    };
  }
  return outcome;
}
