import type { SignalSite } from './site.js';
import { REACH_FT } from './surface.js';

/** Distances from the mast at which the ground is read. They are the same on every line. */
export interface Stations {
  stationFt: Float64Array;
  /** The indexes of the stations that bound the longest strips, which are all that smooth ground needs. */
  mainIndexes: number[];
}

/** The ground is carried on this far past point A, and fades out over that distance. */
export const RUN_OUT_FT = 16_000;
/** Nearer the mast than this, the phase turns so fast that the steps must grow evenly, and none is split. */
const EVEN_STEPS_FT = 100;

export function stationsOf(site: SignalSite, stepScale: number): Stations {
  const dataEndFt = REACH_FT + site.mast.alongFt;
  const stationFt = [-8];
  const mainIndexes = [0];
  for (let s = stationFt[0]!; s < dataEndFt + RUN_OUT_FT; s = stationFt.at(-1)!) {
    // Near the mast the phase sets the step, and farther out the terrain.
    const forPhaseFt = (1.2 + 0.04 * Math.max(0, s)) * Math.min(1, stepScale);
    const stepFt = Math.min(forPhaseFt, (5 + s / 50) * stepScale);
    // About half a cell of the surface.
    const finestFt = (1.5 + s / 1000) * stepScale;
    const parts = s < EVEN_STEPS_FT || s > dataEndFt ? 1 : Math.ceil(stepFt / finestFt);
    for (let part = 1; part <= parts; part++) stationFt.push(s + (stepFt * part) / parts);
    mainIndexes.push(stationFt.length - 1);
  }
  return { stationFt: Float64Array.from(stationFt), mainIndexes };
}
