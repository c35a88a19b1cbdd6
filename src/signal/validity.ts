import { feet } from '../base/format.js';
import type { GroundProfile } from './profile.js';
import type { Strips } from './strips.js';

export type UncheckedCause = 'relief' | 'slope' | 'roughness' | 'shadow' | 'three-dimensional';

/**
 * Whether the ground under the approach from point A to point B is of a kind on which the model has been compared with
 * exact solutions. If it is not, the prediction may be wrong by any amount, and must not be used to pass a site.
 */
export type Validity =
  | { kind: 'checked' }
  | {
      kind: 'unchecked';
      cause: UncheckedCause;
      /** One whole sentence, for the user. */
      reason: string;
    };

export const CHECKED: Validity = { kind: 'checked' };

/** The ground may lie this far from the fitted plane, or this share of its distance from the mast if that is more. */
const RELIEF_FT = 30;
const RELIEF_SHARE = 0.02;
/** The earth's curve and a DEM's noise must not take a hill of just that height out of bounds. */
const RELIEF_MARGIN_FT = 0.5;
/** A bank that faces the antennas may be steeper than this only if they see no more than `BANK_FT` of it. */
const BANK_SLOPE = 0.5;
const BANK_FT = 10;
/** Nearer the mast than this, a bank that stands above the plane is allowed less, in proportion. */
const NEAR_BANK_FT = 600;
const MOST_LOOSENING = 2.5;
/** The deflection is a ratio to the carrier, so a weak carrier magnifies every error. */
const LEAST_CARRIER_SHARE = 0.6;
/** The estimate is rough, so it must be under the 3 µA that the model is held to. */
const MOST_CROSSWISE_UA = 2.5;

const unchecked = (cause: UncheckedCause, reason: string): Validity => ({ kind: 'unchecked', cause, reason });

export function firstUnchecked(validities: readonly Validity[]): Validity {
  return validities.find(({ kind }) => kind === 'unchecked') ?? CHECKED;
}

/** Judges the shape of the ground along one line. `eyeFt` is the height of the highest antenna. */
export function lineValidity(profile: GroundProfile, strips: Strips, eyeFt: number): Validity {
  const roughness = unchecked(
    'roughness',
    'The ground under the approach is too broken for the model to follow closely.',
  );
  return firstUnchecked([
    reliefValidity(profile),
    bankValidity(profile, eyeFt),
    strips.loosening > MOST_LOOSENING ? roughness : CHECKED,
  ]);
}

function reliefValidity({ stationFt, residualFt, known, count }: GroundProfile): Validity {
  const allowedFt = (i: number): number => Math.max(RELIEF_FT, RELIEF_SHARE * stationFt[i]!);
  let worst = -1;
  let worstExcessFt = RELIEF_MARGIN_FT;
  for (let i = 0; i < count; i++) {
    const excessFt = Math.abs(residualFt[i]!) - allowedFt(i);
    if (known[i] === 0 || excessFt <= worstExcessFt) continue;
    worst = i;
    worstExcessFt = excessFt;
  }
  if (worst < 0) return CHECKED;
  const side = residualFt[worst]! > 0 ? 'above' : 'below';
  return unchecked(
    'relief',
    `The ground ${wholeFeet(stationFt[worst]!)} from the mast lies ${wholeFeet(Math.abs(residualFt[worst]!))} ` +
      `${side} the ground plane, and at that distance the model has been checked only to ${wholeFeet(allowedFt(worst))}.`,
  );
}

function bankValidity({ stationFt, zFt, count }: GroundProfile, eyeFt: number): Validity {
  let horizon = -Infinity;
  let seenFt = 0;
  for (let i = 1; i < count; i++) {
    if (stationFt[i]! < 1) continue;
    const riseFt = zFt[i]! - zFt[i - 1]!;
    const sight = (zFt[i]! - eyeFt) / stationFt[i]!;
    if (riseFt <= BANK_SLOPE * (stationFt[i]! - stationFt[i - 1]!)) seenFt = 0;
    else if (sight > horizon) seenFt += riseFt;
    horizon = Math.max(horizon, sight);
    const allowedFt = zFt[i]! > 1 ? BANK_FT * Math.min(1, stationFt[i]! / NEAR_BANK_FT) : BANK_FT;
    if (seenFt <= allowedFt) continue;
    return unchecked(
      'slope',
      `A bank ${wholeFeet(stationFt[i]!)} from the mast faces the antennas, and is both higher than ${feet(allowedFt, 1)} ` +
        `and steeper than 1 in ${1 / BANK_SLOPE}, which is beyond what the model has been checked on.`,
    );
  }
  return CHECKED;
}

/** `share` is the weakest carrier, as a share of that over flat ground. */
export function carrierValidity(share: number): Validity {
  if (share >= LEAST_CARRIER_SHARE) return CHECKED;
  return unchecked(
    'shadow',
    `The ground cuts the carrier on the path to ${Math.round(100 * share)}% of its strength over flat ground, ` +
      `and the model has been checked only down to ${100 * LEAST_CARRIER_SHARE}%.`,
  );
}

/** `doubtUa` estimates the error from flattening each cross-section of the Fresnel zone. */
export function crosswiseValidity(doubtUa: number): Validity {
  if (doubtUa <= MOST_CROSSWISE_UA) return CHECKED;
  return unchecked(
    'three-dimensional',
    'The ground changes so much from side to side in the Fresnel zone that the model, which averages across the ' +
      'zone, may be wrong by several microamps or more.',
  );
}

function wholeFeet(lengthFt: number): string {
  return feet(Math.round(lengthFt));
}
