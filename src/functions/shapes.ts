// The shapes that follow from a site alone. This file imports no measurement, no rule and little of the
// catalog, so that it bundles small.
import * as glideSlope from '../../layers/glide-slope.js';
import * as localizer from '../../layers/localizer.js';
import * as protection from '../../layers/protection.js';
import { drawCriticalAreas } from '../draw/critical-areas.js';
import { drawingsOf } from '../draw/drawing.js';
import { drawFresnelZones } from '../draw/fresnel-zones.js';
import { drawMarkers } from '../draw/markers.js';
import { namedLayer, siteWarnings, withWarnings, type SitingCollection } from './collection.js';
import { openSite, type IlsSite } from './site.js';

/**
 * The localizer's and the glide slope's critical areas (paragraph 1-16): the layer `critical-areas`.
 *
 * @example
 * const [localizer] = criticalAreas(site).features;
 * booleanPointInPolygon([-99.48, 38.6016], localizer);
 */
export function criticalAreas(site: IlsSite): SitingCollection<'critical-areas'> {
  const { layout, warnings } = openSite(site);
  const drawings = drawingsOf(layout.site.airport.frame, { 'critical-areas': protection.criticalAreas });
  drawCriticalAreas(layout, drawings);
  return withWarnings(namedLayer('critical-areas', drawings), [
    ...warnings,
    ...siteWarnings(
      layout.site,
      ['localizer', 'glide-slope'],
      ['aircraft', 'localizer.array', 'glideSlope.type'],
    ),
  ]);
}

/**
 * The ground that reflects the glide path, for an aircraft at several distances, and the envelope of it all
 * (Appendix 3): the layer `fresnel-zones`.
 *
 * @example
 * const envelope = fresnelZones(site).features.find(({ properties }) => properties.kind === 'envelope');
 */
export function fresnelZones(site: IlsSite): SitingCollection<'fresnel-zones'> {
  const { layout, warnings } = openSite(site);
  const drawings = drawingsOf(layout.site.airport.frame, {
    'fresnel-zones': glideSlope.fresnelZones,
    'reflection-points': glideSlope.reflectionPoints,
  });
  const image = layout.image();
  if (image && layout.site.analyses.has('glide-slope')) drawFresnelZones(image, drawings);
  return withWarnings(namedLayer('fresnel-zones', drawings), [
    ...warnings,
    ...siteWarnings(layout.site, ['glide-slope'], ['glideSlope.type']),
    ...(image ? [] : ['Only an image glide slope has Fresnel zones, and this site has none.']),
  ]);
}

/**
 * The box that each marker beacon must stand in (paragraph 4-3c): the layer `marker-boxes`.
 *
 * @example
 * for (const { properties } of markerBoxes(site).features) console.log(properties.kind, properties.distanceFt);
 */
export function markerBoxes(site: IlsSite): SitingCollection<'marker-boxes'> {
  const { layout, warnings } = openSite(site);
  const drawings = drawingsOf(layout.site.airport.frame, {
    'marker-boxes': localizer.markerBoxes,
    'protection-areas': protection.protectionAreas,
  });
  if (layout.site.analyses.has('markers')) drawMarkers(layout, drawings);
  return withWarnings(namedLayer('marker-boxes', drawings), [
    ...warnings,
    ...siteWarnings(layout.site, ['markers']),
  ]);
}
