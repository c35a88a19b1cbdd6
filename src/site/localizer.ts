import { pointOf } from '../airport/position.js';
import type { Trait } from '../airport/traits.js';
import { minBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { feet, round } from '../base/format.js';
import { MID_BAND_LOCALIZER_MHZ } from '../criteria/frequencies.js';
import {
  ARRAY_FACTS,
  courseAxes,
  offsetToInterceptDeg,
  tailoredCourseWidthDeg,
} from '../criteria/localizer.js';
import { boundsOf, boundsRing } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { tanDeg } from '../geo/units.js';
import { facilityAt, isProposed, propose, shelterOf, type Setting } from './placing.js';
import type { Facility, Localizer } from './site.js';

/** Room for the array's own depth and its foundation. */
const MARGIN_FT = 50;
/** Half of the widest safety areas. What we place keeps this far from pavement, where it can. */
const [RUNWAY_ROOM_FT, TAXIWAY_ROOM_FT] = [250, 135];

/** Whether the course leaves the centreline. The decision height depends on it, and the course on that. */
export function isOffset({ study, airport, criteria }: Setting): boolean {
  const { courseOffsetDeg } = study.localizer ?? {};
  if (courseOffsetDeg !== undefined) return courseOffsetDeg !== 0;
  const point = pointOf(airport.frame, study.localizer, 'localizer');
  return point !== undefined && Math.abs(point[1]) >= criteria.reader()('localizer.offset.fromFt');
}

/** `decisionPointFt` is how far before the threshold the aircraft reaches its decision height. */
export function placeLocalizer(setting: Setting, decisionPointFt: number): Localizer {
  const { study, airport, runway, defaults } = setting;
  const spec = study.localizer ?? {};
  const dim = setting.criteria.reader();
  const interceptFt = (): number => decisionPointFt - dim('localizer.offset.interceptFt');

  const given = pointOf(airport.frame, spec, 'localizer');
  const standardPoint = (): Point => {
    const nearestFt = Math.max(runway.safetyArea.pastStopEndFt, dim('localizer.stopEnd.minFt')) + MARGIN_FT;
    const onCourse = (pastFt: number): Point => {
      const alongFt = runway.lengthFt + pastFt;
      return [alongFt, spec.courseOffsetDeg ? (alongFt + interceptFt()) * tanDeg(spec.courseOffsetDeg) : 0];
    };
    const pavementWithin = (place: Point, trait: Trait, roomFt: number): boolean =>
      airport.inventory.inside([trait], [[boundsRing(boundsOf([place], roomFt))]]).length > 0;
    for (let pastFt = nearestFt; pastFt <= dim('localizer.stopEnd.maxFt'); pastFt += MARGIN_FT) {
      const place = onCourse(pastFt);
      if (
        !pavementWithin(place, 'is-runway', RUNWAY_ROOM_FT) &&
        !pavementWithin(place, 'carries-aircraft', TAXIWAY_ROOM_FT)
      )
        return place;
    }
    return onCourse(nearestFt);
  };
  const point =
    given ??
    propose(
      setting,
      'localizer',
      standardPoint(),
      'On the course, just past the safety area and clear of other pavement (2-5b).',
    );

  const courseOffsetDeg = isOffset(setting)
    ? defaults.take(
        'localizer.courseOffsetDeg',
        spec.courseOffsetDeg,
        round(offsetToInterceptDeg(point, interceptFt()), 4),
        'The array is off the centerline, so its course is aimed at the intercept of 2-5j.',
      )
    : 0;
  const course = courseAxes(point, courseOffsetDeg);
  const thresholdDistanceFt = course.measure([0, 0])[0];
  if (thresholdDistanceFt <= 0 && courseOffsetDeg === 0) {
    throw new InputError(
      `the array lies before the landing threshold, by ${feet(-thresholdDistanceFt)}, and the order sites only arrays that radiate along the runway. Check its position, and that threshold and stopEnd are not swapped.`,
      { place: 'localizer' },
    );
  }
  const array = defaults.take(
    'localizer.array',
    spec.array,
    '14/10',
    'New localizers are mostly dual frequency (1-10e).',
  );
  const halfApertureFt = ARRAY_FACTS[array].apertureFt / 2;
  const isLda = spec.lda ?? Math.abs(courseOffsetDeg) > dim('localizer.offset.maxDeg');

  // Outboard of an offset array, and clear of the critical area's circle.
  const asideFt = Math.max(dim('localizer.shelter.offsetFt'), dim('localizer.critical.radiusFt')) + 10;
  const sides = courseOffsetDeg === 0 ? [1, -1] : [point[1] > 0 ? -1 : 1];
  const shelterPoint = minBy(
    sides.map((side) => course.place([0, side * asideFt])),
    (place) =>
      airport.inventory.inside(['carries-aircraft'], [[boundsRing(boundsOf([place], RUNWAY_ROOM_FT))]])
        .length,
  )!;
  return {
    ...facilityAt(
      setting,
      'localizer',
      point,
      spec,
      isProposed(setting, 'localizer', spec.status, given !== undefined),
    ),
    array,
    antennaHeightFt: defaults.take(
      'localizer.antennaHeightFt',
      spec.antennaHeightFt,
      7,
      'A ground-mounted array (2-5e(2)).',
    ),
    isHeightKnown: !given || spec.antennaHeightFt !== undefined,
    frequencyMhz: defaults.take(
      'localizer.frequencyMhz',
      spec.frequencyMhz,
      MID_BAND_LOCALIZER_MHZ,
      'The middle of the band, for the vertical null only. It is no channel.',
    ),
    courseWidthDeg: defaults.take(
      'localizer.courseWidthDeg',
      spec.courseWidthDeg,
      round(tailoredCourseWidthDeg(dim, thresholdDistanceFt), 4),
      'Tailored to 700 ft at the threshold (2-1c).',
    ),
    courseOffsetDeg,
    alignment: isLda ? 'lda' : courseOffsetDeg === 0 ? 'centreline' : 'offset',
    course,
    thresholdDistanceFt,
    ends: [course.place([0, -halfApertureFt]), course.place([0, halfApertureFt])],
    shelter: shelterOf(setting, 'localizer.shelter', spec.shelter, {
      point: shelterPoint,
      reason: 'Abeam the array (2-3).',
    }),
    monitors: farFieldMonitors(setting),
  };
}

function farFieldMonitors(setting: Setting): Facility[] {
  const specs = setting.study.localizer?.farFieldMonitors;
  if (specs) {
    return specs.flatMap((spec, i) => {
      const point = pointOf(setting.airport.frame, spec, `localizer.farFieldMonitors[${i}]`);
      return point ? [facilityAt(setting, `localizer.farFieldMonitors[${i}]`, point, spec, false)] : [];
    });
  }
  if (setting.category === 'I') return [];
  // 2-2a and 2-2c: near the inner marker, and well apart along the centreline.
  const spacingFt = 2 * setting.criteria.reader()('localizer.monitors.spacingFt');
  const firstFt = Math.max(1100, setting.runway.displacedFt + 300);
  return [firstFt, firstFt + spacingFt].map((distanceFt) =>
    facilityAt(setting, 'localizer', [-distanceFt, 0], undefined, true),
  );
}
