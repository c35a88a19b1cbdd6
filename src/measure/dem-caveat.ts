// Why a DEM cannot settle a finding, in words.
import { feet, number } from '../base/format.js';
import { METRES_PER_FOOT } from '../geo/units.js';
import { PASSABLE_ACCURACY_FT, type Quality } from '../terrain/dem.js';

export const DEM_DISAGREES = "But the DEM does not agree with the runway's elevations.";

export function cellSize({ cellFt }: Pick<Quality, 'cellFt'>): string {
  return `${feet(cellFt, cellFt < 10 ? 1 : 0)} (${number(cellFt * METRES_PER_FOOT, cellFt < 30 ? 1 : 0)} m)`;
}

export const isPoor = ({ isCoarse, accuracyFt }: Quality): boolean =>
  isCoarse || accuracyFt >= PASSABLE_ACCURACY_FT;

/** Why terrain of this quality cannot pass, if it cannot. */
export function demCaveat(
  quality: Quality,
  missingShare = quality.voidCells / quality.cells,
): string | undefined {
  if (quality.isCoarse)
    return `But the DEM's cells of ${cellSize(quality)} are too coarse to pass a site: that needs 3.5 m or finer.`;
  if (isPoor(quality))
    return `But a DEM good to ${feet(quality.accuracyFt, 2)} is too inaccurate to pass a site.`;
  if (missingShare > 0)
    return `But the DEM has no data for ${missingShare < 0.01 ? 'a small part' : missingShare > 0.99 && missingShare < 1 ? 'nearly all' : `${number(100 * missingShare)}%`} of that ground.`;
  return undefined;
}
