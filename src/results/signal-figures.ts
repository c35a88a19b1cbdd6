// The figures of the predicted course and glide path.
import { nameOfAll } from '../airport/thing.js';
import { round, roundOrNull } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import type { Measurements } from '../measure/measurements.js';
import type { Reflectors } from '../measure/signal/reflectors.js';
import type { SitePrediction } from '../measure/signal/path.js';
import type { ReflectorBend } from '../signal/reflectors/index.js';
import type { CourseFigures, PathFigures, ReflectorFigures, SignalFigures } from './result.js';
import { courseCaveat, pathCaveat } from './signal-caveats.js';

const MOST_REFLECTORS = 50;
const MOST_IN_A_ZONE = 5;

function reflectorFigures(
  { thingsOf }: Reflectors,
  bends: readonly ReflectorBend[],
  most: number,
): ReflectorFigures[] {
  return bends.slice(0, most).map(({ reflector, id, kind, bendUa, distanceFt, limitUa }) => ({
    sourceId: id,
    name: nameOfAll(thingsOf.get(reflector)!),
    kind,
    bendUa: round(bendUa, 2),
    distanceFt: round(distanceFt),
    limitUa: round(limitUa, 1),
  }));
}

function pathFigures(prediction: SitePrediction, reflectors: Reflectors): PathFigures {
  const { type, angleDeg, widthDeg, rdhFt, ardhFt, clearance, structure, approach, levelRun, validity } =
    prediction;
  return {
    type,
    angleDeg: round(angleDeg, 3),
    widthDeg: roundOrNull(widthDeg ?? undefined, 3),
    rdhFt: round(rdhFt, 2),
    ardhFt: round(ardhFt, 2),
    clearanceUa: round(clearance.leastUa, 1),
    unchecked: validity.kind === 'unchecked' ? validity.reason : null,
    structure: structure.map(({ zone, worstUa, limitUa, distanceFt }, i) => ({
      zone,
      worstUa: round(worstUa, 2),
      limitUa: round(limitUa, 1),
      distanceFt: round(distanceFt),
      reflectors: reflectorFigures(reflectors, prediction.reflectorsByZone[i] ?? [], MOST_IN_A_ZONE),
    })),
    approach: approach.map(({ distanceFt, deviationUa }) => ({
      distanceFt: round(distanceFt, 1),
      deviationUa: round(deviationUa, 2),
    })),
    levelRun: levelRun.map((point) => ({
      angleDeg: round(point.angleDeg, 3),
      deviationUa: round(point.deviationUa, 1),
    })),
  };
}

export function signalFigures(measurements: Measurements, { withGraded = true } = {}): SignalFigures | null {
  const signal = valueOf(measurements.signal());
  if (!signal) return null;
  const [graded, reflectors] = [withGraded && signal.graded(), measurements.reflectors()];
  return {
    ...pathFigures(signal.own, reflectors),
    reflectors: reflectorFigures(reflectors, signal.own.reflectors, MOST_REFLECTORS),
    caveat: pathCaveat(measurements, signal)?.text ?? null,
    types: signal.predictions().map((prediction) => pathFigures(prediction, reflectors)),
    graded: graded ? pathFigures(graded, reflectors) : null,
  };
}

export function courseFigures(measurements: Measurements): CourseFigures | null {
  const course = valueOf(measurements.course());
  if (!course) return null;
  const reflectors = measurements.reflectors();
  return {
    array: measurements.site.localizer.array,
    feeds: course.feeds,
    caveat: courseCaveat(measurements)?.text ?? null,
    meanUa: round(course.meanUa, 2),
    structure: course.zones.map(
      ({ zone, farFt, nearFt, farLimitUa, nearLimitUa, shareOfLimit, peak }, i) => ({
        zone,
        farFt: round(farFt),
        nearFt: round(nearFt),
        farLimitUa,
        nearLimitUa,
        shareOfLimit: round(shareOfLimit, 3),
        worstUa: round(peak.bendUa, 2),
        limitUa: round(peak.limitUa, 1),
        distanceFt: round(peak.distanceFt),
        reflectors: reflectorFigures(reflectors, course.reflectorsByZone[i]!, MOST_IN_A_ZONE),
      }),
    ),
    clearances: course.clearances.map(({ sector, leastUa, angleDeg, limitUa }) => ({
      sector,
      leastUa: round(leastUa, 1),
      angleDeg: round(angleDeg, 2),
      limitUa,
    })),
    reflectorsModeled: measurements.summed('localizer').length,
    reflectors: reflectorFigures(reflectors, course.reflectors, MOST_REFLECTORS),
    approach: course.approach.map(({ distanceFt, deviationUa, staticUa }) => ({
      distanceFt: round(distanceFt, 1),
      deviationUa: round(deviationUa, 3),
      staticUa: round(staticUa, 3),
    })),
    orbit: course.orbit.map(({ angleDeg, deviationUa }) => ({
      angleDeg: round(angleDeg, 2),
      deviationUa: round(deviationUa, 1),
    })),
  };
}
