// How the rules speak of terrain far from the airfield.
import { feet, number } from '../base/format.js';
import { FEET_PER_NM } from '../geo/units.js';
import type { FarTerrain } from '../measure/far-terrain.js';
import { until, type Caveat } from '../results/caveat.js';

/** In feet near the airfield, and in nautical miles beyond. */
export const rangeText = (distanceFt: number): string =>
  distanceFt < 2 * FEET_PER_NM ? feet(distanceFt) : `${number(distanceFt / FEET_PER_NM, 1)} NM`;

/** Why the far samples cannot pass a site, if they cannot. `volume` is such as "the service volume, out to 10 NM". */
export function unseenCaveat(far: FarTerrain, missingShare: number, volume: string): Caveat | false {
  if (missingShare === 0) return false;
  return until(
    'far-dem',
    far.isPartlyUnread
      ? `But the ground was not read under all of ${volume}: a large, fine DEM is read only under the surfaces of the obstructions analysis. Add a coarser DEM that reaches that far.`
      : `But the DEM does not show all the ground under ${volume}.`,
  );
}
