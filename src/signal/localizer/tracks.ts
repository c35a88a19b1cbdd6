// The two flights: down the course, and across it.
import { spread } from '../../geo/plane.js';
import { FEET_PER_NM, tanDeg, toRadians } from '../../geo/units.js';
import type { GroundPosition } from '../reflectors/ground-frame.js';
import { rangeFt, type Track, type TrackStation } from '../reflectors/track.js';
import type { Transmitter } from '../reflectors/transmitter.js';
import type { ToleranceZone } from '../reflectors/zones.js';
import { COVERAGE_FT, POINT_A_FT, POINT_B_FT } from '../site.js';
import { axesOf, courseRightFt, frameOf, groundOf, type LocalizerSignalSite } from './site.js';

const POINT_C_HEIGHT_FT = 100;
/** Stations are this far apart close in, and a hundredth of their distance farther out. */
const LEAST_STEP_FT = 25;
const STEP_SHARE = 0.01;
/** The rollout stops this short of an array that stands beside the runway. */
const SHORT_OF_ARRAY_FT = 400;

/** The clearances are read on this arc about the array. Its place is our choice, within the service volume (2-1g). */
export const ORBIT_RADIUS_FT = 6 * FEET_PER_NM;
const ORBIT_HEIGHT_FT = 1500;
const ORBIT_STEP_DEG = 0.5;

/** The zones in which the category's structure is judged, from the outermost in. */
export function courseZonesOf(site: LocalizerSignalSite): ToleranceZone[] {
  const { category, limits, tchFt, angleDeg } = site;
  const { outerUa, innerUa } = limits;
  const pointCFt = Math.max(0, Math.round((POINT_C_HEIGHT_FT - tchFt) / tanDeg(angleDeg)));
  const lastFt = site.point[0] - SHORT_OF_ARRAY_FT;
  const pointDFt = -Math.min(limits.pointDFt, lastFt);
  const pointEFt = -Math.min(site.runwayLengthFt - limits.pointEFromStopEndFt, lastFt);
  const inner = { farLimitUa: innerUa, nearLimitUa: innerUa };
  const zones = [
    { zone: 1, farFt: COVERAGE_FT, nearFt: POINT_A_FT, farLimitUa: outerUa, nearLimitUa: outerUa },
    { zone: 2, farFt: POINT_A_FT, nearFt: POINT_B_FT, farLimitUa: outerUa, nearLimitUa: innerUa },
    { zone: 3, farFt: POINT_B_FT, nearFt: category === 'I' ? pointCFt : 0, ...inner },
    { zone: 4, farFt: 0, nearFt: pointDFt, ...inner },
    { zone: 5, farFt: pointDFt, nearFt: pointEFt, ...inner, nearLimitUa: limits.pointEUa },
  ];
  return zones.filter(({ zone, farFt, nearFt }) => farFt - nearFt >= 1 && (zone <= 3 || category === 'III'));
}

/** Down the design path to the threshold. For Category III, on down to the rollout height and along the runway. */
export function approachTrack(site: LocalizerSignalSite, transmitter: Transmitter): Track {
  const { limits, tchFt, angleDeg, thresholdElevationFt } = site;
  const frame = frameOf(site);
  const { slopeAlong, slopeRight } = groundOf(site);
  const runwaySlope = slopeAlong + slopeRight * tanDeg(site.offsetDeg);
  const zones = courseZonesOf(site);
  const endFt = Math.min(0, zones.at(-1)!.nearFt);
  const flareFt = Math.round(-(tchFt - limits.rolloutHeightFt) / (tanDeg(angleDeg) + runwaySlope));
  const marks = [...zones.flatMap(({ farFt, nearFt }) => [farFt, nearFt]), 0];
  if (flareFt < 0 && flareFt > endFt) marks.push(flareFt);

  const stations = stationDistancesFt(marks).map((distanceFt) => {
    const pathFt = tchFt + distanceFt * tanDeg(angleDeg);
    const rolloutFt = limits.rolloutHeightFt - distanceFt * runwaySlope;
    const zFt = thresholdElevationFt + (distanceFt < 0 && distanceFt <= flareFt ? rolloutFt : pathFt);
    const position = frame.positionOf({
      alongFt: -distanceFt,
      rightFt: courseRightFt(site, distanceFt),
      zFt,
    });
    return stationAt(0 - distanceFt, position, transmitter, distanceFt === flareFt);
  });
  return { stations, dampingFt: limits.dampingFt };
}

/** From the left edge of sector 2 to the right, as a pilot on the approach sees them. `flownFt` is 0 on the course. */
export function orbitTrack(site: LocalizerSignalSite, transmitter: Transmitter): Track {
  const { sector2Deg, dampingFt } = site.limits;
  const frame = frameOf(site);
  const axes = axesOf(site);
  const stations = spread(-sector2Deg, sector2Deg, 2 * Math.ceil(sector2Deg / ORBIT_STEP_DEG) + 1).map(
    (rightDeg) => {
      const rightRad = toRadians(rightDeg);
      const point = axes.place([ORBIT_RADIUS_FT * Math.cos(rightRad), -ORBIT_RADIUS_FT * Math.sin(rightRad)]);
      // The height is kept above the plane, which a slope carried out for miles would otherwise run into.
      const [x, y] = frame.onGround(point);
      return stationAt(ORBIT_RADIUS_FT * rightRad, [x, y, ORBIT_HEIGHT_FT], transmitter, false);
    },
  );
  return { stations, dampingFt };
}

function stationAt(
  flownFt: number,
  position: GroundPosition,
  transmitter: Transmitter,
  isCorner: boolean,
): TrackStation {
  const fields = new Float64Array(transmitter.size);
  transmitter.fieldsAt(position, rangeFt(position), fields);
  return { flownFt, position, fields, isCorner };
}

/** From the farthest mark to the nearest, through every mark, at round distances between them. */
function stationDistancesFt(marksFt: readonly number[]): number[] {
  const distancesFt = new Set(marksFt);
  const farthestFt = Math.max(...marksFt);
  for (let atFt = Math.ceil(Math.min(...marksFt) / LEAST_STEP_FT) * LEAST_STEP_FT; atFt < farthestFt;) {
    if (marksFt.every((markFt) => Math.abs(markFt - atFt) >= 1)) distancesFt.add(atFt);
    atFt += LEAST_STEP_FT * Math.max(1, Math.floor((STEP_SHARE * atFt) / LEAST_STEP_FT));
  }
  return [...distancesFt].sort((a, b) => b - a);
}
