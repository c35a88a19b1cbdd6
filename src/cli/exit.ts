export const EXIT_OUR_BUG = 1;
export const EXIT_BAD_INPUT = 2;
export const EXIT_RULE_FAILED = 3;

export type FailOn = 'must' | 'should';

/** `--fail-on should` is the stricter: a failed MUST trips it too. */
export function failsOn(failOn: FailOn | undefined, failedLevels: readonly FailOn[]): boolean {
  return failOn === 'should' ? failedLevels.length > 0 : failOn === 'must' && failedLevels.includes('must');
}
