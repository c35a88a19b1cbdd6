import { LAYER_NAMES, type Layers } from '../../layers/index.js';
import type { Assessment } from '../measure/measurements.js';
import type { Finding } from '../rules/evaluate.js';
import { drawContext, drawFacilities, drawRunway } from './airport.js';
import { Drawing, type Drawings } from './draw.js';
import { drawBendSources, drawGlideSlope } from './glide-slope.js';
import { drawLocalizer, drawMarkers } from './localizer.js';
import { obstacleLayer } from './obstacles.js';
import { drawScan, drawSurfaces } from './obstructions.js';

/** Every layer; those of an analysis that was not chosen are empty. */
export function drawLayers(assessment: Assessment, findings: readonly Finding[]): Layers {
  const { site, scan } = assessment;
  const drawings = Object.fromEntries(
    LAYER_NAMES.map((name) => [name, new Drawing(name, site.data.frame)]),
  ) as unknown as Drawings;
  drawRunway(assessment, drawings);
  drawFacilities(assessment, drawings);
  if (site.analyses.has('localizer')) drawLocalizer(assessment, findings, drawings);
  if (site.analyses.has('glide-slope')) drawGlideSlope(assessment, findings, drawings);
  if (site.analyses.has('markers')) drawMarkers(assessment, drawings);
  if (site.analyses.has('obstructions')) drawSurfaces(assessment, drawings);
  drawBendSources(assessment, drawings);
  if (scan) {
    drawContext(assessment, drawings);
    drawScan(scan, drawings);
  }
  const layers = Object.fromEntries(LAYER_NAMES.map((name) => [name, drawings[name].layer])) as Layers;
  return scan ? { ...layers, obstacles: obstacleLayer(site.data.frame, scan.clearances) } : layers;
}
