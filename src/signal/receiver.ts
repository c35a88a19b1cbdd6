import { InputError } from '../base/errors.js';
import type { ImageType } from '../criteria/vocabulary.js';
import { add, antennaPlane, AntennaSet, magnitude, multiply, type Complex } from './antennas.js';
import { antennaHeightsFt } from './arrays.js';
import { coverageOf, overallCoverage, type Coverage } from './coverage.js';
import { crosswiseChanges } from './crosswise.js';
import { fadeUnder, GroundLine, type Sighting } from './ground-line.js';
import { GroundProfile } from './profile.js';
import {
  angleAbovePlaneDeg,
  COVERAGE_FT,
  onDesignPath,
  planeElevationFt,
  POINT_A_FT,
  POINT_B_FT,
  whyUnpredictable,
  type Place,
  type SignalSite,
} from './site.js';
import { stationsOf } from './stations.js';
import type { SampledGround } from './surface.js';
import {
  carrierValidity,
  crosswiseValidity,
  firstUnchecked,
  lineValidity,
  type Validity,
} from './validity.js';

/** The lines lie this share of the Fresnel zone's half-width apart, since the ground is averaged across that zone. */
const LINE_SPACING = 0.35;

/**
 * A receiver that can be put anywhere over the extended centerline of one site. The ground is solved once, along a fan
 * of lines from the mast, and each aircraft takes its field from the two lines that it lies between.
 */
export class Receiver {
  readonly site: SignalSite;
  readonly arrays: AntennaSet;
  readonly coverage: Coverage;
  /** Each line crosses the centerline at `distanceFt` before the threshold. The nearest comes first. */
  private readonly fan: { distanceFt: number; line: GroundLine }[];
  /** What was found on the lines that serve the approach from point A to point B. */
  private readonly checks: { aircraft: Place; validity: Validity; crosswise: Complex[][] }[] = [];

  constructor(surface: SampledGround, site: SignalSite, types: readonly ImageType[], stepScale = 1) {
    checkSite(surface, site);
    if (!(stepScale >= 0.01)) throw new RangeError('stepScale must be at least 0.01.');
    this.site = site;
    this.arrays = new AntennaSet(site, types);
    const profile = new GroundProfile(site, stationsOf(site, stepScale));
    const coverages: Coverage[] = [];
    // The highest antenna of any array, so that one type's result does not depend on which others are flown.
    const abovePlaneDeg = angleAbovePlaneDeg(site.angleDeg, site.plane);
    const eyeFt = Math.max(...antennaHeightsFt('capture-effect', site.wavelengthFt, abovePlaneDeg));
    this.fan = fanDistancesFt(site, stepScale).map((distanceFt, i, all) => {
      // A line also serves the aircraft out to the next line.
      const nextFt = all[i + 1];
      const lengthFt =
        nextFt === undefined ? Infinity : fadeUnder(sightingOf(site, onDesignPath(site, nextFt))).endFt;
      const aircraft = onDesignPath(site, distanceFt);
      profile.trace(surface, aircraft, lengthFt);
      coverages.push(coverageOf(profile));
      const line = new GroundLine(profile, this.arrays, stepScale);
      if ((nextFt ?? Infinity) > POINT_B_FT && (all[i - 1] ?? 0) < POINT_A_FT) {
        const validity = lineValidity(profile, line.strips, eyeFt);
        const crosswise = crosswiseChanges(profile, line, sightingOf(site, aircraft));
        this.checks.push({ aircraft, validity, crosswise });
      }
      return { distanceFt, line };
    });
    this.coverage = overallCoverage(coverages);
  }

  /** Each antenna's field at the aircraft. */
  fields(aircraft: Place): Complex[] {
    const sighting = sightingOf(this.site, aircraft);
    const directs = this.arrays.directFields(aircraft);
    let fields = this.arrays.idealFields(aircraft);
    for (const { line, weight } of this.linesBeside(-aircraft.alongFt)) {
      const changes = line.changes(sighting);
      fields = fields.map((field, i) => {
        const { re, im } = multiply(changes[i]!, directs[i]!);
        return add(field, { re: weight * re, im: weight * im });
      });
    }
    return fields;
  }

  /** Whether the model has been checked on ground like this, for one of the types that the receiver was made for. */
  validity(type: ImageType): Validity {
    const { arrays } = this;
    let carrierShare = Infinity;
    let doubtUa = 0;
    for (const { aircraft, crosswise } of this.checks) {
      const real = this.fields(aircraft);
      const strength = (fields: Complex[]): number => magnitude(arrays.combine(type, 'carrier', fields));
      carrierShare = Math.min(carrierShare, strength(real) / strength(arrays.idealFields(aircraft)));
      const directs = arrays.directFields(aircraft);
      let hereUa = 0;
      for (const shares of crosswise) {
        const change = directs.map((direct, i) => multiply(direct, shares[i]!));
        hereUa += magnitude(arrays.shareUa(type, change, real, real));
      }
      doubtUa = Math.max(doubtUa, hereUa);
    }
    const alongLines = this.checks.map(({ validity }) => validity);
    return firstUnchecked([...alongLines, carrierValidity(carrierShare), crosswiseValidity(doubtUa)]);
  }

  private linesBeside(distanceFt: number): { line: GroundLine; weight: number }[] {
    const next = this.fan.findIndex((each) => each.distanceFt >= distanceFt);
    if (next <= 0) return [{ line: this.fan.at(next)!.line, weight: 1 }];
    const [near, far] = [this.fan[next - 1]!, this.fan[next]!];
    // The bearing from the mast goes nearly as one over the distance.
    const bearing = (atFt: number): number => 1 / (atFt + this.site.mast.alongFt);
    const share =
      (bearing(distanceFt) - bearing(near.distanceFt)) / (bearing(far.distanceFt) - bearing(near.distanceFt));
    return [
      { line: near.line, weight: 1 - share },
      { line: far.line, weight: share },
    ];
  }
}

export function checkSite(surface: SampledGround, site: SignalSite): void {
  const reason = whyUnpredictable(site);
  if (reason) {
    const message = `The path cannot be predicted: ${reason}. Check the glide slope's position and angle.`;
    throw new InputError(message, { place: 'glideSlope' });
  }
  if (!surface.serves(site.mast)) throw new RangeError('The surface was not sampled for this mast.');
}

export function sightingOf(site: SignalSite, aircraft: Place): Sighting {
  const { mast } = site;
  const plane = antennaPlane(site);
  const aboveFt = aircraft.zFt - planeElevationFt(plane, aircraft.alongFt, aircraft.rightFt);
  const heightFt = aboveFt / Math.hypot(1, plane.slopeAlong, plane.slopeRight);
  const slantFt = Math.hypot(
    aircraft.alongFt - mast.alongFt,
    aircraft.rightFt - mast.rightFt,
    aircraft.zFt - planeElevationFt(plane, mast.alongFt, mast.rightFt),
  );
  return { rangeFt: Math.sqrt(slantFt ** 2 - heightFt ** 2), heightFt };
}

/** Where the lines cross the centerline. They fan out less and less as the aircraft gets farther away. */
function fanDistancesFt({ mast, wavelengthFt }: SignalSite, stepScale: number): number[] {
  const distancesFt: number[] = [];
  for (let distanceFt = 0; distanceFt < COVERAGE_FT;) {
    distancesFt.push(distanceFt);
    const aheadFt = distanceFt + mast.alongFt;
    const rangeFt = Math.hypot(aheadFt, mast.rightFt);
    const turnRad = LINE_SPACING * stepScale * Math.sqrt(wavelengthFt / rangeFt);
    distanceFt += Math.min((turnRad * rangeFt ** 2) / Math.abs(mast.rightFt), 0.6 * stepScale * aheadFt);
  }
  return [...distancesFt, COVERAGE_FT];
}
