// The functions that measure a DEM.
import type { LayerName } from '../../layers/index.js';
import { assess, findingsOf } from '../assess/assess.js';
import { sumBy } from '../base/collections.js';
import { number } from '../base/format.js';
import { reading } from '../base/unread.js';
import { emptyDrawings, type Drawings } from '../draw/draw.js';
import { drawRoughness } from '../draw/glide-slope.js';
import { drawGaps, drawHighGround } from '../draw/obstructions.js';
import { drawGrading } from '../draw/protection.js';
import { SAME_AXES } from '../geo/plane.js';
import { isPoor } from '../measure/dem-caveat.js';
import { scanAirport } from '../measure/scan.js';
import type { Dem } from '../read/data-source.js';
import type { Rule } from '../rules/rule.js';
import { namedLayer, siteWarnings, withWarnings, type TerrainCollection } from './collection.js';
import { measureData, openQuestions } from './measure-data.js';
import type { IlsSite } from './site.js';

function withGaps<Name extends LayerName>(
  name: Name,
  drawings: Drawings,
  warnings: string[],
): Omit<TerrainCollection<Name>, 'defaults'> {
  const gaps = namedLayer('data-gaps', drawings);
  const acres = sumBy(gaps.features, ({ properties }) => properties.areaAcres ?? 0);
  const missing = `The DEM has no data for ${number(acres, acres < 10 ? 2 : 0)} acres of the ground that is needed. They are in "gaps", and nothing is known there.`;
  return {
    ...withWarnings(namedLayer(name, drawings), gaps.features.length > 0 ? [...warnings, missing] : warnings),
    gaps,
  };
}

/**
 * The patches of ground in front of the glide slope that are rougher than paragraph 3-3e allows: the layer
 * `roughness`. An empty collection shows a smooth Fresnel zone only if it has no `warnings`.
 *
 * @example
 * const { features, warnings, gaps } = await roughness(site, await readDem(bytes, { verticalUnit: 'm' }));
 */
export async function roughness(
  site: IlsSite,
  dem: Dem | readonly Dem[],
): Promise<TerrainCollection<'roughness'>> {
  const { measured, warnings, defaults } = await measureData(site, { dem: { value: dem, argument: 'dem' } });
  const measurements = measured.lead;
  const drawings = emptyDrawings(measurements.site.airport.frame);
  const image = measurements.image();
  warnings.push(...siteWarnings(measurements.site, ['glide-slope']));
  if (!image) warnings.push('Roughness is measured only for an image glide slope, and this site has none.');
  else if (measurements.site.analyses.has('glide-slope')) {
    const ground = await reading(measurements.imageGround);
    if (ground) drawRoughness(ground, drawings);
    const options = { ceilings: [], nearRings: () => [image.ring()], readsFar: false, things: [] };
    drawGaps(measured.airport, await scanAirport(measured.airport, [measurements.site], options), drawings);
    const questions = await openQuestions(measured, ({ id }) => id === 'glide-slope.roughness');
    warnings.push(...questions);
    // A finding that fails keeps no caveat, though the patches are only as good as the DEM.
    if (questions.length === 0 && ground?.quality.isCoarse)
      warnings.push("The DEM's cells are too coarse to show all the roughness: that needs 3.5 m or finer.");
  }
  return { ...withGaps('roughness', drawings, warnings), defaults };
}

/**
 * The grading zones with their slopes, their status, and the cut and fill that each needs: the layer `grading-zones`.
 *
 * @example
 * const { features } = await earthwork(site, dem);
 * for (const { properties } of features) console.log(properties.label, properties.cutCubicYards);
 */
export async function earthwork(
  site: IlsSite,
  dem: Dem | readonly Dem[],
): Promise<TerrainCollection<'grading-zones'>> {
  const { measured, warnings, defaults } = await measureData(site, { dem: { value: dem, argument: 'dem' } });
  const { site: placed, localizerZones, imageZones } = measured.lead;
  const drawings = emptyDrawings(placed.airport.frame);
  const zones = await reading(() => [
    ...(placed.analyses.has('localizer') ? localizerZones() : []),
    ...(placed.analyses.has('glide-slope') ? imageZones() : []),
  ]);
  const asks = ({ id, analysis }: Rule): boolean => id.includes('.grading-') && placed.analyses.has(analysis);
  drawGrading(zones, findingsOf(await assess(measured, { asks })), drawings);
  const options = {
    ceilings: [],
    nearRings: () => zones.map(({ zone }) => zone.ring),
    readsFar: false,
    things: [],
  };
  drawGaps(measured.airport, await scanAirport(measured.airport, [placed], options), drawings);
  warnings.push(
    ...siteWarnings(placed, ['localizer', 'glide-slope']),
    ...(await openQuestions(measured, asks)),
  );
  if (zones.some(({ quality }) => quality && isPoor(quality)))
    warnings.push(
      'Where "coarseDem" is true, the slopes and volumes are only rough. Survey that ground before planning any work.',
    );
  return { ...withGaps('grading-zones', drawings, warnings), defaults };
}

/**
 * The ground that rises through an obstruction surface, worst first: the layer `terrain-penetrations`.
 * Of a list of DEMs, the first that has a value wins.
 *
 * @example
 * const high = await terrainPenetrations(site, [lidar, county]);
 * console.log(high.features[0]?.properties.penetrationFt, high.warnings);
 */
export async function terrainPenetrations(
  site: IlsSite,
  dem: Dem | readonly Dem[],
): Promise<TerrainCollection<'terrain-penetrations'>> {
  const { measured, warnings, defaults } = await measureData(site, { dem: { value: dem, argument: 'dem' } });
  const measurements = measured.lead;
  const drawings = emptyDrawings(measurements.site.airport.frame);
  warnings.push(...siteWarnings(measurements.site, ['obstructions']));
  if (measurements.site.analyses.has('obstructions')) {
    const scanned = await measured.scanned();
    for (const high of scanned.scan!.highGround) drawHighGround(high, SAME_AXES, drawings);
    drawGaps(measured.airport, scanned.scan!, drawings);
    warnings.push(...(await openQuestions(scanned, ({ id }) => id.startsWith('terrain.'))));
  }
  return { ...withGaps('terrain-penetrations', drawings, warnings), defaults };
}
