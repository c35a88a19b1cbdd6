import type { LayerFeature } from '../../layers/index.js';
import { Drawing } from '../draw/draw.js';
import type { HeightLimits } from '../limits/height-limits.js';

/** A point at each end of every runway, labeled with that end's number, for the facilities layer. */
export function runwayEndFeatures({ site, extent }: HeightLimits): LayerFeature[] {
  const drawing = new Drawing('facilities', site.airport.frame);
  for (const { endIds, axes, lengthFt } of extent.runways)
    endIds.forEach((label, i) => {
      const point = axes.place([i * lengthFt, 0]);
      drawing.point(point, {
        kind: 'runway-end',
        label,
        alongFt: point[0],
        rightFt: point[1],
        proposed: false,
      });
    });
  return drawing.layer.features.map((feature, i) => ({
    ...feature,
    id: `facilities.runway-end.${i + 1}`,
    properties: { ...feature.properties, system: site.runway.id },
  }));
}
