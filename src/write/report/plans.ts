import type { LayerFeature, LayerName, ReviewLayerName } from '../../../layers/index.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Bounds } from '../../geo/plane.js';
import type { Result } from '../../results/result.js';
import { illustration } from './parts.js';
import { boundsOfFeatures, drawPlan, frameOf } from './plan.js';
import type { ReportExtras } from './positions.js';

const MAIN = ['threshold', 'localizer', 'glide-slope', 'outer-marker', 'middle-marker', 'inner-marker'];

const ofKinds = (features: readonly LayerFeature[], pattern: RegExp): LayerFeature[] =>
  features.filter(({ properties }) => pattern.test(properties.kind));

const mainLabel = ({ properties: { kind, label } }: LayerFeature, layer: ReviewLayerName): string | false =>
  layer === 'facilities' && MAIN.includes(kind) && label;

/** The worst last, so that it is drawn on top. What is fixed by function is no obstruction to remove. */
export const obstructionsAmong = (worst: readonly LayerFeature[]): LayerFeature[] =>
  ofKinds(worst, /penetration/)
    .filter(({ properties }) => !properties.fixedByFunction)
    .reverse();

function pick(
  { layers }: Result,
  ...names: LayerName[]
): Partial<Record<LayerName, readonly LayerFeature[]>> {
  return Object.fromEntries(names.map((name) => [name, layers[name].features]));
}

/** Grows the bounds about their middle until the height is between these shares of the width. */
export function shaped([left, top, right, bottom]: Bounds, least: number, most: number): Bounds {
  const width = Math.max(right - left, (bottom - top) / most);
  const height = Math.max(bottom - top, least * width);
  return [
    (left + right - width) / 2,
    (top + bottom - height) / 2,
    (left + right + width) / 2,
    (top + bottom + height) / 2,
  ];
}

function airfieldBounds(result: Result): Bounds {
  const { layers } = result;
  const framed = [
    ...ofKinds(layers.runway.features, /pavement/),
    ...layers['critical-areas'].features,
    ...layers['grading-zones'].features,
  ];
  return shaped(boundsOfFeatures(frameOf(result), framed, 600), 0.3, 0.6);
}

/** Without this analysis, a run reads only the ground near the antennas. */
const readsAirfield = ({ study }: Result): boolean => study.analyses?.includes('obstructions') ?? true;

/** The ground that the plans show as contours. */
export function reliefBounds(result: Result): Bounds {
  const areas = [...result.layers['critical-areas'].features, ...result.layers['grading-zones'].features];
  return readsAirfield(result) || areas.length === 0
    ? airfieldBounds(result)
    : boundsOfFeatures(frameOf(result), areas, 400);
}

/** `worst` are the obstacles worth drawing, worst first. */
export function airfieldPlan(result: Result & ReportExtras, worst: readonly LayerFeature[]): Markup {
  const { layers } = result;
  const facilities = layers.facilities.features.filter(
    ({ properties }) => MAIN.includes(properties.kind) || properties.kind.startsWith('end-fire'),
  );
  const obstacles = obstructionsAmong(worst);
  const airfield = drawPlan(result, {
    description: 'Plan of the airfield',
    bounds: airfieldBounds(result),
    relief: readsAirfield(result) ? result.relief : undefined,
    layers: {
      ...pick(result, 'airport-areas', 'airport-lines', 'runway', 'marker-boxes', 'critical-areas'),
      'fresnel-zones': ofKinds(layers['fresnel-zones'].features, /envelope/),
      ...pick(result, 'roughness', 'incursions', 'hold-lines'),
      obstacles,
      facilities,
    },
    labelOf: (feature, layer) =>
      mainLabel(feature, layer) || (obstacles.slice(-4).includes(feature) && feature.properties.label),
  });
  return illustration(airfield, 'The airfield.');
}

export function surfacesPlan(result: Result, worst: readonly LayerFeature[]): Markup {
  const { layers } = result;
  const cone = ofKinds(layers.surfaces.features, /conical/);
  if (cone.length === 0) return markup``;
  const obstacles = obstructionsAmong(worst);
  const terrain = layers['terrain-penetrations'].features.filter(
    ({ properties }) => !properties.withinAccuracy,
  );
  const plan = drawPlan(result, {
    description: 'Plan of the obstruction surfaces',
    bounds: shaped(
      boundsOfFeatures(frameOf(result), [...cone, ...terrain.slice(0, 20), ...obstacles], 1500),
      0.45,
      0.62,
    ),
    layers: {
      ...pick(result, 'data-gaps'),
      surfaces: ofKinds(layers.surfaces.features, /part77|terps-w/),
      runway: ofKinds(layers.runway.features, /pavement|other/),
      'terrain-penetrations': terrain,
      obstacles,
    },
    labelOf: (feature) => obstacles.slice(-6).includes(feature) && feature.properties.label,
  });
  return illustration(
    plan,
    "The obstruction surfaces. Terrain within the DEM's accuracy of a surface is not drawn.",
  );
}
