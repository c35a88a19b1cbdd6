import { round, roundOrNull } from '../base/format.js';
import { firstNullDeg } from '../criteria/localizer.js';
import { runwayInterceptFt } from '../criteria/setback.js';
import { antennaHeightsOf } from '../measure/glide-slope/antenna-heights.js';
import { isPoor } from '../measure/dem-caveat.js';
import type { Measurements } from '../measure/measurements.js';
import type { Figures, GlideSlopeFigures } from './result.js';
import { courseFigures, signalFigures } from './signal-figures.js';

export function figuresOf(measurements: Measurements): Figures {
  return {
    ...facilityFigures(measurements),
    signal: signalFigures(measurements),
    course: courseFigures(measurements),
  };
}

/** The figures that need no prediction. */
export function facilityFigures(measurements: Measurements): Pick<Figures, 'localizer' | 'glideSlope'> {
  const { localizer, runway } = measurements.site;
  return {
    localizer: {
      courseWidthDeg: round(localizer.courseWidthDeg, 3),
      firstNullDeg: round(firstNullDeg(localizer.frequencyMhz, localizer.antennaHeightFt), 2),
      courseOffsetDeg: round(localizer.courseOffsetDeg, 3),
      alignment: localizer.alignment,
      thresholdDistanceFt: round(localizer.thresholdDistanceFt, 2),
      stopEndDistanceFt: round(localizer.point[0] - runway.lengthFt, 2),
    },
    glideSlope: glideSlopeFigures(measurements),
  };
}

function glideSlopeFigures(measurements: Measurements): GlideSlopeFigures | null {
  const { glideSlope, analyses, runway, study } = measurements.site;
  if (!glideSlope) return null;
  const wheelsFt = study.aircraft?.antennaToWheelFt;
  const layout = measurements.image();
  const isMeasured = analyses.has('glide-slope') || analyses.has('signal');
  const ground = isMeasured ? measurements.imageGround() : undefined;
  return {
    type: glideSlope.type,
    angleDeg: glideSlope.angleDeg,
    setbackFt: round(glideSlope.point[0], 2),
    offsetFt: round(glideSlope.offsetFt, 2),
    side: glideSlope.side < 0 ? 'left' : 'right',
    tchFt: round(glideSlope.tchFt, 2),
    pedestalFt: glideSlope.pedestalFt,
    mastHeightFt: glideSlope.mastHeightFt,
    rpiFt: round(runwayInterceptFt(glideSlope, runway.profile), 1),
    wchFt: wheelsFt === undefined ? null : round(glideSlope.tchFt - wheelsFt, 2),
    sidebandHeightFt: roundOrNull(layout?.antenna.heightFt),
    antennaHeightsFt:
      layout && isMeasured ? antennaHeightsOf(layout).map((heightFt) => round(heightFt, 2)) : null,
    allowancePer1000Ft: roundOrNull(layout && 1000 * layout.allowancePerFoot, 3),
    smoothExtentFt: roundOrNull(ground?.smooth.extentFt, 0),
    smoothEndedBy: ground?.smooth.endedBy ?? null,
    coarseDem: ground !== undefined && isPoor(ground.quality),
  };
}
