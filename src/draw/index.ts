import { LAYER_NAMES, type Layers } from '../../layers/index.js';
import { oncePerValue } from '../base/tasks.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Measurements } from '../measure/measurements.js';
import type { Finding } from '../results/finding.js';
import { drawContext, drawFacilities, drawOtherRunways, drawRunway } from './airport.js';
import { drawCriticalAreas } from './critical-areas.js';
import { drawDesignAreas } from './design-areas.js';
import { emptyDrawings } from './draw.js';
import type { Drawings } from './drawing.js';
import { drawBendSources, drawGlideSlope } from './glide-slope.js';
import { drawLocalizer } from './localizer.js';
import { drawMarkers } from './markers.js';
import { obstacleLayer } from './obstacles.js';
import { drawGaps, drawHighGround, drawSurfaceContours, drawSurfaceOutlines } from './obstructions.js';
import { drawReflectors } from './reflectors.js';

export const emptyLayers = (): Layers =>
  Object.fromEntries(
    LAYER_NAMES.map((name) => [name, { type: 'FeatureCollection', features: [] }]),
  ) as unknown as Layers;

/** What belongs to one ILS, but for its surfaces. */
export function drawSystem(
  measurements: Measurements,
  findings: readonly Finding[],
  drawings: Drawings,
): void {
  const { site } = measurements;
  drawRunway(measurements, drawings);
  drawFacilities(measurements, drawings);
  drawCriticalAreas(measurements, drawings);
  if (site.analyses.has('localizer')) drawLocalizer(measurements, findings, drawings);
  if (site.analyses.has('glide-slope')) drawGlideSlope(measurements, findings, drawings);
  if (site.analyses.has('markers')) drawMarkers(measurements, drawings);
  drawBendSources(measurements, drawings);
  drawReflectors(measurements, drawings);
}

/**
 * Every layer of a scenario that has been scanned; those of an analysis that was not chosen are empty. For a review,
 * each feature names its system, and what belongs to the airport is drawn once, under the system that stands for it.
 */
export function drawLayers(
  measured: AirportMeasurements,
  findingsOf: (system: string) => readonly Finding[],
  isReview = false,
): Layers {
  const { airport, systems, lead } = measured;
  const layers = emptyLayers();
  const named = (system: string | null): string | undefined =>
    isReview ? (system ?? lead.site.runway.id) : undefined;
  const inAirportFrame = oncePerValue((system: string | null) =>
    emptyDrawings(airport.frame, layers, named(system)),
  );
  const drawings = systems.map((system) => {
    const { runway, airport: view } = system.site;
    const own = emptyDrawings(view.frame, layers, named(runway.id));
    drawSystem(system, findingsOf(runway.id), own);
    return own;
  });
  drawOtherRunways(
    lead.site,
    systems.map(({ site }) => site.runway.id),
    drawings[systems.indexOf(lead)]!,
  );
  for (const { site, system, surfaces, isStrictest } of measured.chosenCeilings) {
    if (isStrictest) continue;
    drawSurfaceOutlines(site, surfaces(), inAirportFrame(system));
    drawSurfaceContours(site, surfaces(), inAirportFrame(system));
  }
  const axesOf = oncePerValue(
    (system: string | null) =>
      (systems.find(({ site }) => site.runway.id === system) ?? lead).site.airport.axes,
  );
  drawContext(measured, inAirportFrame(null));
  drawDesignAreas(measured, drawings[systems.indexOf(lead)]!, inAirportFrame(null));
  for (const high of measured.scan!.highGround)
    drawHighGround(high, axesOf(high.system), inAirportFrame(high.system));
  drawGaps(airport, measured.scan!, inAirportFrame(null));
  return { ...layers, obstacles: obstacleLayer(measured, isReview) };
}
