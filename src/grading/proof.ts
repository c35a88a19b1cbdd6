// What a design does to the site: the findings that turn on its ground, and the predicted path, before and after.
import { assess, findingsOf } from '../assess/assess.js';
import { reading } from '../base/unread.js';
import type { Finding } from '../results/finding.js';
import type { SignalFigures } from '../results/result.js';
import { signalFigures } from '../results/signal-figures.js';
import { SIGNAL_RULES } from '../rules/signal/path.js';
import type { Rule } from '../rules/rule.js';
import type { JudgedGround } from '../run/ground-result.js';
import type { Grading } from './design.js';

/** New ground changes the pedestal, and the height at which the mast stands. */
const ALSO_MOVED = ['tch', 'wanted-tch', 'pedestal', 'ofz', 'pocs'].map((name) => `glide-slope.${name}`);

export interface Proof {
  /** Of roughness and grading, and then the other rules that new ground can change. */
  findings: { before: Finding; after: Finding; isOfGround: boolean }[];
  /** The path over today's ground, with that over the design as its `graded`. Null where none is predicted. */
  signal: SignalFigures | null;
}

async function othersOf({ measured }: JudgedGround): Promise<Finding[]> {
  const { analyses } = measured.lead.site;
  const asks = (rule: Rule): boolean =>
    analyses.has(rule.analysis) && (SIGNAL_RULES.includes(rule) || ALSO_MOVED.includes(rule.id));
  return findingsOf(await assess(measured, { asks, isBrief: true }));
}

export async function proofOf({ before, after }: Grading): Promise<Proof> {
  const paired = (old: Finding[], graded: Finding[], isOfGround: boolean): Proof['findings'] =>
    old.flatMap((each, i) =>
      each.status === 'not-applicable' ? [] : { before: each, after: graded[i]!, isOfGround },
    );
  const pathOf = ({ measured }: JudgedGround): Promise<SignalFigures | null> =>
    reading(() => signalFigures(measured.lead, { withGraded: false }));
  const [signal, graded] = [await pathOf(before), after === before ? null : await pathOf(after)];
  return {
    findings: [
      ...paired(before.findings, after.findings, true),
      ...paired(await othersOf(before), await othersOf(after), false),
    ],
    signal: signal && { ...signal, graded },
  };
}
