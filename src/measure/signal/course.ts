// Runs the localizer's prediction on a site, among its reflectors.
import { measured, notMeasured, type Measured } from '../../base/measured.js';
import { lazy, oncePerObject } from '../../base/tasks.js';
import { courseLimits } from '../../criteria/course-limits.js';
import { wavelengthFt } from '../../criteria/frequencies.js';
import { ARRAY_FACTS } from '../../criteria/localizer.js';
import { elevationOn } from '../../geo/profile.js';
import {
  LocalizerModel,
  whyCourseUnpredictable,
  type CoursePrediction,
  type LocalizerSignalSite,
} from '../../signal/localizer/index.js';
import type { MeasuredBend, Reflector } from '../../signal/reflectors/index.js';
import type { Site } from '../../site/site.js';
import { coursePlaneOf } from './course-ground.js';
import { flightsAmong, type FlownAmong } from './crowd.js';

/** The path that is flown where there is no glide slope. */
const USUAL_PATH = { angleDeg: 3, tchFt: 50 };

/** One localizer, which can be flown among any reflectors. */
export interface ModeledLocalizer {
  signalSite: LocalizerSignalSite;
  model(): LocalizerModel;
  /** One reflector with nothing else standing, by a quick, coarse flight. */
  bendAlone(reflector: Reflector): MeasuredBend;
  among(reflectors: readonly Reflector[]): FlownAmong<CoursePrediction>;
  /** With no reflectors. */
  clear(): CoursePrediction;
}

export function localizerSignalSiteOf(site: Site): LocalizerSignalSite {
  const { localizer, runway, category, study } = site;
  const { angleDeg, tchFt } = site.glideSlope ?? USUAL_PATH;
  return {
    array: localizer.array,
    elements: study.localizer?.elements,
    beamwidthDeg: study.localizer?.beamwidthDeg,
    point: localizer.point,
    heightFt: localizer.antennaHeightFt,
    offsetDeg: localizer.courseOffsetDeg,
    courseWidthDeg: localizer.courseWidthDeg,
    wavelengthFt: wavelengthFt(localizer.frequencyMhz),
    category,
    limits: courseLimits(site.criteria.reader(), category),
    angleDeg,
    tchFt,
    thresholdElevationFt: elevationOn(runway.profile, 0),
    runwayLengthFt: runway.lengthFt,
    plane: coursePlaneOf(site),
  };
}

/** A level array on a side slope comes nearest to the ground at its uphill end. */
export function clearsGround({ array, elements, plane, heightFt }: LocalizerSignalSite): boolean {
  const offsetsFt = elements
    ? [...elements.course, ...(elements.clearance ?? [])].map(({ rightFt }) => Math.abs(rightFt))
    : [ARRAY_FACTS[array].apertureFt / 2];
  return heightFt - Math.abs(plane?.slopeRight ?? 0) * Math.max(...offsetsFt) >= 1;
}

export function modeledLocalizerOf(site: Site): Measured<ModeledLocalizer> {
  const signalSite = localizerSignalSiteOf(site);
  const refusal = whyCourseUnpredictable(signalSite);
  if (refusal) return notMeasured(refusal);
  if (!clearsGround(signalSite)) return notMeasured('an end of a level array would be in the sloping ground');
  const model = lazy(() => new LocalizerModel(signalSite));
  const clear = lazy(() => model().predict());
  const predict = (reflectors: readonly Reflector[], fineCount?: number): CoursePrediction =>
    reflectors.length > 0 ? model().predict(reflectors, fineCount) : clear();
  const among = flightsAmong(site.localizer.point, predict, ({ worst }) => worst.shareOfLimit);
  return measured({
    signalSite,
    model,
    clear,
    among,
    bendAlone: oncePerObject((each: Reflector) => model().bendAlone(each)),
  });
}
