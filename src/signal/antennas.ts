import type { ImageType } from '../criteria/vocabulary.js';
import { EARTH_RADIUS_FT, toRadians } from '../geo/units.js';
import { CLEARANCE_UA, FEEDS } from './arrays.js';
import {
  angleAbovePlaneDeg,
  earthDropFt,
  planeElevationFt,
  type MastPosition,
  type Place,
  type SignalPlane,
  type SignalSite,
} from './site.js';

export interface Complex {
  re: number;
  im: number;
}

export interface Antenna extends Place {
  /** Above the ground plane, at right angles to it. */
  heightFt: number;
  /** Its mirror image in the ground plane. */
  image: Place;
}

/** Half the sector, as a share of the path angle, and the deflection at its edges (0.0875 DDM). */
export const HALF_SECTOR = 0.12;
export const HALF_SECTOR_UA = 75;

/** The fly-up at the threshold over ideal ground, where the path is a cone about a mast that stands to one side. */
export const flareUa = (setbackFt: number, offsetFt: number): number =>
  ((1 - setbackFt / Math.hypot(setbackFt, offsetFt)) * HALF_SECTOR_UA) / HALF_SECTOR;

/** The antennas of one or more arrays on a mast. Arrays share antennas of equal height, so each is computed once. */
export class AntennaSet {
  readonly antennas: Antenna[];
  /** Deflection per unit of Re(sidebands / carrier). */
  readonly scaleUa: number;
  readonly wavenumber: number;
  private readonly heights: number[];

  constructor(site: SignalSite, types: readonly ImageType[]) {
    const plane = antennaPlane(site);
    const sine = (share: number): number =>
      Math.sin(toRadians(angleAbovePlaneDeg(share * site.angleDeg, plane)));
    this.wavenumber = (2 * Math.PI) / site.wavelengthFt;
    this.heights = [...new Set(types.flatMap((type) => FEEDS[type].map((feed) => feed.height)))];
    this.antennas = this.heights.map((height) =>
      place(site.mast, plane, (height * site.wavelengthFt) / (4 * sine(1))),
    );
    // Far out over the plane, the ratio is the same for all three arrays.
    const ratio = (share: number): number => 2 * Math.cos(((Math.PI / 2) * sine(share)) / sine(1));
    this.scaleUa = (2 * HALF_SECTOR_UA) / (ratio(1 - HALF_SECTOR) - ratio(1 + HALF_SECTOR));
  }

  /** One array's shares of the carrier (CSB) and the sidebands (SBO), each with its index in `antennas`. */
  feeds(type: ImageType): { antenna: number; carrier: number; sidebands: number }[] {
    return FEEDS[type].map(({ height, carrier, sidebands }) => ({
      antenna: this.heights.indexOf(height),
      carrier,
      sidebands,
    }));
  }

  /** One array's carrier or sidebands, from each antenna's field. */
  combine(type: ImageType, part: 'carrier' | 'sidebands' | 'clearance', fields: readonly Complex[]): Complex {
    let re = 0;
    let im = 0;
    for (const feed of FEEDS[type]) {
      const field = fields[this.heights.indexOf(feed.height)]!;
      re += (feed[part] ?? 0) * field.re;
      im += (feed[part] ?? 0) * field.im;
    }
    return { re, im };
  }

  /** Positive is fly up. */
  deviationUa(type: ImageType, fields: readonly Complex[]): number {
    const ratio = divide(this.combine(type, 'sidebands', fields), this.combine(type, 'carrier', fields));
    return this.scaleUa * ratio.re;
  }

  /** With the clearance signal, which has a null on the path. A receiver weighs the two carriers by their power. */
  deviationOffPathUa(type: ImageType, fields: readonly Complex[]): number {
    const power = (part: 'carrier' | 'clearance'): number => magnitude(this.combine(type, part, fields)) ** 2;
    const share = power('clearance') / (power('clearance') + power('carrier'));
    return (1 - share) * this.deviationUa(type, fields) + share * CLEARANCE_UA;
  }

  /**
   * What a change in the fields adds to the deflection. With sidebands S and carrier C after it, and S0 and C0 before,
   * S/C - S0/C0 = (ΔS - ΔC S0/C0) / C exactly, so the shares of several changes add up. The needle shows the real part.
   */
  shareUa(
    type: ImageType,
    change: readonly Complex[],
    before: readonly Complex[],
    after: readonly Complex[],
  ): Complex {
    const ratio = divide(this.combine(type, 'sidebands', before), this.combine(type, 'carrier', before));
    const expected = multiply(this.combine(type, 'carrier', change), ratio);
    const net = subtract(this.combine(type, 'sidebands', change), expected);
    const { re, im } = divide(net, this.combine(type, 'carrier', after));
    return { re: this.scaleUa * re, im: this.scaleUa * im };
  }

  /** Each antenna's field with no ground at all. */
  directFields(aircraft: Place): Complex[] {
    return this.antennas.map((antenna) => freeSpace(this.wavenumber, antenna, aircraft));
  }

  /** Each antenna's field by image theory, as if the fitted plane were truly flat. */
  idealFields(aircraft: Place): Complex[] {
    return this.antennas.map((antenna) => {
      const direct = freeSpace(this.wavenumber, antenna, aircraft);
      const reflected = freeSpace(this.wavenumber, antenna.image, aircraft);
      return { re: direct.re - reflected.re, im: direct.im - reflected.im };
    });
  }
}

export function freeSpace(wavenumber: number, from: Place, to: Place): Complex {
  const along = to.alongFt - from.alongFt;
  const right = to.rightFt - from.rightFt;
  const up = to.zFt - from.zFt;
  const range = Math.sqrt(along * along + right * right + up * up);
  return { re: Math.cos(wavenumber * range) / range, im: Math.sin(wavenumber * range) / range };
}

export function magnitude({ re, im }: Complex): number {
  return Math.hypot(re, im);
}

export function add(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

export function subtract(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function divide(a: Complex, b: Complex): Complex {
  const norm = b.re * b.re + b.im * b.im;
  return { re: (a.re * b.re + a.im * b.im) / norm, im: (a.im * b.re - a.re * b.im) / norm };
}

/**
 * The fitted plane is one of sea-level elevations, so it curves with the earth. The antennas are set up over the true
 * plane that touches it amid their reflection points.
 */
export function antennaPlane({ mast, plane, angleDeg, wavelengthFt }: SignalSite): SignalPlane {
  const sine = Math.sin(toRadians(angleAbovePlaneDeg(angleDeg, plane)));
  const alongFt = mast.alongFt - (1.5 * wavelengthFt) / (4 * sine * sine);
  return {
    elevationFt: plane.elevationFt + earthDropFt(alongFt, mast.rightFt),
    slopeAlong: plane.slopeAlong - alongFt / EARTH_RADIUS_FT,
    slopeRight: plane.slopeRight - mast.rightFt / EARTH_RADIUS_FT,
  };
}

/**
 * The array stands square to the plane, which is what phasing it on a slope achieves. Each antenna is shifted
 * toward the runway until it is as far from the centerline as the mast's foot is.
 */
function place(mast: MastPosition, plane: SignalPlane, heightFt: number): Antenna {
  const squared = mast.rightFt ** 2 - heightFt ** 2 / (1 + plane.slopeRight ** 2);
  const footRightFt = Math.sign(mast.rightFt) * Math.sqrt(Math.max(0, squared));
  const rise = heightFt / Math.hypot(1, plane.slopeAlong, plane.slopeRight);
  const offPlane = (by: number): Place => ({
    alongFt: mast.alongFt - by * plane.slopeAlong,
    rightFt: footRightFt - by * plane.slopeRight,
    zFt: planeElevationFt(plane, mast.alongFt, footRightFt) + by,
  });
  const { alongFt, rightFt, zFt } = offPlane(rise);
  return { alongFt, rightFt, zFt, heightFt, image: offPlane(-rise) };
}
