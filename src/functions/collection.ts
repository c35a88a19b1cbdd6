// What every function returns.
import type { Layer, LayerName } from '../../layers/index.js';
import type { NamedLayer } from '../../layers/typed.js';
import { unique } from '../base/collections.js';
import type { Guess, Site } from '../site/site.js';
import type { Default } from '../study/defaults.js';
import type { Analysis } from '../study/schema.js';

/**
 * A GeoJSON FeatureCollection with the features of one layer of a run. `name` and `warnings` are foreign members,
 * which survive JSON and which Turf and OpenLayers pass over.
 *
 * @example
 * const areas: SitingCollection<'critical-areas'> = criticalAreas(site);
 */
export interface SitingCollection<Name extends LayerName = LayerName> extends NamedLayer<Name> {
  /** Why the features may not be the whole truth. Read these before taking an empty collection as clear. */
  warnings: string[];
}

/**
 * The same for a function that reads features or terrain.
 *
 * @example
 * const margins: MeasuredCollection<'obstacles'> = await obstaclePenetrations(site, towers);
 * const unit = margins.defaults.find(({ key }) => key === 'features[0].unit')?.value;
 */
export interface MeasuredCollection<Name extends LayerName = LayerName> extends SitingCollection<Name> {
  /** What was taken for granted in reading the data, such as the field that holds the tops, keyed as in a study. */
  defaults: Default[];
}

/**
 * The same for a function that measures terrain.
 *
 * @example
 * const patches: TerrainCollection<'roughness'> = await roughness(site, dem);
 * const isCovered = patches.gaps.features.length === 0;
 */
export interface TerrainCollection<Name extends LayerName = LayerName> extends MeasuredCollection<Name> {
  /** The ground that the function needed and no DEM has. Nothing is known there. */
  gaps: NamedLayer<'data-gaps'>;
}

export function namedLayer<Name extends LayerName>(
  name: Name,
  drawings: Record<NoInfer<Name>, { layer: Layer }>,
): NamedLayer<Name> {
  // A drawing gives every field of the catalog a value.
  const features = drawings[name].layer.features as unknown as NamedLayer<Name>['features'];
  return { type: 'FeatureCollection', name, features };
}

export const withWarnings = <Name extends LayerName>(
  layer: NamedLayer<Name>,
  warnings: readonly string[],
): SitingCollection<Name> => ({ ...layer, warnings: unique([...warnings]) });

/** Says which of the `needed` analyses the study leaves out, and which of the inputs in `turnsOn` it does not know. */
export function siteWarnings(
  { analyses, guesses }: Site,
  needed: readonly Analysis[],
  turnsOn: readonly Guess[] = [],
): string[] {
  return [
    ...needed
      .filter((analysis) => !analyses.has(analysis))
      .map((analysis) => `The study's "analyses" leave out "${analysis}", so nothing is drawn for it.`),
    ...guesses
      .filter((key) => turnsOn.includes(key))
      .map(
        (key) =>
          `The study does not give "${key}", so these are the shapes of the default, and the true ones may differ.`,
      ),
  ];
}
