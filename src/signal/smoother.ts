/** Ripples well under this height are levelled, and those well over it are kept. */
const RIPPLE_FT = 0.3;

/** Running means along a profile, over 40 ft at the mast and more farther out. */
export class Smoother {
  private readonly stationFt: Float64Array;
  /** Half of each station's window, and the last station before each end of it. */
  private readonly halfFt: Float64Array;
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  /** The integral of the values up to each station, and half their gradient after it. */
  private readonly area: Float64Array;
  private readonly halfGradient: Float64Array;
  private readonly mean: Float64Array;

  constructor(stationFt: Float64Array) {
    this.stationFt = stationFt;
    this.halfFt = stationFt.map((s) => Math.min(s - stationFt[0]!, 20 + s / 100));
    this.first = new Int32Array(stationFt.length);
    this.last = new Int32Array(stationFt.length);
    this.area = new Float64Array(stationFt.length);
    this.halfGradient = new Float64Array(stationFt.length);
    this.mean = new Float64Array(stationFt.length);
    for (let i = 0, first = 0, last = 0; i < stationFt.length; i++) {
      while (first < i && stationFt[first + 1]! <= stationFt[i]! - this.halfFt[i]!) first++;
      while (last + 1 < stationFt.length && stationFt[last + 1]! <= stationFt[i]! + this.halfFt[i]!) last++;
      this.first[i] = first;
      this.last[i] = last;
    }
  }

  average(values: Float64Array, count: number): void {
    this.findMeans(values, count);
    values.set(this.mean.subarray(0, count));
  }

  /**
   * At grazing angles the wave does not see short, low ripples, such as a DEM's noise. Ray shadows would: they would
   * light only the crests, and so raise the whole reflecting surface. Banks and ditches are left as they are.
   */
  removeRipples(heightFt: Float64Array, count: number): void {
    this.findMeans(heightFt, count);
    const { mean } = this;
    for (let i = 0; i < count; i++) {
      const ripple = heightFt[i]! - mean[i]!;
      const square = (ripple * ripple) / (RIPPLE_FT * RIPPLE_FT);
      heightFt[i]! -= ripple / (1 + square * square);
    }
  }

  /** The windows end between stations, so that they do not depend on the step. */
  private findMeans(values: Float64Array, count: number): void {
    const { stationFt, halfFt, first, last, area, halfGradient, mean } = this;
    for (let i = 1; i < count; i++) {
      const stepFt = stationFt[i]! - stationFt[i - 1]!;
      area[i] = area[i - 1]! + 0.5 * (values[i]! + values[i - 1]!) * stepFt;
      halfGradient[i - 1] = (0.5 * (values[i]! - values[i - 1]!)) / stepFt;
    }
    for (let i = 0; i < count; i++) {
      const from = first[i]!;
      const to = last[i]!;
      if (from === to || to >= count - 1) {
        mean[i] = values[i]!;
        continue;
      }
      const nearFt = stationFt[i]! - halfFt[i]! - stationFt[from]!;
      const farFt = stationFt[i]! + halfFt[i]! - stationFt[to]!;
      const nearArea = area[from]! + nearFt * (values[from]! + nearFt * halfGradient[from]!);
      const farArea = area[to]! + farFt * (values[to]! + farFt * halfGradient[to]!);
      mean[i] = (farArea - nearArea) / (2 * halfFt[i]!);
    }
  }
}
