// What the rules conclude. docs/reference/results.md describes each field; all of them are promises.
import type { Basis } from '../criteria/basis.js';
import type { Need } from './needs.js';

export type Status = 'pass' | 'fail' | 'inconclusive' | 'not-assessed' | 'not-applicable';

/**
 * One rule's answer for a site.
 *
 * @example
 * const failures: Finding[] = result.findings.filter(({ status }) => status === 'fail');
 */
export interface Finding {
  id: string;
  title: string;
  paragraph: string;
  level: 'must' | 'should';
  status: Status;
  value: number | null;
  limit: number | null;
  /** Which side of `limit` complies. Null where there is no limit. */
  limitIs: 'minimum' | 'maximum' | null;
  /** `ft`, `deg`, `%`, `in`, `uA`, `MHz`, `W`, or what is counted. */
  unit: string | null;
  basis: Basis;
  /** `found`, then `caveat` or `remedy`, then any keys to add to the study. */
  message: string;
  /** What was found, or why nothing was looked for. */
  found: string;
  /** What to change. Null unless the finding fails. */
  remedy: string | null;
  /** Why what was found settles nothing. Null unless the finding is inconclusive. */
  caveat: string | null;
  /** Everything that is known to keep it from passing or failing. Empty unless it is inconclusive or not assessed. */
  waitsFor: Need[];
  /** The ids of the mapped features and runways that count against the site, up to 100. */
  sourceIds: string[];
  /** Where on the map to look. */
  lonLat: [number, number] | null;
  /** Only where the study has one. It never changes the status. */
  decision?: Decision;
  /** Only on a failure that would not pass even if it were mended. */
  gap?: Gap;
}

/** What is not known besides a failure. A waiver does not cover it, so it has a decision of its own. */
export interface Gap {
  text: string;
  waitsFor: Need[];
  decision?: Decision;
}

/** Who decided what about a finding or a checklist item. */
export interface Decision {
  as: 'accepted' | 'waived' | 'done';
  by: string;
  date: string;
  reason: string;
  reference: string | null;
  /** The finding has since got worse, or blames something new, so the decision counts for nothing. */
  stale: boolean;
}

/** Something that only a person can decide. */
export interface ChecklistItem {
  id: string;
  paragraph: string;
  text: string;
  decision?: Decision;
}

export interface Recommendation<Choice> {
  choice: Choice;
  /** `low` where the data that should decide is missing or coarse. */
  confidence: 'low' | 'moderate';
  reasons: string[];
}
