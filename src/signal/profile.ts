import { antennaPlane } from './antennas.js';
import { earthDropFt, planeElevationFt, type Place, type SignalSite } from './site.js';
import type { Stations } from './stations.js';
import { REACH_FT, type SampledGround } from './surface.js';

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
/** These give how far the middle of the best-fitting parabola stands above the mean. */
const PARABOLA = WEIGHTS.map((_, j) => SECOND_MOMENT / TOTAL_WEIGHT - (j - SIDE) ** 2);
const PARABOLA_NORM = WEIGHTS.reduce((sum, weight, j) => sum + weight * PARABOLA[j]! ** 2, 0);
const CROWN_WEIGHTS = WEIGHTS.map((weight, j) => (weight * PARABOLA[j]! * PARABOLA[SIDE]!) / PARABOLA_NORM);

/** The ground under the line from the mast toward one aircraft. `trace` fills it afresh, without allocating. */
export class GroundProfile {
  readonly stationFt: Float64Array;
  readonly mainIndexes: readonly number[];
  /** The ground's mean height above the fitted plane, across the Fresnel zone. */
  readonly residualFt: Float64Array;
  /** The same ground above the true plane that the antennas stand on, from which the earth curves away. */
  readonly zFt: Float64Array;
  /** The ground's rise per foot across the line, less the fitted plane's. */
  readonly crossSlope: Float64Array;
  /** How far the middle of each cross-section stands above its mean. */
  readonly crownFt: Float64Array;
  /** The variance of each cross-section's heights above the fitted plane. */
  readonly varianceSqFt: Float64Array;
  /** The share of each cross-section that had data. */
  readonly known: Float64Array;
  /** How many stations are in use. */
  count = 0;
  /** Mast to aircraft, in plan; and the unit vector of that line. Across it is (-right, along). */
  rangeFt = NaN;
  along = NaN;
  right = NaN;
  readonly site: SignalSite;
  private readonly line = new Float64Array(4);
  private readonly section = new Float64Array(WEIGHTS.length);

  constructor(site: SignalSite, { stationFt, mainIndexes }: Stations) {
    this.site = site;
    this.stationFt = stationFt;
    this.mainIndexes = mainIndexes;
    const column = (): Float64Array => new Float64Array(stationFt.length);
    this.residualFt = column();
    this.zFt = column();
    this.crossSlope = column();
    this.crownFt = column();
    this.varianceSqFt = column();
    this.known = column();
  }

  /** Reads the ground toward the aircraft, out to `lengthFt` from the mast. */
  trace(surface: SampledGround, aircraft: Place, lengthFt: number): void {
    const { mast } = this.site;
    this.rangeFt = Math.hypot(aircraft.alongFt - mast.alongFt, aircraft.rightFt - mast.rightFt);
    this.along = (aircraft.alongFt - mast.alongFt) / this.rangeFt;
    this.right = (aircraft.rightFt - mast.rightFt) / this.rangeFt;
    const last = this.mainIndexes.find((i) => this.stationFt[i]! >= lengthFt) ?? this.stationFt.length - 1;
    this.count = last + 1;
    this.known.fill(0);
    this.crossSlope.fill(0);
    this.crownFt.fill(0);
    this.varianceSqFt.fill(0);
    this.read(surface);
    this.bridgeVoids();
    this.curveWithEarth();
  }

  /** The mean cross slope between two distances from the mast. */
  meanCrossSlope(fromFt: number, toFt: number): number {
    const { stationFt, crossSlope, count } = this;
    let sum = 0;
    for (let i = 1; i < count && stationFt[i]! <= toFt; i++) {
      if (stationFt[i]! > fromFt) sum += crossSlope[i]! * (stationFt[i]! - stationFt[i - 1]!);
    }
    return sum / (toFt - fromFt);
  }

  /** Half the width of the first Fresnel zone at a station. */
  halfWidthFt(i: number): number {
    // The floor stands for the slant range to the antennas, at the mast's foot.
    const s = Math.max(20, this.stationFt[i]!);
    return Math.sqrt(this.site.wavelengthFt * s * Math.max(0.01, 1 - s / this.rangeFt));
  }

  private read(surface: SampledGround): void {
    const {
      stationFt,
      residualFt,
      crossSlope,
      crownFt,
      varianceSqFt,
      known,
      along,
      right,
      count,
      line,
      section,
    } = this;
    const { mast, plane } = this.site;
    const planeCross = plane.slopeRight * along - plane.slopeAlong * right;
    const planeAhead = plane.slopeAlong * along + plane.slopeRight * right;
    // A bundler turns module constants into variables, which the inner loop would fetch again and again.
    const [side, spacing, reachFt] = [SIDE, SPACING, REACH_FT];
    const [meanWeights, slopeWeights, crownWeights] = [MEAN_WEIGHTS, SLOPE_WEIGHTS, CROWN_WEIGHTS];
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
      let bowFt = 0;
      for (let j = 0; j < section.length; j++) {
        meanFt += meanWeights[j]! * section[j]!;
        riseFt += slopeWeights[j]! * section[j]!;
        bowFt += crownWeights[j]! * section[j]!;
      }
      if (Number.isFinite(meanFt)) {
        known[i] = 1;
        residualFt[i] = meanFt - planeFt;
        crossSlope[i] = riseFt / spacingFt - planeCross;
        crownFt[i] = bowFt;
        let squares = 0;
        for (let j = 0; j < section.length; j++) {
          const offFt = section[j]! - meanFt - (j - side) * spacingFt * planeCross;
          squares += meanWeights[j]! * offFt * offFt;
        }
        varianceSqFt[i] = squares;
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

  private curveWithEarth(): void {
    const { stationFt, residualFt, zFt, along, right, count } = this;
    const { mast, plane } = this.site;
    const truePlane = antennaPlane(this.site);
    for (let i = 0; i < count; i++) {
      const alongFt = mast.alongFt + stationFt[i]! * along;
      const rightFt = mast.rightFt + stationFt[i]! * right;
      const curvedFt = planeElevationFt(plane, alongFt, rightFt) - earthDropFt(alongFt, rightFt);
      zFt[i] = residualFt[i]! + curvedFt - planeElevationFt(truePlane, alongFt, rightFt);
    }
  }
}
