import type { LayerFeature } from '../../layers/index.js';

/** An object with no margin ranks between the penetrations and the clear ones. */
const severityOf = ({ properties: { kind, penetrationFt } }: LayerFeature): number =>
  kind === 'not-assessed' ? 0 : ((penetrationFt as number | null) ?? -Infinity);

/** The `most` worst, worst first. Sorting numbers for a cut-off is far quicker than sorting a million features. */
export function worstFeatures(features: readonly LayerFeature[], most: number): LayerFeature[] {
  const severities = new Float64Array(features.length);
  for (let i = 0; i < features.length; i++) severities[i] = severityOf(features[i]!);
  const cutOff = features.length > most ? severities.toSorted()[features.length - most]! : -Infinity;
  const above = features
    .filter((_, i) => severities[i]! > cutOff)
    .sort((a, b) => severityOf(b) - severityOf(a));
  return above.concat(features.filter((_, i) => severities[i] === cutOff).slice(0, most - above.length));
}
