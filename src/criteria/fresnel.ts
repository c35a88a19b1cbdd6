// 3-3b and Appendix 3: the first Fresnel zone of the sideband antenna, over ideal ground.
import { Axes, spread, type Bounds } from '../geo/plane.js';
import type { Point, Ring } from '../geo/shapes.js';
import { FEET_PER_NM, tanDeg } from '../geo/units.js';

export interface SidebandAntenna {
  heightFt: number;
  wavelengthFt: number;
  angleDeg: number;
}

/** Distances are from the mast, toward the aircraft. */
export interface FresnelZone {
  aircraftDistanceFt: number;
  nearFt: number;
  farFt: number;
  widthFt: number;
  reflectionFt: number;
}

export interface PlacedZone extends FresnelZone {
  thresholdDistanceFt: number;
  /** At the mast, with x toward the aircraft. */
  axes: Axes;
}

const FARTHEST_FT = 10 * FEET_PER_NM;

/** Where the aircraft is for the ellipses on the map: before the threshold. */
export const DRAWN_DISTANCES_FT = [
  FARTHEST_FT,
  4 * FEET_PER_NM,
  2 * FEET_PER_NM,
  FEET_PER_NM,
  3500,
  2000,
  1000,
  500,
  0,
];

/**
 * The ground from which the path is at most half a wavelength longer than the mirror path: the section of a
 * spheroid whose foci are the antenna and the aircraft. Equations 5 and 8 are its small-angle form.
 */
export function fresnelZone(
  { heightFt, wavelengthFt, angleDeg }: SidebandAntenna,
  aircraftDistanceFt: number,
): FresnelZone {
  const aircraftHeightFt = aircraftDistanceFt * tanDeg(angleDeg);
  const pathFt = Math.hypot(aircraftDistanceFt, heightFt + aircraftHeightFt) + wavelengthFt / 2;
  // On the zone's edge, the range from the antenna is p + q x.
  const p = (pathFt ** 2 - aircraftDistanceFt ** 2 - aircraftHeightFt ** 2 + heightFt ** 2) / (2 * pathFt);
  const q = aircraftDistanceFt / pathFt;
  const centreFt = (p * q) / (1 - q * q);
  const halfWidthFt = Math.sqrt(p * p - heightFt ** 2 + p * q * centreFt);
  const halfLengthFt = halfWidthFt / Math.sqrt(1 - q * q);
  return {
    aircraftDistanceFt,
    nearFt: centreFt - halfLengthFt,
    farFt: centreFt + halfLengthFt,
    widthFt: 2 * halfWidthFt,
    reflectionFt: (heightFt * aircraftDistanceFt) / (heightFt + aircraftHeightFt),
  };
}

export function placeZone(antenna: SidebandAntenna, mast: Point, thresholdDistanceFt: number): PlacedZone {
  const zone = fresnelZone(antenna, Math.hypot(mast[0] + thresholdDistanceFt, mast[1]));
  return { ...zone, thresholdDistanceFt, axes: Axes.toward(mast, [-thresholdDistanceFt, 0]) };
}

export function ellipseRing({ nearFt, farFt, widthFt, axes }: PlacedZone): Ring {
  return spread(0, 2 * Math.PI, 97)
    .slice(1)
    .map((turn) =>
      axes.place([(nearFt + farFt + (farFt - nearFt) * Math.cos(turn)) / 2, (widthFt / 2) * Math.sin(turn)]),
    );
}

const STATIONS = 400;
const BINS = 2048;
/** The station before each even step along an envelope, which spares an arc cosine. */
const STATION_BY_BIN = new Uint16Array(BINS + 1).map(
  (_, bin) => (Math.acos(1 - (2 * bin) / BINS) * STATIONS) / Math.PI,
);
const SWEEP_POSITIONS = 120;
/** Covers the chords between stations, so that every drawn ellipse lies inside. */
const PAD_FT = 0.3;

/** The ground that the zone sweeps as the aircraft flies the centreline from 10 NM to the threshold. */
export class FresnelEnvelope {
  readonly fromAlongFt: number;
  readonly toAlongFt: number;
  private readonly leftmostFt: number;
  private readonly rightmostFt: number;
  private readonly minRightFt = new Float64Array(STATIONS + 1).fill(Infinity);
  private readonly maxRightFt = new Float64Array(STATIONS + 1).fill(-Infinity);

  constructor(antenna: SidebandAntenna, mast: Point) {
    // Even steps in 1 / range are nearly even steps in bearing.
    const nearestFt = Math.max(mast[0], 100);
    const sweepFt = spread(1 / (nearestFt + FARTHEST_FT), 1 / nearestFt, SWEEP_POSITIONS).map(
      (inverse) => 1 / inverse - nearestFt,
    );
    const ellipses = [...sweepFt, ...DRAWN_DISTANCES_FT].map((distanceFt) =>
      upright(placeZone(antenna, mast, distanceFt)),
    );
    this.fromAlongFt = Math.min(...ellipses.map(({ centre, reachFt }) => centre[0] - reachFt));
    this.toAlongFt = Math.max(...ellipses.map(({ centre, reachFt }) => centre[0] + reachFt));
    const stationsFt = new Float64Array(STATIONS + 1).map((_, i) => this.stationFt(i));
    const { minRightFt, maxRightFt } = this;
    for (const ellipse of ellipses) widenFor(ellipse, stationsFt, minRightFt, maxRightFt);
    // Before the threshold the zone swings right around the mast, and some stations lie between two of its positions.
    for (let i = 0; i <= STATIONS; i++)
      if (this.minRightFt[i] === Infinity) this.minRightFt[i] = this.maxRightFt[i] = mast[1];
    [this.leftmostFt, this.rightmostFt] = [Math.min(...this.minRightFt), Math.max(...this.maxRightFt)];
  }

  get ring(): Ring {
    const side = (rightsFt: Float64Array): Point[] =>
      Array.from(rightsFt, (rightFt, i) => [this.stationFt(i), rightFt]);
    return [...side(this.minRightFt), ...side(this.maxRightFt).reverse()];
  }

  contains(alongFt: number, rightFt: number): boolean {
    if (
      alongFt <= this.fromAlongFt ||
      alongFt >= this.toAlongFt ||
      rightFt < this.leftmostFt ||
      rightFt > this.rightmostFt
    )
      return false;
    const station = this.stationAt(alongFt);
    const i = Math.min(Math.floor(station), STATIONS - 1);
    const { minRightFt: min, maxRightFt: max } = this;
    return (
      rightFt >= min[i]! + (min[i + 1]! - min[i]!) * (station - i) &&
      rightFt <= max[i]! + (max[i + 1]! - max[i]!) * (station - i)
    );
  }

  /** True if it holds all of a box, false if it holds none, and undefined if its edge may pass through. */
  holds(box: Bounds): boolean | undefined {
    if (box[0] === box[2] && box[1] === box[3]) return this.contains(box[0], box[1]);
    const { fromAlongFt, toAlongFt, minRightFt, maxRightFt } = this;
    if (box[2] <= fromAlongFt || box[0] >= toAlongFt || box[3] < this.leftmostFt || box[1] > this.rightmostFt)
      return false;
    let isInside = box[0] > fromAlongFt && box[2] < toAlongFt;
    let isLeft = true;
    let isRight = true;
    const perFt = BINS / (toAlongFt - fromAlongFt);
    const first = STATION_BY_BIN[Math.max(0, Math.floor((box[0] - fromAlongFt) * perFt) - 1)]!;
    const last = Math.min(
      STATIONS,
      1 + STATION_BY_BIN[Math.min(BINS, Math.ceil((box[2] - fromAlongFt) * perFt) + 1)]!,
    );
    for (let i = first; i <= last; i++) {
      isInside &&= box[1] > minRightFt[i]! && box[3] < maxRightFt[i]!;
      isLeft &&= box[3] < minRightFt[i]!;
      isRight &&= box[1] > maxRightFt[i]!;
      if (!isInside && !isLeft && !isRight) return undefined;
    }
    return isInside;
  }

  /** Its least and greatest `rightFt` at the station nearest to a place along the runway. */
  spanAt(alongFt: number): [number, number] | undefined {
    if (alongFt <= this.fromAlongFt || alongFt >= this.toAlongFt) return undefined;
    const i = Math.round(this.stationAt(alongFt));
    return [this.minRightFt[i]!, this.maxRightFt[i]!];
  }

  private stationAt(alongFt: number): number {
    return (
      (Math.acos(1 - (2 * (alongFt - this.fromAlongFt)) / (this.toAlongFt - this.fromAlongFt)) * STATIONS) /
      Math.PI
    );
  }

  /** Stations crowd toward both tips, where the outline turns fastest. */
  private stationFt(i: number): number {
    return (
      this.fromAlongFt + ((this.toAlongFt - this.fromAlongFt) * (1 - Math.cos((Math.PI * i) / STATIONS))) / 2
    );
  }
}

/** A turned ellipse as an upright one that is sheared, which gives its chords across the runway directly. */
interface UprightEllipse {
  centre: Point;
  reachFt: number;
  shear: number;
  halfChordFt: number;
}

function widenFor(
  { centre, reachFt, shear, halfChordFt }: UprightEllipse,
  stationsFt: Float64Array,
  minRightFt: Float64Array,
  maxRightFt: Float64Array,
): void {
  for (let i = 0; i <= STATIONS; i++) {
    const aheadFt = stationsFt[i]! - centre[0];
    const fraction = aheadFt / reachFt;
    if (fraction < -1 - 1e-9) continue;
    if (fraction > 1 + 1e-9) break;
    const middleFt = centre[1] + shear * aheadFt;
    const share = 1 - fraction * fraction;
    const halfFt = (share > 0 ? halfChordFt * Math.sqrt(share) : 0) + PAD_FT;
    if (middleFt - halfFt < minRightFt[i]!) minRightFt[i] = middleFt - halfFt;
    if (middleFt + halfFt > maxRightFt[i]!) maxRightFt[i] = middleFt + halfFt;
  }
}

function upright({ nearFt, farFt, widthFt, axes }: PlacedZone): UprightEllipse {
  const [a, b] = [(farFt - nearFt) / 2, widthFt / 2];
  const [cos, sin] = [Math.cos(axes.angleRad), Math.sin(axes.angleRad)];
  const reachFt = Math.hypot(a * cos, b * sin);
  return {
    centre: axes.place([(nearFt + farFt) / 2, 0]),
    reachFt,
    shear: ((a * a - b * b) * sin * cos) / reachFt ** 2,
    halfChordFt: (a * b) / reachFt,
  };
}
