import type { Finding } from './finding.js';

/** Whether the ILS can go here. Both lists hold the ids of findings. */
export interface Conclusion {
  state: 'unsuitable' | 'undecided' | 'suitable-with-conditions' | 'suitable';
  /** They fail or are unsettled, and no decision covers them. */
  open: string[];
  /** They fail or are unsettled, and rest on a decision. */
  conditions: string[];
}

export const isOutstanding = ({ status }: Finding): boolean =>
  status !== 'pass' && status !== 'not-applicable';

export const isCondition = (finding: Finding): boolean =>
  isOutstanding(finding) && finding.decision?.stale === false;

export const isOpen = (finding: Finding): boolean => isOutstanding(finding) && !isCondition(finding);

export function conclusionOf(findings: readonly Finding[]): Conclusion {
  const [open, conditions] = [findings.filter(isOpen), findings.filter(isCondition)];
  const state = open.some(({ status, level }) => status === 'fail' && level === 'must')
    ? 'unsuitable'
    : open.length > 0
      ? 'undecided'
      : conditions.length > 0
        ? 'suitable-with-conditions'
        : 'suitable';
  return { state, open: open.map(({ id }) => id), conditions: conditions.map(({ id }) => id) };
}
