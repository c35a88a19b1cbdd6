// The shape that ground beside a runway keeps from end to end: its shoulder, its fall and its swales.
import { median, nthLeast } from '../base/collections.js';
import { valueAt, type Linear } from '../geo/convex.js';
import { clamp, spread } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import type { Cells, Strip } from './cells.js';
import type { Ground } from './ground.js';

const STATIONS = 48;
const LEAST_STEP_FT = 4;
/** Slopes are read over about this distance, which is too long for an edge drop or noise to look steep. */
const SLOPE_SPAN_FT = 16;
/** Ground that climbs and then falls this much more than the usual slope is a ridge. Drainage makes none. */
const RIDGE_SLOPE = 0.02;
/** The two sides of one ridge or ditch are no farther apart than this. */
const WIDEST_FT = 150;

export interface SectionRequest {
  /** The plane that forms the path. */
  plane: Linear;
  /** 1 right of the runway, and -1 left of it. */
  side: number;
  /** The stretch that the section is typical of. */
  alongFt: readonly [number, number];
  /** The rise per foot along the runway, where it is known already. */
  grade?: number;
  /** For a coarse DEM: a section that keeps this near the plane throughout Area A cannot be told from it. */
  planeWithinFt?: number;
  /** Distances from the centerline toward `side`: all that is needed, Area A, and where the grade is read. */
  offsetsFt: readonly [number, number];
  areaOffsetsFt: readonly [number, number];
  gradeOffsetsFt: readonly [number, number];
  /** A side steeper than this, as a rise per foot, belongs to a ditch or a bank and not to a swale. */
  swaleSlope: number;
  /** A hollow deeper than this is a ditch, however gentle its sides. */
  swaleDepthFt: number;
  /** Ground is a bank where it climbs or falls `heightFt` more than `slope` would take it. */
  banks: readonly { slope: number; heightFt: number }[];
}

/** A climb or a fall, parallel to the runway, that is too abrupt to be drainage. */
export interface Bank {
  fromOffsetFt: number;
  toOffsetFt: number;
  /** Negative where it falls away from the runway. */
  riseFt: number;
  /** The most that is allowed over that width. */
  limitFt: number;
}

/** Ridges and ditches are left out of it, however long they are, so that they count as roughness. */
export class TypicalSection {
  /** The rise per foot along the runway at which the section is carried. */
  readonly grade: number;
  /** The worst in Area A. */
  readonly bank: Bank | undefined;
  /** Elevations abeam the threshold, at even steps away from the runway. */
  private readonly heightsFt: Float64Array;
  private readonly stepFt: number;
  private readonly firstFt: number;
  private readonly side: number;
  private readonly plane: Linear;
  private readonly area: [first: number, last: number];
  /** How many steps to each side a cell may stand for. */
  private readonly blur: number;

  constructor(ground: Ground, cellFt: number, request: SectionRequest) {
    const { plane, side, offsetsFt } = request;
    [this.plane, this.side, this.stepFt] = [plane, side, Math.max(LEAST_STEP_FT, cellFt / 2)];
    this.firstFt = Math.floor(offsetsFt[0] / this.stepFt) * this.stepFt;
    this.blur = Math.ceil(cellFt / this.stepFt);
    const count = Math.ceil((offsetsFt[1] - this.firstFt) / this.stepFt) + 1;
    const indexOf = (offsetFt: number): number =>
      clamp(Math.round((offsetFt - this.firstFt) / this.stepFt), 0, count - 1);
    this.area = [indexOf(request.areaOffsetsFt[0]), indexOf(request.areaOffsetsFt[1])];

    const stationsFt = spread(...request.alongFt, 2 * STATIONS + 1).filter((_, i) => i % 2 === 1);
    // The median along a strip removes noise without rounding off a step, as a mean across it would.
    const strips = Array.from({ length: count }, (_, i) => {
      const strip = new Float64Array(STATIONS);
      for (let k = 0; k < STATIONS; k++)
        strip[k] = ground.elevationFt(stationsFt[k]!, side * this.offsetAt(i));
      return strip;
    });
    const graded = strips.slice(indexOf(request.gradeOffsetsFt[0]), indexOf(request.gradeOffsetsFt[1]) + 1);
    this.grade = request.grade ?? gradeOf(graded, stationsFt) ?? plane[1];
    this.heightsFt = Float64Array.from(strips, (strip) => {
      for (let k = 0; k < STATIONS; k++) strip[k]! -= this.grade * stationsFt[k]!;
      return medianOfKnown(strip, STATIONS / 3) ?? NaN;
    });
    this.fillVoids();
    this.bridgeRidgesAndDitches(request);
    this.bank = this.worstBank(...this.area, request.banks);
    // Outside Area A no rule judges the section, so only gentle ground is carried there.
    if (this.worstBank(this.area[1], count - 1, request.banks)) {
      this.heightsFt.fill(NaN, this.area[1] + 1);
      this.fillVoids();
    }
    const onPlaneFt = (i: number): number => plane[0] + plane[2] * side * this.offsetAt(i);
    const isPlane = this.heightsFt.every(
      (heightFt, i) =>
        i < this.area[0] ||
        i > this.area[1] ||
        Math.abs(heightFt - onPlaneFt(i)) <= (request.planeWithinFt ?? -1),
    );
    if (isPlane) this.heightsFt = this.heightsFt.map((_, i) => onPlaneFt(i));
  }

  elevationFt(alongFt: number, rightFt: number): number {
    const { heightsFt } = this;
    const place = (this.side * rightFt - this.firstFt) / this.stepFt;
    const i = Math.max(0, Math.min(heightsFt.length - 2, place | 0));
    return this.grade * alongFt + heightsFt[i]! + (place - i) * (heightsFt[i + 1]! - heightsFt[i]!);
  }

  /** The cells that may lie farther from it than an allowance which grows with their distance from the mast. */
  beyond(cells: Cells, mast: Point, allowancePerFoot: number): Cells {
    const strips: Strip[] = [];
    // The margin covers the rounding of `sift`, which steps from cell to cell.
    const perFootSq = (0.99 * allowancePerFoot) ** 2;
    for (const strip of cells.strips) if (strip.values) this.sift(strip, mast, perFootSq, strips);
    return cells.only(strips);
  }

  /** The search runs this on fifty million cells. */
  private sift(strip: Strip, mast: Point, perFootSq: number, kept: Strip[]): void {
    const { heightsFt, grade } = this;
    const [values, offset, end, last] = [
      strip.values!,
      strip.offset | 0,
      strip.end | 0,
      heightsFt.length - 2,
    ];
    const [alongStepFt, rightStepFt] = [strip.chunk.toFrame[0][1], strip.chunk.toFrame[1][1]];
    const [mastRiseFt, placeStep] = [grade * mast[0], (this.side * rightStepFt) / this.stepFt];
    let from = strip.start | 0;
    let [aheadFt, asideFt] = [strip.alongFt(from) - mast[0], strip.rightFt(from) - mast[1]];
    let place = (this.side * strip.rightFt(from) - this.firstFt) / this.stepFt;
    for (
      let col = from;
      col < end;
      col++, aheadFt += alongStepFt, asideFt += rightStepFt, place += placeStep
    ) {
      const i = Math.max(0, Math.min(last, place | 0));
      const acrossFt = heightsFt[i]! + (place - i) * (heightsFt[i + 1]! - heightsFt[i]!);
      const offFt = values[offset + col]! - mastRiseFt - grade * aheadFt - acrossFt;
      if (offFt * offFt > perFootSq * (aheadFt * aheadFt + asideFt * asideFt)) continue;
      if (from < col) kept.push(strip.part(from, col));
      from = col + 1;
    }
    if (from < end) kept.push(strip.part(from, end));
  }

  /**
   * How far ground stands above what is expected there; negative below. A cell beside a break in the section may show
   * either side of it. Before the threshold the runway's shoulder ends, so ground may ease from the section to the plane.
   */
  departureFt(alongFt: number, rightFt: number, elevationFt: number): number {
    const { heightsFt, blur, stepFt } = this;
    const place = (this.side * rightFt - this.firstFt) / stepFt;
    const ownFt = this.elevationFt(alongFt, rightFt);
    let [lowFt, highFt] = [ownFt, ownFt];
    const last = Math.min(heightsFt.length - 1, Math.ceil(place) + blur);
    for (let i = Math.max(1, Math.floor(place) - blur + 1); i <= last; i++) {
      if (Math.abs(heightsFt[i]! - heightsFt[i - 1]!) < 0.1 * stepFt) continue;
      lowFt = Math.min(lowFt, this.grade * alongFt + Math.min(heightsFt[i]!, heightsFt[i - 1]!));
      highFt = Math.max(highFt, this.grade * alongFt + Math.max(heightsFt[i]!, heightsFt[i - 1]!));
    }
    if (alongFt < 0) {
      const planeFt = this.plane[0] + this.plane[1] * alongFt + this.plane[2] * rightFt;
      lowFt = Math.min(lowFt, planeFt);
      highFt = Math.max(highFt, planeFt);
    }
    return elevationFt > highFt
      ? elevationFt - highFt
      : elevationFt < lowFt
        ? elevationFt - lowFt
        : 0 * elevationFt;
  }

  /** The steepest fall away from the runway that `widthFt` of Area A has in all; negative where a rise is steeper. */
  sustainedFall(widthFt: number): number {
    const slopes = this.slopes()
      .slice(this.area[0], this.area[1] + 1)
      .sort();
    const rank = Math.min(Math.round(widthFt / this.stepFt), slopes.length >> 1);
    const [fall, rise] = [-slopes[rank]!, slopes[slopes.length - 1 - rank]!];
    return fall >= rise ? fall : -rise;
  }

  private offsetAt(index: number): number {
    return this.firstFt + index * this.stepFt;
  }

  private slopes(): Float64Array {
    const { heightsFt, stepFt } = this;
    const reach = Math.max(1, Math.round(SLOPE_SPAN_FT / 2 / stepFt));
    return heightsFt.map((_, i) => {
      const [from, to] = [Math.max(0, i - reach), Math.min(heightsFt.length - 1, i + reach)];
      return (heightsFt[to]! - heightsFt[from]!) / ((to - from) * stepFt);
    });
  }

  /** Where there is no data, the section runs parallel to the plane from its nearest known height. */
  private fillVoids(): void {
    const { heightsFt, plane, side } = this;
    const risePerStepFt = side * plane[2] * this.stepFt;
    if (heightsFt.every(Number.isNaN)) heightsFt[0] = valueAt(plane, [0, side * this.firstFt]);
    for (let i = 1; i < heightsFt.length; i++)
      if (Number.isNaN(heightsFt[i])) heightsFt[i] = heightsFt[i - 1]! + risePerStepFt;
    for (let i = heightsFt.length - 2; i >= 0; i--)
      if (Number.isNaN(heightsFt[i])) heightsFt[i] = heightsFt[i + 1]! - risePerStepFt;
  }

  private bridgeRidgesAndDitches({ swaleSlope, swaleDepthFt }: SectionRequest): void {
    const usual = median(this.slopes());
    const isSteep = (slope: number): boolean => Math.abs(slope - usual) > swaleSlope;
    const isSide = (slope: number): boolean =>
      Math.abs(slope - usual) > RIDGE_SLOPE && Math.abs(slope) > RIDGE_SLOPE / 2;
    // Ditches go first, or the ground between two of them would be taken for a ridge.
    this.bridge((slope) => (isSteep(slope) ? -Math.sign(slope) : 0));
    this.bridge((slope) => (isSide(slope) ? -Math.sign(slope) : 0), { leastDepthFt: swaleDepthFt });
    this.bridge((slope) => (isSide(slope) ? Math.sign(slope) : 0));
  }

  /** Draws a straight line from the start of each stretch whose sign is 1 to the end of a near one whose sign is -1. */
  private bridge(signOf: (slope: number) => number, { leastDepthFt = -Infinity } = {}): void {
    const { heightsFt } = this;
    const signs = this.slopes().map(signOf);
    for (let opens = signs.indexOf(1); opens >= 0;) {
      let next = opens;
      while (signs[next] === 1) next++;
      const gapStart = next;
      while (signs[next] === 0) next++;
      if (signs[next] === -1 && (next - gapStart) * this.stepFt <= WIDEST_FT) {
        while (signs[next] === -1) next++;
        const [from, to] = [Math.max(0, opens - 1), Math.min(heightsFt.length - 1, next)];
        const lineFt = spread(heightsFt[from]!, heightsFt[to]!, to - from + 1);
        if (lineFt.some((each, i) => each - heightsFt[from + i]! > leastDepthFt)) heightsFt.set(lineFt, from);
      }
      opens = signs.indexOf(1, next);
    }
  }

  private worstBank(first: number, last: number, limits: SectionRequest['banks']): Bank | undefined {
    const { heightsFt, stepFt } = this;
    let worst: Bank | undefined;
    let worstExcessFt = 0;
    for (const { slope, heightFt } of limits) {
      for (const sign of [1, -1]) {
        const gainFt = (from: number, to: number): number =>
          sign * (heightsFt[to]! - heightsFt[from]!) - slope * (to - from) * stepFt;
        for (let from = first, to = first + 1; to <= last; to++) {
          if (gainFt(from, to) <= 0) from = to;
          if (gainFt(from, to) - heightFt <= worstExcessFt) continue;
          worstExcessFt = gainFt(from, to) - heightFt;
          worst = {
            fromOffsetFt: this.offsetAt(from),
            toOffsetFt: this.offsetAt(to),
            riseFt: heightsFt[to]! - heightsFt[from]!,
            limitFt: heightFt + slope * (to - from) * stepFt,
          };
        }
      }
    }
    return worst;
  }
}

/**
 * Each slope is read within one strip, so the shape of the section cannot tilt it. A median ignores mounds. The slopes are
 * as long as they can be, against a DEM's waves, while fewer than half of them cross any one step.
 */
function gradeOf(strips: readonly Float64Array[], stationsFt: readonly number[]): number | undefined {
  const apart = Math.floor(0.3 * STATIONS);
  const risesFt = new Float64Array(strips.length * (STATIONS - apart));
  let count = 0;
  for (const strip of strips)
    for (let k = apart; k < STATIONS; k++) risesFt[count++] = strip[k]! - strip[k - apart]!;
  const riseFt = medianOfKnown(risesFt, STATIONS);
  return riseFt && riseFt / (stationsFt[apart]! - stationsFt[0]!);
}

/** It reorders the values. Undefined where fewer than `fewest` are known. */
function medianOfKnown(values: Float64Array, fewest: number): number | undefined {
  let count = 0;
  for (let k = 0; k < values.length; k++) if (!Number.isNaN(values[k])) values[count++] = values[k]!;
  return count < fewest ? undefined : nthLeast(values.subarray(0, count), count >> 1);
}
