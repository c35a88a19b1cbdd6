import { round } from '../../base/format.js';
import { markup } from '../../base/markup.js';
import { isResult, type Sheet } from '../sheet.js';
import { airfieldExtent, extentAttributes } from './airfield.js';
import { QGIS_VERSION } from './layer-style.js';
import { printLayout } from './layout.js';
import type { QgisCrs } from './local-crs.js';
import { layerTree, mapLayer, type ProjectLayer } from './project-layers.js';

export function projectXml(result: Sheet, layers: readonly ProjectLayer[], crs: QgisCrs): string {
  const extent = airfieldExtent(result.layers, crs);
  const [west, south, east, north] = extent.map((value) => round(value));
  return markup`<!DOCTYPE qgis>
<qgis version="${QGIS_VERSION}" projectname="${result.name}">
<title>${result.name}</title>
<projectCrs>${crs.element}</projectCrs>
${layerTree(layers)}
<mapcanvas name="theMapCanvas"><units>feet</units><extent><xmin>${west}</xmin><ymin>${south}</ymin><xmax>${east}</xmax><ymax>${north}</ymax></extent><rotation>0</rotation><destinationsrs>${crs.element}</destinationsrs></mapcanvas>
<projectlayers>
${layers.map(mapLayer)}</projectlayers>
<properties>
<SpatialRefSys><ProjectionsEnabled type="int">1</ProjectionsEnabled></SpatialRefSys>
<Paths><Absolute type="bool">false</Absolute></Paths>
<Measure><Ellipsoid type="QString">EPSG:7030</Ellipsoid></Measure>
<Measurement><DistanceUnits type="QString">feet</DistanceUnits><AreaUnits type="QString">ft2</AreaUnits></Measurement>
<PAL><ShowingPartialsLabels type="bool">false</ShowingPartialsLabels></PAL>
</properties>
<projectMetadata><title>${result.name}</title><author>${result.generator}</author></projectMetadata>
${printLayout(layers, extent, isResult(result) ? `ILS siting plan, Category ${result.category}` : 'Layout plan review')}
<ProjectViewSettings><DefaultViewExtent ${extentAttributes(extent)}>${crs.element}</DefaultViewExtent></ProjectViewSettings>
</qgis>
`.text;
}
