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

const isDecided = ({ decision }: Pick<Finding, 'decision'>): boolean => decision?.stale === false;

export const isOpenFailure = (finding: Finding): boolean => finding.status === 'fail' && !isDecided(finding);

/** The failure is decided, and only what the data leaves unknown keeps it open. */
export const hasOpenGap = (finding: Finding): boolean =>
  isDecided(finding) && finding.gap !== undefined && !isDecided(finding.gap);

export const isCondition = (finding: Finding): boolean =>
  isOutstanding(finding) && isDecided(finding) && !hasOpenGap(finding);

export const isOpen = (finding: Finding): boolean => isOutstanding(finding) && !isCondition(finding);

export function conclusionOf(findings: readonly Finding[]): Conclusion {
  const [open, conditions] = [findings.filter(isOpen), findings.filter(isCondition)];
  const state = open.some((finding) => isOpenFailure(finding) && finding.level === 'must')
    ? 'unsuitable'
    : open.length > 0
      ? 'undecided'
      : conditions.length > 0
        ? 'suitable-with-conditions'
        : 'suitable';
  return { state, open: open.map(({ id }) => id), conditions: conditions.map(({ id }) => id) };
}
