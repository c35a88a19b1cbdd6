import type { Airport } from '../airport/airport.js';
import { feet } from '../base/format.js';
import { familyOf, labelOf, outlineOf, type Surface } from '../criteria/surfaces/surface.js';
import { contoursOf } from '../geo/contours.js';
import { valueAt } from '../geo/convex.js';
import { areaSqFt, type Axes } from '../geo/plane.js';
import { SQUARE_FEET_PER_ACRE } from '../geo/units.js';
import type { AirportScan, HighGround } from '../measure/scan.js';
import type { Site } from '../site/site.js';
import type { Drawings } from './draw.js';

const sourceOf = ({
  kind,
  paragraph,
  basis,
  runway,
}: Surface): Pick<Surface, 'kind' | 'paragraph' | 'basis' | 'runway'> => ({ kind, paragraph, basis, runway });

export function drawSurfaceOutlines(site: Site, surfaces: readonly Surface[], drawings: Drawings): void {
  const hasElevations = site.runway.source !== 'none';
  for (const surface of surfaces) {
    let [lowestFt, highestFt] = [Infinity, -Infinity];
    for (const { ring, plane } of hasElevations ? surface.facets : []) {
      for (const point of ring)
        [lowestFt, highestFt] = [
          Math.min(lowestFt, valueAt(plane, point)),
          Math.max(highestFt, valueAt(plane, point)),
        ];
    }
    drawings.surfaces.polygons(outlineOf(surface), {
      ...sourceOf(surface),
      label: labelOf(surface),
      lowestFt,
      highestFt,
    });
  }
}

export function drawSurfaceContours(site: Site, surfaces: readonly Surface[], drawings: Drawings): void {
  if (site.runway.source === 'none') return;
  for (const surface of surfaces) {
    const isLow = ['ofz', 'pocs'].includes(familyOf(surface.kind)) || surface.kind === 'part77-primary';
    for (const { elevationFt, lines } of contoursOf(surface.facets, isLow ? 10 : 50))
      drawings['surface-contours'].lines(lines, {
        ...sourceOf(surface),
        label: feet(elevationFt),
        elevationFt,
      });
  }
}

/** `axes` are those of the frame in which its place is given. */
export function drawHighGround(high: HighGround, axes: Axes, drawings: Drawings): void {
  const { surface, polygon, point, penetrationFt, elevationFt, accuracyFt, errorFt } = high;
  const [alongFt, rightFt] = axes.measure(point);
  drawings['terrain-penetrations'].polygons([polygon], {
    ...sourceOf(surface),
    label: `Terrain ${feet(penetrationFt, 1)} above: ${labelOf(surface)}`,
    penetrationFt,
    elevationFt,
    alongFt,
    rightFt,
    accuracyFt,
    withinAccuracy: penetrationFt <= errorFt,
  });
}

export function drawGaps({ ground }: Airport, { gaps }: AirportScan, drawings: Drawings): void {
  for (const polygon of gaps())
    drawings['data-gaps'].polygons([polygon], {
      kind: 'no-terrain',
      label: 'No terrain data',
      areaAcres: areaSqFt([polygon]) / SQUARE_FEET_PER_ACRE,
      noDem: ground.dems.length === 0,
    });
}
