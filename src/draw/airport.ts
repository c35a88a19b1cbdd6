import { union } from '../geo/overlay.js';
import { boundsOf, rectangle } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import { otherRunwaysOf, runwayAreas } from '../site/areas.js';
import { componentMargin } from '../measure/component-margin.js';
import { objectsNear } from '../measure/nearby.js';
import type { Assessment } from '../measure/measurements.js';
import type { Component } from '../site/components.js';
import { cited, type Drawings } from './draw.js';

/** The user's features are copied only this near the runway, and only so many: they are context, not results. */
const CONTEXT_FT = 8000;
const MOST_CONTEXT_FEATURES = 5000;

export function drawRunway({ site }: Assessment, drawings: Drawings): void {
  const [pavement, ...areas] = runwayAreas(site);
  for (const area of [pavement, ...areas]) {
    const [minAlong, minRight, maxAlong, maxRight] = boundsOf(area.polygons[0]![0]!);
    const values = area === pavement ? { kind: area.kind, label: area.label } : cited(area);
    drawings.runway.polygons(area.polygons, {
      ...values,
      lengthFt: maxAlong - minAlong,
      widthFt: maxRight - minRight,
    });
  }
  for (const { id, axes, lengthFt, spec } of otherRunwaysOf(site)) {
    const halfFt = (spec.widthFt ?? 100) / 2;
    drawings.runway.polygons([[rectangle([0, lengthFt], [-halfFt, halfFt]).map(axes.place)]], {
      kind: 'other-runway',
      label: `Runway ${id}`,
      lengthFt,
      widthFt: spec.widthFt,
    });
  }
}

export function drawContext({ site: { data, runway } }: Assessment, drawings: Drawings): void {
  const shapes = data.objects.filter(({ shape }) => shape.type !== 'points');
  const near = objectsNear(
    shapes,
    [...data.roles],
    [-CONTEXT_FT, -CONTEXT_FT, runway.lengthFt + CONTEXT_FT, CONTEXT_FT],
  );
  const pavementFirst = near.toSorted((a, b) => Number(b.role === 'taxiway') - Number(a.role === 'taxiway'));
  for (const { id, role, source, shape } of pavementFirst.slice(0, MOST_CONTEXT_FEATURES)) {
    const values = { kind: role, label: id, sourceId: id, source };
    if (shape.type === 'lines') drawings['airport-lines'].lines(shape.lines, values);
    // The union mends rings that cross themselves.
    else if (shape.type === 'polygons') drawings['airport-areas'].polygons(union(shape.polygons), values);
  }
}

export function drawFacilities({ site, components, surfaces }: Assessment, drawings: Drawings): void {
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
  const isGroundKnown = (component: Component): boolean =>
    runway.source !== 'none' &&
    (component.point[0] > -2000 || component.elevationFt !== elevationOn(runway.profile, component.point[0]));
  for (const component of components()) {
    const { kind, label, paragraph, point, proposed, elevationFt, heightFt } = component;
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
