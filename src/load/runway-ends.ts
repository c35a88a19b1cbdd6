// From a runway's two ends to its frame and its profile.
import type { Centerline } from '../airport/airport.js';
import { maxBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { feet, number, round } from '../base/format.js';
import { RunwayFrame } from '../geo/frame.js';
import { elevationOn } from '../geo/profile.js';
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

/** A published elevation and a DEM's pavement differ by less. */
const PAVEMENT_TOLERANCE_FT = 3;

/** One mistyped elevation lifts the surfaces near it, and is no offset of the whole DEM. */
export function doubtRaisedPoint(centerline: Centerline, survey: RunwaySurvey): string[] {
  const { profile, lengthFt, errorFt = 0 } = centerline;
  // A runway on a pier or a bridge, or one that is not built yet, has no such pavement.
  const pavement = centerline.source === 'none' ? undefined : survey.profile(0, lengthFt);
  if (!pavement) return [];
  const rises = profile
    .filter(([alongFt]) => alongFt >= 0 && alongFt <= lengthFt)
    .map(([alongFt, elevationFt]) => ({ alongFt, aboveFt: elevationFt - elevationOn(pavement, alongFt) }));
  const { alongFt = 0, aboveFt = 0 } = maxBy(rises, (each) => each.aboveFt) ?? {};
  if (aboveFt <= PAVEMENT_TOLERANCE_FT + survey.endErrorFt(alongFt)) return [];
  centerline.errorFt = Math.max(errorFt, aboveFt);
  return [
    `The runway is given as ${feet(aboveFt, 1)} above the DEM, ${feet(alongFt)} from its threshold. Check its elevations. Until then, an object must clear the surfaces by that much, and the terrain cannot pass.`,
  ];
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
