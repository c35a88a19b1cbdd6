// The layer catalogue. OpenLayers styles, QGIS styles, legends, exports and docs/reference/layers.md all derive from it.
import { airportAreas, airportLines, facilities, runway } from './airport.js';
import {
  COLOURS,
  COMMON_FIELDS,
  SYSTEM_FIELD,
  type Field,
  type LayerDefinition,
  type Style,
} from './definition.js';
import type { Layer } from './feature.js';
import {
  bendSources,
  fresnelZones,
  gradingZones,
  reflectionPoints,
  roughness,
  suitability,
} from './glide-slope.js';
import { checkPoints, course, coverage, markerBoxes, scalloping } from './localizer.js';
import { criticalAreas, designAreas, holdLines, incursions, protectionAreas } from './protection.js';
import { heightContours, heightLimits, proposals } from './review.js';
import { modeledAreas, reflectors } from './signal.js';
import { clearing, dataGaps, obstacles, surfaceContours, surfaces, terrainPenetrations } from './surfaces.js';

export { COLOURS, DASHES, GROUPS, type Field, type LayerDefinition, type Style } from './definition.js';
export type { Layer, LayerFeature, LayerGeometry, Properties } from './feature.js';
export {
  columnOf,
  layerOfTable,
  numbersOf,
  rowsOf,
  tableOf,
  type Column,
  type PointTable,
  type Values,
} from './point-table.js';

/** From the bottom of a map to its top. */
export const CATALOGUE = {
  'data-gaps': dataGaps,
  'airport-areas': airportAreas,
  'airport-lines': airportLines,
  runway,
  surfaces,
  'surface-contours': surfaceContours,
  'height-limits': heightLimits,
  'height-contours': heightContours,
  coverage,
  course,
  'marker-boxes': markerBoxes,
  'check-points': checkPoints,
  scalloping,
  'grading-zones': gradingZones,
  'design-areas': designAreas,
  'protection-areas': protectionAreas,
  'modeled-areas': modeledAreas,
  'critical-areas': criticalAreas,
  'fresnel-zones': fresnelZones,
  'reflection-points': reflectionPoints,
  'bend-sources': bendSources,
  suitability,
  'terrain-penetrations': terrainPenetrations,
  roughness,
  reflectors,
  incursions,
  'hold-lines': holdLines,
  clearing,
  obstacles,
  proposals,
  facilities,
} as const;

/**
 * Every layer that a study writes.
 *
 * @example
 * const name: LayerName = 'critical-areas';
 */
export type LayerName = Exclude<
  keyof typeof CATALOGUE,
  'suitability' | 'modeled-areas' | 'height-limits' | 'height-contours' | 'proposals'
>;
/** Every layer that a review writes. */
export type ReviewLayerName = Exclude<keyof typeof CATALOGUE, 'suitability' | 'modeled-areas'>;
export type AnyLayerName = keyof typeof CATALOGUE;

export const ALL_LAYER_NAMES = Object.keys(CATALOGUE) as AnyLayerName[];
export const REVIEW_LAYER_NAMES = ALL_LAYER_NAMES.filter(
  (name) => name !== 'suitability' && name !== 'modeled-areas',
);
export const LAYER_NAMES = REVIEW_LAYER_NAMES.filter(
  (name) => name !== 'height-limits' && name !== 'height-contours' && name !== 'proposals',
);

/**
 * The layers of a result, by name.
 *
 * @example
 * const { roughness }: Layers = result.layers;
 */
export type Layers = Record<LayerName, Layer>;
export type ReviewLayers = Record<ReviewLayerName, Layer>;

/** The layers of a run or of a review, from the bottom of a map to its top. */
export function layersIn(layers: Layers | ReviewLayers): [name: ReviewLayerName, layer: Layer][] {
  return (isOfReview(layers) ? REVIEW_LAYER_NAMES : LAYER_NAMES).map((name) => [
    name,
    (layers as ReviewLayers)[name],
  ]);
}

const isOfReview = (layers: Layers): layers is ReviewLayers => 'proposals' in layers;

export function definitionOf(name: AnyLayerName): LayerDefinition {
  return CATALOGUE[name];
}

/** Among a review's `layers`, each feature also says which system it belongs to. */
export function fieldsOf(name: AnyLayerName, layers?: Layers): Record<string, Field> {
  return { ...COMMON_FIELDS, ...CATALOGUE[name].fields, ...(layers && isOfReview(layers) && SYSTEM_FIELD) };
}

/** A kind from a later release is still drawn. */
export function styleOf(name: AnyLayerName, kind: string): Style {
  const { kinds } = definitionOf(name);
  return Object.hasOwn(kinds, kind) ? kinds[kind]! : { title: kind, colour: COLOURS.grey };
}

export function featureStyle(name: AnyLayerName, valueOf: (field: string) => unknown): Style {
  const { exception } = definitionOf(name);
  return exception && valueOf(exception.field) === true
    ? exception.style
    : styleOf(name, String(valueOf('kind')));
}

export function stylesUsed(name: AnyLayerName, { features }: Layer): Set<Style> {
  return new Set(features.map(({ properties }) => featureStyle(name, (field) => properties[field])));
}

/** The same in the catalogue's order and once for each title, for a legend. */
export function stylesIn(name: AnyLayerName, layer: Layer): Style[] {
  const { kinds, exception } = definitionOf(name);
  const used = stylesUsed(name, layer);
  const styles = [...Object.values(kinds), ...(exception ? [exception.style] : [])].filter((style) =>
    used.has(style),
  );
  return styles.filter(({ title }, i) => styles.findIndex((other) => other.title === title) === i);
}
