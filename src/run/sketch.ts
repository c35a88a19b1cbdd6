// What follows from a facility's place alone. It reads no file, so a page can draw it between two frames.
import type { LayerName, Layers } from '../../layers/index.js';
import { drawCriticalAreas } from '../draw/critical-areas.js';
import { emptyDrawings } from '../draw/draw.js';
import { drawFresnelZones } from '../draw/fresnel-zones.js';
import { RunwayFrame } from '../geo/frame.js';
import { bareRunway } from '../load/bare-runway.js';
import type { Results } from '../results/result.js';
import { layoutOf } from '../site/layout.js';
import { resolveSite } from '../site/resolve.js';
import type { Study } from '../study/schema.js';

export type MovingFacility = 'glide-slope' | 'localizer';

/** What one system may change without the files being read again. */
export type Choices = Pick<Study, 'category' | 'aircraft' | 'localizer' | 'glideSlope'>;

export const choicesOf = ({ category, aircraft, localizer, glideSlope }: Choices): Choices => ({
  category,
  aircraft,
  localizer,
  glideSlope,
});

const OWN_LAYERS = {
  'glide-slope': ['fresnel-zones', 'reflection-points', 'roughness'],
  localizer: ['course', 'check-points'],
} as const;

/** They hold the features of both facilities. */
export const SHARED_LAYERS = [
  'critical-areas',
  'protection-areas',
  'grading-zones',
  'incursions',
  'hold-lines',
  'coverage',
] as const;

export const layersMovedBy = (moving: readonly MovingFacility[]): LayerName[] => [
  'facilities',
  ...moving.flatMap((facility) => OWN_LAYERS[facility]),
  ...SHARED_LAYERS,
];

/** The critical areas and the Fresnel zones that other choices would give the facilities that move. */
export function sketchOf(
  { study, runway: { lat, lon, bearingDeg, lengthFt } }: Results,
  choices: Choices,
  moving: readonly MovingFacility[],
): Pick<Layers, 'critical-areas' | 'fresnel-zones' | 'reflection-points'> {
  // The study may have taken its ends from a file.
  const [stopLon, stopLat] = new RunwayFrame({ lat, lon }, bearingDeg).toLonLat(lengthFt, 0);
  const runway = {
    ...study.runway,
    threshold: { ...study.runway.threshold, lat, lon },
    stopEnd: { ...study.runway.stopEnd, lat: stopLat, lon: stopLon },
  };
  const moved = { ...study, ...choices, runway, analyses: [...moving] };
  const layout = layoutOf(resolveSite(moved, bareRunway(moved)));
  const drawings = emptyDrawings(layout.site.airport.frame);
  drawCriticalAreas(layout, drawings);
  const image = moving.includes('glide-slope') && layout.image();
  if (image) drawFresnelZones(image, drawings);
  return {
    'critical-areas': drawings['critical-areas'].layer,
    'fresnel-zones': drawings['fresnel-zones'].layer,
    'reflection-points': drawings['reflection-points'].layer,
  };
}
