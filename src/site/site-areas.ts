// The areas that follow from a site alone. It imports no surface, so that the shape functions bundle small.
import { lazy } from '../base/tasks.js';
import type { CriticalArea } from '../criteria/critical-areas.js';
import { glideSlopeAreas, localizerArea } from './areas.js';
import { ImageLayout } from './image-layout.js';
import type { Site } from './site.js';

export interface SiteAreas {
  readonly site: Site;
  localizerArea(): CriticalArea;
  /** The area for aircraft first. Empty for a localizer-only approach. */
  glideSlopeAreas(): CriticalArea[];
  /** Both critical areas for aircraft. Empty for a runway that stands in where there is no ILS. */
  aircraftAreas(): CriticalArea[];
  /** Undefined unless the glide slope is an image type. */
  image(): ImageLayout | undefined;
}

export function areasOf(site: Site): SiteAreas {
  const { glideSlope } = site;
  const areas: SiteAreas = {
    site,
    aircraftAreas: () =>
      site.airport.standIn ? [] : [areas.localizerArea(), ...areas.glideSlopeAreas().slice(0, 1)],
    localizerArea: lazy(() => localizerArea(site)),
    glideSlopeAreas: lazy(() => (glideSlope ? glideSlopeAreas(site, glideSlope) : [])),
    image: lazy(() =>
      glideSlope && glideSlope.type !== 'end-fire'
        ? new ImageLayout(site, glideSlope, glideSlope.type)
        : undefined,
    ),
  };
  return areas;
}
