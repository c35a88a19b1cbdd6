// One element's horizontal pattern, from its beam width and front-to-back ratio. The shape is our own.
import { toRadians } from '../../geo/units.js';

export interface ElementPattern {
  /** Between the half-power directions. */
  beamwidthDeg: number;
  frontToBackDb: number;
  /** Where the front lobe ends and the back lobe begins. */
  minimumDeg: number;
}

/** No direction is weaker than the back of a log periodic element: a real element has no perfect null to hide a hangar in. */
const FLOOR = 10 ** (-26 / 20);

/** The field at an angle from the course, from −π to π, as a share of the field on it. Each lobe is a power of a cosine. */
export function elementGain({
  beamwidthDeg,
  frontToBackDb,
  minimumDeg,
}: ElementPattern): (angleRad: number) => number {
  const minimumRad = toRadians(minimumDeg);
  const lobe = (share: number): number => Math.cos((Math.PI / 2) * Math.min(1, share));
  const power = Math.log(Math.SQRT1_2) / Math.log(lobe(beamwidthDeg / 2 / minimumDeg));
  const back = 10 ** (-frontToBackDb / 20);
  return (angleRad) => {
    const offRad = Math.abs(angleRad);
    const field =
      offRad <= minimumRad
        ? lobe(offRad / minimumRad) ** power
        : back * lobe((Math.PI - offRad) / (Math.PI - minimumRad)) ** power;
    return Math.max(FLOOR, field);
  };
}
