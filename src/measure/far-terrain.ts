// Sparse samples of the terrain under the service volumes, which the one scan gathers as it goes.
import { round } from '../base/format.js';
import { Axes } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { FEET_PER_NM, toRadians } from '../geo/units.js';
import type { Site } from '../site/site.js';

/** Where the scan had no ground for a point, its elevation is NaN. */
export interface FarTerrain {
  points: readonly Point[];
  groundFt: Float64Array;
  accuracyFt: Float32Array;
  /** True where a large, fine DEM was left unread at some of the points that it may cover. */
  isPartlyUnread: boolean;
}

const NEAREST_FT = 500;
const LEAST_STEP_FT = 250;
/** Far out, the samples along a ray are this share of their range apart. */
const STEP_SHARE = 0.01;
/** The rays start where an array usually stands, and reach this much past each edge of a service volume. */
const PAST_STOP_END_FT = 1000;
const MARGIN_DEG = 2;
const MARGIN_FT = 2000;
const GOLDEN = 0.618034;

/** Rays a degree apart near the course, and two beyond. They stay put as facilities move, so the scan is kept. */
export function farPointsOf({ analyses, localizer, glideSlope, runway, criteria, airport }: Site): Point[] {
  const forLocalizer = analyses.has('localizer');
  if (airport.ground.dems.length === 0 || !(forLocalizer || (glideSlope && analyses.has('glide-slope'))))
    return [];
  const dim = criteria.reader();
  const backFt = runway.lengthFt + PAST_STOP_END_FT;
  const [alongFt, rightFt] = localizer.course.place([localizer.thresholdDistanceFt - backFt, 0]);
  const axes = new Axes([round(alongFt, -1), round(rightFt, -1)], localizer.course.angleRad);
  const innerDeg = dim('localizer.sector1.halfAngleDeg') + MARGIN_DEG;
  const outerDeg = forLocalizer
    ? dim('localizer.sector2.halfAngleDeg') + MARGIN_DEG
    : dim('glideSlope.serviceVolume.halfAngleDeg');
  const glideSlopeFt = backFt + dim('glideSlope.serviceVolume.rangeNm') * FEET_PER_NM;

  const points: Point[] = [];
  let rays = 0;
  for (let offDeg = 0; offDeg <= outerDeg; offDeg += offDeg < innerDeg ? 1 : 2) {
    const rangeNm = dim(offDeg <= innerDeg ? 'localizer.sector1.rangeNm' : 'localizer.sector2.rangeNm');
    const endFt = forLocalizer ? rangeNm * FEET_PER_NM + MARGIN_FT : glideSlopeFt;
    for (const angleRad of offDeg === 0 ? [0] : [toRadians(-offDeg), toRadians(offDeg)]) {
      const [cos, sin] = [Math.cos(angleRad), Math.sin(angleRad)];
      // Each ray starts a little differently, so that a thin ridge across them cannot slip between the samples of all.
      let rangeFt = (forLocalizer ? NEAREST_FT : backFt) + LEAST_STEP_FT * ((rays++ * GOLDEN) % 1);
      for (; rangeFt <= endFt; rangeFt += Math.max(LEAST_STEP_FT, STEP_SHARE * rangeFt))
        points.push(axes.place([rangeFt * cos, rangeFt * sin]));
    }
  }
  return points;
}
