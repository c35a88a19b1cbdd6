// One collection, styled as a study's map styles it.
import { getCenter } from 'ol/extent.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import VectorLayer from 'ol/layer/Vector.js';
import { fromUserCoordinate, getPointResolution, getUserProjection, type ProjectionLike } from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import type { StyleFunction } from 'ol/style/Style.js';
import { ALL_LAYER_NAMES, definitionOf, type AnyLayerName } from '../../layers/index.js';
import { InputError } from '../base/errors.js';
import { METRES_PER_FOOT } from '../geo/units.js';
import { styleFunctionOf } from './style.js';

interface ProjectionOption {
  /** The map's. Default: EPSG:3857. */
  projection?: ProjectionLike;
}

function checkName(name: unknown, place: string): void {
  if (ALL_LAYER_NAMES.includes(name as AnyLayerName)) return;
  throw new InputError(`this must be the name of a layer: ${ALL_LAYER_NAMES.join(', ')}.`, { place });
}

/**
 * The style of one layer, for a vector layer of your own.
 *
 * @example
 * const layer = new VectorLayer({ source, style: layerStyle('critical-areas') });
 */
export function layerStyle(
  name: AnyLayerName,
  { projection = 'EPSG:3857' }: ProjectionOption = {},
): StyleFunction {
  checkName(name, 'name');
  let feetPerUnit = 1;
  const style = styleFunctionOf(name, () => feetPerUnit);
  const isLabeled = Object.values(definitionOf(name).kinds).some(({ labelUnderFt }) => labelUnderFt);
  return (feature, resolution) => {
    // Labels appear at a scale on the ground, and a map's scale changes with the latitude.
    const extent = isLabeled && feature.getGeometry()?.getExtent();
    if (extent)
      feetPerUnit =
        getPointResolution(projection, 1, fromUserCoordinate(getCenter(extent), projection), 'm') /
        METRES_PER_FOOT;
    return style(feature, resolution);
  };
}

/**
 * A styled vector layer from a collection that a function of `ils-siting` gave. The layer has the collection's
 * `name` and `warnings`, a `title`, and the z-index that it has on a study's map.
 *
 * @example
 * map.addLayer(createLayer(criticalAreas(site)));
 */
export function createLayer(
  collection: {
    type: 'FeatureCollection';
    name: AnyLayerName;
    features: readonly object[];
    warnings?: readonly string[];
  },
  { projection = 'EPSG:3857' }: ProjectionOption = {},
): VectorLayer {
  if (!Array.isArray(collection?.features))
    throw new InputError('this must be a FeatureCollection, such as criticalAreas gives.', {
      place: 'collection',
    });
  const { name, warnings = [] } = collection;
  checkName(name, 'collection.name');
  const features = new GeoJSON().readFeatures(collection, {
    featureProjection: getUserProjection() ?? projection,
  });
  return new VectorLayer({
    source: new VectorSource({ features }),
    style: layerStyle(name, { projection }),
    zIndex: ALL_LAYER_NAMES.indexOf(name) + 1,
    declutter: 'ils-siting',
    properties: { name, title: definitionOf(name).title, warnings },
  });
}
