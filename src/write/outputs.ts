import { LAYER_NAMES } from '../../layers/index.js';
import { lazy } from '../base/tasks.js';
import type { Result } from '../results/result.js';
import { clearingCsv, findingsCsv, obstaclesCsv } from './csv.js';
import { geoJsonOf, readableJson } from './geojson.js';
import { mapHtml } from './map-page.js';
import type { OutputFile } from './output-file.js';
import { shadedImages, type Deflate } from './png.js';
import { qgisFiles } from './qgis/index.js';
import { fullReport } from './report/index.js';
import type { ReportExtras } from './report/positions.js';

export interface Tools {
  /** Gives the built viewer. Without it there is no map.html. */
  mapScript?: () => Promise<string>;
  deflate?: Deflate;
}

/** Every file that a run writes unasked. */
export function standardOutputs(
  result: Result,
  { mapScript, deflate }: Tools,
  grid?: ReportExtras['grid'],
): OutputFile[] {
  const { layers, ...results } = result;
  const images = lazy(() => shadedImages(result.scene, deflate));
  return [
    ...LAYER_NAMES.map((name) => ({ name: `${name}.geojson`, content: () => geoJsonOf(name, layers[name]) })),
    { name: 'findings.csv', content: () => findingsCsv(result) },
    { name: 'obstacles.csv', content: () => obstaclesCsv(result) },
    ...clearingCsv(result),
    ...qgisFiles(result, images()),
    { name: 'report.html', content: () => fullReport(result, grid) },
    ...(mapScript
      ? [{ name: 'map.html', content: async () => mapHtml(result, images(), await mapScript()) }]
      : []),
    { name: 'results.json', content: () => readableJson(results) },
  ];
}
