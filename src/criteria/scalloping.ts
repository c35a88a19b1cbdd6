import { toDegrees, toRadians } from '../geo/units.js';

export type ScallopingFlight = 'orbital' | 'radial' | 'angular';

interface Scallop {
  flight: ScallopingFlight;
  wavelengthFt: number;
  scallopLengthFt: number;
  /** Angular flight only: between the track and the line to the array. */
  trackAngleDeg?: number;
}

/** Appendix 2, 3b: the angle at the aircraft between the array and the reflector. NaN where none can give such scallops. */
export function scallopingAngleDeg({
  flight,
  wavelengthFt,
  scallopLengthFt,
  trackAngleDeg = 0,
}: Scallop): number {
  const ratio = wavelengthFt / scallopLengthFt;
  if (flight === 'orbital') return toDegrees(Math.asin(ratio));
  return toDegrees(Math.acos((flight === 'radial' ? 1 : Math.cos(toRadians(trackAngleDeg))) - ratio));
}

/**
 * Appendix 2, 4b: a wire 90 electrical degrees in front of a reflector. Its echo travels 2 S cos i less, which must
 * be half a wavelength; `incidenceDeg` is measured from the reflector's normal.
 */
export function cancellationSpacingFt(wavelengthFt: number, incidenceDeg: number): number {
  return wavelengthFt / (4 * Math.cos(toRadians(incidenceDeg)));
}
