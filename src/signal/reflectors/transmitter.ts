import type { Complex } from '../antennas.js';
import type { GroundPosition } from './ground-frame.js';
import type { Shade } from './screens.js';
import { cos, sin } from './trig.js';

/** Fields are kept flat, four numbers to a signal: the carrier's real and imaginary parts, then the sidebands'. */
export const SIGNAL_SIZE = 4;

export interface Radiator {
  position: GroundPosition;
  /** One for each signal. The sidebands are scaled so that Re(sidebands / carrier) is in microamps. */
  feeds: readonly { carrier: number; sidebands: number }[];
}

export interface RadiatingArray {
  radiators: readonly Radiator[];
  /** One element's field toward a place in the ground frame, as a share of its greatest. */
  gain: (x: number, y: number) => number;
  /** A localizer's sidebands are fed a quarter cycle from its carrier. */
  isQuadrature: boolean;
}

/** Where one array's signals lie in a list of fields. */
export interface FieldSpan {
  from: number;
  to: number;
}

const UNSHADED: Complex = { re: 1, im: 0 };
/** Radiators whose heights differ by less than this are shaded alike. */
const SAME_HEIGHT_FT = 0.05;

/** One or more arrays at the origin of a ground frame. Arrays that are to be compared share all the work on geometry. */
export class Transmitter {
  readonly wavenumber: number;
  readonly spans: FieldSpan[] = [];
  /** How many numbers the fields at one place take. */
  readonly size: number = 0;
  readonly apertureFt: number;
  readonly topFt: number;

  constructor(
    readonly wavelengthFt: number,
    private readonly arrays: readonly RadiatingArray[],
  ) {
    this.wavenumber = (2 * Math.PI) / wavelengthFt;
    for (const { radiators } of arrays) {
      const from = this.size;
      this.size += SIGNAL_SIZE * radiators[0]!.feeds.length;
      this.spans.push({ from, to: this.size });
    }
    const positions = arrays.flatMap(({ radiators }) => radiators.map(({ position }) => position));
    this.apertureFt = 2 * Math.max(...positions.map(([x, y]) => Math.hypot(x, y)));
    this.topFt = Math.max(...positions.map(([, , z]) => z));
  }

  /** Writes the fields at a position into `out`: each radiator's ray less its image's, with the phase of `delayFt` taken out. */
  fieldsAt([x, y, z]: GroundPosition, delayFt: number, out: Float64Array, shade?: Shade): void {
    const k = this.wavenumber;
    let shadedFt = -Infinity;
    let overhead = UNSHADED;
    let bounced = UNSHADED;
    out.fill(0);
    for (let index = 0; index < this.arrays.length; index++) {
      const { radiators, gain, isQuadrature } = this.arrays[index]!;
      const strength = gain(x, y);
      for (const { position, feeds } of radiators) {
        const heightFt = position[2];
        if (shade && Math.abs(heightFt - shadedFt) > SAME_HEIGHT_FT) {
          shadedFt = heightFt;
          overhead = shade.passing(heightFt, z);
          bounced = shade.passing(-heightFt, z);
        }
        const levelSq = (x - position[0]) ** 2 + (y - position[1]) ** 2;
        const directFt = Math.sqrt(levelSq + (z - heightFt) ** 2);
        const imageFt = Math.sqrt(levelSq + (z + heightFt) ** 2);
        const directRe = cos(k * (directFt - delayFt)) / directFt;
        const directIm = sin(k * (directFt - delayFt)) / directFt;
        const imageRe = cos(k * (imageFt - delayFt)) / imageFt;
        const imageIm = sin(k * (imageFt - delayFt)) / imageFt;
        const re =
          strength *
          (directRe * overhead.re - directIm * overhead.im - imageRe * bounced.re + imageIm * bounced.im);
        const im =
          strength *
          (directRe * overhead.im + directIm * overhead.re - imageRe * bounced.im - imageIm * bounced.re);
        let at = this.spans[index]!.from;
        for (const { carrier, sidebands } of feeds) {
          out[at++]! += carrier * re;
          out[at++]! += carrier * im;
          out[at++]! += sidebands * (isQuadrature ? -im : re);
          out[at++]! += sidebands * (isQuadrature ? re : im);
        }
      }
    }
  }
}
