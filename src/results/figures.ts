import { round, roundOrNull } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import { firstNullDeg } from '../criteria/localizer.js';
import { antennaHeightsOf } from '../measure/antenna-heights.js';
import type { Measurements } from '../measure/measurements.js';
import { signalCaveat } from '../measure/signal-caveat.js';
import type { Prediction } from '../signal/index.js';
import type { Figures, GlideSlopeFigures, PathFigures, SignalFigures } from './result.js';

export function figuresOf(measurements: Measurements): Figures {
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
    signal: signalFigures(measurements),
  };
}

function glideSlopeFigures(measurements: Measurements): GlideSlopeFigures | null {
  const { glideSlope, analyses } = measurements.site;
  if (!glideSlope) return null;
  const layout = measurements.image();
  const isMeasured = analyses.has('glide-slope') || analyses.has('signal');
  return {
    type: glideSlope.type,
    angleDeg: glideSlope.angleDeg,
    setbackFt: round(glideSlope.point[0], 2),
    offsetFt: round(glideSlope.offsetFt, 2),
    side: glideSlope.side < 0 ? 'left' : 'right',
    tchFt: round(glideSlope.tchFt, 2),
    pedestalFt: glideSlope.pedestalFt,
    mastHeightFt: glideSlope.mastHeightFt,
    sidebandHeightFt: roundOrNull(layout?.antenna.heightFt),
    antennaHeightsFt:
      layout && isMeasured ? antennaHeightsOf(layout).map((heightFt) => round(heightFt, 2)) : null,
    allowancePer1000Ft: roundOrNull(layout && 1000 * layout.allowancePerFoot, 3),
    smoothExtentFt: isMeasured ? roundOrNull(measurements.imageGround()?.smooth.extentFt, 0) : null,
    smoothEndedBy: (isMeasured ? measurements.imageGround()?.smooth.endedBy : undefined) ?? null,
  };
}

function pathFigures({
  type,
  angleDeg,
  widthDeg,
  rdhFt,
  ardhFt,
  clearance,
  structure,
  approach,
  levelRun,
}: Prediction): PathFigures {
  return {
    type,
    angleDeg: round(angleDeg, 3),
    widthDeg: roundOrNull(widthDeg ?? undefined, 3),
    rdhFt: round(rdhFt, 2),
    ardhFt: round(ardhFt, 2),
    clearanceUa: roundOrNull(clearance?.leastUa, 1),
    structure: structure.map(({ zone, worstUa, limitUa, distanceFt }) => ({
      zone,
      worstUa: round(worstUa, 2),
      limitUa: round(limitUa, 1),
      distanceFt: round(distanceFt),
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

function signalFigures(measurements: Measurements): SignalFigures | null {
  const signal = valueOf(measurements.signal());
  if (!signal) return null;
  const graded = signal.graded();
  return {
    ...pathFigures(signal.own),
    caveat: signalCaveat(measurements.imageGround()!, signal) ?? null,
    types: signal.predictions.map(pathFigures),
    graded: graded ? pathFigures(graded) : null,
  };
}
