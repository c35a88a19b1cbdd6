import type { ImageType } from '../criteria/vocabulary.js';
import { toRadians } from '../geo/units.js';

/** One antenna's height, in units of λ / (4 sin θ), and its shares of the carrier and the sidebands. */
export interface Feed {
  height: number;
  carrier: number;
  sidebands: number;
  /** Its share of the clearance signal, which has a carrier of its own. */
  clearance?: number;
}

/** The clearance signal is a fixed fly-up of 0.4 DDM, and 0.175 DDM is 150 µA. */
export const CLEARANCE_UA = (0.4 * 150) / 0.175;

/** Lower to upper. Model-recalled; over flat ground all three give the same path and width. */
export const FEEDS: Record<ImageType, readonly Feed[]> = {
  'null-reference': [
    { height: 1, carrier: 1, sidebands: 0 },
    { height: 2, carrier: 0, sidebands: 1 },
  ],
  'sideband-reference': [
    { height: 0.5, carrier: 1, sidebands: -1 },
    { height: 1.5, carrier: 0, sidebands: 1 },
  ],
  'capture-effect': [
    { height: 1, carrier: 1, sidebands: -0.5, clearance: 0.2 },
    { height: 2, carrier: -0.5, sidebands: 1 },
    { height: 3, carrier: 0, sidebands: -0.5, clearance: 0.2 },
  ],
};

/** The antennas' heights above the ground plane, lower to upper (Appendix 3, equation 1). */
export function antennaHeightsFt(
  type: ImageType,
  wavelengthFt: number,
  angleAbovePlaneDeg: number,
): number[] {
  const unitFt = wavelengthFt / (4 * Math.sin(toRadians(angleAbovePlaneDeg)));
  return FEEDS[type].map((feed) => feed.height * unitFt);
}
