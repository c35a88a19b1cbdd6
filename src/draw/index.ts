import { LAYER_NAMES, type Layers } from '../../layers/index.js';
import { valueOf } from '../base/measured.js';
import type { Measurements } from '../measure/measurements.js';
import type { Finding } from '../results/finding.js';
import { drawContext, drawFacilities, drawRunway } from './airport.js';
import { Drawing, type Drawings } from './draw.js';
import { drawBendSources, drawGlideSlope } from './glide-slope.js';
import { drawLocalizer, drawMarkers } from './localizer.js';
import { obstacleLayer } from './obstacles.js';
import { drawScan, drawSurfaces } from './obstructions.js';

/** Every layer; those of an analysis that was not chosen are empty. */
export function drawLayers(measurements: Measurements, findings: readonly Finding[]): Layers {
  const { site } = measurements;
  const scan = valueOf(measurements.scan);
  const drawings = Object.fromEntries(
    LAYER_NAMES.map((name) => [name, new Drawing(name, site.airport.frame)]),
  ) as unknown as Drawings;
  drawRunway(measurements, drawings);
  drawFacilities(measurements, drawings);
  if (site.analyses.has('localizer')) drawLocalizer(measurements, findings, drawings);
  if (site.analyses.has('glide-slope')) drawGlideSlope(measurements, findings, drawings);
  if (site.analyses.has('markers')) drawMarkers(measurements, drawings);
  if (site.analyses.has('obstructions')) drawSurfaces(measurements, drawings);
  drawBendSources(measurements, drawings);
  if (scan) {
    drawContext(measurements, drawings);
    drawScan(scan, drawings);
  }
  const layers = Object.fromEntries(LAYER_NAMES.map((name) => [name, drawings[name].layer])) as Layers;
  return scan ? { ...layers, obstacles: obstacleLayer(site.airport.frame, scan.clearances) } : layers;
}
