// What the project lists: each file with its style, and the tree that groups them.
import { definitionOf, layersIn, rowsOf, type Layers } from '../../../layers/index.js';
import { markup, type Markup } from '../../base/markup.js';
import { HILLSHADE_STYLE, type QgisHillshade } from './hillshade.js';
import { categoriesUsed, vectorStyle, type LayerStyle } from './layer-style.js';
import { WGS84 } from './local-crs.js';

const OGR_TYPES = { point: 'Point', line: 'LineString', polygon: 'Polygon' };

export interface ProjectLayer {
  /** Of its files, before the extension. */
  name: string;
  id: string;
  title: string;
  description: string;
  group: string;
  visible: boolean;
  type: 'vector' | 'raster';
  source: string;
  crs: Markup;
  style: LayerStyle;
  /** The categories to list. The rest stay in the style, for a later run into the same folder. */
  legend: number[];
  isEmpty?: boolean;
}

const idOf = (name: string): string => `ils_siting_${name.replaceAll('-', '_')}`;

/** From the top of the map to its bottom. */
export function projectLayers(layers: Layers, hillshades: readonly QgisHillshade[]): ProjectLayer[] {
  const vectors = layersIn(layers)
    .reverse()
    .map(([name, layer]): ProjectLayer => {
      const { title, description, group, visible, geometry } = definitionOf(name);
      return {
        name,
        id: idOf(name),
        title,
        description,
        group,
        visible,
        type: 'vector',
        // GeoJSON declares no type, so one that mixes single and multiple parts would have none.
        source: `./${name}.geojson|geometrytype=${OGR_TYPES[geometry]}`,
        crs: WGS84.element,
        style: vectorStyle(name),
        legend: categoriesUsed(name, layer),
        isEmpty: rowsOf(layer).length === 0,
      };
    });
  const rasters = hillshades.map(({ name, title, crs }): ProjectLayer => ({
    name,
    id: idOf(name),
    title,
    description: 'A thinned and steepened picture of a DEM. Nothing is judged on it.',
    group: 'Terrain',
    visible: true,
    type: 'raster',
    source: `./${name}.png`,
    crs,
    style: HILLSHADE_STYLE,
    legend: [],
  }));
  return [...vectors, ...rasters];
}

export function mapLayer({ id, title, description, type, source, crs, style }: ProjectLayer): Markup {
  return markup`<maplayer type="${type}" ${style.attributes}>
<id>${id}</id>
<datasource>${source}</datasource>
<layername>${title}</layername>
<abstract>${description}</abstract>
<srs>${crs}</srs>
<provider encoding="UTF-8">${type === 'vector' ? 'ogr' : 'gdal'}</provider>
${style.body}</maplayer>\n`;
}

/** `properties` are further entries for the node's custom properties. */
export function treeLayer({ id, title, visible, legend }: ProjectLayer, properties?: Markup): Markup {
  return markup`<layer-tree-layer id="${id}" name="${title}" checked="${visible ? 'Qt::Checked' : 'Qt::Unchecked'}" expanded="${visible && legend.length > 0 ? 1 : 0}"><customproperties><Option type="Map"><Option name="legend/node-order" type="QString" value="${legend.join() || 'empty'}"/>${properties}</Option></customproperties></layer-tree-layer>\n`;
}

/** Each group stands where its top layer does. */
export function layerTree(layers: readonly ProjectLayer[]): Markup {
  const groups = [...new Set(layers.map(({ group }) => group))].map((title) => ({
    title,
    members: layers.filter(({ group }) => group === title),
  }));
  // Under a custom order a base map that the user adds would cover everything, so it is a last resort.
  const isInOrder = groups.flatMap(({ members }) => members).every((layer, i) => layer === layers[i]);
  return markup`<layer-tree-group>
${groups.map(
  ({ title, members }) =>
    markup`<layer-tree-group name="${title}" checked="Qt::Checked" expanded="1">\n${members.map((layer) => treeLayer(layer))}</layer-tree-group>\n`,
)}<custom-order enabled="${isInOrder ? 0 : 1}">${layers.map(({ id }) => markup`<item>${id}</item>`)}</custom-order>
</layer-tree-group>`;
}
