import type { Finding } from '../results/finding.js';
import type { Result } from '../results/result.js';
import type { Review } from '../review/review-result.js';

/** What the maps and the exports need, which a run's result has and a review can give. */
export interface Sheet extends Pick<
  Result,
  'name' | 'generator' | 'runway' | 'layers' | 'warnings' | 'scene'
> {
  findings: readonly (Finding & { system?: string })[];
}

export const isResult = (sheet: Sheet): sheet is Result => 'figures' in sheet;

/** The systems of a review, or the runway end that stands in for them. */
export const subjectsOf = ({ systems, runwaysOnly }: Review): NonNullable<Review['runwaysOnly']>[] =>
  runwaysOnly ? [runwaysOnly] : systems;

/** It is drawn in the frame of the first system's runway. */
export function sheetOf(review: Review): Sheet {
  const { name, generator, layers, warnings, scene } = review;
  const subjects = subjectsOf(review);
  const findings = subjects.flatMap(({ system, findings }) =>
    findings.map((finding) => ({ system, ...finding })),
  );
  return { name, generator, layers, warnings, scene, findings, runway: subjects[0]!.runway };
}
