// The layers and the figures that only a study with lidar has.
import type { Layers } from '../../layers/index.js';
import { count, feet } from '../base/format.js';
import { outlineOf } from '../criteria/surfaces/surface.js';
import { difference } from '../geo/overlay.js';
import { areaSqFt } from '../geo/plane.js';
import { SQUARE_FEET_PER_ACRE } from '../geo/units.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import { clearingOf, lowerByFt, penetratingNoiseOf } from '../measure/obstructions/clearing.js';
import type { LidarFigures } from '../results/result.js';
import { emptyDrawings } from './draw.js';

/** Adds the clearing plan and the lidar's gaps to `layers`. In a review, each feature names its system. */
export function drawClearing(
  measured: AirportMeasurements,
  layers: Partial<Layers>,
  isReview = false,
): { lidar: LidarFigures; warnings: string[] } {
  const { frame, inventory } = measured.airport;
  const drawingsFor = (system: string | null): ReturnType<typeof emptyDrawings> =>
    emptyDrawings(frame, layers, isReview ? (system ?? measured.lead.site.runway.id) : undefined);
  clearingOf(measured).forEach((item, i) => {
    const { kind, worst, penetrationFt, growthFt, things, outline, parcel } = item;
    const { thing, point, surface, system, topFt } = worst;
    const topElevationFt = thing.elevationFt ?? topFt;
    const { clearing } = drawingsFor(system);
    // Rounded up, so that cutting by this much is enough.
    const byFt = Math.ceil(10 * lowerByFt(item) - 1e-6) / 10;
    clearing.polygons(outline, {
      kind,
      label: `${i + 1}: lower by ${feet(byFt, 1)}`,
      paragraph: surface!.paragraph,
      basis: surface!.basis,
      number: i + 1,
      sourceId: thing.id,
      description:
        things.length > 1
          ? `stand of ${count(things.length, 'tree')}`
          : (thing.description ?? thing.lidar!.kind),
      topElevationFt,
      heightFt: thing.heightFt ?? topElevationFt - (thing.lidar!.groundFt ?? NaN),
      penetrationFt,
      surface: surface!.kind,
      growthFt,
      lowerByFt: byFt,
      areaSqFt: Math.round(areaSqFt(outline)),
      parcel,
      unconfirmed: thing.lidar!.isUnconfirmed,
    });
    // The drawing would round degrees to hundredths.
    const [lon, lat] = frame.toLonLat(point[0], point[1]).map((degrees) => Math.round(degrees * 1e8) / 1e8);
    Object.assign(clearing.layer.features.at(-1)!.properties, { lon, lat });
  });

  const { summaries, cover, note } = inventory.lidar!;
  const part77 = measured.chosenCeilings.find(({ family }) => family === 'part77');
  const gaps = difference(part77?.surfaces().flatMap(outlineOf) ?? [], cover);
  for (const polygon of gaps)
    drawingsFor(null)['data-gaps'].polygons([polygon], {
      kind: 'no-lidar',
      label: 'No lidar',
      areaAcres: areaSqFt([polygon]) / SQUARE_FEET_PER_ACRE,
    });
  const penetratingNoise = penetratingNoiseOf(measured);
  const noise = `In ${count(penetratingNoise, 'place')}, a lidar return that is marked as noise or withheld would have penetrated a surface. Such returns are left out.`;
  return {
    lidar: {
      entries: summaries,
      note,
      penetratingNoise,
      gapAcres: Math.ceil(areaSqFt(gaps) / SQUARE_FEET_PER_ACRE),
    },
    warnings: penetratingNoise > 0 ? [noise] : [],
  };
}
