// From the options of `calc` to its answers. The formulas themselves are in src/criteria.
import { InputError } from '../base/errors.js';
import { Criteria } from '../criteria/dimensions.js';
import { MID_BAND_GLIDE_SLOPE_MHZ, wavelengthFt } from '../criteria/frequencies.js';
import { fresnelZone, type SidebandAntenna } from '../criteria/fresnel.js';
import { courseWidthFt, firstNullDeg, tailoredCourseWidthDeg } from '../criteria/localizer.js';
import { allowancePerFoot, sidebandHeightFt } from '../criteria/roughness.js';
import { cancellationSpacingFt, scallopingAngleDeg, type ScallopingFlight } from '../criteria/scalloping.js';
import { setbackOnSlopeFt } from '../criteria/setback.js';
import { pocsHeightFt } from '../criteria/surfaces/pocs.js';
import type { ImageType } from '../criteria/vocabulary.js';
import { tanDeg } from '../geo/units.js';
import { angleAbovePlaneDeg, antennaHeightsFt } from '../signal/index.js';

export type Answer = Record<string, number | number[] | string>;

interface ArrayOptions {
  angle: number;
  type: ImageType;
  frequency?: number;
}

const dim = new Criteria().reader();

function antennaOf({ angle, type, frequency = MID_BAND_GLIDE_SLOPE_MHZ }: ArrayOptions): SidebandAntenna {
  return {
    angleDeg: angle,
    wavelengthFt: wavelengthFt(frequency),
    heightFt: sidebandHeightFt(type, wavelengthFt(frequency), angle),
  };
}

function refuseSteepGround(angle: number, slope: number): void {
  if (slope / 100 >= 0.9 * tanDeg(angle))
    throw new InputError(
      `ground that rises ${slope}% toward the threshold is about as steep as a ${angle}° path. --slope is in percent.`,
    );
}

export function setback(options: {
  tch?: number;
  setback?: number;
  angle: number;
  slope: number;
  pedestal: number;
}): Answer {
  const { angle, slope, pedestal } = options;
  if (options.tch === undefined && options.setback === undefined)
    throw new InputError('give --tch or --setback.');
  refuseSteepGround(angle, slope);
  const setbackFt =
    options.setback ?? setbackOnSlopeFt({ angleDeg: angle, pedestalFt: pedestal }, options.tch!, slope / 100);
  const tchFt = options.tch ?? setbackFt * (tanDeg(angle) - slope / 100) - pedestal;
  if (setbackFt <= 0)
    throw new InputError(
      `ground ${-pedestal} ft above the runway leaves no setback for a TCH of ${tchFt} ft.`,
    );
  return { setbackFt, tchFt, gpiFt: tchFt / tanDeg(angle), paragraph: '3-7c' };
}

export function courseWidth({ distance }: { distance: number }): Answer {
  const courseWidthDeg = tailoredCourseWidthDeg(dim, distance);
  return { courseWidthDeg, widthAtThresholdFt: courseWidthFt(courseWidthDeg, distance), paragraph: '2-1c' };
}

export function verticalNull({ frequency, height }: { frequency: number; height: number }): Answer {
  return {
    firstNullDeg: firstNullDeg(frequency, height),
    limitDeg: dim('localizer.serviceVolume.topDeg'),
    paragraph: '2-5e(2)',
  };
}

export function fresnel(options: ArrayOptions & { distance: number }): Answer {
  const { nearFt, farFt, widthFt, reflectionFt } = fresnelZone(antennaOf(options), options.distance);
  return {
    nearFt,
    farFt,
    centreFt: (nearFt + farFt) / 2,
    lengthFt: farFt - nearFt,
    widthFt,
    reflectionFt,
    paragraph: '3-3c, Appendix 3',
  };
}

export function roughness(options: ArrayOptions & { distance: number }): Answer {
  const antenna = antennaOf(options);
  return {
    allowedFt: options.distance * allowancePerFoot(dim, antenna.heightFt, antenna.wavelengthFt),
    sidebandHeightFt: antenna.heightFt,
    paragraph: '3-3e(3)',
  };
}

export function pocs({ offset, elevation }: { offset: number; elevation: number }): Answer {
  const heightFt = pocsHeightFt(dim, offset, elevation);
  return { heightFt, elevationFt: elevation + heightFt, paragraph: '3-7c(2)(d)' };
}

export function antennaHeights(options: ArrayOptions & { slope: number }): Answer {
  refuseSteepGround(options.angle, options.slope);
  const abovePlaneDeg = angleAbovePlaneDeg(options.angle, {
    slopeAlong: -options.slope / 100,
    slopeRight: 0,
  });
  const heightsFt = antennaHeightsFt(options.type, antennaOf(options).wavelengthFt, abovePlaneDeg);
  return {
    antennaHeightsFt: heightsFt,
    mastUnderFt: heightsFt.at(-1)! + dim('glideSlope.mast.aboveAntennaFt'),
    paragraph: '3-8a, Appendix 3',
    basis: 'unverified',
  };
}

export function scalloping({
  flight,
  length,
  track,
  frequency,
}: {
  flight: ScallopingFlight;
  length: number;
  track?: number;
  frequency: number;
}): Answer {
  if (flight === 'angular' && track === undefined) throw new InputError('an angular flight needs --track.');
  const angleDeg = scallopingAngleDeg({
    flight,
    scallopLengthFt: length,
    trackAngleDeg: track,
    wavelengthFt: wavelengthFt(frequency),
  });
  if (Number.isNaN(angleDeg))
    throw new InputError(`no reflector gives scallops as short as ${length} ft on this flight.`);
  return { angleDeg, paragraph: 'Appendix 2, 3b' };
}

export function wireSpacing({ frequency, incidence }: { frequency: number; incidence: number }): Answer {
  return {
    spacingFt: cancellationSpacingFt(wavelengthFt(frequency), incidence),
    paragraph: 'Appendix 2, 4b',
    basis: 'constructed',
  };
}
