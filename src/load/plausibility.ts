// Values that are each valid, but that no airport has together.
import type { Centerline } from '../airport/airport.js';
import { InputError } from '../base/errors.js';
import { feet, number } from '../base/format.js';
import type { Aircraft, ApproachClass } from '../criteria/vocabulary.js';
import type { RunwayFrame } from '../geo/frame.js';
import { turnDeg } from '../geo/units.js';

import type { RunwaySpec, Study } from '../study/schema.js';

/** More than twice what AC 150/5300-13 allows any runway. */
const STEEPEST_GRADE = 0.05;
/** Close survey points can be steep between them by their rounding alone. */
const LEAST_STEP_FT = 10;
/** In the United States, magnetic variation, rounding and the renumbering of parallels come to less. */
const LARGEST_VARIATION_DEG = 45;

/** A mistyped elevation would tilt every surface and move the glide slope. */
export function checkGrades({ profile }: Centerline): void {
  profile.slice(1).forEach(([toFt, endFt], i) => {
    const [fromFt, startFt] = profile[i]!;
    const stepFt = Math.abs(endFt - startFt);
    if (stepFt <= Math.max(LEAST_STEP_FT, STEEPEST_GRADE * (toFt - fromFt))) return;
    throw new InputError(
      `its elevation goes from ${feet(startFt, 1)} to ${feet(endFt, 1)} in ${feet(toFt - fromFt)}, a grade of ${number((100 * stepFt) / (toFt - fromFt), 1)}%. Check each elevationFt for a slip, or for meters.`,
      { place: 'runway' },
    );
  });
}

/** With its ends swapped, every area and surface would lie at the wrong end of the runway. */
export function checkBearing({ id = '' }: RunwaySpec, { bearingDeg }: RunwayFrame): void {
  const tens = /^\D*(\d{1,2})\s*[LRC]?$/i.exec(id)?.[1];
  if (!tens || Math.abs(turnDeg(bearingDeg, 10 * Number(tens))) <= LARGEST_VARIATION_DEG) return;
  throw new InputError(
    `runway ${id} runs ${number(bearingDeg)}° true from its threshold, which does not fit its number. Check that threshold and stopEnd are not swapped, and correct them or the id.`,
    { place: 'runway.id' },
  );
}

export function studyWarnings({
  study: {
    aircraft: given,
    features = [],
    proposals = [],
    runway: { approach },
  },
  aircraft,
  runway,
}: {
  study: Study;
  runway: { approach: ApproachClass };
  aircraft: Aircraft;
}): string[] {
  const isRaised = (['size', 'designGroup'] as const).some(
    (key) => (given?.[key] ?? aircraft[key]) !== aircraft[key],
  );
  return [
    isRaised &&
      `No ${given!.size} aircraft is of design group ${given!.designGroup}, so the larger was taken: ${aircraft.size}, of group ${aircraft.designGroup}.`,
    (approach ?? runway.approach) !== runway.approach &&
      `This system's approach cannot be "${approach}" (14 CFR 77.3), so it was taken as "${runway.approach}".`,
    (proposals.length > 0 || features.some(({ status }) => status === 'proposed')) &&
      'The proposed features are judged as if they were built. `ils-siting review` gives an answer for each, apart from what exists.',
  ].filter((warning) => warning !== false);
}
