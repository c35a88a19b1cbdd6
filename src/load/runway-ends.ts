// From a runway's two ends to its frame and its profile.
import type { Centerline } from '../airport/airport.js';
import { InputError } from '../base/errors.js';
import { feet, number, round } from '../base/format.js';
import { RunwayFrame } from '../geo/frame.js';
import type { LatLon } from '../geo/shapes.js';
import type { Default } from '../study/defaults.js';
import type { RunwaySpec } from '../study/schema.js';
import { centerlineOf, physicalEndDefaults, type RunwaySurvey } from './centerline.js';
import type { LoadedRunway } from './load-runway.js';
import { checkGrades } from './plausibility.js';

const RUNWAY_LENGTH_FT = [500, 30_000] as const;

/** Few runways are steeper from end to end. */
const LIKELY_GRADE = 0.01;

/** The ends of a runway that has no `path`. */
export function givenEnds(runway: RunwaySpec): LoadedRunway {
  return {
    threshold: runway.threshold as LatLon,
    stopEnd: runway.stopEnd as LatLon,
    paths: [],
    warnings: [],
  };
}

export function frameBetween(ends: LoadedRunway): { frame: RunwayFrame; lengthFt: number } {
  const frame = RunwayFrame.between(ends.threshold, ends.stopEnd);
  const [lengthFt] = frame.toFrame(ends.stopEnd.lon, ends.stopEnd.lat);
  if (lengthFt < RUNWAY_LENGTH_FT[0] || lengthFt > RUNWAY_LENGTH_FT[1]) {
    throw new InputError(
      `its ends are ${feet(lengthFt)} apart, and a runway is ${number(RUNWAY_LENGTH_FT[0])} to ${feet(RUNWAY_LENGTH_FT[1])} long. Check each end's lat and lon, and that a western longitude is negative.`,
      { place: 'runway' },
    );
  }
  return { frame, lengthFt };
}

/** The runway's profile, from the study and from what a DEM shows. */
export function profileRunway(
  spec: RunwaySpec,
  ends: LoadedRunway,
  lengthFt: number,
  survey?: RunwaySurvey,
): { centerline: Centerline; defaults: Default[]; warnings: string[] } {
  const defaults: Default[] = [];
  const warnings: string[] = [];
  let errorFt = 0;
  const elevationOf = (end: 'threshold' | 'stopEnd', alongFt: number): number | undefined => {
    const fromDemFt = round(survey?.endElevationFt(alongFt) ?? NaN, 2);
    if (ends[end].elevationFt !== undefined || spec.profile?.length || Number.isNaN(fromDemFt))
      return ends[end].elevationFt;
    defaults.push({ key: `runway.${end}.elevationFt`, value: fromDemFt, reason: 'From the DEM.' });
    errorFt = Math.max(errorFt, survey!.endErrorFt(alongFt));
    return fromDemFt;
  };
  const [thresholdFt, stopEndFt] = [elevationOf('threshold', 0), elevationOf('stopEnd', lengthFt)];
  const physicalEndFt = spec.physicalEndElevationFt ?? ends.physicalEndFt;
  const centerline = centerlineOf(spec, { lengthFt, thresholdFt, stopEndFt, physicalEndFt }, survey);
  if (errorFt > 0) centerline.errorFt = errorFt;
  defaults.push(...physicalEndDefaults(spec, centerline, physicalEndFt));
  checkGrades(centerline);
  if (centerline.source === 'none')
    warnings.push(
      'The runway has no elevations, so it is taken as level and nothing is tested against the surfaces. Give elevationFt at its ends, or a DEM.',
    );
  else if (centerline.source === 'ends' && (thresholdFt === undefined || stopEndFt === undefined)) {
    centerline.errorFt = LIKELY_GRADE * lengthFt;
    warnings.push(
      'Only one end of the runway has an elevation, so the other is drawn level with it. Give both.',
    );
  }
  return { centerline, defaults, warnings };
}
