import type { AnyLayerName } from '../../../layers/index.js';
import type { OutputFile } from '../output-file.js';
import type { ShadedImage } from '../png.js';
import type { Sheet } from '../sheet.js';
import { hillshadeOf } from './hillshade.js';
import { qmlOf, vectorStyle } from './layer-style.js';
import { localCrs } from './local-crs.js';
import { projectLayers } from './project-layers.js';
import { projectXml } from './project.js';

/** QGIS applies this style by itself to the GeoJSON file of the same name. */
export function qmlFile(name: AnyLayerName): OutputFile {
  return { name: `${name}.qml`, content: () => qmlOf(vectorStyle(name)) };
}

/** project.qgs, the hillshades that it shows, and a .qml for each layer, or for each of `only`. */
export function qgisFiles(
  result: Sheet,
  images: readonly ShadedImage[],
  only?: readonly string[],
): OutputFile[] {
  const crs = localCrs(result.runway);
  const hillshades = images.map((image, i) => hillshadeOf(image, i, crs));
  const layers = projectLayers(result.layers, hillshades).filter(({ name }) => only?.includes(name) ?? true);
  const filled = layers.filter(({ isEmpty }) => !isEmpty);
  return [
    ...hillshades.flatMap(({ files }) => files),
    ...layers.map(({ name, style }) => ({ name: `${name}.qml`, content: () => qmlOf(style) })),
    { name: 'project.qgs', content: () => projectXml(result, filled, crs) },
  ];
}
