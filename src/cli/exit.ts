export const EXIT_OUR_BUG = 1;
export const EXIT_BAD_INPUT = 2;
export const EXIT_RULE_FAILED = 3;

export const FAIL_ON = ['must', 'should', 'open'] as const;
export type FailOn = (typeof FAIL_ON)[number];

/** `should` is stricter than `must`: a failed MUST trips it too. */
export function failsOn(
  failOn: FailOn | undefined,
  failedLevels: readonly ('must' | 'should')[],
  hasOpen: boolean,
): boolean {
  // A failure that was waived or accepted is no longer open.
  if (failOn === 'open') return hasOpen;
  return failOn === 'should' ? failedLevels.length > 0 : failOn === 'must' && failedLevels.includes('must');
}
