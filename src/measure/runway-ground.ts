// The surfaces that lie on the ground start from the runway's profile, which a DEM never shows exactly.
import { median } from '../base/collections.js';
import { clamp, spread } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Point } from '../geo/shapes.js';
import type { Site } from '../site/site.js';
import { FINE_CELL_FT } from '../terrain/dem.js';
import type { LowSurfaces } from '../terrain/low-surfaces.js';

/** A surface lies on the ground up to this far above the airport's highest runway. */
const LOW_FT = 10;
/** A profile from a DEM is drawn to 0.1 ft, and the cells round off the runway's crown. */
const PROFILE_SLACK_FT = 0.15;
/** Ground this near the runway lies under surfaces that start from the runway's profile. */
const BESIDE_FT = 600;

export function lowSurfacesOf({ runway, airport, airportElevationFt }: Site): LowSurfaces {
  return {
    ground: airport.ground,
    belowFt: Math.max(...runway.profile.map(([, elevationFt]) => elevationFt), airportElevationFt) + LOW_FT,
    slackFt: runway.source === 'dem' ? PROFILE_SLACK_FT : 0,
  };
}

/** How far a fine DEM shows the centerline above the profile, over 400 ft abeam a point. It is never negative. */
export function runwayAboveFt({ runway, airport: { ground } }: Site, [alongFt, rightFt]: Point): number {
  const abeamFt = clamp(alongFt, 0, runway.lengthFt);
  if (Math.hypot(alongFt - abeamFt, rightFt) > BESIDE_FT) return 0;
  if ((ground.demAt(abeamFt, 0)?.lattice.cellFt ?? Infinity) > FINE_CELL_FT) return 0;
  const stationsFt = spread(Math.max(0, abeamFt - 200), Math.min(runway.lengthFt, abeamFt + 200), 41);
  const abovesFt = stationsFt.map(
    (stationFt) => ground.elevationFt(stationFt, 0) - elevationOn(runway.profile, stationFt),
  );
  return Math.max(0, median(abovesFt.filter((each) => !Number.isNaN(each))) || 0);
}
