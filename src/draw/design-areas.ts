import { DESIGN_FAMILIES, labelOf, outlineOf } from '../criteria/surfaces/surface.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import { taxiwayAreasOf } from '../measure/pavement.js';
import { DESIGN_PARAGRAPH, designAreasOf, designSurfacesOf } from '../site/design-areas.js';
import { cited, type Drawings } from './draw.js';

/** `own` is in the frame of the system that stands for the airport, and `shared` in the airport's. */
export function drawDesignAreas(measured: AirportMeasurements, own: Drawings, shared: Drawings): void {
  const { site } = measured.lead;
  if (!site.analyses.has('design')) return;
  for (const surface of DESIGN_FAMILIES.flatMap((family) => designSurfacesOf(site, family))) {
    const { kind, paragraph, basis, runway } = surface;
    own['design-areas'].polygons(outlineOf(surface), {
      kind,
      label: labelOf(surface),
      paragraph,
      basis,
      runway,
    });
  }
  for (const area of designAreasOf(site))
    own['design-areas'].polygons(area.polygons, { ...cited(area), runway: area.runway });
  shared['design-areas'].polygons(taxiwayAreasOf(measured), {
    kind: 'taxiway-object-free-area',
    label: 'Taxiway object free areas',
    paragraph: DESIGN_PARAGRAPH,
    basis: 'secondary',
  });
}
