import type { Layer } from '../../layers/index.js';
import type { Thing } from '../airport/thing.js';
import { thingHas } from '../airport/traits.js';
import { Drawing, emptyDrawings } from '../draw/draw.js';
import { drawHoldLine } from '../draw/protection.js';
import { union, widen } from '../geo/overlay.js';
import { circle } from '../geo/plane.js';
import type { Polygon } from '../geo/shapes.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import { holdLinesOf } from '../measure/protection/hold-lines.js';
import type { AnsweredProposal } from './answer.js';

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

/** A proposal's `system` is the one that it affects most, or else the one that stands for the airport. */
export function drawProposals(
  { airport, lead: { site } }: AirportMeasurements,
  proposals: readonly AnsweredProposal[],
  removed: readonly Thing[],
): Layer {
  const drawing = new Drawing('proposals', airport.frame);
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
    const { effects, controlledBy, verdict, sourceId, lonLat, caveats, notChecked, filing, ...values } =
      answer;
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
      notChecked: notChecked.join(', '),
      system: cited?.system ?? site.runway.id,
    });
  }
  return drawing.layer;
}

/** Today's hold lines, and those that the proposed taxiways would need. */
export function withProposedHoldLines(today: Layer, built: AirportMeasurements): Layer {
  const layer = { ...today, features: [...today.features] };
  if (!built.changes.add?.some((thing) => thingHas(thing, 'is-taxiway'))) return layer;
  for (const system of built.systems) {
    const incursions = [...system.localizerIncursions(), ...system.glideSlopeIncursions()];
    const drawings = emptyDrawings(system.site.airport.frame, { 'hold-lines': layer });
    for (const area of system.aircraftAreas())
      for (const line of holdLinesOf(system, area, incursions))
        if (line.taxiway.isProposed) drawHoldLine(system, line, drawings['hold-lines']);
  }
  return layer;
}

/** The labels that a map shows, which would otherwise be the same for every system. */
const NAMED_KINDS = ['localizer', 'glide-slope', 'outer-marker', 'middle-marker', 'inner-marker'];

/** Names each facility for its system, and adds a point with its number at each end of every runway. */
export function labelFacilities(
  { airport, systems, lead, test }: AirportMeasurements,
  facilities: Layer,
): void {
  for (const { properties } of systems.length > 1 ? facilities.features : [])
    if (NAMED_KINDS.includes(properties.kind)) properties.label += ` ${properties.system}`;
  const drawing = emptyDrawings(airport.frame, { facilities }, lead.site.runway.id).facilities;
  for (const { endIds, axes, lengthFt } of test.extent.runways)
    endIds.forEach((label, i) => {
      const point = axes.place([i * lengthFt, 0]);
      const [alongFt, rightFt] = lead.site.airport.axes.measure(point);
      drawing.point(point, { kind: 'runway-end', label, alongFt, rightFt, proposed: false });
    });
}
