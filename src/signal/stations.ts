import { antennaHeightsFt } from './arrays.js';
import { Profile } from './profile.js';
import { COVERAGE_FT, angleAbovePlaneDeg, onDesignPath, planeElevationFt, type SignalSite } from './site.js';
import { REACH_FT, type Surface } from './surface.js';

/** Aircraft distances whose profiles between them show what the whole approach passes over. The farthest is last. */
export const SCOUTS_FT = [
  0,
  200,
  500,
  1200,
  2500,
  4000,
  6500,
  10_000,
  14_000,
  19_000,
  26_000,
  38_000,
  COVERAGE_FT,
];
/** Enough for a coarse flight, whose time would otherwise go on scouting. */
const FEW_SCOUTS_FT = [500, 2500, 10_000, COVERAGE_FT];

/** A scout reads each long step in up to this many parts, none shorter than this. */
const MOST_PARTS = 8;
const FINEST_FT = 1.5;
/**
 * How far the chords may miss the ground, as shares of the Fresnel zone's half-width. A curve gets less, since its
 * chords all err to one side. Together they hold the needle to about 0.3 µA.
 */
const CURVE_TOLERANCE = 0.0001;
const CORNER_TOLERANCE = 0.001;

/** Distances from the mast at which the ground is read: long steps, split where lit ground has a bank or a crest. */
export function stationsFt(surface: Surface, site: SignalSite, stepScale: number): Float64Array {
  const coarse = coarseStationsFt(site, stepScale);
  const parts = coarse.slice(1).map((toFt, i) => {
    return Math.min(MOST_PARTS, Math.ceil((toFt - coarse[i]!) / (FINEST_FT * stepScale)));
  });
  const scout = new Profile(site, split(coarse, parts));
  const wanted = new Float64Array(parts.length);
  const isCoarse = stepScale > 1;
  for (const distanceFt of isCoarse ? FEW_SCOUTS_FT : SCOUTS_FT) {
    scout.trace(surface, onDesignPath(site, distanceFt));
    findRoughSteps(scout, parts, stepScale, wanted);
  }
  // The brink of a bank sets its whole shadow, so it takes finer steps than it took to find it.
  const finer = isCoarse ? 1 : 4;
  // The neighbours too, since a bank lies at another distance on the lines between the scouts'.
  return split(
    coarse,
    parts.map((most, i) =>
      Math.min(finer * most, Math.ceil(Math.max(1, wanted[i - 1] ?? 0, wanted[i]!, wanted[i + 1] ?? 0))),
    ),
  );
}

/** Near the mast the phase sets the step, and farther out the terrain. */
function coarseStationsFt(site: SignalSite, stepScale: number): number[] {
  const stations: number[] = [];
  const dataEndFt = REACH_FT + site.mast.alongFt;
  for (let s = -15; s < 2 * COVERAGE_FT;) {
    stations.push(s);
    // Longer steps than these would turn the phase by a whole cycle, and their errors would add up.
    const forPhase = Math.min(800, Math.max(0.75, 0.04 * s)) * Math.min(stepScale, 1);
    const forTerrain = (6 + s / 200 + (s / 2000) ** 2) * stepScale;
    s += s > dataEndFt ? forPhase : Math.min(forPhase, forTerrain);
  }
  return stations;
}

function split(coarse: readonly number[], parts: readonly number[]): Float64Array {
  const stations = [coarse[0]!];
  parts.forEach((count, i) => {
    for (let j = 1; j <= count; j++) stations.push(coarse[i]! + ((coarse[i + 1]! - coarse[i]!) * j) / count);
  });
  return Float64Array.from(stations);
}

/** Raises each lit step's `wanted` parts to as many as its ground needs. */
function findRoughSteps(
  scout: Profile,
  parts: readonly number[],
  stepScale: number,
  wanted: Float64Array,
): void {
  const { stationFt, zFt, count, site } = scout;
  // The highest antenna of any array, so that one type's result does not depend on which others are flown.
  const heightsFt = antennaHeightsFt(
    'capture-effect',
    site.wavelengthFt,
    angleAbovePlaneDeg(site.angleDeg, site.plane),
  );
  const eyeFt = planeElevationFt(site.plane, site.mast.alongFt, site.mast.rightFt) + Math.max(...heightsFt);
  let horizon = -Infinity;
  for (let step = 0, from = 0; step < parts.length && from + parts[step]! < count; from += parts[step++]!) {
    const n = parts[step]!;
    const rise = (zFt[from + n]! - zFt[from]!) / n;
    let lit = false;
    let sagFt = 0;
    let sharpestFt = 0;
    let turningFt = 0;
    for (let j = 1, i = from + 1; j <= n; j++, i++) {
      const sight = (zFt[i]! - eyeFt) / Math.max(1, stationFt[i]!);
      lit ||= sight >= horizon;
      horizon = Math.max(horizon, sight);
      if (j === n) break;
      sagFt = Math.max(sagFt, Math.abs(zFt[i]! - zFt[from]! - j * rise));
      const turnFt = Math.abs(zFt[i + 1]! - 2 * zFt[i]! + zFt[i - 1]!);
      sharpestFt = Math.max(sharpestFt, turnFt);
      turningFt += turnFt;
    }
    if (!lit) continue;
    // In m parts, chords miss a curve by 1/m² of its sag, but a corner by 1/m.
    const cornerFt = ((sharpestFt - turningFt / n) * n) / 4;
    const unitFt = scout.halfWidthFt(from);
    const needed = Math.max(
      Math.sqrt(sagFt / (CURVE_TOLERANCE * unitFt)),
      cornerFt / (CORNER_TOLERANCE * unitFt),
    );
    wanted[step] = Math.max(wanted[step]!, needed / stepScale);
  }
}
