// 3-6a: how steeply the ground climbs past an end-fire's monitors.
import type { Linear } from '../../geo/convex.js';
import type { Point } from '../../geo/shapes.js';
import { toDegrees } from '../../geo/units.js';
import type { Site } from '../../site/site.js';
import type { Quality } from '../../terrain/dem.js';
import { highestOf, lineToPointA, riseOf, STEP_FT, type Rise } from './far-field.js';

export interface Upslope {
  /** The steepest sustained climb that ends on rising terrain. Its distance is where it starts. */
  climb: Rise | undefined;
  /** The highest ground past the monitors, above the horizontal. */
  highest: Rise | undefined;
  /** The level of the antennas' ground, from which `highest` is measured. */
  level: Linear;
  /** Of the ground that a pass needs. */
  quality: Quality;
}

/** Undefined where the DEM has no ground at the antennas. */
export function upslopeOf(site: Site, from: Point): Upslope | undefined {
  const footFt = site.airport.ground.elevationFt(...from);
  if (Number.isNaN(footFt)) return undefined;
  const dim = site.criteria.reader();
  const level: Linear = [footFt, 0, 0];
  const { samples, quality } = lineToPointA(site, from, [
    dim('endFire.monitor.distanceFt'),
    dim('endFire.upslope.seenFt'),
  ]);
  const rises = samples.map((sample) => riseOf(from, level, sample));
  const half = Math.max(1, Math.round(dim('endFire.upslope.spanFt') / 2 / STEP_FT));
  const [reachFt, risingDeg] = [dim('endFire.upslope.reachFt'), dim('glideSlope.type.risingDeg')];
  const climbs = samples.slice(0, -2 * half).map((start, i): Rise | undefined => {
    const [middle, end] = [samples[i + half]!, samples[i + 2 * half]!];
    // The far bank of a valley climbs too, but only back to the antennas' level.
    if (end.distanceFt > reachFt || !(rises[i + 2 * half]!.risingDeg > risingDeg)) return undefined;
    const halfFt = (end.distanceFt - start.distanceFt) / 2;
    // The lesser half counts, so that one step in level ground is no slope.
    const riseFt = Math.min(middle.elevationFt - start.elevationFt, end.elevationFt - middle.elevationFt);
    return {
      risingDeg: toDegrees(Math.atan2(riseFt, halfFt)),
      errorDeg: toDegrees(start.accuracyFt / halfFt),
      distanceFt: start.distanceFt,
      point: middle.point,
    };
  });
  return { climb: highestOf(climbs), highest: highestOf(rises), level, quality };
}
