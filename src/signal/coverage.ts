import type { GroundProfile } from './profile.js';
import { REACH_FT } from './surface.js';

/** How much of the ground that forms the path had data. The rest was bridged or continued. */
export interface Coverage {
  /** Share of the ground within 3,000 ft of the mast (3-4a), on the worst-served line to the aircraft. */
  nearFraction: number;
  /** Share of the ground from there to point A, where only rising terrain matters. */
  farFraction: number;
  /** How far before the threshold the last data lies; null if it reaches point A. */
  dataEndsFt: number | null;
}

const NEAR_FT = 3000;

/** The coverage of one line. */
export function coverageOf(profile: GroundProfile): Coverage {
  const { stationFt, known, site } = profile;
  const share = (fromFt: number, toFt: number): number => {
    let length = 0;
    let found = 0;
    for (let i = 1; i < profile.count && stationFt[i]! <= toFt; i++) {
      if (stationFt[i]! <= fromFt) continue;
      const stepFt = stationFt[i]! - stationFt[i - 1]!;
      length += stepFt;
      found += stepFt * known[i]!;
    }
    return found / length;
  };
  const beforeThresholdFt = (i: number): number => -(site.mast.alongFt + stationFt[i]! * profile.along);
  const last = Math.max(
    0,
    known.findLastIndex((fraction) => fraction > 0),
  );
  return {
    nearFraction: share(0, NEAR_FT),
    farFraction: share(NEAR_FT, REACH_FT + site.mast.alongFt),
    dataEndsFt: beforeThresholdFt(last + 1) > REACH_FT ? null : beforeThresholdFt(last),
  };
}

/** The coverage of a whole approach, from that of its lines in order of length. Only the last reaches point A. */
export function overallCoverage(lines: readonly Coverage[]): Coverage {
  return { ...lines.at(-1)!, nearFraction: Math.min(...lines.map(({ nearFraction }) => nearFraction)) };
}
