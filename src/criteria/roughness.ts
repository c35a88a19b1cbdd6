import { toRadians } from '../geo/units.js';
import type { Reader } from './dimensions.js';
import type { ImageType } from './vocabulary.js';

/** The antenna whose image forms the path: the upper one, or a capture effect's middle one. */
export function sidebandHeightFt(type: ImageType, wavelengthFt: number, angleDeg: number): number {
  return ((type === 'sideband-reference' ? 1.5 : 2) * wavelengthFt) / (4 * Math.sin(toRadians(angleDeg)));
}

/** 3-3e(3): Z = 0.0117 T / H, as the allowance for each foot from the mast. */
export function allowancePerFoot(dim: Reader, antennaHeightFt: number, wavelengthFt: number): number {
  return dim('roughness.coefficient') / (antennaHeightFt / wavelengthFt);
}
