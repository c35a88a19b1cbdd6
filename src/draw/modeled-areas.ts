import type { Layer } from '../../layers/index.js';
import { round } from '../base/format.js';
import { union } from '../geo/overlay.js';
import { areaSqFt } from '../geo/plane.js';
import type { FacilityArea, FacilityAreas } from '../results/modeled-areas.js';
import type { Site } from '../site/site.js';
import { Drawing } from './draw.js';

const STANDING_NOTES: Record<FacilityArea['standing'], string> = {
  predicted: 'The aircraft may use what the predicted bends leave of the limit.',
  unknown: 'What else bends the signal is not fully known, so a share of the limit is set aside for it.',
  'whole-limit':
    'The predicted bends already use the whole limit, so no place is clear. This is the area once they are mended.',
};

export function areaNote({ standing, isCutOff }: FacilityArea): string {
  return (
    STANDING_NOTES[standing] +
    (isCutOff ? ' It reaches the edge of the field that was searched, and may go on.' : '')
  );
}

export function modeledAreaLayer({ airport, category }: Site, aircraft: string, areas: FacilityAreas): Layer {
  const drawing = new Drawing('modeled-areas', airport.frame);
  for (const [kind, area] of Object.entries(areas)) {
    if (area?.kind !== 'measured') continue;
    const { rings, antenna, allowedShare, isCutOff } = area.value;
    const polygons = union(rings.map((ring) => [ring]));
    drawing.polygons(polygons, {
      kind,
      label: `Modeled ${kind.replace('-', ' ')} area, ${aircraft}`,
      paragraph: '1-16b(4)',
      basis: 'constructed',
      aircraft,
      category,
      antenna,
      allowedPercent: round(100 * allowedShare),
      cutOff: isCutOff,
      areaSqFt: round(areaSqFt(polygons)),
      note: areaNote(area.value),
    });
  }
  return drawing.layer;
}
