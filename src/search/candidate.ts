// One place and type that the search tries, and the marks that the rules give it.
import { nameOf } from '../airport/thing.js';
import { thingHas } from '../airport/traits.js';
import { sumBy, unique } from '../base/collections.js';
import { number, round } from '../base/format.js';
import { areaSqFt } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { isPoor } from '../measure/dem-caveat.js';
import type { GradedZone } from '../measure/grading.js';
import { drawnIncursion, type Incursion } from '../measure/protection/incursions.js';
import type { Measurements } from '../measure/measurements.js';
import { conflictsOf } from '../measure/placement.js';
import { namedIn, outcomeOf } from '../rules/evaluate.js';
import { RULES } from '../rules/index.js';
import type { Rule } from '../rules/rule.js';
import { namesOf, thingsOf } from '../rules/things.js';
import type { Study } from '../study/schema.js';

/** One thing that counts against a site, or for it where `points` is 0. An empty reason is not shown. */
export interface Mark {
  /** What it is for, such as "earthwork". */
  topic: string;
  points: number;
  reason: string;
}

export type SearchedFacility = 'glide-slope' | 'localizer';

export interface Candidate {
  facility: SearchedFacility;
  point: Point;
  type: string;
  tchFt?: number;
  antennaHeightFt?: number;
  study: Study;
  /** Why it was dropped, if it was. */
  rejection?: string;
  marks: Mark[];
  /** Undefined until its signal has been predicted, which is slow and so waits until it can matter. */
  signalMarks?: Mark[];
  /** The predictions that are still to be made, each surer than the one before. */
  pending: (() => Mark[])[];
}

export const marksOf = ({ marks, signalMarks = [] }: Candidate): Mark[] => [...marks, ...signalMarks];

export const scoreOf = (candidate: Candidate): number => sumBy(marksOf(candidate), ({ points }) => points);

export type Score = Omit<Mark, 'topic'>;

export const about = (topic: string, ...scores: Score[]): Mark[] =>
  scores.map((score) => ({ topic, ...score }));

/** The topics on which it scores worse than the winner, from the one that costs it most. */
export function lossesTo(winner: Candidate, candidate: Candidate): { topic: string; points: number }[] {
  const pointsOn = (own: Candidate, topic: string): number =>
    sumBy(marksOf(own), (mark) => (mark.topic === topic ? mark.points : 0));
  return unique(marksOf(candidate).map(({ topic }) => topic))
    .map((topic) => ({ topic, points: round(pointsOn(candidate, topic) - pointsOn(winner, topic), 1) }))
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points);
}

/** Makes the next prediction, whose marks replace the last one's. */
export function fly(candidate: Candidate): void {
  candidate.signalMarks = candidate.pending[0]?.() ?? candidate.signalMarks;
  candidate.pending.shift();
}

/** For a predicted signal that uses this share of its limit. */
export const bendPoints = (share: number): number => 30 * Math.min(3, share);

/** A candidate is judged for the default aircraft, so that an unknown one excuses no failure. */
export function measureCandidate(base: Measurements, study: Study): Measurements {
  return base.variant({ ...study, aircraft: study.aircraft ?? undefined, analyses: undefined });
}

/** No other place would mend these, and the jet blast rule cannot fail. */
const SAME_EVERYWHERE =
  /^(interlock\.|.*\.jet-blast|shelters\.material|critical-areas\.group-6|localizer\.(channel|bidirectional)|glide-slope\.(frequency|angle|required))/;

export const mustsOf = (facility: SearchedFacility): Rule[] =>
  RULES.filter(
    ({ id, analysis, level }) => analysis === facility && level === 'must' && !SAME_EVERYWHERE.test(id),
  );

export const failureText = ({ title, paragraph }: Pick<Rule, 'title' | 'paragraph'>): string =>
  `Fails "${title}" (${paragraph}).`;

/** Why a facility cannot stand here: it may be on something, or it breaks one of these MUSTs. */
export function rejectionOf(
  measurements: Measurements,
  facility: SearchedFacility,
  musts: readonly Rule[],
): string | undefined {
  const prefixes = facility === 'localizer' ? ['localizer'] : ['glide-slope', 'end-fire'];
  for (const part of measurements
    .components()
    .filter(({ kind }) => prefixes.some((prefix) => kind.startsWith(prefix)))) {
    const [conflict] = conflictsOf(measurements, part);
    if (conflict) return `Stands on or too near ${nameOf(conflict.thing)}.`;
  }
  const failed = musts.find((rule) => outcomeOf(rule, measurements).status === 'fail');
  return failed && failureText(failed);
}

/** Marks for these SHOULDs: all the points where one fails, and half where something named leaves it unsettled. */
export function ruleMarks(measurements: Measurements, pointsById: Readonly<Record<string, number>>): Mark[] {
  return RULES.filter(({ id }) => id in pointsById).flatMap((rule) => {
    const outcome = outcomeOf(rule, measurements);
    const { status, found } = outcome;
    const share =
      status === 'fail' ? 1 : status === 'inconclusive' && namedIn(outcome, 1).length > 0 ? 0.5 : 0;
    return share > 0
      ? [{ topic: `"${rule.title}"`, points: share * pointsById[rule.id]!, reason: found }]
      : [];
  });
}

const TRAFFIC = 'what enters its critical area';
const SQ_FT_PER_POINT = 5000;
const HALF_POINTS_AT_CUBIC_YARDS = 20_000;

export function earthworkMark(zones: readonly GradedZone[]): Mark {
  if (zones.some(({ cutCubicYards }) => cutCubicYards === undefined))
    return { topic: 'earthwork', points: 20, reason: 'The earthwork is not known.' };
  const cubicYards = sumBy(zones, (zone) => zone.cutCubicYards! + zone.fillCubicYards!);
  // A coarse DEM can rank the earthwork of two sites, but cannot give its volume.
  const isRough = zones.some(({ quality }) => quality && isPoor(quality));
  return {
    topic: 'earthwork',
    points: (20 * cubicYards) / (cubicYards + HALF_POINTS_AT_CUBIC_YARDS),
    reason: isRough
      ? ''
      : `It needs ${cubicYards < 1 ? 'no' : `${number(cubicYards)} cubic yards of`} earthwork.`,
  };
}

export function trafficMark({ site, inventory }: Measurements, incursions: readonly Incursion[]): Mark {
  const things = thingsOf(incursions);
  if (things.length === 0)
    return {
      topic: TRAFFIC,
      points: 0,
      reason: inventory().maps('is-taxiway')
        ? 'Nothing that is mapped enters the critical area.'
        : 'No taxiway layer was given.',
    };
  // A taxiway that runs along the area holds more aircraft than one that crosses it.
  const coveredSqFt = sumBy(incursions, (each) =>
    thingHas(each.thing, 'carries-aircraft') ? areaSqFt(drawnIncursion(site, each)) : 0,
  );
  return {
    topic: TRAFFIC,
    points: Math.min(
      30,
      sumBy(things, (thing) => (thingHas(thing, 'carries-aircraft') ? 6 : 3)) + coveredSqFt / SQ_FT_PER_POINT,
    ),
    reason: `The critical area is entered by ${namesOf(things)}.`,
  };
}
