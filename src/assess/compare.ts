// Two assessments side by side. It compares blame and margins too, so a finding that already fails can hide nothing.
import { oncePerObject } from '../base/tasks.js';
import type { Finding } from '../results/finding.js';
import { excessOf, type Blame } from '../rules/rule.js';
import type { Assessment, Judgment } from './assess.js';

/** What one scenario does to one finding of another. */
export interface Change {
  system: string;
  before: Finding;
  after: Finding;
  /** What the finding holds against things that it did not blame before. */
  blamed: Blame[];
  /** How much worse the finding is. Undefined where it is no worse. */
  harm: 'fail' | 'inconclusive' | 'not-assessed' | undefined;
  /** Whether a thing that it named is no longer blamed. */
  isEased: boolean;
}

/** One assessment may be compared with a thousand others. */
const keysOf = oncePerObject((blame: readonly Blame[]) => new Set(blame.map(({ thing }) => thing.key)));

function harmOf(
  { finding: before, passesAsMapped: passed }: Judgment,
  { finding: after, noise, passesAsMapped }: Judgment,
  blamed: readonly Blame[],
): Change['harm'] {
  const blames = (status: Blame['status']): boolean => blamed.some((each) => each.status === status);
  const isFartherOut = before.unit === after.unit && excessOf(after) - excessOf(before) > noise + 1e-9;
  if (after.status === 'fail' && (before.status !== 'fail' || blames('fail') || isFartherOut)) return 'fail';
  if (blames('inconclusive')) return 'inconclusive';
  if (blames('not-assessed')) return 'not-assessed';
  // A layer that is missing today is no harm of the change.
  return passed && !passesAsMapped && after.status === 'inconclusive' ? 'inconclusive' : undefined;
}

/** One change for each judgment in `after`, which may have asked for fewer rules than `before`. */
export function compare(before: Assessment, after: Assessment): Change[] {
  return after.map((judgment) => {
    const { system, finding, blame } = judgment;
    const earlier = before.find((each) => each.finding.id === finding.id && each.system === system)!;
    const known = keysOf(earlier.blame);
    const blamed = blame.filter(({ thing }) => !known.has(thing.key));
    return {
      system,
      before: earlier.finding,
      after: finding,
      blamed,
      harm: harmOf(earlier, judgment, blamed),
      get isEased() {
        return earlier.blame.some(({ thing, status }) => status !== 'trace' && !keysOf(blame).has(thing.key));
      },
    };
  });
}
