import { number } from '../base/format.js';
import { DIMENSIONS, type DimensionName } from '../criteria/dimensions.js';
import { closest } from '../read/suggest.js';
import type { Problem } from './messages.js';

/** An override this many times off the standard is more likely a slip in the unit or the decimal point. */
const MOST_FACTOR = 10;

function overrideProblem(name: string, value: unknown): string | undefined {
  if (!Object.hasOwn(DIMENSIONS, name)) {
    const meant = closest(name, Object.keys(DIMENSIONS));
    return `no such dimension. ${meant ? `Did you mean "${meant}"?` : 'docs/reference/dimensions.md lists them.'}`;
  }
  const standard = DIMENSIONS[name as DimensionName].value;
  if (typeof value !== 'number' || standard === 0) return undefined;
  // The slack lets the very bounds pass, which binary fractions can miss.
  if (Math.abs(Math.log(value / standard)) <= Math.log(MOST_FACTOR) + 1e-9) return undefined;
  const [least, most] = [standard / MOST_FACTOR, standard * MOST_FACTOR].map((bound) => number(bound, 6));
  return `${value} is too far from the standard ${number(standard, 6)}. It must be from ${least} to ${most}. Check its unit.`;
}

/** Checks the names and sizes in a study's `criteria`. The schema checks that they are numbers. */
export function overrideProblems(criteria: Record<string, unknown>): Problem[] {
  return Object.entries(criteria).flatMap(([name, value]) => {
    const text = overrideProblem(name, value);
    return text ? [{ field: `criteria.${name}`, text }] : [];
  });
}
