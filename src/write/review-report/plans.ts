import type { LayerFeature, ReviewLayerName } from '../../../layers/index.js';
import { maxBy } from '../../base/collections.js';
import { markup, type Markup } from '../../base/markup.js';
import { distanceBetween } from '../../geo/plane.js';
import type { Review } from '../../review/review-result.js';
import { illustration } from '../report/parts.js';
import { boundsOfFeatures, drawPlan, frameOf } from '../report/plan.js';
import { shaped } from '../report/plans.js';
import { sheetOf, subjectsOf } from '../sheet.js';

/** A proposal farther off than this would shrink the airfield to nothing. The map shows it. */
const MOST_FRAMED_FT = 16_000;

export function airportPlans(review: Review): Markup {
  const { layers } = review;
  // The longest runway runs across the page.
  const sheet = {
    ...sheetOf(review),
    runway: maxBy(subjectsOf(review), ({ runway }) => runway.lengthFt)!.runway,
  };
  const frame = frameOf(sheet);
  const ofKinds = (name: ReviewLayerName, ...kinds: string[]): LayerFeature[] =>
    layers[name].features.filter(({ properties }) => kinds.includes(properties.kind));
  const runways = ofKinds('runway', 'pavement', 'other-runway');
  const proposals = layers.proposals.features;
  const near = proposals.filter((feature) => {
    const [alongFt, rightFt] = boundsOfFeatures(frame, [feature], 0);
    return distanceBetween([alongFt, rightFt], [sheet.runway.lengthFt / 2, 0]) < MOST_FRAMED_FT;
  });
  const framed = [...runways, ...layers['critical-areas'].features, ...near];
  const ends = ofKinds('facilities', 'runway-end');
  const labelOf = ({ properties: { kind, label } }: LayerFeature, layer: ReviewLayerName): string | false =>
    (layer === 'facilities' ||
      layer === 'height-contours' ||
      (layer === 'proposals' && kind !== 'removed')) &&
    label;
  const airfield = drawPlan(sheet, {
    description: 'Plan of the airport',
    bounds: shaped(boundsOfFeatures(frame, framed, 700), 0.35, 0.95),
    layers: {
      'airport-areas': layers['airport-areas'].features,
      'airport-lines': layers['airport-lines'].features,
      runway: runways,
      'design-areas': ofKinds('design-areas', 'safety-area', 'object-free-area', 'protection-zone'),
      'critical-areas': ofKinds('critical-areas', 'localizer', 'glide-slope'),
      'hold-lines': layers['hold-lines'].features,
      facilities: [...ofKinds('facilities', 'localizer', 'glide-slope'), ...ends],
      proposals,
    },
    labelOf,
  });
  const contours = layers['height-contours'].features;

  const limits = drawPlan(sheet, {
    description: 'Plan of the height limits',
    bounds: shaped(boundsOfFeatures(frame, framed, 2500), 0.45, 0.95),
    layers: {
      runway: runways,
      'height-contours': contours,
      'height-limits': ofKinds('height-limits', 'no-build'),
      facilities: ends,
      proposals,
    },
    labelOf,
  });
  return markup`${illustration(airfield, 'The airport, with its design areas, critical areas, hold lines and proposals.')}
${contours.length > 0 && illustration(limits, 'How high one may build, over all runways and systems. The contours are in feet above sea level.')}`;
}
