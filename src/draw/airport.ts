import type { Thing } from '../airport/thing.js';
import { stripOf } from '../airport/runways.js';
import { ThingIndex } from '../airport/thing-index.js';
import { STANDS_OR_CARRIES, type Trait } from '../airport/traits.js';
import { union } from '../geo/overlay.js';
import { boundsOf } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Vertex } from '../geo/shapes.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import { componentMargin } from '../measure/obstructions/component-margin.js';
import type { Measurements } from '../measure/measurements.js';
import { runwayAreas } from '../site/areas.js';
import type { Component } from '../site/components.js';
import type { Site } from '../site/site.js';
import { cited, type Drawings } from './draw.js';

/** The user's features are copied only this near the runway, and only so many: they are context, not results. */
const CONTEXT_FT = 8000;
const MOST_CONTEXT_FEATURES = 5000;
const MAPPED_TRAITS: Trait[] = [
  ...STANDS_OR_CARRIES,
  'is-water',
  'bounds-airport',
  'is-parcel',
  'marks-hold',
  'marks-runway-hold',
  'is-underground',
];

export function drawRunway({ site }: Measurements, drawings: Drawings): void {
  const [pavement, ...areas] = runwayAreas(site);
  for (const area of site.airport.standIn ? [pavement] : [pavement, ...areas]) {
    const [minAlong, minRight, maxAlong, maxRight] = boundsOf(area.polygons[0]![0]!);
    const values = area === pavement ? { kind: area.kind, label: area.label } : cited(area);
    drawings.runway.polygons(area.polygons, {
      ...values,
      lengthFt: maxAlong - minAlong,
      widthFt: maxRight - minRight,
    });
  }
}

/** A runway that has one of the `served` ends draws its own pavement. */
export function drawOtherRunways(site: Site, served: readonly string[], drawings: Drawings): void {
  for (const other of site.airport.otherRunways) {
    const { id, lengthFt, widthFt, spec } = other;
    if (spec.ends.some((end) => end.id !== site.runway.id && served.includes(end.id ?? ''))) continue;
    drawings.runway.polygons([[stripOf(other, widthFt)]], {
      kind: 'other-runway',
      label: `Runway ${id}`,
      lengthFt,
      widthFt: spec.widthFt,
    });
  }
}

const isDrawnOut = ({ shape }: Thing): boolean => shape.type !== 'points';

export function drawContext(
  { airport, test, changes: { add = [] } }: AirportMeasurements,
  drawings: Drawings,
): void {
  const ends = test.extent.runways.flatMap(({ axes, lengthFt }) => [axes.origin, axes.place([lengthFt, 0])]);
  const near = airport.inventory
    .withProposals(new ThingIndex(add))
    .only(isDrawnOut)
    .near(MAPPED_TRAITS, boundsOf(ends, CONTEXT_FT));
  const pavementFirst = near.toSorted((a, b) => Number(b.role === 'taxiway') - Number(a.role === 'taxiway'));
  for (const { id, role, source, shape } of pavementFirst.slice(0, MOST_CONTEXT_FEATURES)) {
    const values = { kind: role, label: id, sourceId: id, source };
    if (shape.type === 'lines') drawings['airport-lines'].lines(shape.lines, values);
    // The union mends rings that cross themselves.
    else if (shape.type === 'polygons')
      drawings['airport-areas'].polygons(union(nearestParts(shape.polygons, test.extent.longestFt)), values);
  }
}

/** One feature may have more parts than a map has room for. Those nearest the runway are kept. */
function nearestParts(polygons: Vertex[][][], runwayLengthFt: number): Vertex[][][] {
  if (polygons.length <= MOST_CONTEXT_FEATURES) return polygons;
  const parts = polygons.map((rings) => {
    const [fromFt, leftFt, toFt, rightFt] = boundsOf(rings[0]!);
    return { rings, awayFt: Math.max(fromFt - runwayLengthFt, -toFt, leftFt, -rightFt) };
  });
  parts.sort((a, b) => a.awayFt - b.awayFt);
  return parts.slice(0, MOST_CONTEXT_FEATURES).map(({ rings }) => rings);
}

export function drawFacilities({ site, components, surfaces }: Measurements, drawings: Drawings): void {
  const { runway, analyses } = site;
  const known = (elevationFt: number): number | undefined =>
    runway.source === 'none' ? undefined : elevationFt;
  for (const [kind, label, alongFt] of [
    ['threshold', `Threshold ${runway.id}`, 0],
    ['stop-end', 'Stop end', runway.lengthFt],
  ] as const)
    drawings.facilities.point([alongFt, 0], {
      kind,
      label,
      alongFt,
      rightFt: 0,
      proposed: false,
      elevationFt: known(elevationOn(runway.profile, alongFt)),
    });

  // Far from the runway its elevation says nothing of the ground.
  const isGroundKnown = ({ point, ground }: Component): boolean =>
    runway.source !== 'none' && (point[0] > -2000 || ground.source !== 'runway');
  for (const component of site.airport.standIn ? [] : components()) {
    const { kind, label, paragraph, point, proposed, heightFt } = component;
    const { elevationFt } = component.ground;
    const grounded = isGroundKnown(component);
    const margin =
      grounded && analyses.has('obstructions') ? componentMargin(surfaces, component) : undefined;
    drawings.facilities.point(point, {
      kind,
      label,
      paragraph,
      basis: proposed ? 'constructed' : 'user',
      alongFt: point[0],
      rightFt: point[1],
      proposed,
      heightFt,
      ...(grounded && { elevationFt, topElevationFt: elevationFt + (heightFt ?? NaN) }),
      surface: margin?.surface.kind,
      surfaceElevationFt: margin?.elevationFt,
      penetrationFt: margin?.penetrationFt,
    });
  }
}
