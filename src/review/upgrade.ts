// An earlier release stored reviews with fewer keys. Each one that was added later is filled in here.
import { REVIEW_LAYER_NAMES } from '../../layers/index.js';
import { round } from '../base/format.js';
import { withConclusion } from '../results/upgrade.js';
import { worstVerdict } from './effects.js';
import { notCheckedAt, notCheckedFor } from './not-checked.js';
import type { Review } from './review-result.js';

/** A review of this release is given back as it is. Nothing that an earlier one holds is changed or dropped. */
export function upgradeReview(review: Review): Review {
  if ((review as Partial<Review>).plan) return review;
  const notChecked = [{ id: 'design', text: "the airport's design standards" }, ...notCheckedAt()];
  const proposals = review.proposals.map((answer) => {
    const { topElevationFt: topFt, maxTopElevationFt: limitFt } = answer;
    const exceedsByFt = topFt === null || limitFt === null ? null : round(topFt - limitFt, 2);
    return { ...answer, exceedsByFt, notChecked: notCheckedFor(answer, notChecked), filing: [] };
  });
  const layers = { ...review.layers };
  for (const name of REVIEW_LAYER_NAMES) layers[name] ??= { type: 'FeatureCollection', features: [] };
  const verdict = worstVerdict([...proposals.map((each) => each.verdict), 'not-assessed']);
  const summary = 'The release that made this review did not judge the plan as a whole.';
  return {
    ...review,
    systems: review.systems.map(withConclusion),
    proposals,
    notChecked,
    layers,
    plan: { verdict, summary, effects: [] },
  };
}
