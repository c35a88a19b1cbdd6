import { between, distanceBetween } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { EARTH_RADIUS_FT } from '../geo/units.js';
import { Quality } from './dem.js';
import type { Ground } from './ground.js';

export interface Section {
  /** From the start, at steps of half a cell. Voids are NaN. */
  samples: { distanceFt: number; elevationFt: number }[];
  quality: Quality;
}

export function sectionThrough(ground: Ground, from: Point, to: Point): Section {
  const lengthFt = distanceBetween(from, to);
  const stepFt = Math.max(0.5, Math.min(100, ...ground.dems.map(({ lattice }) => lattice.cellFt / 2)));
  const steps = Math.max(1, Math.ceil(lengthFt / stepFt));
  const quality = new Quality();
  const samples = Array.from({ length: steps + 1 }, (_, i) => {
    const point = between(from, to, i / steps);
    quality.add(ground.demAt(...point));
    return { distanceFt: (lengthFt * i) / steps, elevationFt: ground.elevationFt(...point) };
  });
  return { samples, quality };
}

export interface Sight {
  /** The least height of the line above the ground; negative where it is blocked, Infinity over no data. */
  clearanceFt: number;
  /** Where, from the start. */
  distanceFt: number;
}

/** The line from above a section's start to a point `lengthFt` along it, over the curved earth. */
export function sightOver(
  { samples }: Section,
  fromElevationFt: number,
  lengthFt: number,
  toElevationFt: number,
): Sight {
  const sight: Sight = { clearanceFt: Infinity, distanceFt: 0 };
  for (const { distanceFt, elevationFt } of samples) {
    if (distanceFt > lengthFt) break;
    const bulgeFt = (distanceFt * (lengthFt - distanceFt)) / (2 * EARTH_RADIUS_FT);
    const clearanceFt =
      fromElevationFt + ((toElevationFt - fromElevationFt) * distanceFt) / lengthFt - bulgeFt - elevationFt;
    if (clearanceFt < sight.clearanceFt) Object.assign(sight, { clearanceFt, distanceFt });
  }
  return sight;
}
