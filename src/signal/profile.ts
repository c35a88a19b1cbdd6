import { EARTH_RADIUS_FT } from '../geo/units.js';
import { earthDropFt, planeElevationFt, type Place, type SignalSite } from './site.js';
import { Smoother } from './smoother.js';
import { REACH_FT, type Surface } from './surface.js';

/** A cross-section has this many samples each side of its middle, this many Fresnel half-widths apart. */
const SIDE = 3;
const SPACING = 0.25;
/** The middle counts most, and the zone's edge not at all. */
const WEIGHTS = Float64Array.from({ length: 2 * SIDE + 1 }, (_, j) => 1 - ((j - SIDE) * SPACING) ** 2);
const TOTAL_WEIGHT = WEIGHTS.reduce((sum, weight) => sum + weight, 0);
const SECOND_MOMENT = WEIGHTS.reduce((sum, weight, j) => sum + weight * (j - SIDE) ** 2, 0);
/** These give a whole cross-section's mean, and its least-squares rise from one sample to the next. */
const MEAN_WEIGHTS = WEIGHTS.map((weight) => weight / TOTAL_WEIGHT);
const SLOPE_WEIGHTS = WEIGHTS.map((weight, j) => (weight * (j - SIDE)) / SECOND_MOMENT);

/** The ground under the line from the mast to one aircraft. `trace` fills it afresh, without allocating. */
export class Profile {
  /** Distances from the mast. */
  readonly stationFt: Float64Array;
  /** The ground's mean height above the fitted plane, across the Fresnel zone. */
  readonly residualFt: Float64Array;
  /** The same ground in straight-line space, and its rise per foot across the line. */
  readonly zFt: Float64Array;
  readonly crossSlope: Float64Array;
  /** The share of each cross-section that had data. */
  readonly known: Float64Array;
  /** Falls smoothly to nothing as the ground passes under the aircraft, so that the end does not ring. */
  readonly taper: Float64Array;
  /** How many stations are in use. */
  count = 0;
  /** Mast to aircraft, in plan; and the unit vector of that line. Across it is (-right, along). */
  rangeFt = NaN;
  along = NaN;
  right = NaN;
  readonly site: SignalSite;
  private readonly smoother: Smoother;
  private readonly line = new Float64Array(4);
  private readonly section = new Float64Array(WEIGHTS.length);

  constructor(site: SignalSite, stationFt: Float64Array) {
    this.site = site;
    this.stationFt = stationFt;
    this.smoother = new Smoother(this.stationFt);
    const column = (): Float64Array => new Float64Array(this.stationFt.length);
    this.residualFt = column();
    this.zFt = column();
    this.crossSlope = column();
    this.known = column();
    this.taper = column();
  }

  /** With no surface, the profile is that of the fitted plane. */
  trace(surface: Surface | null, aircraft: Place): void {
    const { mast, plane } = this.site;
    this.rangeFt = Math.hypot(aircraft.alongFt - mast.alongFt, aircraft.rightFt - mast.rightFt);
    this.along = (aircraft.alongFt - mast.alongFt) / this.rangeFt;
    this.right = (aircraft.rightFt - mast.rightFt) / this.rangeFt;
    this.setTaper(aircraft.zFt - planeElevationFt(plane, aircraft.alongFt, aircraft.rightFt));
    this.known.fill(0);
    this.crossSlope.fill(0);
    if (surface) this.read(surface);
    this.bridgeVoids();
    this.smoother.removeRipples(this.residualFt, this.count);
    this.smoother.average(this.crossSlope, this.count);
    this.toSpace();
  }

  /** Half the width of the first Fresnel zone at a station. */
  halfWidthFt(i: number): number {
    // The floor stands for the slant range to the antennas, at the mast's foot.
    const s = Math.max(20, this.stationFt[i]!);
    return Math.sqrt(this.site.wavelengthFt * s * Math.max(0.01, 1 - s / this.rangeFt));
  }

  private setTaper(heightFt: number): void {
    const { stationFt, taper } = this;
    const leadFt = Math.min(4 * Math.max(10, heightFt), this.rangeFt / 3);
    const endFt = Math.min(this.rangeFt - 0.375 * leadFt, stationFt.at(-1)!);
    const lengthFt = 0.625 * leadFt;
    let i = 0;
    for (; stationFt[i]! < endFt; i++) taper[i] = smoothStep((endFt - stationFt[i]!) / lengthFt);
    taper[i] = 0;
    this.count = i + 1;
  }

  private read(surface: Surface): void {
    const { stationFt, residualFt, crossSlope, known, along, right, count, line, section } = this;
    const { mast, plane } = this.site;
    const planeCross = plane.slopeRight * along - plane.slopeAlong * right;
    const planeAhead = plane.slopeAlong * along + plane.slopeRight * right;
    // A bundler turns module constants into variables, which the inner loop would fetch again and again.
    const [side, spacing, reachFt] = [SIDE, SPACING, REACH_FT];
    const [meanWeights, slopeWeights] = [MEAN_WEIGHTS, SLOPE_WEIGHTS];
    const footFt = planeElevationFt(plane, mast.alongFt, mast.rightFt);
    for (let i = 0; i < count; i++) {
      const s = stationFt[i]!;
      const alongFt = mast.alongFt + s * along;
      if (alongFt < -reachFt) break;
      const spacingFt = spacing * this.halfWidthFt(i);
      line[0] = alongFt + side * spacingFt * right;
      line[1] = mast.rightFt + s * right - side * spacingFt * along;
      line[2] = -spacingFt * right;
      line[3] = spacingFt * along;
      surface.gridAt(alongFt).readLine(line, section);
      const planeFt = footFt + s * planeAhead;
      let meanFt = 0;
      let riseFt = 0;
      for (let j = 0; j < section.length; j++) {
        meanFt += meanWeights[j]! * section[j]!;
        riseFt += slopeWeights[j]! * section[j]!;
      }
      if (Number.isFinite(meanFt)) {
        known[i] = 1;
        residualFt[i] = meanFt - planeFt;
        crossSlope[i] = riseFt / spacingFt - planeCross;
      } else this.readBroken(i, planeFt, spacingFt * planeCross);
    }
  }

  /** A cross-section with voids gives the mean of what it has, and keeps the plane's slope. */
  private readBroken(i: number, planeFt: number, planeRiseFt: number): void {
    let weight = 0;
    let sum = 0;
    for (let j = 0; j < WEIGHTS.length; j++) {
      const aboveFt = this.section[j]! - planeFt - (j - SIDE) * planeRiseFt;
      if (!Number.isFinite(aboveFt)) continue;
      weight += MEAN_WEIGHTS[j]!;
      sum += MEAN_WEIGHTS[j]! * aboveFt;
    }
    this.known[i] = weight;
    this.residualFt[i] = sum / weight;
  }

  /** Spans each void with a straight line, and carries the last known ground on parallel to the plane. */
  private bridgeVoids(): void {
    const { stationFt, residualFt, known, count } = this;
    let last = -1;
    for (let i = 0; i < count; i++) {
      if (known[i] === 0) continue;
      if (last < 0) residualFt.fill(residualFt[i]!, 0, i);
      for (let j = last + 1; last >= 0 && j < i; j++) {
        const share = (stationFt[j]! - stationFt[last]!) / (stationFt[i]! - stationFt[last]!);
        residualFt[j] = residualFt[last]! + share * (residualFt[i]! - residualFt[last]!);
      }
      last = i;
    }
    residualFt.fill(last < 0 ? 0 : residualFt[last]!, last + 1, count);
  }

  private toSpace(): void {
    const { stationFt, residualFt, zFt, crossSlope, along, right, count } = this;
    const { mast, plane } = this.site;
    const earthCross = (mast.alongFt * right - mast.rightFt * along) / EARTH_RADIUS_FT;
    const baseCross = plane.slopeRight * along - plane.slopeAlong * right + earthCross;
    for (let i = 0; i < count; i++) {
      const alongFt = mast.alongFt + stationFt[i]! * along;
      const rightFt = mast.rightFt + stationFt[i]! * right;
      zFt[i] = planeElevationFt(plane, alongFt, rightFt) + residualFt[i]! - earthDropFt(alongFt, rightFt);
      crossSlope[i]! += baseCross;
    }
  }
}

/** From 0 at x = 0 to 1 at x = 1, with no step in its slope or curvature. */
export function smoothStep(x: number): number {
  if (x >= 1) return 1;
  return x <= 0 ? 0 : x * x * x * (10 + x * (6 * x - 15));
}
