// The two sections that the report and the workbench chart.
import { round, roundOrNull } from '../base/format.js';
import { spread } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Point } from '../geo/shapes.js';
import { tanDeg } from '../geo/units.js';
import type { Measurements } from '../measure/measurements.js';
import { withoutNoise } from '../terrain/denoised-ground.js';
import type { Profiles } from './result.js';

const GROUND_STEP_FT = 10;
const APPROACH_STATIONS = 300;

/** The departures that roughness is judged by: without the DEM's noise, and from the typical cross-section. */
export function groundProfile({ site, imageGround }: Measurements): Profiles['ground'] {
  const image = site.analyses.has('glide-slope') ? imageGround() : undefined;
  if (!image) return [];
  const { mast, envelope, allowancePerFoot, ring } = image.layout;
  const ground = withoutNoise(site.airport.ground);
  const departureFt = (point: Point): number =>
    image.section.departureFt(...point, ground.elevationFt(...point));
  const reachFt = mast[0] - Math.min(...ring().map(([alongFt]) => alongFt));
  return Array.from({ length: Math.floor(reachFt / GROUND_STEP_FT) + 1 }, (_, i) => {
    const distanceFt = i * GROUND_STEP_FT;
    const alongFt = mast[0] - distanceFt;
    const span = envelope().spanAt(alongFt);
    const across = span
      ? spread(...span, 15)
          .map((rightFt) => departureFt([alongFt, rightFt]))
          .filter((each) => !Number.isNaN(each))
      : [];
    return {
      distanceFt,
      deviationFt: roundOrNull(departureFt([alongFt, mast[1]])),
      lowestFt: roundOrNull(Math.min(...across)),
      highestFt: roundOrNull(Math.max(...across)),
      allowedFt: round(allowancePerFoot * distanceFt, 2),
    };
  });
}

export function approachProfile({ site, surfaces }: Measurements): Profiles['approach'] {
  const { runway, glideSlope, airport, finalApproachFixFt } = site;
  if (runway.source === 'none' || !site.analyses.has('obstructions')) return [];
  const crossingFt = elevationOn(runway.profile, 0) + (glideSlope?.tchFt ?? NaN);
  // Stations crowd toward the threshold, where the margins are least.
  return spread(0, 1, APPROACH_STATIONS + 1).map((share) => {
    const distanceFt = round(finalApproachFixFt * share ** 1.5);
    const point: Point = [-distanceFt, 0];
    return {
      distanceFt,
      groundFt: roundOrNull(airport.ground.elevationFt(...point), 1),
      glidePathFt: roundOrNull(crossingFt + distanceFt * tanDeg(glideSlope?.angleDeg ?? NaN), 1),
      part77Ft: roundOrNull(surfaces.limitAt(point, ['part77'])?.elevationFt, 1),
      terpsFt: roundOrNull(surfaces.limitAt(point, ['terps'])?.elevationFt, 1),
    };
  });
}
