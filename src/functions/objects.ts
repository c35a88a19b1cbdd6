// The functions that measure features.
import { InputError } from '../base/errors.js';
import { isRecord } from '../base/records.js';
import { reading } from '../base/unread.js';
import { FAMILIES } from '../criteria/surfaces/surface.js';
import { emptyDrawings } from '../draw/draw.js';
import { obstacleLayer } from '../draw/obstacles.js';
import { drawHoldLine, drawIncursions } from '../draw/protection.js';
import { holdLinesOf } from '../measure/protection/hold-lines.js';
import { isGeoJson, type Dem } from '../read/data-source.js';
import type { GeoJsonInput } from '../study/input.js';
import { parseFeatureOptions, type FeatureOptions } from './arguments.js';
import { namedLayer, siteWarnings, withWarnings, type MeasuredCollection } from './collection.js';
import { measureData, openQuestions } from './measure-data.js';
import type { IlsSite } from './site.js';

/**
 * The keys of a `features` entry, and the ground that the features stand on.
 *
 * @example
 * const options: ObjectOptions = { role: 'building', heightField: 'HGT', unit: 'm', dem };
 */
export interface ObjectOptions extends FeatureOptions {
  /** It gives a top to each feature that has only a height above the ground. */
  dem?: Dem | readonly Dem[];
}

function measureObjects(
  site: IlsSite,
  features: unknown,
  options: unknown = {},
  others: readonly object[] = [],
): ReturnType<typeof measureData> {
  if (!isGeoJson(features))
    throw new InputError(
      'this must be GeoJSON, such as a FeatureCollection. Read a file with "await readFeatures(...)" first.',
      { place: 'features' },
    );
  if (!isRecord(options)) throw new InputError('this must be an object in { }.', { place: 'options' });
  const { dem, ...keys } = options;
  const entry = parseFeatureOptions(keys);
  const { readFrom } = features as { readFrom?: { options?: FeatureOptions } };
  return measureData(site, {
    features: [
      { ...entry, role: entry.role ?? readFrom?.options?.role ?? 'obstacle', data: features },
      ...others,
    ],
    ...(dem !== undefined && { dem: { value: dem, argument: 'options.dem' } }),
  });
}

/**
 * The features under the obstruction surfaces, each as a point with its margin: the layer `obstacles`. Its `kind`
 * is `penetration`, `clear` or `not-assessed`. The `role` is `obstacle` unless one is given.
 *
 * @example
 * const { features } = await obstaclePenetrations(site, towers, { elevationField: 'TOP', unit: 'ft' });
 * const tooHigh = features.filter(({ properties }) => properties.kind === 'penetration');
 */
export async function obstaclePenetrations(
  site: IlsSite,
  features: GeoJsonInput,
  options?: ObjectOptions,
): Promise<MeasuredCollection<'obstacles'>> {
  const { measured, warnings, defaults } = await measureObjects(site, features, options);
  const scanned = await measured.scanned();
  const { analyses } = scanned.lead.site;
  const layer = await reading(() => obstacleLayer(scanned));
  const collection = withWarnings(namedLayer('obstacles', { obstacles: { layer } }), [
    ...warnings,
    ...siteWarnings(scanned.lead.site, ['obstructions']),
    ...(await openQuestions(
      scanned,
      ({ id }) => analyses.has('obstructions') && FAMILIES.some((family) => id === `obstructions.${family}`),
    )),
  ]);
  return { ...collection, defaults };
}

/**
 * The part of each feature that lies in a critical area: the layer `incursions`. The `role` says what the features
 * are, and so how wide a line is taken to be. It is `obstacle` unless one is given.
 *
 * @example
 * const inside = await incursions(site, taxiways, { role: 'taxiway' });
 * const squareMeters = area(inside);
 */
export async function incursions(
  site: IlsSite,
  features: GeoJsonInput,
  options?: ObjectOptions,
): Promise<MeasuredCollection<'incursions'>> {
  const { measured, warnings, defaults } = await measureObjects(site, features, options);
  const measurements = measured.lead;
  const { airport, analyses } = measurements.site;
  const drawings = emptyDrawings(airport.frame);
  if (analyses.has('localizer'))
    drawIncursions(measurements.site, await reading(measurements.localizerIncursions), drawings);
  if (analyses.has('glide-slope'))
    drawIncursions(measurements.site, await reading(measurements.glideSlopeIncursions), drawings);

  const collection = withWarnings(namedLayer('incursions', drawings), [
    ...warnings,
    ...siteWarnings(measurements.site, ['localizer', 'glide-slope']),
    ...(await openQuestions(
      measured,
      ({ id, analysis }) => id.endsWith('.critical-area') && analyses.has(analysis),
    )),
  ]);
  return { ...collection, defaults };
}

/**
 * The keys of the taxiways' `features` entry, and the markings that are painted on them.
 *
 * @example
 * const options: HoldLineOptions = { idField: 'ref', holdingPositions, runwayHoldingPositions };
 */
export interface HoldLineOptions extends ObjectOptions {
  holdingPositions?: GeoJsonInput;
  runwayHoldingPositions?: GeoJsonInput;
}

/**
 * The lines where aircraft must hold short of a critical area: the layer `hold-lines`.
 *
 * @example
 * const { features } = await holdLines(site, taxiways);
 * const names = features.map(({ properties }) => properties.taxiway);
 */
export async function holdLines(
  site: IlsSite,
  taxiways: GeoJsonInput,
  { holdingPositions, runwayHoldingPositions, ...options }: HoldLineOptions = {},
): Promise<MeasuredCollection<'hold-lines'>> {
  const markings = Object.entries({
    'holding-position': holdingPositions,
    'runway-holding-position': runwayHoldingPositions,
  }).flatMap(([role, data]) => (data ? [{ role, data }] : []));
  const { measured, warnings, defaults } = await measureObjects(
    site,
    taxiways,
    { ...options, role: 'taxiway' },
    markings,
  );
  const { lead } = measured;
  const drawings = emptyDrawings(lead.site.airport.frame);
  const entering = await reading(() => [...lead.localizerIncursions(), ...lead.glideSlopeIncursions()]);
  for (const area of lead.aircraftAreas())
    for (const line of holdLinesOf(lead, area, entering)) drawHoldLine(lead, line, drawings['hold-lines']);
  const guessed = siteWarnings(lead.site, [], ['localizer.array', 'glideSlope.type', 'aircraft']);
  return { ...withWarnings(namedLayer('hold-lines', drawings), [...warnings, ...guessed]), defaults };
}
