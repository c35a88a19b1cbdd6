import { LAYER_NAMES, type Layers } from '../../layers/index.js';
import { valueOf } from '../base/measured.js';
import type { Measurements } from '../measure/measurements.js';
import type { Finding } from '../results/finding.js';
import { drawContext, drawFacilities, drawRunway } from './airport.js';
import { drawCriticalAreas } from './critical-areas.js';
import { emptyDrawings } from './draw.js';
import { drawBendSources, drawGlideSlope } from './glide-slope.js';
import { drawLocalizer } from './localizer.js';
import { drawMarkers } from './markers.js';
import { obstacleLayer } from './obstacles.js';
import {
  drawGaps,
  drawSurfaceContours,
  drawSurfaceOutlines,
  drawTerrainPenetrations,
} from './obstructions.js';
import { drawReflectors } from './reflectors.js';

/** Every layer; those of an analysis that was not chosen are empty. */
export function drawLayers(measurements: Measurements, findings: readonly Finding[]): Layers {
  const { site } = measurements;
  const scan = valueOf(measurements.scan);
  const drawings = emptyDrawings(site.airport.frame);
  drawRunway(measurements, drawings);
  drawFacilities(measurements, drawings);
  drawCriticalAreas(measurements, drawings);
  if (site.analyses.has('localizer')) drawLocalizer(measurements, findings, drawings);
  if (site.analyses.has('glide-slope')) drawGlideSlope(measurements, findings, drawings);
  if (site.analyses.has('markers')) drawMarkers(measurements, drawings);
  if (site.analyses.has('obstructions')) {
    drawSurfaceOutlines(site, measurements.surfaces.all(), drawings);
    drawSurfaceContours(measurements, drawings);
  }
  drawBendSources(measurements, drawings);
  drawReflectors(measurements, drawings);
  if (scan) {
    drawContext(measurements, drawings);
    drawTerrainPenetrations(scan, drawings);
    drawGaps(measurements, scan, drawings);
  }
  const layers = Object.fromEntries(LAYER_NAMES.map((name) => [name, drawings[name].layer])) as Layers;
  return scan ? { ...layers, obstacles: obstacleLayer(site.airport.frame, scan.clearances) } : layers;
}
