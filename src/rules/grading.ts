// What the grading rules of the localizer and the glide slope share.
import { feet, number } from '../base/format.js';
import type { Reader } from '../criteria/dimensions.js';
import { isPoor } from '../measure/dem-caveat.js';
import type { GradedZone } from '../measure/grading.js';
import type { Quality } from '../terrain/dem.js';
import { resolutionFt } from '../terrain/noise.js';
import { atMost, rounded, type Outcome } from './rule.js';

export function earthworkText({ cutCubicYards = 0, fillCubicYards = 0 }: GradedZone): string {
  const [cut, fill] = [number(cutCubicYards), number(fillCubicYards)];
  const work = fill === '0' ? `cut ${cut}` : cut === '0' ? `fill ${fill}` : `cut ${cut} and fill ${fill}`;
  return `${work} cubic yards`;
}

export function fallText(fallPercent: number): string {
  const size = Math.abs(rounded(fallPercent, '%'));
  return size === 0 ? 'is level' : `${fallPercent < 0 ? 'rises' : 'falls'} ${number(size, 2)}%`;
}

/** A slope that a poor DEM shows may be its own error. `missFt` is the excess over the zone's span. */
export const slopeCaveat = (quality: Quality, missFt: number): string | false =>
  isPoor(quality) &&
  missFt <= quality.accuracyFt &&
  'The DEM is too coarse to tell that from a compliant grade.';

/** How far a DEM's noise may tilt a slope that is fitted across `spanFt`, in percent. */
export const slopeError = ({ noiseFt }: Quality, spanFt: number): { size: number; caveat: string } => ({
  size: rounded((100 * noiseFt) / spanFt, '%'),
  caveat: "That is within the DEM's noise of the limit.",
});

/** The slopes come from a fit that ignores pits and mounds, so those are judged apart. */
export function withEvenness(slopes: Outcome, graded: GradedZone, dim: Reader): Outcome {
  const { deepest, quality, zone, cutCubicYards = 0, fillCubicYards = 0 } = graded;
  if (slopes.status === 'fail' || !deepest || cutCubicYards + fillCubicYards < 1) return slopes;
  const [depthFt, limitFt] = [Math.abs(deepest.raisedFt), dim('grading.unevenFt')];
  const spot = `a spot lies ${feet(depthFt, 1)} ${deepest.raisedFt > 0 ? 'below' : 'above'} that grade`;
  const errorFt = resolutionFt(quality!);
  if (rounded(depthFt, 'ft') <= limitFt)
    return {
      ...slopes,
      found: `${slopes.found} At worst ${spot}; evening that out is optional, and would ${earthworkText(graded)}.`,
    };
  return atMost(depthFt, limitFt, 'ft', {
    found: `${slopes.found} But ${spot}.`,
    remedy: `Grade it evenly: ${earthworkText(graded)}.`,
    failCaveat: depthFt - limitFt <= errorFt && "That may be the DEM's own error.",
    basis: zone.basis,
    at: deepest.point,
  });
}
