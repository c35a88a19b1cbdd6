// The one judge. A run, a review, the search and the workbench all make scenarios, and bring them here.
import { reading } from '../base/unread.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Measurements } from '../measure/measurements.js';
import { hasDesign } from '../measure/obstructions/ceilings.js';
import type { Finding } from '../results/finding.js';
import { evaluate } from '../rules/evaluate.js';
import { RULES } from '../rules/index.js';
import type { Blame, Rule, Scope } from '../rules/rule.js';

import { withDecision } from './decisions.js';

/** One rule's answer for one system. */
export interface Judgment {
  /** The runway end that the system serves. */
  system: string;
  finding: Finding;
  /** Every thing that counts against the site, however many. */
  blame: readonly Blame[];
  scope: Scope;
  /** Whether it passes, or would if the layers were known to hold all that could break it. */
  passesAsMapped: boolean;
  /** A change of the finding's value that is no larger than this is the model's own error. */
  noise: number;
}

/** It is plain data, in the order of the systems and then of the rules. */
export type Assessment = readonly Judgment[];

export interface AssessOptions {
  /** Which rules to judge for the system at each place. Default: all. Only what they need is measured. */
  asks?: (rule: Rule, system: number) => boolean;
  /** Leaves out the remedies that are slow to work out. */
  isBrief?: boolean;
}

const canJudge = ({ site }: Measurements, { analysis }: Rule): boolean =>
  site.analyses.has(analysis) && site.runway.source !== 'none';

export function assess(
  { systems }: AirportMeasurements,
  { asks, isBrief }: AssessOptions = {},
): Promise<Assessment> {
  // Kept across a stop to read more ground.
  const answers = systems.map(() => new Map<Rule, ReturnType<typeof evaluate>>());
  return reading(() =>
    systems.flatMap((system, i) => {
      const { runway, airport, study } = system.site;
      const applies = (rule: Rule): boolean =>
        rule.analysis === 'design' ? hasDesign(system.site) : rule.isOfAirport === true || !airport.standIn;
      return RULES.filter((rule) => applies(rule) && (asks?.(rule, i) ?? true)).map((rule): Judgment => {
        const judged =
          rule.isOfAirport && canJudge(system, rule) ? systems.findIndex((each) => canJudge(each, rule)) : i;
        if (!answers[judged]!.has(rule))
          answers[judged]!.set(rule, evaluate(rule, systems[judged]!, isBrief));
        const { finding, ...judgment } = answers[judged]!.get(rule)!;
        const noise = (rule.noiseShare ?? 0) * Math.abs(finding.limit ?? 0);
        const own = judged === i ? finding : structuredClone(finding);
        return {
          system: runway.id,
          finding: withDecision({ ...judgment, finding: own }, study.decisions),
          ...judgment,
          noise,
        };
      });
    }),
  );
}

export const findingsOf = (assessment: Assessment, system?: string): Finding[] =>
  assessment.flatMap((each) => (system === undefined || each.system === system ? each.finding : []));
