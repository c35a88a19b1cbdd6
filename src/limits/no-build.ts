// The ground on which anything that stands breaks a rule, however low it is.
import { partInside } from '../airport/inventory.js';
import { nameOf } from '../airport/thing.js';
import { lazy } from '../base/tasks.js';
import type { Basis } from '../criteria/basis.js';
import { gapBetween } from '../geo/cross-cuts.js';
import { offset, union } from '../geo/overlay.js';
import { boundsOf, boundsOfPolygons, verticesOf, type Bounds } from '../geo/plane.js';
import type { Polygon, Shape } from '../geo/shapes.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Measurements } from '../measure/measurements.js';
import { insideOutlineOf, pavementOf } from '../measure/pavement.js';
import { taxiwayNameOf } from '../measure/protection/hold-lines.js';
import { ON_BOUNDARY_FT } from '../measure/protection/incursions.js';

import { localizerZones } from '../site/areas.js';
import { DESIGN_PARAGRAPH, designAreasOf, taxiwayClearanceFt } from '../site/design-areas.js';
import type { Site } from '../site/site.js';

/** It lies in the airport's frame. */
export interface NoBuildArea {
  kind: 'critical-area' | 'no-build';
  label: string;
  /** Null for what belongs to the whole airport. */
  system: string | null;
  paragraph: string;
  basis: Basis;
  /** The finding that judges it. */
  finding: string;
  bounds: Bounds;
  holds(shape: Shape): boolean;
  /** A taxiway's area has none, since they are all drawn as one. */
  polygons?: Polygon[];
}

type Cited = Omit<NoBuildArea, 'bounds' | 'holds' | 'polygons'>;

function outlined(cited: Cited, polygons: Polygon[]): NoBuildArea {
  const inside = lazy(() => offset(polygons, -ON_BOUNDARY_FT));
  return {
    ...cited,
    polygons,
    bounds: boundsOfPolygons(polygons),
    holds: (shape) => partInside(shape, inside()) !== undefined,
  };
}

const placed = ({ airport }: Site, polygons: readonly Polygon[]): Polygon[] =>
  polygons.map((rings) => rings.map((ring) => ring.map(airport.axes.place)));

function criticalAreasOf({ site, aircraftAreas }: Measurements): NoBuildArea[] {
  const system = site.runway.id;
  return aircraftAreas().map(({ kind, label, basis, polygons }) => {
    const finding = `${kind === 'localizer' ? 'localizer' : 'glide-slope'}.critical-area`;
    return outlined(
      {
        kind: 'critical-area',
        label: `${label}, runway ${system}`,
        system,
        paragraph: '1-16b',
        basis,
        finding,
      },
      placed(site, polygons),
    );
  });
}

/** 2-5h and 3-4c: the ground that forms each signal. */
function reflectingGroundOf({ site, image }: Measurements): NoBuildArea[] {
  if (site.airport.standIn) return [];
  const [system, layout] = [site.runway.id, image()];
  const area = (
    facility: string,
    name: string,
    paragraph: string,
    basis: Basis,
    polygons: Polygon[],
  ): NoBuildArea =>
    outlined(
      {
        kind: 'no-build',
        label: `${name}, runway ${system}`,
        system,
        paragraph,
        basis,
        finding: `${facility}.interference`,
      },
      placed(site, union(polygons)),
    );
  const zones = localizerZones(site);
  return [
    area(
      'localizer',
      'Localizer grading areas',
      '2-5h',
      zones[0]!.basis,
      zones.flatMap(({ polygons }) => polygons),
    ),
    ...(layout
      ? [
          area('glide-slope', 'Fresnel zone and grading areas', '3-4c', layout.zones[0]?.basis ?? 'order', [
            [layout.envelope().ring],
            ...layout.zones.flatMap(({ polygons }) => polygons),
          ]),
        ]
      : []),
  ];
}

function designGroundOf(measured: AirportMeasurements): NoBuildArea[] {
  const { site } = measured.lead;
  if (!site.analyses.has('design')) return [];
  const cited = (label: string, basis: Basis, finding: string): Cited => ({
    kind: 'no-build',
    label,
    system: null,
    paragraph: DESIGN_PARAGRAPH,
    basis,
    finding: `design.${finding}`,
  });
  const runways = (['safety-area', 'object-free-area'] as const).flatMap((kind) =>
    designAreasOf(site).flatMap((area) =>
      area.kind === kind ? outlined(cited(area.label, area.basis, kind), placed(site, area.polygons)) : [],
    ),
  );
  const others = pavementOf(measured).flatMap((thing): NoBuildArea[] => {
    if (thing.role === 'apron')
      return insideOutlineOf(thing).length > 0
        ? [
            outlined(
              cited(`Pavement of ${nameOf(thing)}`, 'constructed', 'taxiway-clearance'),
              insideOutlineOf(thing),
            ),
          ]
        : [];
    const dim = site.criteria.reader();
    const [, reachFt] = taxiwayClearanceFt(site, thing, dim);
    return [
      {
        ...cited(`Object free area of ${taxiwayNameOf(thing)}`, dim.basis(), 'taxiway-clearance'),

        bounds: boundsOf(verticesOf(thing.shape), reachFt),
        holds: (shape) => gapBetween(shape, thing.shape, reachFt) < reachFt - 0.05,
      },
    ];
  });
  return [...runways, ...others];
}

/** The one that a planner would name first comes first. */
export function noBuildAreasOf(measured: AirportMeasurements): NoBuildArea[] {
  const { systems } = measured;
  return [
    ...systems.flatMap(criticalAreasOf),
    ...designGroundOf(measured),
    ...systems.flatMap(reflectingGroundOf),
  ];
}
