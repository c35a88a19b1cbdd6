import { list, round } from '../base/format.js';
import { lazy } from '../base/tasks.js';
import { weakest, type Basis } from '../criteria/basis.js';
import { Criteria } from '../criteria/dimensions.js';
import { IMAGE_TYPES, type Aircraft, type LocalizerArray } from '../criteria/vocabulary.js';
import { Assessment } from '../measure/measurements.js';
import type { Study } from '../study/schema.js';
import { resolveSite } from '../site/resolve.js';
import type { Guess, Site } from '../site/site.js';
import { notAssessed, type Outcome, type Rule, type Status } from './rule.js';

export interface Finding {
  id: string;
  title: string;
  paragraph: string;
  level: 'must' | 'should';
  status: Status;
  value: number | null;
  limit: number | null;
  /** `ft`, `deg`, `%`, `in`, `uA`, `MHz`, `W`, or what is counted. */
  unit: string | null;
  basis: Basis;
  message: string;
  /** Where on the map to look. */
  lonLat: [number, number] | null;
}

/** One of each kind that any rule tells apart. */
const ARRAYS: LocalizerArray[] = ['8-narrow', '14-narrow', '14-wide', '20/10', 'v-ring-8'];
const AIRCRAFT: Aircraft[] = [
  { size: 'small', designGroup: 'I', approachCategory: 'A' },
  { size: 'medium', designGroup: 'III', approachCategory: 'B' },
  { size: 'large', designGroup: 'VI', approachCategory: 'D' },
];
/** An end-fire's phase centre stands about 100 ft from the runway's edge; one much nearer or farther is no end-fire. */
const END_FIRE_FROM_EDGE_FT = [25, 175] as const;

function mayBeEndFire(offsetFt: number, runwayWidthFt: number): boolean {
  const fromEdgeFt = offsetFt - runwayWidthFt / 2;
  return fromEdgeFt >= END_FIRE_FROM_EDGE_FT[0] && fromEdgeFt < END_FIRE_FROM_EDGE_FT[1];
}

const CHANGES: Record<Guess, (site: Site) => Partial<Study>[]> = {
  'glideSlope.type': ({ study, glideSlope, runway }) =>
    [...IMAGE_TYPES, ...(mayBeEndFire(glideSlope!.offsetFt, runway.widthFt) ? (['end-fire'] as const) : [])]
      .filter((type) => type !== glideSlope!.type)
      .map((type) => ({ glideSlope: { ...study.glideSlope, type } })),
  'localizer.array': ({ study }) => ARRAYS.map((array) => ({ localizer: { ...study.localizer, array } })),
  aircraft: () => AIRCRAFT.map((aircraft) => ({ aircraft })),
};

/** The site as it would be with each other value of what the study leaves unknown. */
class Possibilities {
  private readonly byGuesses = new Map<string, (() => Assessment)[]>();

  constructor(private readonly base: Assessment) {}

  of(guesses: readonly Guess[]): (() => Assessment)[] {
    const { site } = this.base;
    if (!this.byGuesses.has(guesses.join())) {
      const mixes = guesses.reduce<Partial<Study>[]>(
        (all, guess) => [
          ...all,
          ...all.flatMap((mix) => CHANGES[guess](site).map((change) => ({ ...mix, ...change }))),
        ],
        [{}],
      );
      const assess = (mix: Partial<Study>) => (): Assessment => {
        // Its own Criteria, so that the report lists only the dimensions of the site as drawn.
        const varied = resolveSite({ ...site.study, ...mix }, site.data);
        return new Assessment({ ...varied, criteria: new Criteria(site.study.criteria) });
      };
      this.byGuesses.set(
        guesses.join(),
        mixes.slice(1).map((mix) => lazy(assess(mix))),
      );
    }
    return this.byGuesses.get(guesses.join())!;
  }
}

export function evaluate(rules: readonly Rule[], assessment: Assessment): Finding[] {
  const { site } = assessment;
  const possibilities = new Possibilities(assessment);
  return rules.map((rule) => {
    const dim = site.criteria.reader();
    const chosen = site.analyses.has(rule.analysis);
    let outcome = chosen
      ? rule.check(assessment, dim)
      : notAssessed(`The ${rule.analysis} analysis was not chosen.`);
    const guesses = site.guesses.filter((guess) => rule.turnsOn?.includes(guess));
    if (chosen && guesses.length > 0) outcome = reconcile(rule, outcome, guesses, possibilities);
    const doubt = rule.reads?.map((role) => site.data.doubts.get(role)).find(Boolean);
    if (doubt && outcome.status === 'pass')
      outcome = { ...outcome, status: 'inconclusive', message: `${outcome.message} But ${doubt}.` };
    const { status, value, limit, unit, basis = 'order', message, at } = outcome;
    const lonLat = at && site.data.frame.toLonLat(at[0], at[1]);
    return {
      id: rule.id,
      title: rule.title,
      paragraph: rule.paragraph,
      level: rule.level,
      status,
      value: value ?? null,
      limit: limit ?? null,
      unit: unit ?? null,
      basis: weakest(dim.basis(), basis),
      message,
      lonLat: lonLat ? [round(lonLat[0], 8), round(lonLat[1], 8)] : null,
    };
  });
}

/** A verdict stands only if it is the same whatever the unknown inputs are. */
function reconcile(
  rule: Rule,
  outcome: Outcome,
  guesses: readonly Guess[],
  possibilities: Possibilities,
): Outcome {
  if (outcome.status === 'inconclusive' || outcome.status === 'not-assessed') return outcome;
  for (const assess of possibilities.of(guesses)) {
    const other = rule.check(assess(), assess().site.criteria.reader());
    if (other.status === outcome.status) continue;
    const names = list(guesses.map((guess) => `"${guess}"`));
    if (outcome.status === 'not-applicable' && other.status === 'not-assessed')
      return notAssessed(`It may apply: the study does not give ${names}.`);
    const assumed = outcome.status === 'not-applicable' ? '' : ` With the default: ${outcome.message}`;
    return {
      ...outcome,
      status: 'inconclusive',
      message: `This turns on ${names}, which the study does not give.${assumed}`,
    };
  }
  return outcome;
}
