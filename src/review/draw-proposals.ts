import type { Layer } from '../../layers/index.js';
import type { Thing } from '../airport/thing.js';
import { thingHas } from '../airport/traits.js';
import { Drawing } from '../draw/draw.js';
import { union, widen } from '../geo/overlay.js';
import { circle } from '../geo/plane.js';
import type { Polygon } from '../geo/shapes.js';
import type { Site } from '../site/site.js';
import type { ProposalAnswer } from './review-result.js';

/** A crane must show on a map of the whole airfield. */
const POINT_RADIUS_FT = 30;

function footprintOf(thing: Thing): Polygon[] {
  const { shape } = thing;
  if (shape.type === 'points') return shape.points.map(([x, y]) => [circle([x, y], POINT_RADIUS_FT)]);
  if (shape.type === 'polygons') return union(shape.polygons);
  return widen(
    shape.lines,
    thingHas(thing, 'carries-aircraft') ? 50 : thingHas(thing, 'carries-vehicles') ? 24 : 6,
  );
}

export interface AnsweredProposal {
  /** In the first system's frame. */
  thing: Thing;
  answer: ProposalAnswer;
}

/** `site` is the first system's. A proposal's `system` is the one that it affects most, or else that first one. */
export function drawProposals(
  site: Site,
  proposals: readonly AnsweredProposal[],
  removed: readonly Thing[] = [],
): Layer {
  const drawing = new Drawing('proposals', site.airport.frame);
  for (const thing of removed) {
    const { id, source, role } = thing;
    drawing.polygons(footprintOf(thing), {
      kind: 'removed',
      label: id,
      sourceId: id,
      source,
      role,
      system: site.runway.id,
    });
  }
  for (const { thing, answer } of proposals) {
    const { effects, controlledBy, verdict, sourceId, lonLat, caveats, ...values } = answer;
    const cited = effects[0] ?? controlledBy;
    drawing.polygons(footprintOf(thing), {
      ...values,
      kind: verdict,
      label: sourceId,
      sourceId,
      verdict,
      paragraph: cited?.paragraph,
      basis: cited?.basis,
      controlledBy: controlledBy?.label,
      system: cited?.system ?? site.runway.id,
    });
  }
  return drawing.layer;
}
