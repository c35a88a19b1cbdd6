import type LayerGroup from 'ol/layer/Group.js';
import type { ProjectionLike } from 'ol/proj.js';
import { LAYER_NAMES, type Layer, type LayerName, type Layers } from '../../layers/index.js';
import { StudyLayers } from './study-layers.js';

export { createLayer, layerStyle } from './single-layer.js';

/**
 * The options of a layer group.
 *
 * @example
 * const options: LayerGroupOptions = { visible: ['runway', 'critical-areas'] };
 */
export interface LayerGroupOptions {
  /** The map's. Default: EPSG:3857. */
  projection?: ProjectionLike;
  /** The layers to turn on. Default: the few that matter on the airfield. */
  visible?: readonly LayerName[];
}

/**
 * A result's layers, styled and grouped. Each layer has a `name` and a `title`, and the group has an
 * `airfieldExtent` to fit the view to.
 *
 * @example
 * map.addLayer(createLayerGroup(await runStudy(study)));
 */
export function createLayerGroup(
  result: { layers: Partial<Layers> },
  { projection, visible }: LayerGroupOptions = {},
): LayerGroup {
  const layers = new StudyLayers(projection);
  layers.show(result.layers);
  if (visible) for (const name of LAYER_NAMES) layers.byName[name].setVisible(visible.includes(name));
  layers.group.set('airfieldExtent', layers.extentOf());
  return layers.group;
}

/**
 * The styled layer group of an output folder, from its URL.
 *
 * @example
 * map.addLayer(await loadLayerGroup('/results/mso-12'));
 */
export async function loadLayerGroup(
  folderUrl: string | URL,
  options: LayerGroupOptions = {},
): Promise<LayerGroup> {
  const [, folder, query] = /^([^?#]*)([^#]*)/.exec(String(folderUrl))!;
  const load = async (name: LayerName): Promise<[LayerName, Layer | undefined]> => {
    const url = `${folder!.replace(/\/?$/, '/')}${name}.geojson`;
    const response = await fetch(url + query);
    // An earlier release's folder may lack a newer layer, but never the runway. Cloud storage says "forbidden" for that.
    if ([403, 404].includes(response.status) && name !== 'runway') return [name, undefined];
    if (!response.ok)
      throw new Error(
        `${url}: the server answered ${response.status}. Give the URL of a folder that ils-siting wrote.`,
      );
    return [
      name,
      (await response.json().catch(() => Promise.reject(new Error(`${url}: this is not GeoJSON.`)))) as Layer,
    ];
  };
  return createLayerGroup({ layers: Object.fromEntries(await Promise.all(LAYER_NAMES.map(load))) }, options);
}
