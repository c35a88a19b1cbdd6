import type { SiteAreas } from '../site/site-areas.js';
import { cited, type Drawings } from './drawing.js';

export function drawCriticalAreas(
  { site, localizerArea, glideSlopeAreas }: SiteAreas,
  drawings: Pick<Drawings, 'critical-areas'>,
): void {
  const areas = [
    ...(site.analyses.has('localizer') ? [localizerArea()] : []),
    ...(site.analyses.has('glide-slope') ? glideSlopeAreas() : []),
  ];
  for (const area of areas)
    drawings['critical-areas'].polygons(area.polygons, {
      ...cited(area),
      lengthFt: area.lengthFt,
      widthFt: area.widthFt,
    });
}
