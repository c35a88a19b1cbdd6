import { EARTH_RADIUS_FT, FEET_PER_NM, tanDeg, toDegrees, toRadians } from '../geo/units.js';

/** The fitted ground plane: its elevation at the threshold, and its rise per foot along and right. */
export interface SignalPlane {
  elevationFt: number;
  slopeAlong: number;
  slopeRight: number;
}

export interface MastPosition {
  alongFt: number;
  rightFt: number;
}

/** A glide slope, and the straight path that it is meant to give. */
export interface SignalSite {
  mast: MastPosition;
  plane: SignalPlane;
  angleDeg: number;
  wavelengthFt: number;
  thresholdElevationFt: number;
  tchFt: number;
}

/** A place in straight-line space. `zFt` is the elevation less the earth's drop from the threshold's horizontal. */
export interface Place {
  alongFt: number;
  rightFt: number;
  zFt: number;
}

export const COVERAGE_FT = 10 * FEET_PER_NM;
export const POINT_A_FT = 4 * FEET_PER_NM;
export const POINT_B_FT = 3500;

/** Where the design path is 100 ft above the threshold. */
export function pointCFt(site: SignalSite): number {
  return Math.max(0, (100 - site.tchFt) / tanDeg(site.angleDeg));
}

export function planeElevationFt(plane: SignalPlane, alongFt: number, rightFt: number): number {
  return plane.elevationFt + plane.slopeAlong * alongFt + plane.slopeRight * rightFt;
}

/** How far a level surface has fallen below the threshold's horizontal plane. */
export function earthDropFt(alongFt: number, rightFt: number): number {
  return (alongFt * alongFt + rightFt * rightFt) / (2 * EARTH_RADIUS_FT);
}

/** The angle between the ground plane and a path that climbs at `angleDeg` along the approach. */
export function angleAbovePlaneDeg(angleDeg: number, plane: Omit<SignalPlane, 'elevationFt'>): number {
  const angle = toRadians(angleDeg);
  const rise = Math.sin(angle) + plane.slopeAlong * Math.cos(angle);
  return toDegrees(Math.asin(rise / Math.hypot(1, plane.slopeAlong, plane.slopeRight)));
}

export function onDesignPath(site: SignalSite, distanceFt: number): Place {
  const zFt = site.thresholdElevationFt + site.tchFt + distanceFt * tanDeg(site.angleDeg);
  return { alongFt: -distanceFt, rightFt: 0, zFt };
}

/** Where the path's asymptote meets the ground plane, abeam the mast. Angles are measured from here. */
export function pathOrigin({ mast, plane }: SignalSite): Place {
  return { alongFt: mast.alongFt, rightFt: 0, zFt: planeElevationFt(plane, mast.alongFt, 0) };
}

/** Why the model does not apply to this site, or undefined if it does. */
export function whyUnpredictable(site: SignalSite): string | undefined {
  const { mast, plane, angleDeg, wavelengthFt, thresholdElevationFt, tchFt } = site;
  const position = [mast.alongFt, mast.rightFt, plane.elevationFt, plane.slopeAlong, plane.slopeRight];
  if (![...position, angleDeg, wavelengthFt, thresholdElevationFt, tchFt].every(Number.isFinite)) {
    return 'the mast, the ground plane or the design path has a value that is not a number';
  }
  if (wavelengthFt < 2.5 || wavelengthFt > 3.5) return 'the wavelength is outside the glide slope band';
  if (angleDeg < 1 || angleDeg > 8) return 'the path angle is not between 1° and 8°';
  if (mast.alongFt < 200) return 'the mast is less than 200 ft past the threshold';
  if (mast.alongFt > 5000 || Math.abs(mast.rightFt) > 2000) {
    return 'the mast is over 5,000 ft past the threshold or over 2,000 ft from the centerline';
  }
  const abovePlaneDeg = angleAbovePlaneDeg(angleDeg, plane);
  if (abovePlaneDeg < 1 || abovePlaneDeg > 8)
    return 'the path is not between 1° and 8° above the ground plane';
  if (thresholdElevationFt + tchFt - plane.elevationFt < 10) {
    return 'the design path crosses the threshold less than 10 ft above the ground plane';
  }
  return undefined;
}
