import type { Result } from '../results/result.js';
import type { Review } from '../review/review-result.js';

/** The system on screen. An airport with no ILS has only the findings of Part 77, and no `result`. */
export interface Subject extends Pick<Result, 'runway' | 'findings'> {
  result?: Result;
}

/** Undefined where the review has systems, but none at `index`. */
export function subjectIn(review: Review, index: number): Subject | undefined {
  const results = review.systems[index];
  if (!results) return review.runwaysOnly ?? undefined;
  // The charts place things by their distances in one system's frame.
  const own = Object.entries(review.layers).map(([name, layer]) => [
    name,
    { ...layer, features: layer.features.filter(({ properties }) => properties.system === results.system) },
  ]);
  return subjectOf({ ...review, ...results, layers: Object.fromEntries(own) as Review['layers'] });
}

export const subjectOf = (result: Result): Subject => ({
  runway: result.runway,
  findings: result.findings,
  result,
});
