import type { Layer } from '../../layers/index.js';
import { thingHas } from '../airport/traits.js';
import { Drawing } from '../draw/draw.js';
import { drawHoldLine } from '../draw/protection.js';
import { movedShape } from '../geo/reframe.js';
import { holdLinesOf } from '../measure/hold-lines.js';
import type { AnsweredProposal } from './draw-proposals.js';
import { among } from './scenarios.js';
import type { ReviewedSystem } from './systems.js';

/** Today's hold lines, and those that the proposed taxiways would need. */
export function withProposedHoldLines(
  today: Layer,
  systems: readonly ReviewedSystem[],
  proposals: readonly AnsweredProposal[],
): Layer {
  const taxiways = proposals.map(({ thing }) => thing).filter((thing) => thingHas(thing, 'is-taxiway'));
  if (taxiways.length === 0) return today;
  const added = systems.flatMap(({ measurements, axes, hasIls }) => {
    const local = taxiways.map((thing) => ({
      ...thing,
      isProposed: true,
      shape: movedShape(thing.shape, axes.measure),
    }));
    const built = among(measurements, (inventory) => inventory.with(local));
    const incursions = [...built.localizerIncursions(), ...built.glideSlopeIncursions()];
    const drawing = new Drawing('hold-lines', built.site.airport.frame);
    for (const area of hasIls ? [built.localizerArea(), ...built.glideSlopeAreas().slice(0, 1)] : [])
      for (const line of holdLinesOf(built, area, incursions))
        if (line.taxiway.isProposed) drawHoldLine(built, line, drawing);
    return drawing.layer.features;
  });
  const features = [...today.features, ...added].map((feature, i) => ({
    ...feature,
    id: `hold-lines.${i + 1}`,
  }));
  return { type: 'FeatureCollection', features };
}
