import type { CourseLimits } from '../../criteria/course-limits.js';
import type { Category, LocalizerArray } from '../../criteria/vocabulary.js';
import { Axes } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { toRadians } from '../../geo/units.js';
import { GroundFrame } from '../reflectors/ground-frame.js';
import { planeElevationFt, type SignalPlane } from '../site.js';
import type { LocalizerElements } from './feeds.js';

/** A localizer and the approach that is flown on it, in the runway frame. */
export interface LocalizerSignalSite {
  array: LocalizerArray;
  /** In place of the array's constructed feeds. One factor scales all the sidebands to the course width. */
  elements?: LocalizerElements | undefined;
  /** One element's, in place of the array's own. */
  beamwidthDeg?: number | undefined;
  /** The middle of the array. */
  point: Point;
  /** The elements' height above the ground. */
  heightFt: number;
  /** Clockwise, as in `courseAxes`. An offset approach is flown along its own course. */
  offsetDeg: number;
  courseWidthDeg: number;
  wavelengthFt: number;
  category: Category;
  /** From `courseLimits` in src/criteria. */
  limits: CourseLimits;
  /** The design path. */
  angleDeg: number;
  tchFt: number;
  thresholdElevationFt: number;
  /** From the threshold to the stop end. */
  runwayLengthFt: number;
  /**
   * The ground fitted in front of the array; without it, the ground is level with the threshold. Its elevation at the
   * array and its lateral slope are used. Lengthwise, the ground is taken to run straight to the threshold.
   */
  plane?: SignalPlane | undefined;
}

const STEEPEST_SLOPE = 0.1;

/** Why the model does not apply to this site, or undefined if it does. */
export function whyCourseUnpredictable(site: LocalizerSignalSite): string | undefined {
  const { point, heightFt, offsetDeg, courseWidthDeg, wavelengthFt, angleDeg, tchFt, runwayLengthFt } = site;
  const plane = groundOf(site);
  const { beamwidthDeg = 45 } = site;
  if (!(point[0] >= 500)) return 'the array is less than 500 ft past the threshold';
  if (![point[1], heightFt, offsetDeg, tchFt, runwayLengthFt, ...Object.values(plane)].every(Number.isFinite))
    return 'the array, the ground or the design path has a value that is not a number';
  if (!(wavelengthFt > 8 && wavelengthFt < 10)) return 'the wavelength is outside the localizer band';
  if (!(angleDeg >= 1 && angleDeg <= 8)) return 'the path angle is not between 1° and 8°';
  if (!(courseWidthDeg >= 1 && courseWidthDeg <= 15)) return 'the course width is not between 1° and 15°';
  if (!(beamwidthDeg >= 5 && beamwidthDeg <= 180))
    return "the elements' beam width is not between 5° and 180°";
  if (Math.abs(offsetDeg) > 60) return 'the course is offset by more than 60°';
  if (heightFt < 1) return 'the elements are less than 1 ft above the ground';
  if (tchFt < 10) return 'the design path crosses the threshold less than 10 ft high';
  if (Math.hypot(plane.slopeAlong, plane.slopeRight) > STEEPEST_SLOPE)
    return 'the ground slopes by more than 10%';
  if (plane.slopeAlong + Math.tan(toRadians(angleDeg)) < 0.01)
    return 'the ground rises toward the approach almost as steeply as the path';
  return undefined;
}

/** Axes at the array, with x out along the course. Their y is to the left of a pilot on the approach. */
export function axesOf({ point, offsetDeg }: LocalizerSignalSite): Axes {
  return new Axes(point, Math.PI + toRadians(offsetDeg));
}

/** Where the course is abeam this distance before the threshold. */
export function courseRightFt({ point, offsetDeg }: LocalizerSignalSite, distanceFt: number): number {
  return point[1] - (point[0] + distanceFt) * Math.tan(toRadians(offsetDeg));
}

/** The plane through the ground at the array that is at the threshold's elevation where the course passes the threshold. */
export function groundOf(site: LocalizerSignalSite): SignalPlane {
  const { point, plane, thresholdElevationFt } = site;
  if (!plane) return { elevationFt: thresholdElevationFt, slopeAlong: 0, slopeRight: 0 };
  const { slopeRight } = plane;
  const elevationFt = thresholdElevationFt - slopeRight * courseRightFt(site, 0);
  const slopeAlong = (planeElevationFt(plane, ...point) - elevationFt - slopeRight * point[1]) / point[0];
  return { elevationFt, slopeAlong, slopeRight };
}

export function frameOf(site: LocalizerSignalSite): GroundFrame {
  return new GroundFrame(site.point, groundOf(site), site.thresholdElevationFt);
}
