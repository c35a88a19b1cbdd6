import { freeSpace, type Antenna, type Complex } from './antennas.js';
import { smoothStep, type Profile } from './profile.js';
import type { Place } from './site.js';

// Math.sin and Math.cos would take most of the inner loop's time. A table and one Taylor term are good to 3e-7.
const TABLE_SIZE = 4096;
const TABLE_STEP = (2 * Math.PI) / TABLE_SIZE;
const SINES = Float64Array.from({ length: TABLE_SIZE }, (_, i) => Math.sin(i * TABLE_STEP));

/** Ground counts in full from two antenna heights ahead of the mast, and fades out over this much phase nearer in. */
const NEAR_TAPER_RAD = 22;

/**
 * The field at an aircraft by physical optics: the direct ray, and the Kirchhoff integral over the lit ground, a
 * perfect reflector of horizontal polarisation. docs/signal.md gives the formula.
 */
export class Kirchhoff {
  /** What the ground between stations i - 1 and i added to the last field computed. Zero in shadow. */
  readonly partRe: Float64Array;
  readonly partIm: Float64Array;
  private readonly profile: Profile;
  private readonly antennas: readonly Antenna[];
  private readonly wavenumber: number;
  private readonly nearTapers: Float64Array[];
  /** The cosine of each cross-section's tilt, and the aircraft's distance from its line and along it. */
  private readonly tiltCos: Float64Array;
  private readonly aircraftOffFt: Float64Array;
  private readonly aircraftAcrossFt: Float64Array;
  private aircraft: Place = { alongFt: NaN, rightFt: NaN, zFt: NaN };

  constructor(profile: Profile, antennas: readonly Antenna[]) {
    this.profile = profile;
    this.antennas = antennas;
    this.wavenumber = (2 * Math.PI) / profile.site.wavelengthFt;
    const column = (): Float64Array => new Float64Array(profile.stationFt.length);
    this.partRe = column();
    this.partIm = column();
    this.tiltCos = column();
    this.aircraftOffFt = column();
    this.aircraftAcrossFt = column();
    this.nearTapers = antennas.map(({ heightFt }) => {
      const lag = (s: number): number => this.wavenumber * (Math.sqrt(s * s + heightFt * heightFt) - s);
      const fullLag = lag(2 * heightFt);
      return profile.stationFt.map((s) => smoothStep(1 - (lag(s) - fullLag) / NEAR_TAPER_RAD));
    });
  }

  /** Works out what all antennas share. Call it after each `trace` of the profile. */
  aim(aircraft: Place): void {
    const { stationFt, zFt, crossSlope, count, rangeFt } = this.profile;
    const { tiltCos, aircraftOffFt, aircraftAcrossFt } = this;
    this.aircraft = aircraft;
    for (let i = 0; i < count; i++) {
      const cos = 1 / Math.sqrt(1 + crossSlope[i]! * crossSlope[i]!);
      const ahead = rangeFt - stationFt[i]!;
      const above = (aircraft.zFt - zFt[i]!) * cos;
      tiltCos[i] = cos;
      aircraftOffFt[i] = Math.sqrt(ahead * ahead + above * above);
      aircraftAcrossFt[i] = above * crossSlope[i]!;
    }
  }

  field(index: number): Complex {
    const antenna = this.antennas[index]!;
    const { partRe, partIm } = this;
    this.integrate(antenna, this.nearTapers[index]!);
    let { re, im } = freeSpace(this.wavenumber, antenna, this.aircraft);
    for (let i = 1, count = this.profile.count; i < count; i++) {
      re += partRe[i]!;
      im += partIm[i]!;
    }
    return { re, im };
  }

  private integrate(antenna: Antenna, nearTaper: Float64Array): void {
    const { stationFt, zFt, crossSlope, taper, count, along, right, site } = this.profile;
    const { partRe, partIm, tiltCos, aircraftOffFt, aircraftAcrossFt, wavenumber: k } = this;
    const shiftAlong = antenna.alongFt - site.mast.alongFt;
    const shiftRight = antenna.rightFt - site.mast.rightFt;
    const antennaAhead = shiftAlong * along + shiftRight * right;
    const antennaAcross = shiftRight * along - shiftAlong * right;
    const antennaZ = antenna.zFt;
    const gain = Math.sqrt(k / (2 * Math.PI));
    const [sines, step, perStep, mask, quarter] = [
      SINES,
      TABLE_STEP,
      1 / TABLE_STEP,
      TABLE_SIZE - 1,
      TABLE_SIZE / 4,
    ];
    const halfK = k / 2;
    // The second term of the Hankel function's expansion, which counts within a few wavelengths of the antenna.
    const nearField = 3 / (8 * k);

    // (x, z) is the ground as seen from the antenna, and the horizon is the highest such ray so far.
    let x0 = 0;
    let z0 = 0;
    let r0 = 0;
    let phase0 = 0;
    let horizonX = -1;
    let horizonZ = 0;
    for (let i = 0; i < count; i++) {
      const slope = crossSlope[i]!;
      const cos = tiltCos[i]!;
      const x = stationFt[i]! - antennaAhead;
      const z = zFt[i]! + slope * antennaAcross - antennaZ;
      const clear = horizonX * z - horizonZ * x;
      if (clear <= 0 && x >= 1 && i + 1 < count) {
        // Most real ground lies in shadow. Only a shadow's last station is needed, for the step that leaves it.
        const nextZ = zFt[i + 1]! + crossSlope[i + 1]! * antennaAcross - antennaZ;
        if (horizonX * nextZ - horizonZ * (stationFt[i + 1]! - antennaAhead) <= 0) {
          partRe[i] = partIm[i] = 0;
          continue;
        }
      }
      const r = Math.sqrt(x * x + z * z * cos * cos);
      // The shortest path by way of the cross-section's line, which is where its phase is stationary.
      const unfolded = r + aircraftOffFt[i]!;
      const skew = (antennaAcross * (1 + slope * slope) - slope * z) * cos - aircraftAcrossFt[i]!;
      const lag = (halfK * skew * skew * r + nearField * unfolded) / (unfolded * r);
      const phase = k * unfolded + lag + 0.75 * Math.PI;

      let re = 0;
      let im = 0;
      if (i > 0 && clear > 0 && nearTaper[i]! > 0) {
        const hidden = horizonZ * x0 - horizonX * z0;
        const lit = hidden > 0 ? clear / (clear + hidden) : 1;
        const back = 0.5 * lit;
        const r1 = r - back * (r - r0);
        const r2 = aircraftOffFt[i]! - back * (aircraftOffFt[i]! - aircraftOffFt[i - 1]!);
        const weight = 0.5 * (taper[i]! * nearTaper[i]! + taper[i - 1]! * nearTaper[i - 1]!);
        // The phase is linear over the lit part, so its integral is a sinc, however fast it turns (Filon).
        const half = back * (phase - phase0);
        const square = half * half;
        let sinc = 1 - square * (1 / 6 - square * (1 / 120));
        if (square > 0.25) {
          const turns = Math.floor(half * perStep + 0.5);
          sinc = (sines[turns & mask]! + (half - turns * step) * sines[(turns + quarter) & mask]!) / half;
        }
        const flux = lit * (x0 * z - z0 * x) * cos;
        const size = (gain * weight * flux * sinc) / (r1 * Math.sqrt(r1 * r2 * (r1 + r2)));
        const steps = Math.floor((phase - half) * perStep + 0.5);
        const rest = phase - half - steps * step;
        const sine = sines[steps & mask]!;
        const cosine = sines[(steps + quarter) & mask]!;
        re = size * (cosine - rest * sine);
        im = size * (sine + rest * cosine);
      }
      // Ground at the mast's foot hides nothing, even if a bad cell puts it above the antenna.
      if (clear > 0 || x < 1) {
        horizonX = x;
        horizonZ = z;
      }
      partRe[i] = re;
      partIm[i] = im;
      x0 = x;
      z0 = z;
      r0 = r;
      phase0 = phase;
    }
  }
}
