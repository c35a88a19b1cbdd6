// The surfaces that lie on the ground start from the runway's profile, which a DEM never shows exactly.
import type { Airport } from '../../airport/airport.js';
import { median, sumBy } from '../../base/collections.js';
import { clamp, spread } from '../../geo/plane.js';
import { elevationOn } from '../../geo/profile.js';
import type { Point } from '../../geo/shapes.js';
import type { Site } from '../../site/site.js';
import { FINE_CELL_FT } from '../../terrain/dem.js';
import { centerlineElevationFt } from '../../terrain/denoised-ground.js';
import type { LowSurfaces } from '../../terrain/low-surfaces.js';

/** A surface lies on the ground up to this far above the airport's highest runway. */
const LOW_FT = 10;
/** A profile from a DEM is drawn to 0.1 ft, and the cells round off the runway's crown. */
const PROFILE_SLACK_FT = 0.15;
/** Ground this near the runway lies under surfaces that start from the runway's profile. */
const BESIDE_FT = 600;

export function lowSurfacesOf({ ground }: Airport, sites: readonly Site[]): LowSurfaces {
  const elevationsFt = sites.flatMap(({ runway, airportElevationFt }) => [
    airportElevationFt,
    ...runway.profile.map(([, elevationFt]) => elevationFt),
  ]);
  const slackFt = sites.some(({ runway }) => runway.source === 'dem') ? PROFILE_SLACK_FT : 0;
  return { ground, belowFt: Math.max(...elevationsFt) + LOW_FT, slackFt };
}

/** How far a fine DEM shows the centerline above the profile, over 400 ft abeam a point. It is never negative. */
export function runwayAboveFt({ runway, airport: { ground } }: Site, [alongFt, rightFt]: Point): number {
  const abeamFt = clamp(alongFt, 0, runway.lengthFt);
  if (Math.hypot(alongFt - abeamFt, rightFt) > BESIDE_FT) return 0;
  if ((ground.demAt(abeamFt, 0)?.cellFt ?? Infinity) > FINE_CELL_FT) return 0;
  const stationsFt = spread(Math.max(0, abeamFt - 200), Math.min(runway.lengthFt, abeamFt + 200), 41);
  const abovesFt = stationsFt.map(
    (stationFt) => ground.elevationFt(stationFt, 0) - elevationOn(runway.profile, stationFt),
  );
  return Math.max(0, median(abovesFt.filter((each) => !Number.isNaN(each))) || 0);
}

/** Waves of one height have crests of up to this many times their RMS, somewhere on an airfield. */
const CREST_MULTIPLE = 6;

/**
 * How high the crests of a fine DEM's long, low errors may be, by how it wanders about the runway, which is known to be
 * smooth. Infinity where it covers too little of the runway's first `lengthFt`.
 */
export function waveCrestFt({ airport: { ground } }: Site, lengthFt: number): number {
  const levelsFt = spread(0, lengthFt, 41).map((alongFt) =>
    (ground.demAt(alongFt, 0)?.cellFt ?? Infinity) <= FINE_CELL_FT
      ? centerlineElevationFt(ground, alongFt)
      : NaN,
  );
  // A fourth difference leaves out grades and vertical curves. It multiplies the variance of the rest by 70.
  const squares = levelsFt
    .map(
      (_, i) =>
        [1, -4, 6, -4, 1].reduce((sum, weight, k) => sum + weight * levelsFt[i + 3 * k]!, 0) ** 2 / 70,
    )
    .filter((each) => !Number.isNaN(each));
  if (squares.length < 10) return Infinity;
  // One step or mound is no wave. The median, times 36, is 4 standard deviations squared.
  const usual = squares.filter((each) => each <= 36 * median(squares));
  return CREST_MULTIPLE * Math.sqrt(sumBy(usual, (each) => each) / usual.length);
}
