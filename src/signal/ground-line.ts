import { add, divide, multiply, subtract, type AntennaSet, type Complex } from './antennas.js';
import { marchCurrents, type Currents, type LineSource } from './currents.js';
import { smoothStep, StripWaves } from './phase.js';
import type { GroundProfile } from './profile.js';
import { RUN_OUT_FT } from './stations.js';
import { cutIntoStrips, type Strips } from './strips.js';

/** An aircraft as seen from the mast's foot: along the plane that the antennas stand on, and above it. */
export interface Sighting {
  rangeFt: number;
  heightFt: number;
}

/** The stretch ahead of the mast whose cross slope decides how high an antenna that is off the line stands. */
const CROSS_SLOPE_SPAN_FT = [50, 600] as const;

/**
 * The ground along one line from the mast, solved. It gives what the ground changes from an ideal plane, as a share
 * of each antenna's direct ray. That share is the same for a point source as for the line source that is solved here.
 */
export class GroundLine {
  readonly strips: Strips;
  /** Each antenna, and its height if the ground beside the line had no cross slope. */
  private readonly sources: (LineSource & { designFt: number })[];
  private readonly currents: Currents[];
  private readonly wavenumber: number;
  private readonly lastStationFt: number;
  private readonly toAircraft: StripWaves;
  private readonly toImage: StripWaves;

  constructor(profile: GroundProfile, arrays: AntennaSet, stepScale: number) {
    const { along, right, site } = profile;
    const crossSlope = profile.meanCrossSlope(...CROSS_SLOPE_SPAN_FT);
    this.sources = arrays.antennas.map(({ alongFt, rightFt, image, heightFt }) => {
      const shiftAlongFt = (alongFt + image.alongFt) / 2 - site.mast.alongFt;
      const shiftRightFt = (rightFt + image.rightFt) / 2 - site.mast.rightFt;
      return {
        xFt: shiftAlongFt * along + shiftRightFt * right,
        zFt: heightFt - crossSlope * (shiftRightFt * along - shiftAlongFt * right),
        designFt: heightFt,
      };
    });
    this.wavenumber = arrays.wavenumber;
    this.lastStationFt = profile.stationFt.at(-1)!;
    this.strips = cutIntoStrips(profile, stepScale);
    this.currents = marchCurrents(this.strips, this.sources, this.wavenumber);
    this.toAircraft = new StripWaves(this.strips.count);
    this.toImage = new StripWaves(this.strips.count);
  }

  /** For each antenna, the change in its field at the aircraft. */
  changes(aircraft: Sighting): Complex[] {
    const count = this.aim(aircraft);
    this.subtractImage(count);
    return this.sources.map(({ xFt, zFt, designFt }, antenna) => {
      const direct = this.ray(xFt, designFt, aircraft);
      const designed = subtract(direct, this.ray(xFt, -designFt, aircraft));
      const overPlane = subtract(this.ray(xFt, zFt, aircraft), this.ray(xFt, -zFt, aircraft));
      const fromStrips = this.toAircraft.sum(this.currents[antenna]!, count);
      return divide(add(fromStrips, subtract(overPlane, designed)), direct);
    });
  }

  /** The same for each strip by itself. A strip that lies in the plane changes nothing. */
  changesByStrip(aircraft: Sighting): Complex[][] {
    const count = this.aim(aircraft);
    this.subtractImage(count);
    const directs = this.sources.map(({ xFt, zFt }) => this.ray(xFt, zFt, aircraft));
    return Array.from({ length: count }, (_, j) => {
      const wave = { re: this.toAircraft.re[j]!, im: this.toAircraft.im[j]! };
      return this.currents.map(({ re, im }, antenna) =>
        divide(multiply(wave, { re: re[j]!, im: im[j]! }), directs[antenna]!),
      );
    });
  }

  /** To first order, the further change if each strip were raised by `liftFt`, but for a quarter turn of phase. */
  changesIfLifted(aircraft: Sighting, liftFt: (strip: number) => number): Complex[] {
    const count = this.aim(aircraft);
    const { toAircraft, strips } = this;
    for (let j = 0; j < count; j++) {
      const sine = Math.sin(
        Math.atan2(aircraft.heightFt - strips.zFt[j]!, aircraft.rangeFt - strips.xFt[j]!),
      );
      // A turn of phase changes a wave by no more than twice its size.
      const turnRad = Math.max(-2, Math.min(2, 2 * this.wavenumber * sine * liftFt(j)));
      toAircraft.re[j]! *= turnRad;
      toAircraft.im[j]! *= turnRad;
    }
    return this.sources.map(({ xFt, zFt }, antenna) =>
      divide(toAircraft.sum(this.currents[antenna]!, count), this.ray(xFt, zFt, aircraft)),
    );
  }

  /** The ray from a line source to the aircraft, with the phase of the aircraft's range taken out. */
  private ray(xFt: number, zFt: number, { rangeFt, heightFt }: Sighting): Complex {
    const range = Math.sqrt((rangeFt - xFt) ** 2 + (heightFt - zFt) ** 2);
    const phase = this.wavenumber * (range - rangeFt);
    const size = 1 / Math.sqrt(range);
    return { re: size * Math.cos(phase), im: size * Math.sin(phase) };
  }

  /**
   * There is no field under the ground, so the field at the aircraft's mirror image can be taken from the aircraft's
   * without changing it. That turns the direct ray into the ideal field, and the strips' sum into the change from it.
   */
  private subtractImage(count: number): void {
    const { toAircraft, toImage } = this;
    toImage.average(count);
    for (let j = 0; j < count; j++) {
      toAircraft.re[j]! -= toImage.re[j]!;
      toAircraft.im[j]! -= toImage.im[j]!;
    }
  }

  /** Sets up each strip's wave to the aircraft and to its mirror image in the plane. Returns how many strips count. */
  private aim({ rangeFt, heightFt }: Sighting): number {
    const { toAircraft, toImage, wavenumber: k, lastStationFt } = this;
    const { xFt, zFt } = this.strips;
    const { endFt, lengthFt } = fadeUnder({ rangeFt, heightFt });
    const gain = Math.sqrt(k / (2 * Math.PI));
    let count = 0;
    while (count < this.strips.count && xFt[count]! < endFt) count++;
    for (let j = 0, lastUp = 0, lastDown = 0; j <= count; j++) {
      const x = rangeFt - xFt[j]!;
      const up = Math.sqrt(x * x + (heightFt - zFt[j]!) * (heightFt - zFt[j]!));
      const down = Math.sqrt(x * x + (heightFt + zFt[j]!) * (heightFt + zFt[j]!));
      toAircraft.edgePhase[j] = k * (up - x);
      toImage.edgePhase[j] = k * (down - x);
      if (j > 0) {
        const middleFt = 0.5 * (xFt[j - 1]! + xFt[j]!);
        const fade =
          gain *
          smoothStep((endFt - middleFt) / lengthFt) *
          smoothStep((lastStationFt - middleFt) / RUN_OUT_FT);
        toAircraft.amplitude[j - 1] = fade / Math.sqrt(0.5 * (up + lastUp));
        toImage.amplitude[j - 1] = fade / Math.sqrt(0.5 * (down + lastDown));
      }
      lastUp = up;
      lastDown = down;
    }
    toAircraft.average(count);
    return count;
  }
}

/** The ground fades out as it passes under the aircraft, since an abrupt end would show as a false ripple. */
export function fadeUnder({ rangeFt, heightFt }: Sighting): { endFt: number; lengthFt: number } {
  const leadFt = Math.min(1.5 * Math.max(10, heightFt), rangeFt / 3);
  return { endFt: rangeFt - 0.375 * leadFt, lengthFt: 0.625 * leadFt };
}
