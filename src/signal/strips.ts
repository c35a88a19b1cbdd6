import type { GroundProfile } from './profile.js';

/** The ground along one line as a chain of flat strips. Strip j runs from edge j to edge j + 1. */
export interface Strips {
  count: number;
  /** Each edge's distance from the mast, and its height above the plane that the antennas stand on. */
  xFt: Float64Array;
  zFt: Float64Array;
  /** The profile's station at each edge, or the last one before it. */
  stations: Int32Array;
  /** How many times its usual tolerance the chain had to be given, to keep the work bounded. Usually 1. */
  loosening: number;
}

const MOST_STRIPS = 700;
/** A chord may miss the ground by this much, which is about a good DEM's noise, and more as the root of its length. */
const MISS_FT = 0.05;
const MISS_PER_ROOT_FT = 0.01;
/** A strip at an angle of one radian may be this wide. The width allowed goes as one over the angle squared. */
const STEEP_WIDTH_FT = 0.25;
const NARROWEST_FT = 1;
/** Past a corner, each strip may be wider than the last by this share. */
const WIDENING = 0.4;
/** Close in, the aircraft is low enough to see short ripples. There the end of the line gets narrower strips. */
const SHORT_LINE_FT = 6000;

/** Wide strips on smooth ground and narrow ones at banks and crests, since the work grows as their number squared. */
export function cutIntoStrips(profile: GroundProfile, stepScale: number): Strips {
  for (let loosening = 1; ; loosening *= 1.5) {
    // Far ground is lit more weakly, so it can be followed less closely.
    const slack = (stationFt: number): number => stepScale * loosening * (1 + stationFt / 4000);
    const edges = narrowAtSlopes(profile, chooseEdges(profile, slack), slack);
    const count = edges.xFt.length - 1;
    if (count > MOST_STRIPS / Math.min(1, stepScale) && loosening < 1000) continue;
    const [xFt, zFt] = [Float64Array.from(edges.xFt), Float64Array.from(edges.zFt)];
    return { count, xFt, zFt, stations: Int32Array.from(edges.stations), loosening };
  }
}

/** What the tolerances are multiplied by, at a distance from the mast. */
type Slack = (stationFt: number) => number;

/** Splits each main step where the ground is farthest from its chord, until the chords fit (Douglas and Peucker). */
function chooseEdges({ stationFt, zFt, mainIndexes, count, rangeFt }: GroundProfile, slack: Slack): number[] {
  const edges = [0];
  const follow = (from: number, to: number): void => {
    const runFt = stationFt[to]! - stationFt[from]!;
    const slope = (zFt[to]! - zFt[from]!) / runFt;
    let farthest = from;
    let gapFt = 0;
    for (let i = from + 1; i < to; i++) {
      const offFt = Math.abs(zFt[i]! - zFt[from]! - slope * (stationFt[i]! - stationFt[from]!));
      if (offFt <= gapFt) continue;
      gapFt = offFt;
      farthest = i;
    }
    if (gapFt > (MISS_FT + MISS_PER_ROOT_FT * Math.sqrt(runFt)) * slack(stationFt[from]!)) {
      follow(from, farthest);
      follow(farthest, to);
    } else edges.push(to);
  };
  for (let step = 1; edges.at(-1)! < count - 1; step++) {
    const [from, to] = [mainIndexes[step - 1]!, mainIndexes[step]!];
    const isUnderAircraft = rangeFt < SHORT_LINE_FT && stationFt[from]! > 0.7 * rangeFt;
    const parts = isUnderAircraft ? Math.min(3, to - from) : 1;
    for (let part = 1; part <= parts; part++) {
      follow(edges.at(-1)!, from + Math.round(((to - from) * part) / parts));
    }
  }
  return edges;
}

/** The current changes quickly on a steep chord and just past a corner, so those get several strips. */
function narrowAtSlopes(
  profile: GroundProfile,
  stations: readonly number[],
  slack: Slack,
): { xFt: number[]; zFt: number[]; stations: number[] } {
  const heightsFt = balancedHeightsFt(profile, stations);
  const edges = { xFt: [profile.stationFt[0]!], zFt: [heightsFt[0]!], stations: [0] };
  let lastSlope = 0;
  let afterCornerFt = Infinity;
  for (let j = 1; j < stations.length; j++) {
    const from = stations[j - 1]!;
    const to = stations[j]!;
    const fromFt = profile.stationFt[from]!;
    const toFt = profile.stationFt[to]!;
    const slope = (heightsFt[j]! - heightsFt[j - 1]!) / (toFt - fromFt);
    const onSlopeFt = slack(fromFt) * widestFt(slope);
    afterCornerFt = Math.min(afterCornerFt, slack(fromFt) * widestFt(2 * (slope - lastSlope)));
    for (let xFt = fromFt; xFt < toFt;) {
      const parts = Math.ceil((toFt - xFt) / Math.min(afterCornerFt, onSlopeFt));
      const nextFt = parts <= 1 ? toFt : xFt + (toFt - xFt) / parts;
      afterCornerFt += WIDENING * (nextFt - xFt);
      xFt = nextFt;
      edges.xFt.push(xFt);
      edges.zFt.push(heightsFt[j - 1]! + slope * (xFt - fromFt));
      edges.stations.push(from + Math.floor((to - from) * ((xFt - fromFt) / (toFt - fromFt))));
    }
    lastSlope = slope;
  }
  return edges;
}

function widestFt(angleRad: number): number {
  return Math.max(NARROWEST_FT, STEEP_WIDTH_FT / (angleRad * angleRad));
}

/** Chords cut under every crest and over every dip. Moving their ends gives the ground its mean height back. */
function balancedHeightsFt({ stationFt, zFt }: GroundProfile, edges: readonly number[]): number[] {
  const missedSqFt = edges.map((to, j) => {
    const from = j > 0 ? edges[j - 1]! : to;
    let twiceArea = -(zFt[from]! + zFt[to]!) * (stationFt[to]! - stationFt[from]!);
    for (let i = from; i < to; i++)
      twiceArea += (zFt[i]! + zFt[i + 1]!) * (stationFt[i + 1]! - stationFt[i]!);
    return twiceArea / 2;
  });
  missedSqFt.push(0);
  return edges.map((edge, j) => {
    const spanFt =
      stationFt[edges[Math.min(j + 1, edges.length - 1)]!]! - stationFt[edges[Math.max(j - 1, 0)]!]!;
    return zFt[edge]! + (missedSqFt[j]! + missedSqFt[j + 1]!) / spanFt;
  });
}
