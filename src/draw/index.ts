import { LAYER_NAMES, type Layers } from '../../layers/index.js';
import type { Assessment } from '../measure/measurements.js';
import type { Finding } from '../rules/evaluate.js';
import { drawContext, drawFacilities, drawRunway } from './airport.js';
import { Drawing, type Pens } from './draw.js';
import { drawBendSources, drawGlideSlope } from './glide-slope.js';
import { drawLocalizer, drawMarkers } from './localizer.js';
import { obstacleLayer } from './obstacles.js';
import { drawScan, drawSurfaces } from './obstructions.js';

/** Every layer; those of an analysis that was not chosen are empty. */
export function drawLayers(assessment: Assessment, findings: readonly Finding[]): Layers {
  const { site, scan } = assessment;
  const pens = Object.fromEntries(
    LAYER_NAMES.map((name) => [name, new Drawing(name, site.data.frame)]),
  ) as unknown as Pens;
  drawRunway(assessment, pens);
  drawFacilities(assessment, pens);
  if (site.analyses.has('localizer')) drawLocalizer(assessment, findings, pens);
  if (site.analyses.has('glide-slope')) drawGlideSlope(assessment, findings, pens);
  if (site.analyses.has('markers')) drawMarkers(assessment, pens);
  if (site.analyses.has('obstructions')) drawSurfaces(assessment, pens);
  drawBendSources(assessment, pens);
  if (scan) {
    drawContext(assessment, pens);
    drawScan(scan, pens);
  }
  const layers = Object.fromEntries(LAYER_NAMES.map((name) => [name, pens[name].layer])) as Layers;
  return scan ? { ...layers, obstacles: obstacleLayer(site.data.frame, scan.clearances) } : layers;
}
