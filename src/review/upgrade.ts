// An earlier release stored reviews with fewer keys. Each one that was added later is filled in here.
import { round } from '../base/format.js';
import { worstVerdict } from './effects.js';
import type { Review } from './review-result.js';

/** A review of this release is given back as it is. Nothing that an earlier one holds is changed or dropped. */
export function upgradeReview(review: Review): Review {
  if ((review as Partial<Review>).plan) return review;
  const proposals = review.proposals.map((answer) => {
    const { topElevationFt: topFt, maxTopElevationFt: limitFt } = answer;
    return { ...answer, exceedsByFt: topFt === null || limitFt === null ? null : round(topFt - limitFt, 2) };
  });
  const verdict = worstVerdict([...proposals.map((each) => each.verdict), 'not-assessed']);
  const summary = 'The release that made this review did not judge the plan as a whole.';
  return { ...review, proposals, plan: { verdict, summary, effects: [] } };
}
