// The shapes that follow from a site alone. This file imports no measurement or rule, so that it bundles small.
import type { LayerName } from '../../layers/index.js';
import { drawCriticalAreas } from '../draw/critical-areas.js';
import { emptyDrawings, type Drawings } from '../draw/draw.js';
import { drawFresnelZones } from '../draw/fresnel-zones.js';
import { drawMarkers } from '../draw/markers.js';
import { drawSurfaces } from '../draw/obstructions.js';
import type { Layout } from '../site/layout.js';
import type { Analysis } from '../study/schema.js';
import { namedLayer, notChosen, withWarnings, type SitingCollection } from './collection.js';
import { openSite, type IlsSite } from './site.js';

const UNKNOWN = (key: string): string =>
  `The study does not give "${key}", so these shapes are those of the default, and the true ones may differ.`;

/** `draw` may give warnings of its own. */
export function shapesOf<Name extends LayerName>(
  given: IlsSite,
  name: Name,
  analyses: readonly Analysis[],
  draw: (layout: Layout, drawings: Drawings) => string[],
): SitingCollection<Name> {
  const { site, layout } = openSite(given);
  const drawings = emptyDrawings(layout.site.airport.frame);
  const own = analyses.some((each) => layout.site.analyses.has(each)) ? draw(layout, drawings) : [];
  return withWarnings(namedLayer(name, drawings), [...site.warnings, ...notChosen(layout.site, analyses), ...own]);
}

/**
 * The localizer's and the glide slope's critical areas (paragraph 1-16): the layer `critical-areas`.
 *
 * @example
 * const [localizer] = criticalAreas(site).features;
 * booleanPointInPolygon([-99.48, 38.6016], localizer);
 */
export function criticalAreas(site: IlsSite): SitingCollection<'critical-areas'> {
  return shapesOf(site, 'critical-areas', ['localizer', 'glide-slope'], (layout, drawings) => {
    drawCriticalAreas(layout, drawings);
    return layout.site.guesses.map(UNKNOWN);
  });
}

/**
 * The ground that reflects the glide path, for an aircraft at several distances, and the envelope of it all
 * (Appendix 3): the layer `fresnel-zones`.
 *
 * @example
 * const envelope = fresnelZones(site).features.find(({ properties }) => properties.kind === 'envelope');
 */
export function fresnelZones(site: IlsSite): SitingCollection<'fresnel-zones'> {
  return shapesOf(site, 'fresnel-zones', ['glide-slope'], (layout, drawings) => {
    const image = layout.image();
    if (!image) return ['Only an image glide slope has Fresnel zones, and this site has none.'];
    drawFresnelZones(image, drawings);
    return layout.site.guesses.filter((guess) => guess === 'glideSlope.type').map(UNKNOWN);
  });
}

/**
 * The box that each marker beacon must stand in (paragraph 4-3c): the layer `marker-boxes`.
 *
 * @example
 * for (const { properties } of markerBoxes(site).features) console.log(properties.kind, properties.distanceFt);
 */
export function markerBoxes(site: IlsSite): SitingCollection<'marker-boxes'> {
  return shapesOf(site, 'marker-boxes', ['markers'], (layout, drawings) => {
    drawMarkers(layout, drawings);
    return [];
  });
}

/**
 * The outlines of the Part 77, OFZ, POCS and TERPS surfaces, with their lowest and highest elevations: the layer
 * `surfaces`.
 *
 * @example
 * const part77 = obstructionSurfaces(site).features.filter(({ properties }) => properties.kind.startsWith('part77'));
 */
export function obstructionSurfaces(site: IlsSite): SitingCollection<'surfaces'> {
  return shapesOf(site, 'surfaces', ['obstructions'], (layout, drawings) => {
    drawSurfaces(layout, drawings);
    return layout.site.guesses.filter((guess) => guess === 'aircraft').map(UNKNOWN);
  });
}
