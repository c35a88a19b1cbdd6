// What the grading rules of the localizer and the glide slope share.
import { feet, number, volumesText } from '../base/format.js';
import type { Reader } from '../criteria/dimensions.js';
import { isPoor } from '../measure/dem-caveat.js';
import type { GradedZone } from '../measure/grading.js';
import { groundRemedy, poorGround, until, WITHIN_DEM_NOISE, type Caveat } from '../results/caveat.js';
import type { Quality } from '../terrain/dem.js';
import { resolutionFt } from '../terrain/noise.js';
import { atMost, rounded, type Outcome, type Uncertainty } from './rule.js';

const earthworkText = ({ cutCubicYards = 0, fillCubicYards = 0 }: GradedZone): string =>
  volumesText(cutCubicYards, fillCubicYards);

/** `action` is such as "Grade the area evenly". */
export const gradingRemedy = (action: string, graded: GradedZone): string =>
  groundRemedy(graded.quality!, `${action}, which takes ${earthworkText(graded)}.`);

export const TOO_COARSE_FOR_GRADE = until(
  'fine-dem',
  'But the DEM is too coarse to tell that from a compliant grade.',
);

export function fallText(fallPercent: number): string {
  const size = Math.abs(rounded(fallPercent, '%'));
  return size === 0 ? 'is level' : `${fallPercent < 0 ? 'rises' : 'falls'} ${number(size, 2)}%`;
}

/** A slope that a poor DEM shows may be its own error. `missFt` is the excess over the zone's span. */
export const slopeCaveat = (quality: Quality, missFt: number): Caveat | false =>
  isPoor(quality) && missFt <= quality.accuracyFt && TOO_COARSE_FOR_GRADE;

/** How far a DEM's noise may tilt a slope that is fitted across `spanFt`, in percent. */
export const slopeError = ({ noiseFt }: Quality, spanFt: number): Uncertainty => ({
  size: rounded((100 * noiseFt) / spanFt, '%'),
  caveat: WITHIN_DEM_NOISE,
});

/** The slopes come from a fit that ignores pits and mounds, so those are judged apart. */
export function withEvenness(slopes: Outcome, graded: GradedZone, dim: Reader): Outcome {
  const { deepest, quality, zone, cutCubicYards = 0, fillCubicYards = 0 } = graded;
  if (slopes.status === 'fail' || !deepest || cutCubicYards + fillCubicYards < 1) return slopes;
  const [depthFt, limitFt] = [Math.abs(deepest.raisedFt), dim('grading.unevenFt')];
  const spot = `a spot lies ${feet(depthFt, 1)} ${deepest.raisedFt > 0 ? 'below' : 'above'} that grade`;
  const errorFt = resolutionFt(quality!);
  if (rounded(depthFt, 'ft') <= limitFt)
    return isPoor(quality!)
      ? slopes
      : {
          ...slopes,
          found: `${slopes.found} At worst ${spot}. Evening that out is optional, and would take ${earthworkText(graded)}.`,
        };
  return atMost(depthFt, limitFt, 'ft', {
    found: `${slopes.found} But ${spot}.`,
    remedy: gradingRemedy('Grade the area evenly', graded),
    failCaveat: depthFt - limitFt <= errorFt && until('ground-survey', "That may be the DEM's own error."),
    passCaveat: poorGround(quality!),
    basis: zone.basis,
    at: deepest.point,
  });
}
