import { FAMILIES, type Surface } from '../criteria/surfaces/surface.js';
import { emptyDrawings } from '../draw/draw.js';
import { drawSurfaceOutlines } from '../draw/obstructions.js';
import { layoutOf, type Layout } from '../site/layout.js';
import { part77Key } from '../site/surfaces.js';
import { namedLayer, siteWarnings, withWarnings, type SitingCollection } from './collection.js';
import { openSite, type IlsSite } from './site.js';

/** Part 77 is most of the work, and dragging an antenna never moves it. */
let lastPart77: { key: string; surfaces: Surface[] } | undefined;

function surfacesOf({ site, surfaces }: Layout): Surface[] {
  const key = part77Key(site);
  if (lastPart77?.key !== key) lastPart77 = { key, surfaces: surfaces.of('part77') };
  return FAMILIES.flatMap((family) => (family === 'part77' ? lastPart77!.surfaces : surfaces.of(family)));
}

/**
 * The outlines of the Part 77, OFZ, POCS and TERPS surfaces, with their lowest and highest elevations: the layer
 * `surfaces`.
 *
 * @example
 * const part77 = obstructionSurfaces(site).features.filter(({ properties }) => properties.kind.startsWith('part77'));
 */
export function obstructionSurfaces(site: IlsSite): SitingCollection<'surfaces'> {
  const { layout, warnings } = openSite(site);
  const drawings = emptyDrawings(layout.site.airport.frame);
  if (layout.site.analyses.has('obstructions'))
    drawSurfaceOutlines(layout.site, surfacesOf(layoutOf(layout.site)), drawings);
  return withWarnings(namedLayer('surfaces', drawings), [
    ...warnings,
    ...siteWarnings(layout.site, ['obstructions'], ['aircraft']),
  ]);
}
